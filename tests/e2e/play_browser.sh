#!/usr/bin/env bash
# The page, in headless Chromium. CHROMIUM may name the program.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_player
need_program node "${CHROMIUM:-chromium}"

node "$SOURCE_DIR/tests/play/page.test.js"

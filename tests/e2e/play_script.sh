#!/usr/bin/env bash
# The page's game matches recordings of the real framework, and its script keeps time.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_player
need_program node

node "$SOURCE_DIR/tests/play/check_recordings.js" "$SOURCE_DIR/tests/fixtures/recordings" 30
node "$SOURCE_DIR/tests/play/session.test.js"

#!/usr/bin/env bash
# The page's game matches all the recordings of the real framework.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data engine/recordings.tar.xz
need_player
need_program node xz

tar -xf "$MARIOGEN_REFERENCE_DATA/engine/recordings.tar.xz" --no-same-owner
node "$SOURCE_DIR/tests/play/check_recordings.js" recordings 340

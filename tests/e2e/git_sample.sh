#!/usr/bin/env bash
# The committed corpus is what structures/default gives today.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

mariogen generate --check -o "$SOURCE_DIR/tests/corpus/sample" ||
    fail "the sample corpus has drifted; a released seed must keep its tiles"

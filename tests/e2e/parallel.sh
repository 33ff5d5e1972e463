#!/usr/bin/env bash
# The manual's recipe for GNU Parallel gives the unsharded bytes.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program parallel

recipe=$(grep -A 1 '^seq .*parallel' "$SOURCE_DIR/docs/batches.md")
expect_status 0 bash -c "$recipe"
mariogen generate --seed 1 --count 400 --format jsonl | cmp - levels.jsonl

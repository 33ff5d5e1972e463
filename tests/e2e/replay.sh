#!/usr/bin/env bash
# replay matches recordings of the real framework, line for line.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

check_recordings "$SOURCE_DIR/tests/fixtures/recordings" 30

printf -- '-M--------F-\nXXXXXXXXXXXX\n' >flat.txt
expect_status 0 mariogen replay flat.txt --buttons 99RS
expect_stdout "win after 20 steps (0.60 s) at column 10"
expect_status 0 mariogen replay flat.txt --buttons - <<<99RS
expect_status 1 mariogen replay flat.txt --buttons 3RS
expect_stdout "running after 3 steps"
expect_status 1 mariogen replay flat.txt --buttons '40- 99RS' --clock 1 --trace
expect_equal "$(tail -n 1 "$STDOUT")" "33 - timeout"
expect_no_stderr
expect_status 2 mariogen replay flat.txt --buttons '3R 4Q'
expect_stderr "--buttons:1:5:"
expect_status 2 mariogen replay "$SOURCE_DIR/levels" --buttons 1R
expect_stderr "several levels"

#!/usr/bin/env bash
# --require meets what chance alone would, and names an option that helps when it cannot.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

check_requirement 20 linearity_error=1.8..2.3 --width 100
check_requirement 20 linearity_error=1.8..1.9 --compose

# expect_advice ADVICE OPTION...
expect_advice() {
    expect_status 1 mariogen generate --seed 1 "${@:2}"
    expect_stderr "gave up on level-000000"
    expect_stderr "that level meets the requirements $1"
}
expect_advice "with --width 60" --width 30 --require 'width>=60' -o out
[[ ! -e out/level-000000.txt ]] || fail "looking for advice wrote a level"
expect_advice "with --pieces 20" --pieces 2 --require 'enemies>=25'
expect_status 0 mariogen generate --seed 1 --pieces 20 --require 'enemies>=25'

expect_status 1 mariogen generate --seed 1 --pieces 2 --require height=3
expect_equal "$(wc -l <"$STDERR")" 1

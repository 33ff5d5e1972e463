#!/usr/bin/env bash
# --redo works with every generator.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

level=$SOURCE_DIR/levels/plains.txt
inputs=$SOURCE_DIR/tests/fixtures/release-0.1.0/inputs
plan=$SOURCE_DIR/structures/plans/two-selectors.json
for range in 60:90 0:30 170:199; do
    check_redo "$level" "$range" --plan "$plan"
done
check_redo "$level" 60:120 --model "$inputs/shapes.json"
check_redo "$level" 60:90 --model "$inputs/lstm.json"

mariogen generate --keep "$level" --redo 60:90 --plan "$plan" --seed 1 --count 2 -o out
expect_status 0 mariogen generate --check -o out

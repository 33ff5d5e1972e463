#!/usr/bin/env bash
# The paper's experiment runs on any example.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

MARIOGEN=mariogen expect_status 0 "$SOURCE_DIR/scripts/paper-experiment" \
    "$SOURCE_DIR/levels/plains.txt" results
expect_equal "$(grep -cE '^\| ours[a-z-]* \|.* \| 0 \| 100 \|$' "$STDOUT")" 2
expect_equal "$(wc -l <results/levels.csv)" 401
expect_file results/report.html results/plots/expressive-range.svg

#!/usr/bin/env bash
# The paper's experiment runs on any example.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

CUTS=2 MARIOGEN=mariogen expect_status 0 "$SOURCE_DIR/scripts/paper-experiment" \
    "$SOURCE_DIR/levels/plains.txt" results
# From both cuts, our three methods give no pipe fault and 100 playable levels.
expect_equal "$(grep -cE '^\| (ours[a-z-]*|composed) \| 2 \|.* \| 0 \|[^|]*\| 100 \|$' "$STDOUT")" 3
expect_equal "$(wc -l <results/levels.csv)" 501
expect_file results/report.html results/plots/expressive-range.svg

#!/usr/bin/env bash
# Composed levels from other people's examples fill nearly all of a wide grid.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=tests/generate/cells.sh
source "$SOURCE_DIR/tests/generate/cells.sh"
need_reference_data levels/original
need_program jq

mariogen generate --compose --from "$MARIOGEN_REFERENCE_DATA/levels/original" --seed 1 --count 128 \
    --cover leniency=-40..0:8 --cover linearity_error=1..4:8 --format jsonl >made.jsonl
check_cells made.jsonl
full=$(jq -c .cell made.jsonl | sort | uniq -d | wc -l)
((full >= 58)) || fail "only $full cells are full"

#!/usr/bin/env bash
# replay --format json gives what the real framework reported of the recorded plays: those among the
# fixtures, and all of them if there is reference data.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

# check_results FOLDER TABLE COUNT: the table has five decimals.
check_results() {
    local name form buttons
    while IFS=$'\t' read -r name form _ buttons; do
        mariogen replay "$1/$name.txt" --form "$form" --buttons "$buttons" --format json || (($? == 1))
    done < <(tail -n +2 "$1/cases.tsv") >ours.jsonl
    expect_equal "$(wc -l <ours.jsonl)" "$3"
    expect_equal "$(jq -r --rawfile table "$2" '
        ($table | split("\n") | map(split("\t"))) as $rows
        | (.name | sub(".*/"; "") | rtrimstr(".txt")) as $name
        | ($rows | map(select(.[0] == $name))[0]) as $row
        | range(1; $rows[0] | length) as $i
        | select((.[$rows[0][$i]] - ($row[$i] | tonumber) | fabs) > 6e-6)
        | "\($name): \($rows[0][$i])"' ours.jsonl)" ""
}

fixtures=$SOURCE_DIR/tests/fixtures/recordings
check_results "$fixtures" "$fixtures/results.tsv" 30
if [[ ! -f ${MARIOGEN_REFERENCE_DATA:-}/engine/results.tsv ]]; then
    echo "set MARIOGEN_REFERENCE_DATA to check all 340 recordings"
    exit 0
fi
need_program xz
tar -xf "$MARIOGEN_REFERENCE_DATA/engine/recordings.tar.xz" --no-same-owner
check_results recordings "$MARIOGEN_REFERENCE_DATA/engine/results.tsv" 340

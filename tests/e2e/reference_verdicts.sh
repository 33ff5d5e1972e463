#!/usr/bin/env bash
# Verdicts on other people's levels, against wins that were checked in the real framework.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data levels/{verdicts.tsv,undecided}
need_program jq
cd "$MARIOGEN_REFERENCE_DATA/levels"

mariogen analyze original paper generated --fields name,verdict --format csv >"$SCRATCH/ours.csv"
# count PATTERN: the levels whose line "name known verdict" matches.
count() {
    awk -F '[\t,]' 'NR == FNR { known[$1] = $2; next } { print $1, known[$1], $2 }' verdicts.tsv \
        "$SCRATCH/ours.csv" | grep -cE "$1" || true
}
proved=$(count 'txt playable playable')
decided=$(count 'no win found (un)?playable')
echo "proved $proved of $(count 'txt playable'); decided $decided of $(count 'no win found')"
((proved == 1066 && decided >= 44)) || fail "too few verdicts"
expect_equal "$(count 'txt playable unplayable')" 0
expect_equal "$(count '^(original|paper).*txt playable playable')" 213

# Levels that the first stage leaves unknown.
mariogen analyze undecided/*.txt --fields name,verdict --format csv >"$SCRATCH/ours.csv"
expect_equal "$(awk '$2 == "yes" { print "undecided/" $1 ",playable" }' undecided/wins.tsv |
    grep -cFxf - "$SCRATCH/ours.csv")" 15
decided=$(grep -c 'playable$' "$SCRATCH/ours.csv")
echo "decided $decided of the 53 that the first stage does not"
((decided >= 35)) || fail "too few verdicts"

for example in original/*.txt; do
    mariogen generate --from "$example" --seed 1 --count 1000 --format jsonl >"$SCRATCH/batch.jsonl"
    expect_equal "$(grep -c '"verdict":"playable","buttons":"[0-9]' "$SCRATCH/batch.jsonl")" 1000
done

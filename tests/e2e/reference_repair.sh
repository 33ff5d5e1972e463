#!/usr/bin/env bash
# Every published level with no known win is repaired, with few tiles changed.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data levels/verdicts.tsv

levels=$MARIOGEN_REFERENCE_DATA/levels
while read -r name; do
    mariogen tune "$levels/$name" --repair -o "mended/${name//\//-}"
done < <(awk -F '\t' 'NR > 1 && $2 != "playable" { print $1 }' "$levels/verdicts.tsv") |
    sed -n 's/^Tiles changed: //p' | sort -n >changed
expect_equal "$(wc -l <changed)" 49
expect_status 0 mariogen analyze mended --require verdict=playable --require traps=0
(($(sed -n 25p changed) <= 4)) || fail "the median is $(sed -n 25p changed) tiles"
uniq -c changed

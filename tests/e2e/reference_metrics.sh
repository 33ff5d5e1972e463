#!/usr/bin/env bash
# The metrics of other people's levels, against values that were computed independently.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data levels/metrics.csv
cd "$MARIOGEN_REFERENCE_DATA/levels"

mapfile -t levels < <(tail -n +2 metrics.csv | cut -d , -f 1)
mariogen analyze "${levels[@]}" --fields "$(head -n 1 metrics.csv | tr -d '\r')" --format csv |
    paste -d , metrics.csv - | tr -d '\r' >"$SCRATCH/both.csv"
# The table counts the top of a ceiling as a surface, in the linearity of two underground levels.
compared=$(awk -F , 'NR > 1 {
    for (i = 2; i <= NF / 2; i++) {
        if ($1 ~ /^original\/lvl-[28]\.txt$/ && (i == 12 || i == 13)) continue
        gap = $i - $(i + NF / 2)
        if (gap * gap > 1e-10 * $i * $i + 1e-24) print $1, "column", i, $i, $(i + NF / 2) > "/dev/stderr"
        else matched++
    }
} END { print matched }' "$SCRATCH/both.csv")
expect_equal "$compared" $((${#levels[@]} * 17 - 4))

means() {
    mariogen analyze "paper/$1" --reference original/lvl-1.txt --format csv \
        --fields kl,copied,linearity_error,broken_pipes,floating_pipes,verdict |
        awk -F , 'NR > 1 { kl += $1; copied += $2; error += $3; faults += $4 + $5 > 0; won += $6 == "playable" }
            END { printf "%.3f %.1f %.2f %d %d", kl / 100, copied / 100, error / 100, faults, won }'
}
expect_equal "$(means no-overlap)" "0.349 20.7 1.64 6 99"
expect_equal "$(means air-overlap)" "0.757 15.0 2.20 69 100"

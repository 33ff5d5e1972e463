#!/usr/bin/env bash
# --require and --redo on the originals.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data levels/original
need_program jq
originals=$MARIOGEN_REFERENCE_DATA/levels/original

for condition in enemies=0 'enemies>=30' gaps=0 'gaps>=8'; do
    check_requirement 100 "$condition" --from "$originals/lvl-1.txt"
done
for number in {1..15}; do
    check_redo "$originals/lvl-$number.txt" 60:100 --from "$originals/lvl-$number.txt"
done

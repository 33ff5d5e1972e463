#!/usr/bin/env bash
# Composed levels from other people's examples.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data levels/{original,vglc/smb2j-paths}
originals=$MARIOGEN_REFERENCE_DATA/levels/original

for example in "$originals"/lvl-*.txt "$originals" "$SOURCE_DIR"/levels/*.txt; do
    for width in 100 1000; do
        count=$((width == 100 ? 100 : 20))
        mariogen generate --compose --from "$example" --width $width --count $count --seed 1 \
            --format jsonl >made.jsonl
        expect_equal "$(jq -c .tiles made.jsonl | sort -u | wc -l)" $count
        expect_status 0 mariogen analyze made.jsonl --fields name --require traps=0 --require "width=$width"
    done
done
check_requirement 100 'dead_ends>=1' --compose --from "$originals/lvl-1.txt"

# Whatever extract learns must be a file that gives the same levels.
for example in "$MARIOGEN_REFERENCE_DATA"/levels/vglc/smb2j-paths/*.txt; do
    rm -rf lib
    mariogen extract "$example" --compose -o lib 2>/dev/null
    mariogen generate lib --seed 1 --count 5 >from-files.txt
    mariogen generate --compose --from "$example" --seed 1 --count 5 | cmp - from-files.txt
done

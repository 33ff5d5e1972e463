#!/usr/bin/env bash
# --cover puts each level in its cell, and skips those that it cannot, in shards and corpora too.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"
# shellcheck source=tests/generate/cells.sh
source "$SOURCE_DIR/tests/generate/cells.sh"

expect_status 0 mariogen generate --compose --seed 1 --cover difficulty=15..75:4 --count 4 --format jsonl
expect_stderr "covered 4 of 4 cells (100.0%), 4 in full"
check_cells "$STDOUT"

models=$SOURCE_DIR/tests/fixtures/models
check_generator() {
    expect_status 0 mariogen generate --seed 1 --count 4 --format jsonl "$@"
    expect_stderr "covered 2 of 2 cells"
    check_cells "$STDOUT"
}
check_generator --plan "$SOURCE_DIR/structures/plans/two-selectors.json" --cover gaps=0..8:2
check_generator --model "$models/shapes.json" --width 60 --cover enemies=0..4:2
check_generator --model "$models/lstm.json" --width 30 --cover enemies=0..2:2
check_generator --paper --pieces 8 --cover enemies=0..4:2
check_generator --keep "$SOURCE_DIR/levels/plains.txt" --redo 60:100 --cover enemies=8..24:2
check_generator --width 80 --cover gaps=0..6:2 --require enemies=0
expect_status 0 mariogen analyze "$SCRATCH/covered.jsonl" --fields name --require enemies=0

# Of four bins of coins, 40 columns of this library can fill only the first two.
enter_project project
run=("${generate[@]}" lib --cover coins=0..32:4)
sed -i 's/-oo-/-o--/' lib/coins.txt
printf '%s\n' -oo-- ----- XXXXX XXXXX >lib/more.txt
expect_status 0 "${run[@]}" --count 12 --jobs 1 -o whole
expect_stderr "wrote 6 levels"
expect_stderr "skipped 3 of 3 levels in cell 3: coins 24..32"
expect_stderr "covered 2 of 4 cells (50.0%), 2 in full"
expect_equal "$(jq -c '[.first, .count, .skipped]' whole/manifest.json)" "[0,12,[2,3,6,7,10,11]]"
check_cells whole/levels.jsonl
"${run[@]}" --count 12 --jobs 3 --format jsonl | cmp - whole/levels.jsonl
expect_equal "$("${run[@]}" --first 3 --count 2)" "$(<whole/level-000004.txt)"
for shard in 2:2 8:4 0:2 4:4; do
    "${run[@]}" --first "${shard%:*}" --count "${shard#*:}" -o sharded
    "${run[@]}" --first "${shard%:*}" --count "${shard#*:}" -o sharded --commit corpora
done
diff -r whole sharded
git show corpora:sharded/manifest.json | cmp - whole/manifest.json
expect_status 0 mariogen generate --check -o sharded
mariogen generate --manifest whole -o again
diff -r whole again

# What other shards skipped outlasts a shard that stops.
mkdir sharded/level-000013.txt
expect_status 2 "${run[@]}" --first 12 --count 4 -o sharded --force
rmdir sharded/level-000013.txt
"${run[@]}" --first 12 --count 4 -o sharded
expect_equal "$(jq -c .skipped sharded/manifest.json)" "[2,3,6,7,10,11,14,15]"

# A cell that comes within reach is drift, and so is one that goes out of it.
printf '%s\n' -ooo- -ooo- ----- XXXXX XXXXX >lib/rich.txt
expect_status 1 mariogen generate --check -o whole
expect_stdout "level-000002.txt: missing: its cell is reached now"
mariogen generate --update -o whole
expect_file whole/level-000002.txt
expect_status 0 mariogen generate --check -o whole
rm lib/rich.txt
expect_status 1 mariogen generate --check -o whole
expect_stdout "level-000002.txt: changed: its cell is not reached now"
mariogen generate --update -o whole
diff -r whole again

expect_status 1 "${generate[@]}" lib --cover gaps=5..9:2 --count 2 -o again
expect_stderr "no level reached its cell, and the draws had gaps 0..0"
diff -r whole again
expect_status 1 "${run[@]}" --budget 1
expect_stderr "raise --budget"
expect_status 0 "${run[@]}" --first 2 --explain
expect_no_stdout
expect_stderr "skip: no draw of the survey came near its cell"

while IFS='|' read -r axis message; do
    expect_status 2 "${generate[@]}" --cover "$axis"
    expect_stderr "$message"
done <<'END'
gaps=1..4|write FIELD=LOW..HIGH:BINS
gap=1..4:2|did you mean 'gaps'?
verdict=1..4:2|verdict is text
kl=0..1:2|kl compares two levels
structure:nothing=0..2:2|--cover 'structure:nothing=0..2:2'
END

# analyze draws a corpus on its own grid, or any corpus on a grid that it is given.
mariogen generate --seed 1 --cover gaps=0..6:2 --cover tag:gap=0..40:1 --count 6 -o drawn
expect_status 0 mariogen analyze drawn "$SOURCE_DIR/levels" --report drawn.html
expect_equal "$(grep -o 'covers [0-9][^<]*' drawn.html)" "covers 2 of 2 cells"
expect_status 0 mariogen analyze drawn --fields width --cover gaps=-3..3:2 --cover width=0..9000:1 --plots plots
expect_equal "$(grep -o 'covers [0-9][^<]*' plots/coverage.svg)" \
    "covers 1 of 2 cells, with $(mariogen analyze drawn --fields gaps --format jsonl | jq -s 'map(select(.gaps > 3)) | length') levels outside"
expect_status 2 mariogen analyze drawn --cover gaps=0..6:2
expect_stderr "add --report"
expect_status 2 mariogen analyze drawn --cover name=0..6:2 --plots plots

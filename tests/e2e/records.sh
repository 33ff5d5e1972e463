#!/usr/bin/env bash
# A level in a corpus finds its record, and no record is passed over.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

# A wide level needs more than the default clock, and every command takes that from its record.
mariogen generate --width 6000 --count 2 --seed 1 -o wide
buttons=$(head -n 1 wide/levels.jsonl | jq -r .buttons)
(($(head -n 1 wide/levels.jsonl | jq .clock) > 200)) || fail "the record has no longer clock"
expect_status 0 mariogen replay wide/level-000000.txt --buttons "$buttons"
expect_status 1 mariogen replay wide/level-000000.txt --buttons "$buttons" --clock 200
expect_stdout timeout
expect_status 0 mariogen analyze wide -j 2 --fields name --require verdict=playable

# Records are found however they are spaced or ordered.
mariogen generate --count 2 --seed 1 -o out
mariogen render out/level-000001.txt --pieces -o compact.png
jq -cS . out/levels.jsonl | sed 's/":/": /g' >spaced
mv spaced out/levels.jsonl
expect_status 0 mariogen render out/level-000001.txt --pieces -o spaced.png
cmp compact.png spaced.png

# A level file that merely looks generated hides no record.
mkdir mixed
mariogen generate --count 5 --seed 2 --format jsonl >mixed/levels.jsonl
cp "$SOURCE_DIR/levels/plains.txt" mixed/level-1.txt
expect_equal "$(mariogen analyze mixed --format jsonl --fields name | wc -l)" 6

expect_status 0 mariogen generate --seed 1 -o formatted --format jsonl
expect_stderr "--format has no effect with -o"

# Names that collide only after they are numbered still get files of their own.
mkdir x y
cp "$SOURCE_DIR/levels/plains.txt" a_2.txt
cp "$SOURCE_DIR/levels/treetops.txt" x/a.txt
rev a_2.txt | tr '<>[]MF' '><][FM' >y/a.txt
expect_status 0 mariogen extract a_2.txt x/a.txt y/a.txt -o lib
[[ $(<"$STDERR") != *"by hand"* ]] || fail "a structure was lost"
expect_stderr "wrote $(find lib -name '*.json' | wc -l) structures from 3 levels"

#!/usr/bin/env bash
# Verdicts are honest, and every proof replays.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq
hard=$SOURCE_DIR/tests/fixtures/hard

# check_level PATH ACCEPTED-VERDICTS
check_level() {
    local record verdict
    record=$(mariogen analyze "$1" --fields verdict,buttons --format csv | tail -n 1)
    verdict=${record%%,*}
    [[ ,$2, == *,$verdict,* ]] || fail "$1 is $verdict, not $2"
    [[ $verdict != playable ]] || expect_status 0 mariogen replay "$1" --buttons "${record#*,}"
}

checked=0
while IFS=$'\t' read -r name _ accepted buttons; do
    check_level "$hard/$name" "$accepted"
    [[ -z $buttons ]] || expect_status 0 mariogen replay "$hard/$name" --buttons "$buttons"
    checked=$((checked + 1))
done < <(tail -n +2 "$hard/verdicts.tsv")
expect_equal "$checked" 22
for level in "$SOURCE_DIR"/tests/fixtures/mazes/*.txt "$SOURCE_DIR"/levels/*.txt; do
    check_level "$level" playable
done

expect_status 1 mariogen analyze "$hard"/pit-1?.txt --require verdict=playable
expect_stderr "pit-12.txt: verdict=playable does not hold: verdict is unplayable (pit of 12 at columns 40-51)"
expect_status 0 mariogen analyze "$hard/pit-11.txt" --budget 60 --require verdict=unknown
expect_stdout "the furthest column reached is"
expect_status 0 mariogen analyze "$hard/wall-4.txt" --clock 2 --require verdict=unknown
expect_stdout "within the clock"

mariogen generate --seed 1 --count 1000 --format jsonl >batch.jsonl
expect_equal "$(jq -r 'select(.buttons and .clock == 200) | .verdict' batch.jsonl | uniq -c | xargs)" \
    "1000 playable"
while read -r record; do
    expect_status 0 mariogen replay - --buttons "$(jq -r .buttons <<<"$record")" <<<"$record"
done < <(head -n 20 batch.jsonl)

# A level too long for the usual clock records the one that it needs.
mariogen generate --seed 1 --width 5000 -o long
clock=$(jq .clock long/levels.jsonl)
buttons=$(jq -r .buttons long/levels.jsonl)
expect_status 0 mariogen replay long/level-000000.txt --buttons "$buttons" --clock "$clock"
expect_status 1 mariogen replay long/level-000000.txt --buttons "$buttons" --clock $((clock - 1))
expect_status 0 mariogen analyze long/levels.jsonl --require verdict=playable

# A fair route is not enough: a level that cannot be won is drawn again, or given up.
mkdir lib
printf 'XXXX\nXXXX\n' | tee lib/flat.txt >lib/also-flat.txt
{
    for _ in {1..13}; do echo '------##########--'; done
    printf '%s\n' ------YyYyYyYyYyYy XXXXXXXXXXXXXXXXXX XXXXXXXXXXXXXXXXXX
} >lib/deadly.txt
expect_status 0 mariogen match lib
expect_stdout "0 unusable"
expect_status 0 mariogen generate lib --seed 1 --count 10 --pieces 1 --budget 300 --format jsonl
expect_equal "$(jq -r '.verdict + " " + .pieces[].name' "$STDOUT" | sort -u | xargs)" \
    "playable also-flat playable flat"
expect_status 1 mariogen generate --seed 1 --budget 10
expect_stderr "none of 20 draws could be won"
expect_status 0 mariogen generate --from "$SOURCE_DIR/levels/pipes.txt" --paper --seed 1 --budget 10 \
    --format jsonl
expect_equal "$(jq -c '[.verdict, .buttons]' "$STDOUT")" '["unknown",null]'

expect_status 0 mariogen extract "$hard/wall-5.txt" -o walled
expect_stderr "this example cannot be won (wall of 5 at column 60)"
mariogen render "$hard"/wall-?.txt -o plain
expect_status 0 mariogen render "$hard"/wall-?.txt -o paths --path
expect_stderr "wall-5.txt: warning: unplayable"
for picture in wall-4.png wall-5.png; do
    expect_different "plain/$picture" "paths/$picture"
done

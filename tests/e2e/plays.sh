#!/usr/bin/env bash
# The later stages of the solver, and the fields that describe a play.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq python3
hard=$SOURCE_DIR/tests/fixtures/hard

# field NAME: its value in the latest output.
field() {
    jq -r ".$1" "$STDOUT"
}

# What only the later stages decide.
expect_status 0 mariogen analyze "$hard/start-under-enemy.txt" --require verdict=unplayable --format csv
expect_stdout "every play from the start at column 0 is lost by step 2, to a goomba"
expect_status 0 mariogen analyze "$hard/start-over-pit.txt" --format jsonl
expect_equal "$(field reason)" "the start falls into a pit at columns 0-6"
expect_equal "$(jq '.completion * 19 >= 6' "$STDOUT")" true
for level in needs-mushroom spiky-in-tunnel; do
    expect_status 0 mariogen analyze "$hard/$level.txt" --require verdict=playable --format jsonl
    jq -S 'del(.name)' "$STDOUT" >analysed.json
    expect_status 0 mariogen replay "$hard/$level.txt" --buttons "$(field buttons)" --format json
    expect_equal "$(jq --slurpfile a analysed.json \
        'del(.name, .outcome, .final_form, .steps) | . as $own | keys | map($own[.] == $a[0][.]) | unique' \
        -c "$STDOUT")" "[true]"
done

# The first stage alone still judges for tune, which would otherwise leave this level as it is.
expect_status 0 mariogen tune "$hard/needs-mushroom.txt" --repair -o repaired.txt
expect_different "$hard/needs-mushroom.txt" repaired.txt

# An unknown names what is in the way.
expect_status 0 mariogen analyze "$hard/pit-11.txt" --budget 300 --clock 2 --format jsonl
expect_stdout "in the way: the time limit"
expect_status 0 mariogen analyze "$hard/needs-mushroom.txt" --budget 3000 --format jsonl
expect_equal "$(field reason | sed 's/.*in the way: //')" "no opening at column 30"

# Large Mario breaks the bricks that stop small Mario.
bricks=$hard/bricks-without-mushroom.txt
expect_status 0 mariogen analyze "$bricks" --form large --require verdict=playable --format jsonl
expect_equal "$(field form)" large
buttons=$(field buttons)
expect_status 0 mariogen replay "$bricks" --form large --buttons "$buttons"
expect_status 1 mariogen replay "$bricks" --buttons "$buttons" --format json
expect_status 0 mariogen analyze "$bricks" --form fire --fields gaps
expect_stderr "--form has no effect"

expect_status 0 mariogen analyze "$SOURCE_DIR/levels/plains.txt" --format jsonl
expect_equal "$(jq '[.leniency_per_100 * .width / .leniency, .difficulty_per_100 * .width / .difficulty]
    | map(. * 1000 | round)' -c "$STDOUT")" "[100000,100000]"

# The manual's search loop climbs to a level that can be won.
awk '/^## / { wanted = /fitness/ } /^```/ { inside = wanted && $0 == "```python"; next } inside' \
    "$SOURCE_DIR/docs/evaluation.md" >search.py
expect_status 0 python3 search.py
expect_equal "$(awk '/^generation/ { if ($NF <= last) exit 1; last = $NF; n++ } END { print (n > 2), last }' \
    "$STDOUT")" "1 1.000"
grep -v ^generation "$STDOUT" >found.txt
expect_status 0 mariogen analyze found.txt --require verdict=playable

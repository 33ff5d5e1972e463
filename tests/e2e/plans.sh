#!/usr/bin/env bash
# Plans: what each node does, and what each mistake gets.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program dot jq
plans=$SOURCE_DIR/structures/plans

for plan in world-1-1 two-selectors calm-start; do
    check_plan 20 "$plan" mario
done
check_plan 20 platformer megaman
check_plan 20 platformer metroid --game metroid
check_plan 20 dungeon zelda
check_plan 20 blend mario+megaman+metroid
check_rebuilt "$SOURCE_DIR/levels/plains.txt"

mkdir lib
for name in a b c; do
    printf '%s\n' ---- XXXX XXXX >"lib/$name.txt"
done
printf '%s\n' --g- XXXX XXXX >lib/g.txt
printf -- '----------------\n%.0s' 1 2 >lib/chasm.txt

# expect_pieces NAMES TREE [OPTION...]: a plan with that tree and a key `n` places just those.
expect_pieces() {
    echo "{\"blackboard\": {\"n\": 0}, \"tree\": $2}" >plan.json
    expect_status 0 mariogen generate lib --plan plan.json --seed 1 --format jsonl "${@:3}"
    expect_equal "$(jq -r '[.pieces[].name] | join(" ")' "$STDOUT")" "$1"
}
a='{"place": "a"}' b='{"place": "b"}' c='{"place": "c"}' no='{"chance": 0}' up='{"add": {"n": 1}}'
expect_pieces "a b" "{\"sequence\": [$a, $b]}"
expect_pieces "c" "{\"selector\": [{\"sequence\": [$a, $b, $no]}, $c]}"
expect_pieces "b" "{\"selector\": [{\"sequence\": [$a, {\"place\": \"chasm\"}, $a]}, $b]}"
expect_pieces "a c" "{\"parallel\": [$a, $no, $c], \"need\": 2}"
expect_pieces "b" "{\"selector\": [{\"parallel\": [$a, $no, $c]}, $b]}"
expect_pieces "a a a" "{\"repeat\": $a, \"times\": 3}"
expect_pieces "a a" "{\"repeat\": $a, \"times\": \"n\"}" --set n=2
expect_pieces "a a a a" "{\"repeat\": {\"sequence\": [$a, $up]}, \"until\": \"n>=4\"}"
expect_pieces "a" "{\"retry\": {\"sequence\": [{\"chance\": 0.1}, $a]}, \"times\": 500}"
expect_pieces "b" "{\"sequence\": [{\"invert\": $no}, {\"selector\": [{\"invert\": $a}, $b]}]}"
expect_pieces "b" "{\"selector\": [{\"sequence\": [$up, $no]}, {\"sequence\": [{\"test\": \"n=0\"}, $b]}]}"
expect_pieces "a" "{\"selector\": [{\"sequence\": [{\"test\": \"n=shy\"}, $a]}, $b]}" --set n=shy
expect_pieces "g g" '{"repeat": {"place": "g"}, "until": "enemies>=2"}'
expect_pieces "a a" "{\"repeat\": $a, \"until\": \"structure:a=2\"}"
echo '{"tree": {"fill": 20, "names": ["a", "b"]}}' >part.json
echo '{"tree": {"sequence": [{"place": "a"}, {"include": "part.json"}]}}' >whole.json
expect_status 0 mariogen generate lib --plan whole.json --seed 1 --format jsonl
expect_equal "$(jq -c '.pieces | [(map(.width) | add), (map(.name) | unique)]' "$STDOUT")" '[24,["a","b"]]'

# `without` goes by the tiles, and reaches the start, the finish and what is attached.
expect_pieces "a" '{"selector": [{"place": {"names": "g", "without": "enemy"}}, {"place": "a"}]}'
cp -r lib ends
printf '%s\n' -M------g- XXXXXXXXXX XXXXXXXXXX >ends/rough-start.txt
printf '%s\n' -M---- XXXXXX XXXXXX >ends/calm-start.txt
printf '%s\n' -g--F- XXXXXX XXXXXX >ends/rough-finish.txt
printf '%s\n' --F- XXXX XXXX >ends/calm-finish.txt
echo '{"tree": {"fill": 100, "without": ["enemy", "piranha", "gap"]}}' >calm.json
for library in ends "$SOURCE_DIR/structures/default"; do
    mariogen generate "$library" --plan calm.json --seed 1 --count 100 --format jsonl >calm.jsonl
    expect_status 0 mariogen analyze calm.jsonl --fields name --require enemies=0 \
        --require piranhas=0 --require gaps=0
done
expect_equal "$(mariogen generate --plan "$plans/calm-start.json" --seed 1 --count 100 |
    cut -c1-30 | tr -cd 'gGEkKrRyYTB*')" ""

# The blackboard picks the branch, and --explain and DOT show the tree.
expect_status 0 mariogen generate --plan "$plans/two-selectors.json" --seed 1 --set deaths=3 --explain
expect_stderr "test deaths<3: no"
expect_stderr 'repeat 3 "valleys"'
expect_status 0 mariogen generate --plan "$plans/two-selectors.json" --seed 1 --set deths=3
expect_stderr "nothing in this plan reads 'deths'"
printf '%s\n' '{"tree": {"name": "<a \"b\"\\", "fill": 9}}' >odd.json
for plan in odd.json "$plans/blend.json"; do
    mariogen generate --plan "$plan" --format dot | dot -Tsvg >/dev/null
done

# Batches, requirements and manifests are as for any run.
cp -r "$plans" "$SOURCE_DIR/structures/games/zelda.json" .
for options in "plans/calm-start.json --require enemies>=12" "plans/platformer.json --png" \
    "plans/dungeon.json --game zelda.json --set rooms=5"; do
    read -ra words <<<"$options"
    rm -rf out again
    mariogen generate --plan "${words[@]}" --seed 2 --count 6 --jobs 3 -o out
    mariogen generate --manifest out --jobs 1 -o again
    diff -r out again
    mariogen generate --manifest out --first 4 | cmp - out/level-000004.txt
done
expect_equal "$(jq '.pieces | length' out/levels.jsonl | sort -u)" 5
expect_status 2 mariogen analyze out/levels.jsonl
expect_stderr "add --game zelda"
mariogen generate --plan plans/platformer.json --seed 1 -o tall
sed -i 's/\[1, 3\]/5/' plans/parts/horizontal.json
expect_status 1 mariogen generate --check -o tall
expect_stdout "cause: plans/parts/horizontal.json changed"

# A game's own level can be cut, looked at and used, and only by a plan.
mariogen extract tall/level-000000.txt --game megaman -o screens
mariogen render screens -o screens.png
check_plan 3 platformer megaman screens
expect_status 2 mariogen generate screens
expect_stderr "which only a plan joins"
expect_status 0 mariogen extract "$SOURCE_DIR/structures/crypt.txt" --game crypt -o part
expect_stderr "within columns 0 to 63 and rows 0 to 5"
expect_status 0 mariogen extract "$SOURCE_DIR/structures/crypt.txt" --game crypt --segments 16x18 -o all
[[ $(<"$STDERR") != *warning* ]] || fail "nothing was left out"
expect_status 0 mariogen extract "$SOURCE_DIR/levels/plains.txt" --segments 16x8 -o low
expect_stderr "leave out the tiles above them"

# expect_mistake STATUS PLACE MESSAGE PLAN [OPTION...]
expect_mistake() {
    printf '%s\n' "$4" >bad.json
    expect_status "$1" mariogen generate lib --plan bad.json --seed 1 "${@:5}"
    expect_stderr "bad.json${2:+:$2}: "
    expect_stderr "$3"
}
expect_mistake 2 2:1 "did you mean 'sequence'?" $'{"tree":\n{"sequnce": []}}'
expect_mistake 2 1:20 "no structure has the tag 'gapp'" '{"tree": {"place": "tag:gapp"}}'
expect_mistake 2 1:20 "did you mean 'chasm'?" '{"tree": {"place": "chsm"}}'
expect_mistake 2 1:22 "would never end" '{"tree": {"include": "bad.json"}}'
expect_mistake 2 1:22 "not in this plan's folder" '{"tree": {"include": "../x.json"}}'
expect_mistake 2 1:22 "there is no file" '{"tree": {"include": "x.json"}}'
expect_mistake 2 1:10 "this loop has no end" "{\"tree\": {\"repeat\": $a}}"
expect_mistake 2 1:11 "nothing in it changes n" "{\"until\": \"n>0\", \"blackboard\": {\"n\": 0}, \"tree\": $a}"
expect_mistake 1 1:11 "did not end" "{\"until\": \"n<0\", \"tree\": $up}"
expect_mistake 1 1:11 "did not end" "{\"until\": \"n<0\", \"tree\": {\"selector\": [$a, $up]}}"
expect_mistake 2 1:19 "the blackboard has no 'lives'" '{"tree": {"test": "lives>1"}}'
expect_mistake 2 1:29 "names no sides" '{"tree": {"place": {"open": "X"}}}'
expect_mistake 2 1:10 "no rooms" '{"tree": {"room": {}}}'
expect_mistake 1 1:10 "found nothing that fits" '{"tree": {"place": {"tags": "valley"}}}'
expect_mistake 1 1:10 "it places nothing" '{"tree": {"chance": 1}}'
expect_mistake 2 1:12 "format" '{"format": 2, "tree": {}}'
expect_mistake 2 1:19 "from 0 to 1" "{\"tree\": {\"need\": 2, \"parallel\": [$a]}}"
expect_mistake 2 "" "add --game FILE" '{"game": "zelda.json", "tree": {"room": {}}}'

# A value of the blackboard is held to the kind and the range that the plan uses it with.
hard='{"blackboard": {"hard": false}, "tree": {"test": "hard=true"}}'
expect_mistake 2 "" "needs true or false" "$hard" --set hard=True
expect_mistake 2 "" "needs true or false" "$hard" --set hard=1
expect_mistake 2 "" "needs true or false" '{"tree": {"test": "hard=true"}}' --set hard=yes
expect_mistake 2 1:50 "'hard' is true or false" "${hard/=true/=True}"
expect_mistake 2 "" "needs a number" '{"tree": {"test": "n<3"}}' --set n=three
expect_mistake 2 1:22 "needs a number" "{\"blackboard\": {\"n\": \"shy\"}, \"tree\": $up}"
for n in -5 0 2.5 1e9; do
    expect_mistake 2 1:19 "make it a whole number from 1 to" '{"tree": {"fill": "n"}}' --set "n=$n"
done
expect_mistake 2 1:21 "'p' is 50 here" '{"tree": {"chance": "p"}}' --set p=50
expect_mistake 2 1:35 "'n' is 2 here" "{\"tree\": {\"sequence\": [{\"chance\": \"n\"}, $up]}, \"until\": \"n>5\"}" --set n=1
for key in pieces enemies; do
    expect_mistake 2 1:19 "rename the key" "{\"tree\": {\"test\": \"$key>1\"}}" --set "$key=3"
done

printf '%s\n' -M---- XXXXXX XXXXXX >lib/first.txt
printf '%s\n' --F- XXXX XXXX >lib/last.txt
expect_mistake 1 1:40 "place the start first" "{\"tree\": {\"sequence\": [$a, {\"place\": \"first\"}]}}"
expect_mistake 1 1:43 "place the finish last" "{\"tree\": {\"sequence\": [{\"place\": \"last\"}, $a]}}"

# After three deaths, the adaptive plan leaves no pit anywhere.
mariogen generate --plan "$plans/adaptive.json" --set deaths=3 --seed 1 --count 50 --format jsonl |
    mariogen analyze - --fields name --require gaps=0

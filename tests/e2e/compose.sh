#!/usr/bin/env bash
# Composed levels, and the keys that give a designer a say in any library.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

cp "$SOURCE_DIR"/levels/{plains,treetops,underground}.txt .
mariogen extract plains.txt --compose -o lib
mariogen extract plains.txt -o plain

# levels OPTION...: 40 records.
levels() { mariogen generate "$@" --seed 1 --count 40 --format jsonl; }

# line OPTION...: for each of those, the names in its line of pieces.
line() { levels "$@" | jq -c '[.pieces[].name | select(test("-r[0-9]") | not)]'; }

# A library that was cut with the flag needs it no more, and gives what --from does.
levels lib >lib.jsonl
levels --from plains.txt --compose | cmp - lib.jsonl
levels lib --jobs 1 | cmp - lib.jsonl
expect_status 0 mariogen analyze lib.jsonl --require flaws=0 --require width=200 --require verdict=playable
jq -es 'all(.[]; .pieces[0].variant | test("^a=[0-9]+"))' lib.jsonl
cp -r lib more
mariogen extract treetops.txt -o more
grep -q '"theme": "treetops"' more/treetops-start.json

# Themes.
expect_equal "$(line --compose --theme underground | jq -r '.[0]' | sort -u)" underground-start
expect_equal "$(line more --theme treetops | jq -r '.[]' | cut -d - -f 1 | sort -u)" treetops
expect_equal "$(line --from plains.txt --from underground.txt --compose --theme overworld |
    jq -r '.[]' | cut -d - -f 1 | sort -u)" plains
expect_status 2 mariogen generate --compose --theme ice
expect_stderr "this library has overworld"
expect_status 2 mariogen generate plain --curve 1,2
expect_stderr "add --compose"
expect_status 2 mariogen generate --compose --paper

# A curve moves the threats and the pits toward its peak.
danger() {
    levels --compose --theme overworld --curve "$1" |
        jq --argjson from "$2" '.tiles | (.[][$from:$from + 100] | [scan("[gkryKRT*B]")] | length),
            (.[-1][$from:$from + 100] | [scan("-")] | length)' | jq -s add
}
(($(danger 1,5 100) > 2 * $(danger 1,5 0))) || fail "a rising curve does not rise"
(($(danger 5,1 0) > 2 * $(danger 5,1 100))) || fail "a falling curve does not fall"

# The designer's say, with and without --compose.
for library in lib plain; do
    cp -r $library own
    echo '{"tiles": ["--o--", "XXXXX", "XXXXX"], "where": "first"}' >own/hello.json
    echo '{"tiles": ["--###--", "XXXXXXX", "XXXXXXX"], "where": "last"}' >own/goodbye.json
    echo '{"tiles": ["-#-#-", "XXXXX", "XXXXX"], "where": "ending", "weight": 3}' >own/late.json
    echo '{"tiles": ["--#--", "XXXXX", "XXXXX"], "next": "answer", "weight": 2}' >own/question.json
    echo '{"tiles": ["--e--", "XXXXX", "XXXXX"], "one_of": {"e": "gk"}, "weight": 0.001}' >own/answer.json
    for size in --width=150 --pieces=14; do
        line own $size | jq -es 'all(.[]; .[1] == "hello" and .[-2] == "goodbye" and
            (map(select(. == "hello" or . == "goodbye")) | length) == 2)'
        expect_equal "$(line own $size | jq -r '.[]' | grep -A 1 --no-group-separator question | sort -u | xargs)" \
            "answer question"
    done
    levels own --width 150 | jq -es '[.[].pieces[] | select(.name == "late") | .column] | length > 0 and min > 100'
    expect_equal "$(levels own | jq -r '.pieces[] | select(.name == "answer") | .variant' | sort -u | xargs)" \
        "tiles=g tiles=k"

    printf '%s\n' XXXXXXXX--------XXXXXX XXXXXXXX--------XXXXXX | jq -Rn '{tiles: [inputs]}' >own/leap.json
    expect_status 0 mariogen generate own --seed 1
    expect_stderr "leap.json: warning: this can never be placed"
    jq '.running_jump = true' own/leap.json >leap.json
    mv leap.json own
    levels own --width 150 --require 'structure:leap>=1' | mariogen analyze - --fields name --require verdict=playable >verdicts
    rm -r own
done

# Tags that the tiles show work on a piece that lists none.
printf '%s\n' --?-- ----- ----- ----- XXXXX XXXXX >plain/gift.txt
rm plain/plains-0[0-9]*.json plain/plains-1[0-5]*.json
expect_status 0 mariogen generate plain --compose --seed 1 --require 'tag:powerup>=3'
[[ $(<"$STDERR") != *"has the tag"* ]] || fail "the tag was not found"

# Routes that the example lacks.
check_requirement 20 'dead_ends>=1' lib
levels lib --require 'tag:upper>=3' | jq -es 'all(.[]; [.pieces[] | select(.name | test("-r"))] | length >= 3)'

# Small edits make small changes.
cp -r lib edited
file=$(grep -l '"mirror"' edited/plains-0*.json | head -n 1)
jq '.tiles[-3] |= (.[:-1] + "o")' "$file" >coin.json
mv coin.json "$file"
levels edited >edited.jsonl
expect_different lib.jsonl edited.jsonl
cmp <(jq -c .tiles lib.jsonl | tr o -) <(jq -c .tiles edited.jsonl | tr o -)
echo '{"tiles": ["-#-#-", "XXXXX", "XXXXX"], "weight": 0.2}' >lib/extra.json
mariogen generate lib --seed 1 --count 40 --explain --format jsonl >extra.jsonl 2>log
untouched=0
for index in {0..39}; do
    ! grep -q "^$(printf 'level-%06d' "$index"): .* extra " log || continue
    expect_equal "$(sed -n "$((index + 1))p" extra.jsonl)" "$(sed -n "$((index + 1))p" lib.jsonl)"
    untouched=$((untouched + 1))
done
((untouched >= 10 && untouched < 40)) || fail "$untouched levels of 40 never drew the new piece"

# Redo, plans, shards and manifests.
check_redo treetops.txt 40:90 --compose
check_redo underground.txt 150:230 --compose
check_plan 10 world-1-1 mario --compose
options=(--compose --theme overworld --curve '1,3' --seed 4)
mariogen generate "${options[@]}" --count 6 -o whole
mariogen generate "${options[@]}" --first 3 --count 3 -o shards
mariogen generate "${options[@]}" --first 0 --count 3 -o shards
cmp whole/levels.jsonl shards/levels.jsonl
mariogen generate --check -o whole
mariogen generate --manifest whole/manifest.json -o again
diff -r whole again
expect_status 2 mariogen generate --compose --theme treetops --seed 4 --first 6 -o shards

# A model of shapes gets its example's opening, ending and rates.
mariogen train shapes plains.txt -o shapes.json --seed 1
levels --model shapes.json --compose >shapes.jsonl
jq -es 'all(.[]; .pieces[0].name == "plains-start" and .pieces[-1].name == "plains-finish" and
    any(.pieces[]; .name | test("^section")))' shapes.jsonl
per_column() {
    mariogen analyze "$1" --fields "$2,width" --format jsonl | jq -s "(map(.$2) | add) / (map(.width) | add)"
}
for field in enemies powerups gaps; do
    jq -ne "$(per_column shapes.jsonl $field) / $(per_column plains.txt $field) | . > 0.7 and . < 1.3"
done
mariogen extract --model shapes.json --compose -o sections
levels sections | cmp - shapes.jsonl

# A level or a range that is too narrow for its last piece says by how much.
mkdir ending
echo '{"tiles": ["--------####--------", "XXXXXXXXXXXXXXXXXXXX"], "where": "last"}' >ending/hill.json
echo '{"tiles": ["XX"]}' >ending/floor.json
expect_status 1 mariogen generate ending --seed 1 --width 28
expect_stderr 'a piece whose "where" is "last"; raise --width by at least 3 columns'
expect_status 0 mariogen generate ending --seed 1 --width 31
cp "$STDOUT" short.txt
expect_status 1 mariogen generate ending --seed 1 --keep short.txt --redo 28:40
expect_stderr "widen --redo by at least"

#!/usr/bin/env bash
# extract, match, generate and render, as a user runs them.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq file dot
plains=$SOURCE_DIR/levels/plains.txt

expect_status 0 mariogen extract "$plains" -o lib
expect_no_stdout
expect_equal "$(jq -s 'map(.format == 1 and .weight == .frequency) | all' lib/*.json)" true

expect_equal "$(jq -s 'map(any(.tiles[]; test("[tT]")) == any(.tags[]; . == "pipe")) | all' lib/*.json)" true
expect_equal "$(jq -s 'any(.[].tags; index("2-horde") and index("enemy"))' lib/*.json)" true

expect_status 0 mariogen match lib
expect_stdout " 0 unusable"
mariogen match lib --format json | cmp - lib/grammar.json
expect_equal "$(jq -c '[.joins[].side] | unique' lib/grammar.json)" '["down","right","up"]'
expect_status 0 mariogen match lib --explain plains-start lib/plains-finish.json
expect_stdout "plains-start joins plains-finish"
expect_status 2 mariogen match lib --explain plains-strat plains-finish
expect_stderr "did you mean 'plains-start'"

expect_status 0 mariogen generate lib --count 12 --seed 1 -o out --png
expect_file out/level-0000{00,11}.{txt,png} out/manifest.json
expect_equal "$(jq -r .seed out/manifest.json)" 1
jq -r 'select(.name == "level-000007").tiles[]' out/levels.jsonl | cmp - out/level-000007.txt
mariogen generate lib --count 12 --seed 1 --format jsonl | cmp - out/levels.jsonl
mariogen generate lib --first 7 --seed 1 | cmp - out/level-000007.txt
mariogen generate --from "$plains" --first 7 --seed 1 | cmp - out/level-000007.txt
mariogen generate --from - --first 7 --seed 1 <"$plains" | grep -c M | grep -qx 1

# Without a seed it says which it picked.
expect_status 0 mariogen generate
mariogen generate --seed "$(grep -oE '[0-9]+' "$STDERR")" | cmp - "$STDOUT"

expect_status 0 mariogen render out/level-000003.txt -o again/three.png
cmp again/three.png out/level-000003.png
expect_status 0 mariogen render out "$plains" "$plains" -o pictures
expect_file pictures/{level-000011,plains,plains_2}.png
# Captions keep as much of a path as tells the levels apart.
mkdir -p runs/{a1,a2,a3}
tee runs/{a1,a2,a3}/level.txt <"$plains" >/dev/null
mariogen render runs/a1 runs/a2 -o two.png
(cd runs && mariogen render a1 a2 -o -) | cmp - two.png
mariogen render runs/a1 runs/a3 -o other-captions.png
expect_different other-captions.png two.png
expect_status 0 mariogen render lib -o sheet.png
file sheet.png | grep -q 'PNG image'

# The paper's method, stage by stage and in one go.
mariogen extract "$plains" -o paper --paper
expect_status 0 mariogen match paper --paper
mariogen generate paper --paper --seed 1 --count 5 >paper.txt
mariogen generate --from "$plains" --paper --seed 1 --count 5 | cmp - paper.txt

# A name stays text.
mkdir odd
name='a"b\ &lt; <c>'
printf 'XXX\n' >"odd/$name.txt"
mariogen match odd --format dot | dot -Tsvg | grep -qF 'a&quot;b\ &amp;lt; &lt;c&gt;'
expect_equal "$(mariogen generate odd --seed 1 --format jsonl | jq -r '.pieces[0].name')" "$name"

# What cannot be done says why.
printf -- '-#\n-#\n-#\n-#\n-#\n-#\nXX\n' >"odd/$name.txt"
expect_status 1 mariogen generate odd --seed 1
expect_stderr "the player cannot get across"
expect_status 1 mariogen generate lib --seed 1 --width 8
expect_stderr "raise --width"
expect_status 2 mariogen generate --from "$plains" "$plains"
expect_stderr "put --from before each level"
expect_status 2 mariogen generate --first 3
expect_stderr "add --seed"
expect_status 2 mariogen generate "$plains"
expect_stderr "a library is a folder"
expect_status 2 mariogen extract missing.txt -o never
expect_stderr "missing.txt: cannot read"
[[ ! -e never ]] || fail "a failed extract made its folder"
echo '{"tiles": ["X"]}' >odd/grammar.json
expect_status 2 mariogen match odd
expect_stderr "match did not write this file"

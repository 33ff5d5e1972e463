#!/usr/bin/env bash
# Saved models give the levels that they always have, through the same machinery as the grammar.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

cp "$SOURCE_DIR"/tests/fixtures/models/* .
for kind in lstm shapes; do
    expect_status 0 mariogen generate --model "$kind.json" --seed 1 --count 2 --width 60 -o "$kind"
    expect_stderr "before rejection, of "
    expect_equal "$(cat "$kind"/level-000000.txt <(echo) "$kind"/level-000001.txt)" "$(<"$kind.txt")"
    expect_status 0 mariogen analyze "$kind" --require verdict=playable --require traps=0 \
        --require 'backtrack>=0' --require broken_pipes=0 --require width=60
done
expect_equal "$(jq -r '.inputs[].role' shapes/manifest.json)" model

# Levels are sampled several at a time, which neither threads nor shards may show.
lstm=(mariogen generate --model lstm.json --seed 2 --width 30 --format jsonl)
"${lstm[@]}" --count 19 --jobs 1 >whole.jsonl
"${lstm[@]}" --count 19 --jobs 3 | cmp - whole.jsonl
cat <("${lstm[@]}" --count 5) <("${lstm[@]}" --first 5 --count 14) | cmp - whole.jsonl

# The path, the seed level and the temperature are in the manifest.
cp "$SOURCE_DIR/levels/stairs.txt" .
mariogen generate --model lstm.json --seed 3 --width 40 --count 2 --path --temperature 0.7 \
    --seed-level stairs.txt -o seeded
grep -q x seeded/level-000000.txt
expect_equal "$(cut -c 1-16 seeded/level-000001.txt | tr xM -)" "$(cut -c 1-16 stairs.txt | tr M -)"
mariogen generate --manifest seeded/manifest.json -o again
cmp seeded/levels.jsonl again/levels.jsonl
sed -i 's/$/\r/' lstm.json
expect_status 0 mariogen generate --check -o seeded
sed -i '1s/^-/o/' stairs.txt
expect_status 1 mariogen generate --check -o seeded
expect_stdout "stairs.txt changed"

# The share that is reported is that of the raw levels.
expect_status 0 "${lstm[@]}" --paper --count 20 --temperature 2
cp "$STDOUT" raw.jsonl
won=$(mariogen analyze raw.jsonl --fields verdict --format csv | grep -c ^playable)
((won < 20)) || fail "these should be wilder"
expect_stderr "of 20 levels drawn, $((won * 5)).0% were proved playable"
check_requirement 3 'gaps>=1' --model lstm.json --width 40

# A model that draws nothing sound has its levels mended, if that is enough.
expect_status 0 mariogen generate --model lstm.json --width 12 --temperature 10 --seed 1 -o mended
expect_stderr " 0.0% were sound"
expect_status 0 mariogen analyze mended --require verdict=playable --require broken_pipes=0
expect_status 1 mariogen generate --model lstm.json --width 60 --temperature 10 --seed 1 --budget 100
expect_stderr "none of 200 samples was sound"

# Sections are a library like any other.
expect_status 0 mariogen extract --model shapes.json --coherence 0.9 -o sections
expect_stderr "new sections"
expect_equal "$(mariogen generate sections --seed 4 --pieces 5)" \
    "$(mariogen generate --model shapes.json --coherence 0.9 --seed 4 --pieces 5)"

# refuses MESSAGE ARGUMENT...
refuses() {
    expect_status 2 mariogen "${@:2}"
    expect_stderr "$1"
}

# damaged MESSAGE FILTER
damaged() {
    jq "$2" lstm.json >damaged.json
    refuses "$1" generate --model damaged.json
    expect_stderr "damaged.json:"
}

damaged "these numbers are damaged" '.lstm.weights.base64 |= reverse'
damaged "these numbers are damaged" '.lstm.layers = 3'
damaged "these numbers are damaged" '.lstm.weights = 7'
damaged "no multiple of 16" '.lstm.cells = 17'
damaged "these are not all tiles" '.lstm.symbols = "~"'
damaged '"cues" is missing' 'del(.lstm.cues)'
damaged "format" '.format = 2'
head -c 5000 lstm.json >half.json
refuses "half.json:" generate --model half.json
refuses "stairs.txt: this is no model" generate --model stairs.txt
refuses "--style is not for an LSTM" generate --model lstm.json --style 0.5
refuses "--temperature is not for a model of shapes" generate --model shapes.json --temperature 1
refuses "these levels are not made of structures" generate --model lstm.json --require 'tag:pipe>0'
refuses "--path is for a model" generate --path
refuses "an LSTM has no sections" extract --model lstm.json -o none

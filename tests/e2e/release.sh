#!/usr/bin/env bash
# What release 0.1.0 saved still opens, and its seeds still give the same tiles.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

(cd "$SOURCE_DIR" && sha256sum --check --quiet tests/fixtures/pinned.sha256) ||
    fail "a pinned file was changed; restore it, and correct the change that disagreed with it"
release=$SOURCE_DIR/tests/fixtures/release-0.1.0
cp -r "$release/." .

checked=0
for corpus in corpora/*; do
    expect_status 0 mariogen generate --check -o "$corpus"
    expect_stderr "no drift"
    [[ $(<"$STDERR") != *"would differ"* ]] || fail "the records of $corpus have changed"
    expect_status 0 mariogen generate --manifest "$corpus/manifest.json" -o "again/$corpus"
    diff -r -x manifest.json -x '*.png' "$corpus" "again/$corpus"
    expect_equal "$(jq -c .options "again/$corpus/manifest.json")" \
        "$(jq -c .options "$corpus/manifest.json")"
    checked=$((checked + 1))
done
expect_equal "$checked" 15

# The command lines that made them still do, and a new shard may join the released levels.
while read -r name options; do
    read -ra words <<<"$options"
    [[ $name != shards ]] || continue
    expect_status 0 mariogen generate --seed 7 --count 2 -o "typed/$name" "${words[@]}"
    diff -r -x manifest.json -x '*.png' "corpora/$name" "typed/$name"
    expect_status 0 mariogen generate --seed 7 --first 2 -o "corpora/$name" "${words[@]}"
    expect_equal "$(jq -r .index "corpora/$name/levels.jsonl" | xargs)" "0 1 2"
    expect_status 0 mariogen generate --check -o "corpora/$name"
done < <(sed -n '/^built-in /,/^shards /p' made-with.sh)
expect_file typed/{built-in,lstm}/manifest.json

# An interrupted run is finished with the seed that it had.
resume() {
    local folder=$1
    shift
    expect_status 0 mariogen generate "$@" --count 6 -o "$folder"
    expect_stderr "using --seed $(head -n 1 "$release/$folder/.unfinished" | cut -d ' ' -f 1)"
    diff -r -x .unfinished -x manifest.json -x levels.jsonl "$release/$folder" "$folder"
    expect_status 0 mariogen generate --check -o "$folder"
}
resume interrupted inputs/library --width 40
resume interrupted-game-file --plan inputs/short.json --game inputs/megaman.json

# Cutting the example again respects every edit that was made to its library.
cd inputs
expect_status 0 mariogen extract plains.txt -o library
expect_stderr "left 2 as changed by hand"
diff -r "$release/inputs/library" library

expect_status 0 mariogen extract --model shapes.json -o sections
need_openblas
lstm=(mariogen train lstm treetops.txt plains.txt --history 20)
expect_status 0 "${lstm[@]}" --layers 1 --cells 16 --epochs 2 --resume -o paused.json
expect_equal "$(grep -o '^epoch [0-9]*' "$STDERR")" "epoch 2"
expect_status 0 "${lstm[@]}" --init lstm.json --epochs 1 -o tuned.json

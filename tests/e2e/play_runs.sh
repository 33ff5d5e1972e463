#!/usr/bin/env bash
# Runs from a page are drawn, learnt from, and put on a plan's blackboard.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

# run BUTTONS [RUN]: a record of a level with two coins, a pit at column 10 and a finish at 78.
run() {
    jq -nc --arg buttons "$1" --argjson run "${2:-"{}"}" '{format: 1, $buttons, $run,
        tiles: ([range(5) | "-" * 80] + ["-M-oo" + "-" * 73 + "F-", "X" * 10 + "--" + "X" * 68])}'
}
run '32R 8RJ 300R' >win.jsonl
run 99R >lose.jsonl
run 300R '{"start":{"column":40,"row":5}}' >later.jsonl
expect_status 0 mariogen replay win.jsonl

for name in win lose later; do
    expect_status 0 mariogen render "$name.jsonl" --path -o "$name.png"
    expect_no_stderr
    mariogen render "$name.jsonl" -o "$name.gif"
done
jq -c 'del(.run)' lose.jsonl | mariogen render - --path -o proof.png
for pair in win.png:proof.png win.png:lose.png win.png:later.png win.gif:lose.gif win.gif:later.gif; do
    expect_different "${pair%:*}" "${pair#*:}"
done
expect_status 2 mariogen render - --path -o bad.png < <(run 3Q)

plan=$SOURCE_DIR/structures/plans/two-selectors.json
seconds=$(cat lose.jsonl{,,} win.jsonl | { mariogen replay - || true; } |
    awk '{ steps += $3 } END { printf "%.0f", steps * 0.03 }')
cat lose.jsonl lose.jsonl later.jsonl win.jsonl >runs.jsonl
expect_status 0 mariogen generate --plan "$plan" --runs runs.jsonl --runs lose.jsonl --count 8 --seed 1
expect_stderr "the runs give runs=4 wins=1 deaths=3 time=$seconds coins_collected=8, leaving out 1 that"
mariogen generate --plan "$plan" --set deaths=3 --count 8 --seed 1 | cmp - "$STDOUT"
mariogen generate --plan "$plan" --count 8 --seed 1 >fresh
expect_different fresh "$STDOUT"
mariogen generate --plan "$plan" --runs runs.jsonl --runs lose.jsonl --set deaths=0 --count 8 \
    --seed 1 | cmp - fresh

# The runs are an input like any other.
mariogen generate --plan "$plan" --runs runs.jsonl --count 8 --seed 1 -o out
expect_status 0 mariogen generate --check -o out
mariogen generate --manifest out/manifest.json --format jsonl | cmp - out/levels.jsonl
cat lose.jsonl >>runs.jsonl
expect_status 1 mariogen generate --check -o out
expect_stdout runs.jsonl
expect_status 2 mariogen generate --plan "$plan" --runs runs.jsonl --first 8 --seed 1 -o out

expect_status 2 mariogen generate --runs runs.jsonl
expect_stderr "--plan"
expect_status 2 mariogen generate --plan "$plan" --runs out/levels.jsonl
expect_stderr "no player's run"
echo '{"blackboard": {"time": "night"}, "tree": {"fill": 20}}' >night.json
expect_status 2 mariogen generate --plan night.json --runs runs.jsonl
expect_stderr "rename this key"
expect_status 0 mariogen generate --plan - --runs runs.jsonl <<<'{"tree": {"fill": 20}}'
expect_stderr "nothing in this plan reads what --runs gives"

# A run teaches what the same path teaches when it comes from a video. Of a lost run, that is the
# part before the fall.
need_openblas
mkdir seen
for name in win lose; do
    jq -r '.tiles[]' "$name.jsonl" >"seen/$name.txt"
    { mariogen replay "$name.jsonl" --trace || true; } | awk 'BEGIN { print "frame,x,y" }
        { rows = rows $1 "," int($5) "," int($6) "\n" }
        $9 == 1 { printf "%s", rows; rows = "" }' >"seen/$name.path.csv"
done
small=(--layers 1 --cells 16 --epochs 1)
mariogen train lstm seen/win.txt seen/lose.txt -o seen.json "${small[@]}"
mariogen train lstm win.jsonl lose.jsonl -o played.json "${small[@]}"
expect_equal "$(jq .lstm.weights.checksum played.json)" "$(jq .lstm.weights.checksum seen.json)"

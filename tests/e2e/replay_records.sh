#!/usr/bin/env bash
# Without --buttons, replay plays each record's own: a proof, or a player's run.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

mariogen generate --count 3 --seed 1 -o out
head -n 1 out/levels.jsonl >one.jsonl
typed=$(mariogen replay one.jsonl --buttons "$(jq -r .buttons one.jsonl)")
for level in one.jsonl out/level-000000.txt -; do
    expect_status 0 mariogen replay "$level" <one.jsonl
    expect_equal "$(<"$STDOUT")" "$typed"
done
expect_status 0 mariogen replay out
expect_equal "$(grep -c '^out/level-00000[0-2].txt: win after' "$STDOUT")" 3

# record RUN: a level with a pit that only a later start gets past, and that member "run".
record() {
    echo '{"format":1,"tiles":["------------","-M--------F-","XXX---XXXXXX"],"buttons":"99R","run":'"$1}"
}
record '{"form":"fire","start":{"column":7,"row":1},"outcome":"win","steps":14}' >later.jsonl
expect_status 0 mariogen replay later.jsonl --trace
expect_stdout "0 - running fire 120.00000"
expect_no_stderr
expect_status 0 mariogen replay later.jsonl --buttons 99RS --form large --trace
expect_stdout "0 - running large 120.00000"

record '{"outcome":"win","steps":14}' | cat later.jsonl - >both.jsonl
expect_status 1 mariogen replay both.jsonl
expect_stdout "both.jsonl#0: win after 14 steps"
expect_stdout "both.jsonl#1: lose after"
expect_stderr 'both.jsonl#1: warning: its "run" says win after 14 steps, but its buttons give lose'

expect_status 2 mariogen replay - < <(record '{"form":"huge"}')
expect_stderr "the forms are small, large and fire"
expect_status 2 mariogen replay - < <(record '{"start":{"column":12,"row":1}}')
expect_stderr "outside the level"
expect_status 2 mariogen replay - < <(record '{"start":[7,1]}')
expect_stderr '"column" in its "run" is missing'
expect_status 2 mariogen replay - < <(record '{}' | sed s/99R/9Q/)
expect_stderr "the buttons of -#0:1:2:"
expect_status 2 mariogen replay "$SOURCE_DIR/levels/plains.txt"
expect_stderr "no buttons on record; add --buttons"

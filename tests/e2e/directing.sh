#!/usr/bin/env bash
# --require and --redo.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq
plains=$SOURCE_DIR/levels/plains.txt

for condition in enemies=0 'enemies>=30' gaps=0 'gaps>=12' 'leniency>=-10' 'linearity_error<1'; do
    check_requirement 30 "$condition" --from "$plains"
done
check_requirement 100 'dead_ends>=1'
check_requirement 100 'backtrack>=8'

mariogen generate --seed 1 --count 10 --require 'tag:switchback=1' --require 'structure:dead-end-loft=2' \
    --format jsonl >uses.jsonl
expect_equal "$(jq -c '[.pieces[].name | select(test("switchback|loft"))[:4]] | sort' uses.jsonl | sort -u)" \
    '["dead","dead","swit"]'

expect_status 1 mariogen generate --from "$plains" --seed 1 --require 'cannons>=1' --require gaps=2
expect_stderr "the nearest had cannons 0, gaps 2"
expect_no_stdout
expect_status 2 mariogen generate --require 'gapz=1' --require 'structure:nothing>0' --require 'kl<1'
expect_stderr "did you mean 'gaps'"
expect_stderr "no structure is called 'nothing'"
expect_stderr "kl compares two levels"

for level in "$SOURCE_DIR"/levels/*.txt; do
    for range in 60:100 0:30 2:40 190:260; do
        check_redo "$level" "$range"
    done
done

# A pipe across the edge is completed, in a level of another height with no markers.
{
    for _ in {1..10}; do echo ----------------------------------------; done
    echo ---------tt------------------tt---------
    echo ---------tt------------------tt---------
    echo XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX
    echo XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX
} >low.txt
check_redo low.txt 10:29

expect_status 2 mariogen generate --keep "$plains" --redo 9:3
expect_stderr "is no range"
expect_status 2 mariogen generate --keep "$plains" --redo 900:950
expect_stderr "this level has 208 columns"
expect_status 2 mariogen generate --redo 1:9
expect_stderr "--keep and --redo go together"
expect_status 1 mariogen generate --keep "$SOURCE_DIR/tests/fixtures/hard/wall-5.txt" --redo 10:30 --seed 1
expect_stderr "wall of 5 at column 60"
check_redo "$SOURCE_DIR/tests/fixtures/hard/wall-5.txt" 50:70

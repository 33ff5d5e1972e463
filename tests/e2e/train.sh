#!/usr/bin/env bash
# Training from the command line: what is recorded, checkpoints, and fine-tuning.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

cut -c 1-60 "$SOURCE_DIR/levels/treetops.txt" >trees.txt
cut -c 1-40 "$SOURCE_DIR/levels/plains.txt" >plains.txt

# Only training an LSTM needs OpenBLAS.
expect_status 0 env MARIOGEN_OPENBLAS=/nowhere mariogen train shapes trees.txt -o shapes.json
expect_equal "$(jq -r '.model, .trained_on[].name' shapes.json | xargs)" "shapes trees.txt"
expect_status 2 env MARIOGEN_OPENBLAS=/nowhere mariogen train lstm trees.txt -o none.json
expect_stderr "apt-get install libopenblas0-pthread"

# With timing, only the sections where the player lingered are learnt.
printf 'column,width,high_interaction\n0,16,0\n20,16,1\n' >trees.sections.csv
expect_status 0 mariogen train shapes trees.txt -o timed.json
expect_stderr ": 1 section"
expect_status 2 mariogen train shapes trees.txt trees.sections.csv -o globbed.json
expect_stderr "trees.sections.csv: this table from 'observe' is no level"
expect_status 2 mariogen generate timed.json
expect_stderr "'mariogen generate --model'"

need_openblas
tiny=(mariogen train lstm trees.txt plains.txt --cells 16 --history 20)
expect_status 0 "${tiny[@]}" --epochs 3 --jobs 1 -o straight.json
expect_stderr "epoch 3: loss"
expect_stderr "-grams"

# Neither a pause nor threads change the result.
"${tiny[@]}" --epochs 1 --jobs 2 --resume -o paused.json
cp paused.json.checkpoint first.checkpoint
expect_status 0 "${tiny[@]}" --epochs 3 --jobs 2 --resume -o paused.json
[[ $(<"$STDERR") != *"epoch 1:"* ]] || fail "it began again"
cmp straight.json paused.json
cmp straight.json.checkpoint paused.json.checkpoint

# A run that was stopped is not thrown away by accident, nor resumed as another.
jq '.checkpoint.done = false' first.checkpoint >stopped.json.checkpoint
expect_status 2 "${tiny[@]}" -o stopped.json
expect_stderr "add --resume to go on, or --force"
expect_status 2 "${tiny[@]}" --dropout 0.1 --resume -o stopped.json
expect_stderr "this is from other inputs or options"

# With too small a rate to move a weight, the second epoch is no gain.
expect_status 0 "${tiny[@]}" --rate 0.000000000000000001 --patience 1 -o stuck.json
expect_stderr "from epoch 1 of 2 (stopped early)"

# Fine-tuning begins from what is known, and says what that was. A recorded path is what is learnt.
tuning=(mariogen train lstm plains.txt --history 20 --epochs 1 --rate 0.002)
"${tuning[@]}" --init straight.json -o tuned.json
"${tuning[@]}" --cells 16 -o fresh.json
jq -se '.[0].training.held_out_loss < .[1].training.held_out_loss / 2' tuned.json fresh.json
expect_equal "$(jq -r '.init.name, .init.trained_on[].name' tuned.json | xargs)" \
    "straight.json trees.txt plains.txt"
{ echo frame,x,y && seq 0 8 600 | sed 's/.*/0,&,100/'; } >plains.path.csv
"${tuning[@]}" --init straight.json -o flown.json
jq -se '.[0].trained_on[0].checksum != .[1].trained_on[0].checksum' tuned.json flown.json

# refuses MESSAGE ARGUMENT...
refuses() {
    expect_status 2 mariogen train "${@:2}"
    expect_stderr "$1"
}

printf -- '-M--------------------F-\nXXX------------------XXX\n' >pit.txt
refuses "pit.txt: warning: this has no path and the solver finds none" lstm pit.txt -o none.json
refuses "did you mean" lsmt trees.txt -o none.json
refuses "--cells must be a multiple of 16" lstm trees.txt --cells 100 -o none.json
refuses "--epochs is for 'train lstm'" shapes trees.txt --epochs 2 -o none.json
refuses "this is a model of shapes" lstm trees.txt --init shapes.json -o none.json
refuses "this would replace the model of --init" lstm trees.txt --init tuned.json -o tuned.json
refuses "plains.txt: this is there and is no model" shapes trees.txt -o plains.txt
[[ ! -e none.json ]] || fail "something was written"

#!/usr/bin/env bash
# A description's hard moves decide the verdict of analyze, and nothing else.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

# with_hard_moves JSON: crypt, with those, as crypt.json.
with_hard_moves() {
    sed "s/\"format\": 1,/& \"hard_moves\": $1,/" "$SOURCE_DIR/structures/games/crypt.json" >crypt.json
}

with_hard_moves '{"jump": {"across": 6}}'
printf '%s\n' ------- ------- S-----G '#-----#' >wide.txt
expect_status 0 mariogen analyze wide.txt --game crypt --require verdict=unknown
expect_status 0 mariogen analyze wide.txt --game crypt.json --format jsonl
expect_stdout '"verdict":"reachable"'
expect_stdout '"difficulty":null'
expect_status 1 mariogen tune wide.txt --game crypt.json --difficulty 2x
expect_stderr "fair moves get no nearer than column 0"

# The reason says how far the hard moves get, and they press switches.
printf '%s\n' --------#- --------#- S-----a-AG '#-----####' >gate.txt
expect_status 0 mariogen analyze gate.txt --game crypt.json --require verdict=reachable
tr a - <gate.txt >shut.txt
expect_status 0 mariogen analyze shut.txt --game crypt.json --require verdict=unknown
expect_stdout "no nearer than column 7, row 2: the orange gate"

# They change no tile that is generated.
sed 's/"across": 5}/"up": 8, "across": 12}/; s/"enter": "B"/"enter": "B#H"/' \
    "$SOURCE_DIR/structures/games/megaman.json" >megaman.json
expect_different megaman.json "$SOURCE_DIR/structures/games/megaman.json"
for game in megaman megaman.json; do
    mariogen generate --plan "$SOURCE_DIR/structures/plans/platformer.json" --game "$game" \
        --count 20 --seed 1 >"$game.levels"
done
cmp megaman.levels megaman.json.levels

# expect_mistake JSON TEXT
expect_mistake() {
    with_hard_moves "$1"
    expect_status 2 mariogen analyze wide.txt --game crypt.json
    expect_stderr "crypt.json:3:"
    expect_stderr "$2"
}
expect_mistake '{"jump": {"across": 3}}' "4 to 12"
expect_mistake '{"warp": true}' "wrap"
expect_mistake '{"enter": "^, #"}' 'not in "tiles"'
expect_mistake '{"enter": ["^"]}' '"enter"'
expect_mistake '{"stand_on": "o"}' "'o' is item"
expect_mistake '{"bridge": 1}' "seen from above"
expect_mistake 'true' '"hard_moves"'

#!/usr/bin/env bash
# Route analysis, tuning and repair, as a user runs them.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program dot jq
cp "$SOURCE_DIR/levels/plains.txt" "$SOURCE_DIR/structures/crypt.txt" .

difficulty() {
    mariogen analyze "$@" --fields difficulty --format jsonl | jq .difficulty
}

# expect_near FACTOR BEFORE AFTER: within 5%.
expect_near() {
    jq -ne "$3 / ($1 * $2) | . >= 0.95 and . <= 1.05" >/dev/null || fail "$3 is not $1 times $2"
}

# The graph agrees with the metric, and any name is safe in DOT.
mariogen analyze --graph plains.txt >graph.json
expect_equal "$(jq -c '[.difficulty, .tree.difficulty] | unique' graph.json)" \
    "[$(difficulty plains.txt)]"
expect_equal "$(jq -c '[.edges[] | .from, .to] - [.vertices[].id]' graph.json)" "[]"
printf '%s\n' M---X XXXXX | mariogen analyze --graph - | jq -e 'all(.vertices[]; .row >= 0)'
cp plains.txt 'a"b\.txt'
mariogen analyze --graph --format dot 'a"b\.txt' | dot -Tsvg >graph.svg
grep -q 'class="node dead.*end"' graph.svg
expect_status 2 mariogen analyze --graph --format csv plains.txt
expect_status 2 mariogen analyze --format dot plains.txt
expect_stderr "is for --graph"
mariogen render plains.txt --graph -o graph.png
mariogen render plains.txt -o bare.png
expect_status 1 cmp graph.png bare.png

# A level comes with its proof and its changes, and a seed fixes them.
mariogen tune plains.txt --difficulty 30 --format jsonl >tuned.jsonl
expect_status 0 mariogen analyze tuned.jsonl --require difficulty=28.5..31.5
expect_status 0 mariogen replay tuned.jsonl --buttons "$(jq -r .buttons tuned.jsonl)"
expect_status 0 mariogen tune plains.txt --difficulty 30 -o tuned.txt
expect_equal "$(<"$STDOUT")" "$(jq -r '.changes[]' tuned.jsonl)"
expect_stdout "(boredom)"
expect_stdout "Final difficulty: $(difficulty tuned.txt)"
mariogen tune plains.txt --difficulty 30 --seed 1 -o other.txt
expect_status 1 cmp tuned.txt other.txt

# A curve puts the enemies where it says, and a mean is that of the tree's segments.
printf '%-120s\n' "" "" "" "" "" "" "" "" | tr ' ' - >flat.txt
printf '%-120s\n' "" | tr ' ' X >>flat.txt
mariogen tune flat.txt --difficulty 16 --curve 1,7 -o curved.txt
(($(cut -c1-60 curved.txt | tr -d 'X\n-' | wc -c) <= 1)) || fail "the first half is not calm"
# Steps make the first half harder than its share of this level's own total.
sed '8s/^\(.\{60\}\)/-----#----#----#----#----#----#----#----#----#----#---------/' flat.txt >steps.txt
expect_status 0 mariogen tune steps.txt --curve 1,3
expect_stderr "Total raised from $(difficulty steps.txt) to"
expect_status 1 mariogen tune steps.txt --curve 1,3 --difficulty 1x
expect_stderr "no change makes stretch 1 any easier"
expect_status 0 mariogen tune steps.txt --curve 1,3 --difficulty "$(grep -o '[0-9]*$' "$STDERR")"
mariogen tune plains.txt --mean 2 | mariogen analyze --graph - |
    jq -e '.tree | .difficulty / (.parts | length) | . >= 1.9 and . <= 2.1'

printf '%s\n' MF XX >step.txt
expect_status 0 mariogen tune step.txt --mean 0.02
expect_stderr "Mean of 1 segment: "

# What cannot be done says how near it came, and writes nothing.
expect_status 1 mariogen tune plains.txt --difficulty 1 -o never.txt
expect_stderr "the bare terrain"
expect_status 1 mariogen tune plains.txt --difficulty 900 -o never.txt
expect_stderr "the nearest is"
expect_status 1 mariogen tune flat.txt --coop -o never.txt
expect_stderr "two parallel routes"
expect_status 1 mariogen tune "$SOURCE_DIR/tests/fixtures/hard/pit-12.txt" --bonus -o never.txt
expect_stderr "add --repair"
expect_status 1 mariogen tune "$SOURCE_DIR/tests/fixtures/hard/pit-11.txt" --bonus -o never.txt
expect_stderr "add --repair to this same command, since on its own"
expect_status 0 mariogen tune "$SOURCE_DIR/tests/fixtures/hard/pit-11.txt" --bonus --repair
expect_status 1 mariogen tune flat.txt --mean 500 -o never.txt
expect_stderr "mean difficulty 500 was not reached"
expect_stderr " over 2 segments, and no further change fits; ask for less"
expect_status 1 mariogen tune flat.txt --difficulty 2.8 -o never.txt
expect_stderr "the nearest is 2.38, and one more change goes past it, to 3.38"
printf '%s\n' %%---tSgX XXXXXX-XX >cramped.txt
expect_status 1 mariogen tune cramped.txt --repair -o never.txt
expect_stderr "the trap at column 0, row 0"
[[ ! -e never.txt ]] || fail "a level was written"
expect_status 2 mariogen tune plains.txt --detours 1
expect_stderr "mario has no such tiles"
for bad in "--difficulty=-3" "--difficulty=2y" "--curve=1,,2" "--curve=0,0" "--mean=1e3" ""; do
    expect_status 2 mariogen tune plains.txt $bad
done

# The input is safe, under any name, until --force.
ln plains.txt link.txt
expect_status 2 mariogen tune plains.txt --repair -o link.txt
expect_status 0 mariogen tune plains.txt --repair -o plains.txt --force
cmp plains.txt "$SOURCE_DIR/levels/plains.txt"
cp "$SOURCE_DIR/structures/games/crypt.json" game.json
echo '{}' >usual.json
for input in game.json usual.json; do
    expect_status 2 mariogen tune crypt.txt --game game.json --coefficients usual.json --bonus \
        -o "./$input" --force
    expect_stderr "this is the file of --"
done
expect_status 2 mariogen tune plains.txt --repair -o plains.png
expect_stderr "not a picture"

# Coefficients come from a file, in which each mistake has its place.
echo '{"tile": 0, "jump": 0, "fall": 0, "enemies": {"goomba": 7, "y": 0.5}}' >own.json
printf '%s\n' M--g-y--F XXXXXXXXX >two.txt
expect_equal "$(difficulty two.txt --coefficients own.json)" 7.5
mariogen tune flat.txt --coefficients own.json --difficulty 14 -o own.txt
expect_status 0 mariogen analyze own.txt --coefficients own.json --require difficulty=13.3..14.7
echo '{"jmup": 1, "enemies": {"gomba": 1, "dragon": 1}}' >bad.json
expect_status 2 mariogen tune flat.txt --coefficients bad.json --difficulty 5
expect_stderr "bad.json:1:2:"
expect_stderr "did you mean 'goomba'?"
expect_stderr "green koopa, "

# Two routes, and rewards in dead ends.
expect_status 0 mariogen tune plains.txt --coop -o coop.txt
awk '/^Easy route/ { easy = $NF } /^Hard route/ { hard = $NF }
     END { exit !(easy > 0 && hard >= 1.5 * easy) }' "$STDOUT"
for level in "$SOURCE_DIR"/levels/*.txt; do
    mariogen tune "$level" --coop >coop.txt 2>log || { expect_equal $? 1 && continue; }
    (($(cmp -l "$level" coop.txt | wc -l) >= 2)) || fail "--coop did next to nothing to $level"
done
printf '%s\n' ---------------------------------------- ---------------------------------------- \
    SSSSSSSSSSSSSSSSSSSS--SSSSSSSSSSSSSSSSSS ---------------------------------------- \
    --------------------##------------------ ---------------------------------------- \
    -----------------##--------------------- M--------------------------------------F \
    XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX >roofed.txt
mariogen tune roofed.txt --bonus | head -n 2 | cmp - <(head -n 2 roofed.txt)
expect_status 0 mariogen tune "$SOURCE_DIR/tests/fixtures/hard/dead-end-below.txt" --bonus -o rich.txt
expect_status 0 mariogen analyze rich.txt --require 'coins>=3' --require verdict=playable

# Each switch is needed, and each gate can be passed.
for seed in 1 2 3; do
    mariogen tune crypt.txt --game crypt --detours 3 --difficulty 2x --seed "$seed" -o locked.txt
    expect_status 0 mariogen analyze locked.txt --game crypt --require verdict=reachable
    expect_near 2 "$(difficulty crypt.txt --game crypt)" "$(difficulty locked.txt --game crypt)"
    for switch in a b c; do
        tr "$switch" - <locked.txt >stuck.txt
        expect_status 0 mariogen analyze stuck.txt --game crypt --require verdict=unknown
    done
done
expect_status 1 mariogen tune crypt.txt --game crypt --detours 5
expect_stderr "only 4 of 5 detours fit"

# From above, an enemy guards the cells round it, though not through a wall.
printf '%s\n' FFFFMFFFF LFFFFFFFG >room.txt
expect_equal "$(difficulty room.txt --game zelda)" 2.16
printf '%s\n' FFFFMFFFF WWWWWWWWW LFFFFFFFG >room.txt
expect_equal "$(difficulty room.txt --game zelda)" 0.16
mariogen generate --plan "$SOURCE_DIR/structures/plans/dungeon.json" --seed 1 >dungeon.txt
for factor in 0.7 2 5; do
    mariogen tune dungeon.txt --game zelda --difficulty "${factor}x" -o guarded.txt
    expect_near "$factor" "$(difficulty dungeon.txt --game zelda)" "$(difficulty guarded.txt --game zelda)"
done

# expect_reason TEXT ROW...: that level of crypt has no route, for that reason.
expect_reason() {
    printf '%s\n' "${@:2}" >shut.txt
    expect_status 0 mariogen analyze shut.txt --game crypt --require verdict=unknown
    expect_stdout "$1"
}
expect_reason "orange gate at column 2, row 0 is shut, and its switch at column 3, row 0 is out of" \
    S-Aa-G '######'
expect_reason "column 4, row 0: the blue gate at column 5, row 0 is shut, and no 'b' marks" \
    SaA--BG '#######'
expect_reason "its switch at column 1, row 0 is in mid-air" -aA- S-AG '####'
expect_reason "no route leads on from the switches" --AG S-AG '#-##' '#-##' '#-##' '#a##' '####'

# A description is checked like any other file, and so is a level against it.
expect_status 2 mariogen analyze crypt.txt --game cript
expect_stderr "crypt, kid-icarus"
expect_status 2 mariogen analyze plains.txt --game crypt
expect_stderr "is no symbol of crypt"
expect_status 2 mariogen analyze crypt.txt --game crypt --fields gaps
expect_stderr "only in Mario"
echo '{"tiles": {"-": "emty", "ab": "solid"}}' >mine.json
expect_status 2 mariogen analyze crypt.txt --game mine.json
expect_stderr 'mine.json:1:17:'
expect_stderr "'ab' is no symbol"
sed 's/"up": 2, "across": 4/"up": 1, "across": 1/' "$SOURCE_DIR/structures/games/crypt.json" >mine.json
expect_status 0 mariogen analyze crypt.txt --game mine.json --require verdict=unknown
expect_stdout "no nearer than column 19"

#!/usr/bin/env bash
# A plan that asks for many patterns draws again the piece that spoils one, and not the level.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

# check_long TREE OPTION...: it gives proved levels.
check_long() {
    echo "{\"tree\": $1}" >plan.json
    expect_status 0 mariogen generate --plan plan.json --seed 3 --format jsonl "${@:2}"
    cp "$STDOUT" made.jsonl
    expect_status 0 mariogen analyze made.jsonl --fields name --require verdict=playable
}

check_long '{"repeat": {"place": "tag:enemy"}, "times": 40}' --count 2
expect_status 0 mariogen generate --plan plan.json --seed 3 --explain
expect_stderr "so check each piece as it is placed"
expect_stderr ": a pattern that it asks for is lost among its neighbours"
mariogen generate --plan plan.json --seed 3 --first 1 --format jsonl | cmp - <(tail -n 1 made.jsonl)

check_long '{"repeat": {"place": "tag:enemy"}, "times": 400}'
expect_status 0 mariogen analyze made.jsonl --fields name --require 'enemies>=400'
check_long '{"repeat": {"place": "tag:enemy"}, "until": "enemies>=100"}'
expect_status 0 mariogen analyze made.jsonl --fields name --require 'enemies>=100'

# A composed level is dealt its pieces in turn, and nothing of this kind follows one of the valleys.
check_long '{"repeat": {"place": "tag:valley"}, "times": 40}' --compose
(($(jq '.pieces | length' made.jsonl) >= 40)) || fail "valleys are missing"

# A lone enemy is never seen beside a horde, so no draw mends this, and the cause is still named.
mkdir lib
echo '{"tiles": ["--g-", "XXXX", "XXXX"], "tags": ["enemy"]}' >lib/lone.json
printf '%s\n' -gg- XXXX XXXX >lib/pair.txt
echo '{"tree": {"sequence": [{"place": {"names": ["lone"], "tags": ["enemy"]}}, {"place": "pair"}]}}' >plan.json
expect_status 1 mariogen generate lib --plan plan.json --seed 1
expect_stderr "a pattern that it asks for is lost among its neighbours"

# Only the plan that bans gaps everywhere has none.
plans=$SOURCE_DIR/structures/plans
for case in adaptive:0 two-selectors:1; do
    mariogen generate --plan "$plans/${case%:*}.json" --set deaths=3 --seed 1 --count 30 --format jsonl >made.jsonl
    expect_status "${case#*:}" mariogen analyze made.jsonl --fields name --require gaps=0
done

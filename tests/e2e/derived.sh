#!/usr/bin/env bash
# The seed catalogue and the built-in libraries are what the program makes today.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

for catalogue in catalogue catalogue-composed; do
    "$SOURCE_DIR/tests/fixtures/$catalogue.sh" >"$catalogue.txt"
    diff "$SOURCE_DIR/tests/fixtures/$catalogue.txt" "$catalogue.txt" >&2 ||
        fail "a seed's level has changed; a released seed must keep its tiles"
done

expect_status 0 mariogen extract "$SOURCE_DIR/levels" -o default
for file in default/*.json; do
    cmp "$file" "$SOURCE_DIR/structures/$file" || fail "$file is cut differently; the released cut must stay"
done
cmp default/.extracted "$SOURCE_DIR/structures/default/.extracted"

mariogen generate --seed 9 --count 20 >built-in.txt
mariogen generate "$SOURCE_DIR/structures/default" --seed 9 --count 20 | cmp - built-in.txt

expect_status 0 mariogen extract "$SOURCE_DIR/levels" --compose -o composed
for file in composed/*.json composed/.extracted; do
    cmp "$file" "$SOURCE_DIR/structures/$file" || fail "$file is cut differently"
done
expect_status 0 mariogen generate "$SOURCE_DIR/structures/composed" --seed 9 --count 200
expect_equal "$(<"$STDERR")" "made 200 levels"
cp "$STDOUT" composed.txt
mariogen generate --compose --seed 9 --count 200 | cmp - composed.txt
expect_status 0 mariogen analyze composed.txt --fields name --require flaws=0

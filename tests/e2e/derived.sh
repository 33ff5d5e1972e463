#!/usr/bin/env bash
# The seed catalogue and the default library are what the program makes today.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

"$SOURCE_DIR/tests/fixtures/catalogue.sh" >catalogue.txt
diff "$SOURCE_DIR/tests/fixtures/catalogue.txt" catalogue.txt >&2 ||
    fail "a seed's level has changed; a released seed must keep its tiles"

expect_status 0 mariogen extract "$SOURCE_DIR/levels" -o default
for file in default/*.json; do
    cmp "$file" "$SOURCE_DIR/structures/$file" || fail "$file is cut differently; the released cut must stay"
done
cmp default/.extracted "$SOURCE_DIR/structures/default/.extracted"

mariogen generate --seed 9 --count 20 >built-in.txt
mariogen generate "$SOURCE_DIR/structures/default" --seed 9 --count 20 | cmp - built-in.txt

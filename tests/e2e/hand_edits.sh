#!/usr/bin/env bash
# extract never undoes an edit, and generate sees every one.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
plains=$SOURCE_DIR/levels/plains.txt

mariogen extract "$plains" -o lib
mariogen match lib
sed -i 's/--M/o-M/' lib/plains-start.json
mariogen generate lib --seed 1 | grep -q '^o-M'

bodies=(lib/plains-0*.json)
rm "${bodies[0]}"
sed -i 's/$/\r/' "${bodies[1]}"
printf 'XX\n' >lib/mine.txt
expect_status 0 mariogen extract "$plains" -o lib
expect_stderr "plains-start.json: warning: edited by hand"
expect_stderr "${bodies[0]}: warning: deleted by hand"
expect_stderr "left 2 as changed by hand"
grep -q o-M lib/plains-start.json

# Another cut replaces the first, and another example adds to it.
mariogen extract "$SOURCE_DIR/levels/pipes.txt" -o lib
mariogen extract "$plains" -o lib --seed 4
grep -q o-M lib/plains-start.json
mariogen extract "$plains" -o lib --seed 4 --force
mariogen extract "$plains" -o fresh --seed 4
expect_equal "$(cat lib/plains-*)" "$(cat fresh/plains-*)"
expect_file lib/mine.txt lib/pipes-start.json

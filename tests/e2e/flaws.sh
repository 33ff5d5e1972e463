#!/usr/bin/env bash
# Flaws are listed at their places in the file, gate a run, and are warned of and repaired.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

cat >top.txt <<'LEVEL'
--------------------
--------------------
--------<>----------
--------------------
M------------------F
XXXXXXXXXXXXXXXXXXXX
LEVEL
what="pipe top with no body: there is nothing under it"

expect_status 0 mariogen analyze top.txt --flaws
expect_stdout "top.txt:3:9: $what"
expect_status 1 mariogen analyze top.txt --require flaws=0
expect_stderr "flaws is 1; add --flaws to list them"
expect_status 0 mariogen analyze top.txt --flaws --format jsonl
expect_equal "$(jq -c '[.name, .flaw, .column, .row, .line]' "$STDOUT")" \
    '["top.txt","pipe top with no body",8,2,3]'
expect_status 2 mariogen analyze "$SOURCE_DIR/structures/crypt.txt" --game crypt --flaws
expect_stderr "only in Mario"

# The place is the text's, under a title, after an indent, in a later level and in JSON.
{ echo "My first level" && sed 's/^/  /' top.txt && echo && cat top.txt; } >two.txt
expect_status 0 mariogen analyze two.txt --flaws
expect_equal "$(cut -d ' ' -f 1 "$STDOUT" | xargs)" "two.txt:4:11: two.txt:11:9:"
jq -Rn '{tiles: [inputs]}' top.txt >top.json
jq -c . top.json top.json >two.jsonl
expect_status 0 mariogen analyze top.json two.jsonl --flaws
expect_equal "$(cut -d ' ' -f 1 "$STDOUT" | xargs)" "top.json:5:14: two.jsonl:1:66: two.jsonl:2:66:"
expect_status 0 mariogen analyze - --flaws < <(cat top.txt)
expect_stdout "column 8, row 2: $what"

# A repair gives the top its body.
expect_status 0 mariogen tune top.txt --repair -o mended.txt
expect_equal "$(cut -c 9-10 mended.txt | xargs)" "-- -- <> [] [] XX"
expect_status 0 mariogen analyze mended.txt --flaws --require flaws=0
expect_no_stdout

expect_status 0 mariogen extract top.txt -o cut
expect_stderr "top.txt:3:9: warning: $what"

# A library's warnings name the structure, and do not flood the terminal.
cp -r "$SOURCE_DIR/structures/default" library
expect_status 0 mariogen match library
expect_no_stderr
for copy in 1 2 3 4 5; do tr MF - <top.txt >"library/top-$copy.txt"; done
expect_status 0 mariogen match library
expect_stderr "library/top-1.txt:3:9: warning: $what"
expect_stderr "2 more flaws like these are not shown"

mariogen generate --seed 1 --count 20 --require flaws=0 --format jsonl >flawless.jsonl
expect_status 0 mariogen analyze flawless.jsonl --flaws
expect_no_stdout

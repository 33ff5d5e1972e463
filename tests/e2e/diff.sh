#!/usr/bin/env bash
# diff lists what changed, and serves the review of a corpus that has drifted.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

level() {
    printf '%s\n' "${@:2}" >"$1"
}
level old.txt ------------------------ ----o------------g------ XXXXXXXXXXXXXXXXXXXXXXXX
level enemy.txt ------------------------ ----o------------k------ XXXXXXXXXXXXXXXXXXXXXXXX
level pit.txt ---------------------------------------- ----o----------------------------g------ \
    XXXXXXXXXX----------------XXXXXXXXXXXXXX

expect_status 0 mariogen diff old.txt old.txt
expect_no_stdout
mariogen convert old.txt --format jsonl | expect_status 0 mariogen diff old.txt -
expect_status 1 mariogen diff old.txt enemy.txt
expect_stdout "column 17, row 1: 'g' (goomba) -> 'k' (green koopa)"
expect_status 1 mariogen diff old.txt pit.txt
expect_stdout "verdict: playable -> unplayable"
expect_stdout "width: 24 -> 40"
expect_stdout "columns 10-25 inserted"
expect_status 1 mariogen diff pit.txt old.txt --format jsonl
expect_equal "$(jq -c '[.status, .old.verdict, .new.verdict, .changes]' "$STDOUT")" \
    '["changed","unplayable","playable",[{"old":{"column":10,"width":16},"new":{"column":10,"width":0},"tiles":[]}]]'

# Folders are paired by name, and a name stays text in the page.
mkdir a b
cp old.txt a/same.txt && cp old.txt b/same.txt
cp old.txt 'a/<i>.txt' && cp pit.txt 'b/<i>.txt'
cp old.txt a/gone.txt && cp enemy.txt b/new.txt
expect_status 1 mariogen diff a b --brief --report page.html
expect_equal "$(<"$STDOUT")" $'b/<i>.txt: changed\nb/new.txt: added\na/gone.txt: removed'
expect_stderr "4 levels: 1 changed, 1 added, 1 removed, 1 the same"
grep -q '&lt;i&gt;.txt' page.html
! grep -q '<i>' page.html || fail "a name became markup"
expect_equal "$(grep -c '<img' page.html)" 3

# A level that cannot be read is an error, and is not called removed.
printf '{"format": 1, "tiles": ["--", ' >b/gone.json
expect_status 2 mariogen diff a b --brief
expect_equal "$(<"$STDOUT")" $'b/<i>.txt: changed\nb/new.txt: added'
expect_status 2 mariogen diff a missing
expect_status 2 mariogen diff - -
expect_status 2 mariogen diff a b --report old.txt

# Edit a structure, see the drift, review it, update, and pass the check.
enter_project project
"${generate[@]}" lib --count 4 -o corpus
commit_all "Add a corpus"
expect_status 0 mariogen diff HEAD:corpus corpus
sed -i s/g/k/ lib/goomba.txt
expect_status 1 mariogen generate --check -o corpus
expect_stdout "cause: lib/goomba.txt changed"
drifted=$(grep -o '^corpus/level-[0-9]*.txt: changed' "$STDOUT")
expect_status 0 mariogen generate --update -o corpus
expect_status 1 mariogen diff HEAD:corpus corpus --report "$SCRATCH/review.html"
expect_equal "$(grep '^corpus' "$STDOUT")" "$drifted"
expect_equal "$(grep -c "'g' (goomba) -> 'k' (green koopa)" "$STDOUT")" "$(cat corpus/*.txt | tr -cd k | wc -c)"
expect_equal "$(grep -c '<section>' "$SCRATCH/review.html")" "$(wc -l <<<"$drifted")"
expect_status 0 mariogen generate --check -o corpus

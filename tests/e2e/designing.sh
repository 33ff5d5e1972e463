#!/usr/bin/env bash
# What a designer is promised about edits, messages and watching.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

mariogen extract "$SOURCE_DIR/levels/plains.txt" -o lib
batch() {
    mariogen generate lib --seed 1 --count 60 --format jsonl "$@" 2>/dev/null
}
# changes OLD NEW NAME: how many levels differ but do not use that piece, and how many use it.
changes() {
    jq -rn --slurpfile old "$1" --slurpfile new "$2" --arg name "$3" '
        def uses: any(.pieces[]; .name == $name);
        [range($new | length) | {same: ($old[.].tiles == $new[.].tiles), uses: ($new[.] | uses)}]
        | "\(map(select((.same or .uses) | not)) | length) \(map(select(.uses)) | length > 5)"'
}

for options in --pieces=12 --width=80 '--pieces=12 --air-overlap'; do
    read -ra options <<<"$options"
    batch "${options[@]}" >before.jsonl
    printf -- '-----\n-#-#-\nXXXXX\nXXXXX\n' >lib/posts.txt
    batch "${options[@]}" >added.jsonl
    expect_equal "$(changes before.jsonl added.jsonl posts)" "0 true"

    sed -i '1s/.*/--o--/' lib/posts.txt
    batch "${options[@]}" >coined.jsonl
    expect_equal "$(jq -c '.pieces' coined.jsonl)" "$(jq -c '.pieces' added.jsonl)"
    expect_equal "$({ cmp -l <(jq -r '.tiles[]' added.jsonl) <(jq -r '.tiles[]' coined.jsonl) || true; } |
        awk '{ print $2, $3 }' | uniq -c | xargs)" "$(grep -o '"posts"' added.jsonl | wc -l) 55 157"

    mv lib/posts.txt lib/gates.txt
    batch "${options[@]}" >renamed.jsonl
    expect_equal "$(changes before.jsonl renamed.jsonl gates)" "0 true"
    rm lib/gates.txt
    batch "${options[@]}" | cmp - before.jsonl
done

# Limits, join weights, bans, and a start and finish of one's own.
echo '{"tiles": ["-#-", "XXX"], "weight": 50, "limit": 2, "joins": {"b": 1000}}' >lib/a.json
echo '{"tiles": ["-g-", "XXX"], "tags": ["mine"], "joins": {"tag:gap": 0, "a": 0}}' >lib/b.json
printf -- '-M-o\nXXXX\n' >lib/plains-start.txt
printf -- 'o-F-\nXXXX\n' >lib/goal.txt
rm lib/plains-start.json
sed -i 's/"weight": 1/"weight": 0/' lib/plains-finish.json
batch | jq -r '[.pieces[].name | select(test("-r[0-9]") | not)] | join(" ")' >lines
expect_equal "$(grep -c '^plains-start .* goal$' lines)" 60
expect_equal "$(awk '{ n = 0; for (i = 1; i <= NF; i++) n += $i == "a"; print n }' lines | sort -u)" 2
(($(grep -o ' a b ' lines | wc -l) > 100)) || fail "the join weight had no effect"
mapfile -t gaps < <(grep -l '"gap"' lib/plains-*.json | xargs basename -s .json)
for banned in a "${gaps[@]}"; do
    ! grep -q " b $banned " lines || fail "$banned follows b"
done
expect_status 0 mariogen match lib --explain b a
expect_stdout 'bans it'

# A stale grammar is never read, and nothing is written to the library.
mariogen match lib >/dev/null
batch >expected.jsonl
echo '{"format": 1, "joins": []}' >lib/grammar.json
cp -r lib copy
chmod -R a-w lib
batch | cmp - expected.jsonl
chmod -R u+w lib
diff -r lib copy

# Every mistake in one run.
mkdir bad
printf '{\n  "tiles": ["XX"]\n  "weight": 1\n}\n' >bad/comma.json
printf '{"tiles": ["XX"], "weight": 1, "weight": 2}\n' >bad/twice.json
printf '{"tiles": ["XX"], "limt": 1, "connectors": [{"side": "up", "at": 2}]}\n' >bad/keys.json
printf '{"tiles": ["XX"], "joins": {"kyes": 2}}\n' >bad/joins.json
printf -- '-Z-\n--\nXXX\nXXX\n' >bad/grid.txt
expect_status 2 mariogen generate bad --seed 1
expect_no_stdout
for message in 'comma.json:2:18: ' comma 'twice.json:1:32: ' 'keys.json:1:19: ' '"limit"' \
    'keys.json:1:66: this connector is off the edge' "grid.txt:1:2: 'Z' is no tile" \
    'grid.txt:2:3: this row has 2 tiles' "joins.json:1:37: warning: no structure is called 'kyes'; did you mean 'keys'"; do
    expect_stderr "$message"
done

mkdir small
printf 'XXXX\n' | tee small/a.txt >small/b.txt
printf 'X------------X\n' >small/chasm.txt
printf '{"tiles": ["XX------"], "weight": 99}' >small/brink.json
printf -- '--X\n' >small/ledge.txt
expect_status 0 mariogen generate small --seed 1 --pieces 40 --explain
expect_stderr "small/chasm.txt: warning: this can never be placed: within it, the player cannot get across"
expect_stderr "level-000000: draw brink at column 6, row"
expect_stderr "after brink: no, the player cannot get across"
expect_stderr "level-000000: proved in"
mariogen generate small --seed 1 --pieces 40 2>/dev/null | cmp - "$STDOUT"
echo '{"tiles": ["XX"], "weight": 99, "connectors": [{"side": "left", "at": 0}]}' >small/stop.json
expect_status 0 mariogen generate small --seed 1 --pieces 40 --explain
expect_stderr "backtrack: nothing fits after stop"

# Pieces are shown from a folder's records.
mariogen generate lib --seed 1 -o out
expect_status 0 mariogen render out/level-000000.txt --pieces
expect_stdout "[oal"
mariogen render out/level-000000.txt --pieces -o outlined.png
mariogen render out/level-000000.txt -o bare.png
expect_different bare.png outlined.png

# --watch outlives a mistake, and keeps its seed.
mariogen generate lib --watch -o watched 2>log &
watcher=$!
trap 'kill "$watcher"; rm -rf "$SCRATCH"' EXIT
await_round() {
    until (($(grep -c 'watching for changes' log || true) >= $1)); do
        kill -0 "$watcher"
        sleep 0.05
    done
}
await_round 1
cp -r watched first
echo '{' >lib/typo.json
await_round 2
grep -q 'typo.json:' log || fail "the mistake was not reported"
sed -i 's/-M-o/oM-o/' lib/plains-start.txt
rm lib/typo.json
until grep -q '^oM' watched/level-000000.txt && [[ -e watched/manifest.json ]]; do sleep 0.05; done
expect_equal "$({ cmp -l {first,watched}/level-000000.txt || true; } | wc -l)" 1
expect_different {first,watched}/level-000000.png

#!/usr/bin/env bash
# Nothing is lost, half written or mixed, whatever stops a run.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
run=(mariogen generate --width 40)
set -m # or background runs would ignore SIGINT

# pause_at FOLDER COMMAND...: starts a run and suspends it once it has written a level; sets $paused.
pause_at() {
    local folder=$1
    shift
    "$@" -o "$folder" 2>"$SCRATCH/paused" &
    paused=$!
    until [[ -e $folder/level-000001.txt ]]; do kill -0 "$paused"; done
    kill -STOP "$paused"
    [[ ! -e $folder/manifest.json ]] || fail "the run ended before it could be stopped"
}

for signal in KILL INT; do
    pause_at "$signal" "${run[@]}" --count 1500
    expect_status 2 "${run[@]}" --seed 2 -o "$signal"
    expect_stderr "another run is writing here"
    kill "-$signal" "$paused"
    kill -CONT "$paused" 2>/dev/null || true
    while kill -0 "$paused" 2>/dev/null; do sleep 0.01; done
    expect_equal "$(stat -c %s "$signal"/level-*.txt | sort -u)" $((41 * 16))
    expect_status 0 "${run[@]}" --count 1500 -o "$signal"
    seed=$(grep -oE '[0-9]+' "$SCRATCH/paused")
    expect_stderr "using --seed $seed"
    "${run[@]}" --count 1500 --seed "$seed" -o "clean-$signal"
    diff -r "$signal" "clean-$signal"
done
set +m

# A full disk, first for the records and then for standard output.
run+=(--seed 1)
"${run[@]}" --count 40 -o clean
mariogen generate --count 60 --seed 2 -o full
expect_status 2 bash -c 'ulimit -f 20; exec "$@"' - "${run[@]}" --count 40 -o full
expect_stderr "levels.jsonl: cannot write"
[[ ! -e full/manifest.json ]] || fail "an incomplete corpus has a manifest"
expect_status 2 "${run[@]}" --first 3 -o full
expect_stderr "is unfinished"
expect_status 0 "${run[@]}" --count 40 -o full
diff -r clean full
expect_status 2 bash -c 'exec "$@" >/dev/full' - "${run[@]}" --count 40
expect_stderr "cannot write to standard output"

{ "${run[@]}" --count 100000000 2>quiet || true; } | head -n 1 >/dev/null
[[ ! -s quiet ]] || fail "a closed pipe made a noise"

# A rerun replaces its own files and no others.
"${run[@]}" --count 8 --png -o out
echo notes >out/notes.txt
echo mine >out/level-000050.txt
echo edited >>out/level-000007.txt
sed -i 's/$/\r/' out/level-000001.txt
expect_status 0 "${run[@]}" --count 3 --air-overlap -o out
expect_stderr "level-000007.txt is no part of this run, but it was edited"
expect_equal "$(cd out && echo *)" \
    "$(echo level-0000{00,01,02,07,50}.txt levels.jsonl manifest.json notes.txt)"

echo edited >>out/level-000002.txt
cp -r out before
expect_status 2 "${run[@]}" --count 51 -o out
expect_stderr "level-000002.txt: this was edited since it was generated"
expect_stderr "level-000050.txt: no earlier run made this"
expect_status 2 "${run[@]}" --first 1 -o out
expect_stderr "a shard would mix with them"
expect_status 1 "${run[@]}" --budget 10 -o out
diff -r out before
rm out/level-000001.txt # which still has its CR LF
expect_status 0 "${run[@]}" --count 40 -o out --force
expect_file out/level-000050.txt
rm out/notes.txt out/level-000050.txt
diff -r out clean

# A shard leaves the rest alone, and a lost manifest loses nothing.
rm out/level-000005.txt
expect_status 0 "${run[@]}" --first 4 --count 2 -o out
diff -r out clean
rm out/manifest.json
expect_status 0 "${run[@]}" --count 40 -o out
diff -r out clean
echo '{"name": "my app"}' >out/manifest.json
expect_status 2 "${run[@]}" --count 40 -o out
expect_stderr "not one that mariogen wrote"
echo '{"format": 2, "tool": "mariogen"}' >out/manifest.json
expect_status 2 "${run[@]}" --count 40 -o out --force
expect_stderr "newer format"

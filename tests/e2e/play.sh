#!/usr/bin/env bash
# The command play: what it writes, what it opens and what it refuses.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
if [[ ! -f $BUILD_DIR/src/play/player.wasm ]]; then
    expect_status 2 mariogen play
    expect_stderr "install clang, lld, wasi-libc and libclang-rt-dev-wasm32"
    skip "this build has no compiler for WebAssembly, and play says so"
fi
need_program jq

# levels_of PAGE FILTER: what jq makes of the levels in a page.
levels_of() {
    sed -n '/<script id="data"/,/<\/script>/p' "$1" | sed 's/<[^>]*>//g' | jq -c ".levels | $2"
}

mariogen generate --count 3 --seed 1 -o out
expect_status 0 mariogen play "$PWD/out" -o pages/a.html
expect_no_stdout
expect_stderr "wrote 3 levels to pages/a.html"
mariogen play out -o - --jobs 1 | cmp - pages/a.html
! grep -qE "https?:|$PWD" pages/a.html || fail "the page names a place outside itself"
expect_equal "$(levels_of pages/a.html 'map([.name, .demo.buttons, (.pieces | length)])')" \
    "$(jq -sc 'map([.name + ".txt", .buttons, (.pieces | length)])' out/levels.jsonl)"

# An edit spoils the proof on record, and the verdict is of the level as it is.
sed -i -E 's/^(.{30})..../\1XXXX/' out/level-000000.txt
printf -- '-M--g-------F-\nXXXXXXXXXXXXXX\n' >near.txt
mariogen play out/level-000000.txt near.txt -o b.html
expect_equal "$(levels_of b.html '.[0] | [.verdict != "playable", .demo.kind, .reason != null]')" \
    '[true,"attempt",true]'
expect_equal "$(levels_of b.html '.[1].flaws | map([.column, .row])')" '[[4,0]]'

# With no levels it makes some, which a seed names.
expect_status 0 mariogen play -o new.html
mariogen play --seed "$(sed -n 's/^using --seed //p' "$STDERR")" -o - | cmp - new.html
expect_equal "$(levels_of new.html 'map(.verdict) | [length, unique]')" '[5,["playable"]]'

# Without -o, the path goes to a browser as one word, and is printed.
mkdir "tmp \$dir" bin
printf '#!/bin/sh\nprintf "%%s\\n" "$@" >opened\n' | tee bin/browser >bin/xdg-open
chmod +x bin/*
export TMPDIR="$PWD/tmp \$dir" PATH=$PWD/bin:$PATH
expect_status 0 mariogen play near.txt
expect_stderr "no browser could be started"
expect_file "$(<"$STDOUT")"
[[ ! -e opened ]] || fail "a browser was started with no display"
expect_status 0 env DISPLAY=:none mariogen play near.txt
expect_stderr "opened this page"
cmp "$STDOUT" opened
expect_status 0 env BROWSER='missing:false:browser --new --page=%s' mariogen play near.txt
expect_equal "$(<opened)" "--new"$'\n'"--page=$(<"$STDOUT")"
expect_status 2 env TMPDIR=missing mariogen play near.txt
expect_stderr "missing: cannot make a folder"

expect_status 2 mariogen play near.txt -o out
expect_stderr "this is a folder"
expect_status 2 mariogen play near.txt -o near.txt
expect_stderr "an input"
expect_status 2 mariogen play near.txt missing.txt -o c.html
[[ ! -e c.html ]] || fail "a page was written without one of its levels"
echo mine >d.html
expect_status 0 mariogen play near.txt -o d.html
expect_equal "$(<d.html.~1~)" mine

# The page in a watched folder upsets no other command.
mariogen generate --from "$SOURCE_DIR/levels/plains.txt" --count 2 --seed 1 --watch -o watched 2>log &
watcher=$!
trap 'kill "$watcher"; rm -rf "$SCRATCH"' EXIT
for ((tries = 0; tries < 1200; tries++)); do
    ! grep -q 'watching for changes' log || break
    sleep 0.05
done
grep -q 'open watched/play.html' log
expect_equal "$(levels_of watched/play.html 'map(.name)')" '["level-000000","level-000001"]'
expect_status 0 mariogen generate --check -o watched
expect_status 0 mariogen analyze watched --fields name --format csv
expect_equal "$(wc -l <"$STDOUT")" 3
expect_status 0 mariogen generate --seed 2 -o watched

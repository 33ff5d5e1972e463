#!/usr/bin/env bash
# --watch notices a change in a subfolder that --from reads.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

mkdir -p examples/more
cp "$SOURCE_DIR/levels/plains.txt" examples/more/a.txt
mariogen generate --from examples --seed 1 --watch >levels 2>log &
watcher=$!
trap 'kill "$watcher"; rm -rf "$SCRATCH"' EXIT

await_round() {
    local tries
    for ((tries = 0; tries < 1200; tries++)); do
        (($(grep -c 'watching for changes' log || true) < $1)) || return 0
        sleep 0.05
    done
    fail "round $1 never came"
}

await_round 1
cp "$SOURCE_DIR/levels/treetops.txt" examples/more/a.txt
await_round 2
expect_equal "$(tail -n 16 levels)" "$(mariogen generate --from examples --seed 1)"

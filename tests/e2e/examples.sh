#!/usr/bin/env bash
# Every command that the help, the README and the manual show runs as it is written.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program dot ffmpeg jq man
need_openblas
need_player

for page in "$SOURCE_DIR"/README.md "$SOURCE_DIR"/docs/*.md; do
    mkdir "$SCRATCH/work/$(basename "$page")"
    cd "$SCRATCH/work/$(basename "$page")"
    cp -r "$SOURCE_DIR/levels" "$SOURCE_DIR/structures" .
    # A block marked `sh` runs as one script. One marked `console` needs something that is not here.
    # Completion is for other shells, and usage.sh tries it in them.
    awk '/^```/ { inside = ($0 == "```sh"); next } inside && !/mariogen completion/' "$page" \
        >examples.sh
    expect_status 0 bash -ex examples.sh
done
grep -q 'mariogen generate' "$SCRATCH"/work/{README,commands}.md/examples.sh

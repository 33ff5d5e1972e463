#!/usr/bin/env bash
# analyze says once when its verdict is not for the file as the Mario AI Framework would load it.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
cp "$SOURCE_DIR"/tests/fixtures/reading/* .

for file in bom title sturgeon indent-noMF; do
    expect_status 0 mariogen analyze "$file.txt" "$file.txt" --require verdict=playable
    expect_stderr "the verdict is for the converted level"
    expect_stderr "'mariogen convert'"
    expect_equal "$(wc -l <"$STDERR")" 1
    expect_status 0 mariogen convert "$file.txt" -o converted
    expect_no_stderr
done
expect_status 0 mariogen analyze converted blank-sky.txt key-string.jsonl
expect_no_stderr

#!/usr/bin/env bash
# The grammar is the same however it is written, and a huge library is summed up without it.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

mariogen extract "$SOURCE_DIR/levels/plains.txt" -o lib
expect_status 0 mariogen match lib --no-save --jobs 1
cp "$STDOUT" summary
[[ ! -e lib/grammar.json ]] || fail "--no-save saved"
mariogen match lib --jobs 3 | cmp - summary
mariogen match lib --format json --jobs 1 | cmp - lib/grammar.json
joins=$(jq '.joins | length' lib/grammar.json)
grep -q " $joins joins " summary || fail "the summary does not count $joins joins"
expect_equal "$(mariogen match lib --format dot | grep -c -- ' -> ')" "$joins"
expect_status 0 mariogen match lib --no-save
expect_stderr "grammar.json: warning: this is from an earlier run"

rm lib/grammar.json
mariogen match lib --format json | head -c 1 >/dev/null || true
expect_equal "$(jq '.joins | length' lib/grammar.json)" "$joins"

# Half of these have a ceiling, so half of all pairs join.
mkdir huge
for ((i = 0; i < 2000; i++)); do
    echo '{"tiles": ["X"], "row": 15}' >"huge/open-$i.json"
    echo '{"tiles": ["X", "-", "-", "X"], "row": 12, "ceiling": 12}' >"huge/low-$i.json"
done
echo 'X------------X' >huge/far.txt
expect_status 2 mariogen match huge
expect_stderr "saved for at most 4000 structures, and here are 4001; add --no-save"
expect_status 0 mariogen match huge --no-save
expect_stdout "4001 structures, about 8000000 joins"
expect_stdout "far can never be used: within it"
[[ ! -e huge/grammar.json ]] || fail "a file was left"

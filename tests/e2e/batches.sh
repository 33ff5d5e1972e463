#!/usr/bin/env bash
# The same bytes for any threads and shards.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
run=(mariogen generate --seed 5 --width 60)

"${run[@]}" --count 300 --format jsonl --jobs 1 >whole.jsonl
mariogen analyze whole.jsonl --format csv --jobs 1 >whole.csv
for jobs in 2 7; do
    "${run[@]}" --count 300 --format jsonl --jobs "$jobs" | cmp - whole.jsonl
    mariogen analyze whole.jsonl --format csv --jobs "$jobs" | cmp - whole.csv
done
for first in 0 100 200; do
    "${run[@]}" --first "$first" --count 100 --format jsonl
done | cmp - whole.jsonl

# Shards into one folder, at once and in any order, add up to the whole.
"${run[@]}" --count 30 -o whole --jobs 1
shards=()
for first in 20 0 10; do
    "${run[@]}" --first "$first" --count 10 -o sharded &
    shards+=($!)
done
for shard in "${shards[@]}"; do wait "$shard"; done
diff -r whole sharded

# Giving up is reported for the first level that fails, and once.
expect_status 1 "${run[@]}" --count 50 --budget 10 --jobs 4
expect_equal "$(grep -c 'gave up on level-000000' "$STDERR") $(wc -l <"$STDERR")" "1 1"

expect_status 0 "${run[@]}" --count 3
expect_equal "$(<"$STDERR")" "made 3 levels"

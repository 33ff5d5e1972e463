#!/usr/bin/env bash
# What is done only for speed changes no result.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

for method in "" --compose; do
    batch=(mariogen generate ${method:+"$method"} --seed 5 --width 100 --format jsonl)
    "${batch[@]}" --count 150 --jobs 1 >made.jsonl
    MARIOGEN_VECTORS=off "${batch[@]}" --count 150 | cmp - made.jsonl
    # Each of these starts with nothing remembered from earlier levels.
    for index in {140..149}; do "${batch[@]}" --first "$index"; done | cmp - <(tail -n 10 made.jsonl)
done

# A line as generate writes it is read in one pass. With a space added, it is left to the
# general reader.
check_read_alike() {
    local status=0
    mariogen "$@" <made.jsonl >quick 2>&1 || status=$?
    sed 's/}$/ }/' made.jsonl >spaced.jsonl
    expect_status "$status" bash -c '"$@" <spaced.jsonl 2>&1' - mariogen "$@"
    cmp quick "$STDOUT"
}
sed -i -e '11,$d' -e '2s/"clock":200/"clock":1/' -e '3s/XXX/X~X/' -e '4s/XXX/XX/' \
    -e '5s/"index":4/"index":04/' -e '6s/"row":/"column":/' -e '7s/"level-/"\\u00e9/' made.jsonl
check_read_alike analyze - --fields name,verdict,width,clock,record_name,seed,index
expect_stdout "-:5:"
sed -i -e '5,6d' made.jsonl
check_read_alike render - --pieces
check_read_alike convert - --to jsonl

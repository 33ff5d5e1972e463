#!/usr/bin/env bash
# A terminal gets a progress bar.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program script

# The reader's pause makes the run outlast the bar's first tenth of a second on any machine.
script --quiet --return --command \
    'mariogen generate --seed 1 --count 200 --format jsonl | { sleep 0.5; cat >/dev/null; }' \
    /dev/null >screen </dev/null
grep -qE '\[#* *\] [0-9]+/200, [0-9]+ a second, [0-9]+:[0-9]+ left' screen || fail "no bar"
grep -qE 'made 200 levels in [0-9.]+ s' screen || fail "no summary"

mariogen generate --seed 1 --count 2 --format jsonl >two.jsonl
script --quiet --return --command \
    '{ cat two.jsonl; sleep 0.5; cat two.jsonl; } | mariogen analyze - >/dev/null' \
    /dev/null >screen </dev/null
grep -qE '[0-9]+ levels, [0-9]+ a second' screen || fail "no count"
grep -qE 'analysed 4 levels in [0-9.]+ s' screen || fail "no summary"

script --quiet --return --command \
    '{ cat two.jsonl; sleep 0.5; cat two.jsonl; } | mariogen render - -o pictures' \
    /dev/null >screen </dev/null
grep -qE '[0-9]+ levels, [0-9]+ a second' screen || fail "no count of pictures"

# So does any long task. The reader holds this one up while it prints a few megabytes.
mariogen extract "$SOURCE_DIR/levels" -o lib
script --quiet --return --command \
    'mariogen match lib --no-save --format json | { sleep 1; cat >/dev/null; }' \
    /dev/null >screen </dev/null
grep -qE '\[#* *\] [0-9]+% trying pairs' screen || fail "no bar for match"

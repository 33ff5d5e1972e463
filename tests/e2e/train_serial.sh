#!/usr/bin/env bash
# A serial OpenBLAS is never called from two threads, so training with it is repeatable.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

serial=(/usr/lib/*/openblas-serial/libopenblas.so.0)
threaded=(/usr/lib/*/openblas-pthread/libopenblas.so.0)
[[ -e ${serial[0]} && -e ${threaded[0]} ]] ||
    skip "libopenblas0-serial and libopenblas0-pthread are not both installed"

cut -c 1-40 "$SOURCE_DIR/levels/plains.txt" >plains.txt

# train LIBRARY JOBS MODEL
train() {
    expect_status 0 env MARIOGEN_OPENBLAS="$1" mariogen train lstm plains.txt --cells 64 \
        --history 20 --epochs 1 --jobs "$2" -o "$3"
}

train "${serial[0]}" 1 one.json
[[ $(<"$STDERR") != *serial* ]] || fail "one thread needs no warning"
train "${serial[0]}" 2 two.json
cmp one.json two.json
expect_stderr "this OpenBLAS is a serial build"
expect_stderr "apt-get install libopenblas0-pthread"

train "${threaded[0]}" 2 threaded.json
[[ $(<"$STDERR") != *serial* ]] || fail "a threaded build was kept to one thread"

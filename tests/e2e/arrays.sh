#!/usr/bin/env bash
# `convert --format npy` writes arrays that go through NumPy and come back as the same levels.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq
cp -r "$SOURCE_DIR/levels" .
printf '%s\n' M-o-g- XXXXXF >levels/tiny.txt

# tiles ARGUMENT...: a line for each level.
tiles() {
    mariogen convert "$@" --format jsonl | jq -c .tiles
}

expect_status 0 mariogen convert levels --format npy -o all.npy
expect_stderr "padded with -1 to 16 rows and 219 columns"
expect_equal "$(tiles all.npy)" "$(tiles levels)"
expect_status 0 mariogen convert levels/plains.txt --format npy -o one
expect_no_stderr
expect_status 0 mariogen convert one
expect_no_stderr
cmp "$STDOUT" levels/plains.txt

# A dialect loses what VGLC's symbols lose, and says so.
expect_status 0 mariogen convert levels --format npy --to-dialect mariogan -o gan.npy
expect_stderr "use --to-dialect marioai to lose nothing"
expect_equal "$(tiles gan.npy --dialect mariogan)" "$(tiles gan.npy)"
mariogen convert gan.npy --format vglc -o from-array 2>/dev/null
expect_equal "$(cat from-array/* | tr -cd 'E<>o')" \
    "$(mariogen convert levels --format vglc 2>/dev/null | tr -cd 'E<>o')"
expect_status 0 mariogen convert gan.npy --dialect mariodiffusion
expect_stderr "gan.legend.json numbers the tiles otherwise"

# GameGAN has one mark for a whole pipe.
printf '%s\n' ------ -tt--- -tt-g- XXXXXX >pipe.txt
expect_status 0 mariogen convert pipe.txt --format npy --to-dialect gamegan -o stub.npy
expect_no_stderr
expect_equal "$(tiles stub.npy)" "$(tiles pipe.txt)"

# The padding is no tile's number, and large numbers get room.
echo '{"-1": "air", "1000": "ground", "2": "coin", "3": "g", "4": "M", "5": "F"}' >mine.json
printf '%s\n' -o- --- XXX >coin.txt
expect_status 0 mariogen convert levels/tiny.txt coin.txt --format npy --to-legend mine.json -o mine.npy
expect_stderr "padded with -2 to 3 rows and 6 columns"
expect_equal "$(tiles mine.npy)" "$(tiles levels/tiny.txt coin.txt)"

echo '{"0": "air", "1": "ground"}' >few.json
expect_status 2 mariogen convert pipe.txt --format npy --to-legend few.json -o few.npy
expect_stderr "no number for 'g' (goomba), at column 4 of row 2"
[[ ! -e few.npy && ! -e few.legend.json ]] || fail "a refused array left a file"
expect_status 2 mariogen convert pipe.txt --format npy
expect_stderr "add -o FILE.npy"
expect_status 2 mariogen convert pipe.txt --to-dialect mariogan
expect_stderr "add --format npy"
expect_status 2 mariogen convert all.npy --format npy -o all.npy
expect_stderr "one of the files to convert"

# Debian's package is for Debian's interpreter, which may not be the first on the path.
for python in python3 /usr/bin/python3 ""; do
    [[ -n $python ]] || skip "NumPy is not installed"
    ! "$python" -c 'import numpy' 2>/dev/null || break
done
"$python" - <<'END'
import json
import numpy as np

batch = np.load("all.npy")
assert batch.shape == (7, 16, 219) and batch.dtype == np.int8
symbols = {int(n): tile for n, tile in json.load(open("all.legend.json"))["tiles"].items()}
rows = ["".join(symbols[n] for n in row if n >= 0) for row in batch[2]]
assert rows == open("levels/plains.txt").read().split()
assert np.load("one/levels.npy").shape == (16, len(rows[0]))
assert np.load("mine.npy")[1].tolist() == [
    [-1, 2, -1, -2, -2, -2], [-1, -1, -1, -2, -2, -2], [1000, 1000, 1000, -2, -2, -2]]
assert np.load("stub.npy")[1:3].tolist() == [[2, 6, 2, 2, 2, 2], [2, 2, 2, 2, 9, 2]]
np.save("again.npy", batch)
np.savez_compressed("wide.npz", levels=np.asfortranarray(batch, dtype=np.int64))
END
cmp again.npy all.npy
expect_equal "$(tiles wide.npz --legend all.legend.json)" "$(tiles levels)"

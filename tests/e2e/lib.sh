# shellcheck shell=bash
# What every end-to-end test sources first:
#
#     # shellcheck source=tests/e2e/lib.sh
#     source "$(dirname "$0")/lib.sh"
#
# The test then runs in an empty scratch folder, with the built program on PATH as `mariogen`, and
# stops at the first command that fails. To run one alone: BUILD_DIR=build bash tests/e2e/NAME.sh
set -Eeuo pipefail

SOURCE_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
BUILD_DIR=$(cd "${BUILD_DIR:-$SOURCE_DIR/build}" && pwd)
if [[ -n ${MARIOGEN_REFERENCE_DATA:-} ]]; then
    MARIOGEN_REFERENCE_DATA=$(realpath "$MARIOGEN_REFERENCE_DATA")
fi
export SOURCE_DIR BUILD_DIR PATH="$BUILD_DIR:$PATH" LC_ALL=C.UTF-8
unset NO_COLOR POSIXLY_CORRECT
# No test may open the real browser.
unset BROWSER DISPLAY WAYLAND_DISPLAY WSL_DISTRO_NAME

# A sanitizer exits with 1 by default, which a test could take for an expected status.
export ASAN_OPTIONS="exitcode=99:${ASAN_OPTIONS:-}" UBSAN_OPTIONS="exitcode=99:${UBSAN_OPTIONS:-}"

SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
trap 'echo "${BASH_SOURCE[0]}:$LINENO: failed: $BASH_COMMAND" >&2' ERR
mkdir "$SCRATCH/home" "$SCRATCH/work"
cd "$SCRATCH/work"
export HOME=$SCRATCH/home TMPDIR=$SCRATCH
unset XDG_CONFIG_HOME XDG_DATA_HOME ZDOTDIR

# The files that hold the output of the latest expect_status.
STDOUT=$SCRATCH/stdout
STDERR=$SCRATCH/stderr
latest_command=

# fail MESSAGE...: ends the test, naming the line of the script that got here.
fail() {
    echo "${BASH_SOURCE[-1]}:${BASH_LINENO[-2]}: $*" >&2
    if [[ -n $latest_command ]]; then
        echo "latest command: $latest_command"
        head -n 40 "$STDOUT" "$STDERR"
    fi >&2
    exit 1
}

# expect_status STATUS COMMAND...: runs the command, keeping its output for the checks below.
expect_status() {
    local expected=$1 status=0
    shift
    latest_command=$*
    "$@" >"$STDOUT" 2>"$STDERR" || status=$?
    ((status == expected)) || fail "exit status $status, expected $expected"
}

# expect_stdout TEXT, expect_stderr TEXT: the output holds that text, taken literally.
expect_stdout() {
    [[ $(<"$STDOUT") == *"$1"* ]] || fail "standard output lacks: $1"
}

expect_stderr() {
    [[ $(<"$STDERR") == *"$1"* ]] || fail "standard error lacks: $1"
}

expect_no_stdout() {
    [[ ! -s $STDOUT ]] || fail "standard output is not empty"
}

expect_no_stderr() {
    [[ ! -s $STDERR ]] || fail "standard error is not empty"
}

# expect_equal ACTUAL EXPECTED
expect_equal() {
    [[ $1 == "$2" ]] || fail "got '$1', expected '$2'"
}

# expect_file PATH...: each is a file with something in it.
expect_file() {
    local path
    for path; do
        [[ -f $path && -s $path ]] || fail "$path is missing or empty"
    done
}

# expect_different FILE FILE: both have something in them, and not the same.
expect_different() {
    expect_file "$1" "$2"
    ! cmp -s "$1" "$2" || fail "$1 and $2 are the same"
}

# check_recordings FOLDER COUNT: replay's trace of each of that many cases is the recorded one.
check_recordings() {
    local name form outcome buttons checked=0
    while IFS=$'\t' read -r name form outcome buttons; do
        expect_status "$([[ $outcome == win ]] && echo 0 || echo 1)" \
            mariogen replay "$1/$name.txt" --form "$form" --buttons "$buttons" --trace
        cmp "$STDOUT" "$1/$name.trace" >&2 || fail "$name differs from its recording"
        checked=$((checked + 1))
    done < <(tail -n +2 "$1/cases.tsv")
    expect_equal "$checked" "$2"
}

# check_requirement COUNT EXPR OPTION...: that many distinct, proved levels meet it, and none has a
# piece three times running.
check_requirement() {
    local levels=$SCRATCH/required.jsonl
    mariogen generate --count "$1" --require "$2" "${@:3}" --seed 1 --format jsonl >"$levels"
    expect_status 0 mariogen analyze "$levels" --fields name --require "$2" --require verdict=playable
    expect_equal "$(jq -c .tiles "$levels" | sort -u | wc -l)" "$1"
    expect_equal "$(jq -r '.pieces[].name' "$levels" | uniq -c | awk '$1 > 2')" ""
}

# check_redo LEVEL A:B OPTION...: those columns change and no others, and the result is sound.
check_redo() {
    local made=$SCRATCH/redone.txt first=${2%:*} last=${2#*:} width outside
    mariogen generate --keep "$1" --redo "$2" "${@:3}" --seed 1 >"$made"
    width=$(head -n 1 "$1" | tr -d '\r\n' | wc -c)
    expect_status 0 mariogen analyze "$made" --require verdict=playable --require broken_pipes=0 \
        --require "width=$((last < width ? width : last + 1))"
    outside=(cut --complement -c "$((first + 1))-$((last + 1))")
    expect_equal "$("${outside[@]}" "$made")" "$(tr -d '\r' <"$1" | "${outside[@]}")"
    [[ $(<"$made") != "$(tr -d '\r' <"$1")" ]] || fail "nothing was redone"
    expect_equal "$(tr -cd F <"$made")" "$(tr -cd F <"$1")"
}

# check_plan COUNT NAME GAME OPTION...: that shipped plan gives so many distinct levels of that game,
# each proved or reachable.
check_plan() {
    local levels=$SCRATCH/planned.jsonl verdict=reachable
    [[ $3 != mario ]] || verdict=playable
    mariogen generate --plan "$SOURCE_DIR/structures/plans/$2.json" "${@:4}" --count "$1" --seed 1 \
        --format jsonl >"$levels"
    expect_status 0 mariogen analyze "$levels" --game "$3" --fields name --require "verdict=$verdict"
    expect_equal "$(jq -c .tiles "$levels" | sort -u | wc -l)" "$1"
}

# check_rebuilt LEVEL: a plan that names its segments in order gives it again.
check_rebuilt() {
    mariogen extract "$1" --segments 16x16 -o "$SCRATCH/cut"
    basename -s .json "$SCRATCH"/cut/*.json |
        jq -Rn '{tree: {sequence: [inputs | {place: .}]}}' >"$SCRATCH/verbatim.json"
    expect_equal "$(mariogen generate "$SCRATCH/cut" --plan "$SCRATCH/verbatim.json" --seed 1)" \
        "$(tr -d '\r' <"$1")"
}

# terrain FILE: what a camera can see, with pipes in one alphabet.
terrain() {
    tr '<>[]T' t <"$1" | tr 'gGkKrRyYEMF12#' - | tail -n 14
}

# pixels PICTURE: a checksum of its colours, however they are stored.
pixels() {
    ffmpeg -v error -nostdin -i "$1" -pix_fmt rgb24 -f md5 -
}

# rate_option: ffmpeg's name for the option that says which frames to keep. It changed in 5.1.
rate_option() {
    ffmpeg -fps_mode passthrough -version &>/dev/null && echo -fps_mode || echo -vsync
}

# encode FFMPEG-OPTION... OUTPUT
encode() {
    ffmpeg -v error -nostdin "${@:1:$#-1}" "${RATE_OPTION:=$(rate_option)}" passthrough \
        -preset ultrafast -pix_fmt yuv420p "${@: -1}"
}

# film COLUMNS: the start of two levels as NAME.txt and NAME.gif, and their sprites in art/.
film() {
    local name
    for name in plains treetops; do
        cut -c "1-$1" "$SOURCE_DIR/levels/$name.txt" >"$name.txt"
        mariogen render "$name.txt" -o "$name.gif"
    done
    mariogen render --sprites -o art
}

# skip REASON...: ends the test with the status that ctest shows as skipped.
skip() {
    echo "skipped: $*"
    exit 77
}

# need_program NAME...
need_program() {
    local program
    for program; do
        command -v "$program" >/dev/null || skip "$program is not installed"
    done
}

need_player() {
    [[ -f $BUILD_DIR/src/play/player.wasm ]] || skip "this build has no compiler for WebAssembly"
}

need_openblas() {
    [[ -n ${MARIOGEN_OPENBLAS:-} || $(/sbin/ldconfig -p) == *libopenblas.so.0* ]] ||
        skip "OpenBLAS is not installed"
}

# need_reference_data PATH...: the parts of it that the test reads.
need_reference_data() {
    local part
    for part; do
        [[ -n ${MARIOGEN_REFERENCE_DATA:-} && -e $MARIOGEN_REFERENCE_DATA/$part ]] ||
            skip "set MARIOGEN_REFERENCE_DATA to a folder that holds $part; see docs/reference-data.md"
    done
}

[[ -x $BUILD_DIR/mariogen ]] || fail "$BUILD_DIR holds no mariogen; build it first"

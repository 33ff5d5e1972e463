# shellcheck shell=bash
# Installing and building, for scripts/run, scripts/test and .ci/run. Nothing here reads standard
# input or writes to standard output: those belong to the program that runs next.

SOURCE_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
JOBS=$(getconf _NPROCESSORS_ONLN)

BUILD_PACKAGES=(gcc libc6-dev cmake ninja-build pkg-config libcjson-dev libgit2-dev libpng-dev)
# A build without these has every command but play.
PLAY_PACKAGES=(clang lld wasi-libc libclang-rt-dev-wasm32)
# shellcheck disable=SC2034 # for the scripts that source this one
TEST_PACKAGES=("${BUILD_PACKAGES[@]}" libcmocka-dev dpkg-dev ffmpeg file fish git graphviz
    groff-base jq libopenblas0-pthread libopenblas0-serial libxml2-utils locales man-db parallel
    python3-numpy shellcheck tiled xz-utils zsh)

die() {
    echo "$0: $*" >&2
    exit 2
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return
    printf '%s\n' "$output" >&2
    return 1
}

# install_packages NAME...: installs those that are missing. Where there is no apt it does nothing,
# and configuring names whatever is absent.
install_packages() {
    command -v apt-get >/dev/null || return 0
    local installed package missing=() as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status}:${Package}\n' "$@" 2>/dev/null) || true
    for package; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed:$package"$'\n'* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    if ((EUID != 0)); then
        command -v sudo >/dev/null ||
            die "there is no sudo; as root, run: apt-get install ${missing[*]}"
        as_root=(sudo)
    fi
    echo "Installing ${missing[*]}" >&2
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive
        apt-get --quiet --yes -o DPkg::Lock::Timeout=120)
    # One unreachable source fails the update, yet the others may have all that is wanted.
    quietly "${apt[@]}" update || true
    quietly "${apt[@]}" install --no-install-recommends "${missing[@]}" ||
        die "cannot install ${missing[*]}; see the messages above"
}

# Not every distribution has these, and all else works without them.
install_play_packages() {
    (install_packages "${PLAY_PACKAGES[@]}") || echo "Going on without the command play" >&2
}

# install_page_test_packages: leaves alone a program that came from somewhere else.
install_page_test_packages() {
    local missing=()
    command -v node >/dev/null || missing+=(nodejs)
    command -v "${CHROMIUM:-chromium}" >/dev/null || missing+=(chromium)
    install_packages "${missing[@]}"
}

# has_player FOLDER: whether that build has the browser's game.
has_player() {
    [[ -f $1/src/play/player.wasm ]]
}

# configure FOLDER [CMAKE-OPTION...]: a folder that is already set up keeps its generator.
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -e $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    quietly cmake -S "$SOURCE_DIR" -B "$folder" "${generator[@]}" "$@" ||
        die "cannot configure $folder; see the messages above"
}

# build FOLDER [CMAKE-BUILD-OPTION...]
build() {
    quietly cmake --build "$@" --parallel "$JOBS" || die "the build failed; see the messages above"
}

# run_tests FOLDER [CTEST-OPTION...]: the one function here that prints results.
run_tests() {
    (cd "$1" && ctest --parallel "$JOBS" --output-on-failure --no-tests=error "${@:2}" </dev/null)
}

# build_with_commit COMMIT: builds this work tree in $new_build, and that commit in $old_source/build.
build_with_commit() {
    local id
    id=$(git -C "$SOURCE_DIR" rev-parse --quiet --verify "$1^{commit}") ||
        die "there is no commit $1; check the spelling, or fetch it"
    new_build=$(realpath -m "${MARIOGEN_BUILD_DIR:-$SOURCE_DIR/build-run}")
    MARIOGEN_BUILD_DIR=$new_build "$SOURCE_DIR/scripts/run" --version >/dev/null
    old_source=$SOURCE_DIR/build-compare/$id
    [[ ! -x $old_source/build/mariogen ]] || return 0
    mkdir -p "$old_source"
    git -C "$SOURCE_DIR" archive "$id" | tar -x -C "$old_source"
    MARIOGEN_BUILD_DIR=$old_source/build "$old_source/scripts/run" --version >/dev/null
}

# shellcheck shell=bash
# What the end-to-end tests of git share. It sources tests/e2e/lib.sh for them.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "${BASH_SOURCE[0]}")/../e2e/lib.sh"
need_program git jq

# A hook or a CI job may have set any of these.
unset "${!GIT_@}" EMAIL
export GIT_CONFIG_NOSYSTEM=1 GIT_CEILING_DIRECTORIES=$SCRATCH

# libgit2 1.5 leaks the state of each regular expression that fails to match.
echo leak:libpcre2-8 >"$SCRATCH/leaks"
export LSAN_OPTIONS=suppressions=$SCRATCH/leaks:print_suppressions=0

generate=(mariogen generate --seed 1 --width 40)

# commit_all MESSAGE: leaves no name in any configuration.
commit_all() {
    git add --all
    git -c user.name=test -c user.email=test@example.com commit --quiet --message "$1"
}

# make_library FOLDER: three structures.
make_library() {
    mkdir -p "$1"
    printf '%s\n' ---- XXXX XXXX >"$1/flat.txt"
    printf '%s\n' -oo- ---- XXXX XXXX >"$1/coins.txt"
    printf '%s\n' --g-- XXXXX XXXXX >"$1/goomba.txt"
}

# enter_project NAME [GIT-INIT-OPTION...]: a new repository with lib/ and plains.txt on main.
enter_project() {
    git init --quiet --initial-branch main "${@:2}" "$SCRATCH/work/$1"
    cd "$SCRATCH/work/$1" || exit
    make_library lib
    cp "$SOURCE_DIR/levels/plains.txt" .
    commit_all "Add the inputs"
}

# expect_sound STATUS: git finds no fault, and `git status --porcelain` says that.
expect_sound() {
    git fsck --strict --no-dangling --no-progress 2>"$SCRATCH/fsck" || fail "$(<"$SCRATCH/fsck")"
    [[ $(git rev-parse --is-bare-repository) == true ]] ||
        expect_equal "$(git status --porcelain)" "$1"
}

expect_clean() {
    expect_sound ""
}

# expect_input MANIFEST FILTER VALUE: what jq finds in the manifest's first input.
expect_input() {
    expect_equal "$(jq -r ".inputs[0] | $2" "$1")" "$3"
}

# expect_commits BRANCH COUNT
expect_commits() {
    expect_equal "$(git rev-list --count "$1" --)" "$2"
}

# expect_refusal CAUSE: in a project that libgit2 cannot open, only what needs git fails.
expect_refusal() {
    expect_status 0 "${generate[@]}" lib
    expect_no_stderr
    expect_status 0 "${generate[@]}" lib -o corpus
    expect_stderr "warning: the manifest will name no commit"
    expect_stderr "$1"
    expect_status 0 mariogen generate --check -o corpus
    expect_status 2 mariogen generate HEAD:lib
    expect_stderr "$1"
    expect_status 2 "${generate[@]}" lib --commit corpora -o corpus
    expect_stderr "$1"
    mv lib/flat.txt "$SCRATCH"
    expect_status 2 mariogen generate --manifest corpus
    expect_stderr "$1"
    mv "$SCRATCH/flat.txt" lib
    rm -r corpus
}

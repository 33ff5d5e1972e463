#!/usr/bin/env bash
# Help, usage errors, the manuals, and completion in real shells.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

# A program on the same framework whose tables use every kind of option.
sample=$BUILD_DIR/tests/cli/sample

check_help() {
    expect_status 0 mariogen --version
    [[ $(<"$STDOUT") =~ ^mariogen\ [0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "that is not a version"
    expect_status 0 mariogen
    expect_no_stderr
    expect_equal "$(mariogen --help)" "$(<"$STDOUT")"
    expect_equal "$(mariogen help)" "$(<"$STDOUT")"

    local commands command
    commands=$(sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\) .*/\1/p' "$STDOUT")
    [[ $commands == *manual* ]] || fail "the commands are not listed"
    for command in $commands; do
        expect_status 0 mariogen "$command" --help
        expect_stdout "Usage: mariogen $command"
        expect_stdout "Examples:"
        expect_equal "$(mariogen "$command" -h)" "$(<"$STDOUT")"
        expect_equal "$(mariogen help "$command")" "$(<"$STDOUT")"
        expect_equal "$(sed '/^Examples:/,$d' "$STDOUT" | awk 'length > 80')" ""
    done
}

# refuses MESSAGE ARGUMENT...
refuses() {
    expect_status 2 mariogen "${@:2}"
    expect_stderr "$1"
    expect_no_stdout
}

check_mistakes() {
    refuses "mariogen: 'manaul' is not a command; did you mean manual?" manaul
    refuses "did you mean --format?" manual --form man
    refuses "did you mean markdown?" manual --format markdwon
    refuses "--format needs a value" manual --format
    refuses "use bash, zsh or fish" completion powershell
    refuses "usage: mariogen completion" completion
    refuses "'\x1b[2J' is not a command" $'\e[2J'
}

check_failed_output() {
    expect_status 2 bash -c 'mariogen --version >/dev/full'
    expect_stderr "cannot write to standard output"
    expect_status 2 bash -c 'mariogen --version >&-'
    expect_stderr "cannot write to standard output"

    # A pipe whose reader has gone for certain.
    local pipe
    exec {pipe}> >(:)
    wait $!
    expect_status 141 env --default-signal=PIPE bash -c "exec mariogen manual >&$pipe"
    expect_no_stderr
    expect_status 2 env --ignore-signal=PIPE bash -c "exec mariogen manual >&$pipe"
    expect_no_stderr
}

check_groff() {
    local program
    for program in "$sample" mariogen; do
        "$program" manual --format man >page.1
        expect_status 0 groff -man -ww -Tutf8 -P-cbou page.1
        expect_no_stderr
        expect_stdout "--format man|markdown"
    done
    expect_stdout "EXIT STATUS"
}

# Each of these loads the completion SCRIPT, types LINE and a tab, and prints `<the line after>`.

# In a session of its own, so that it leaves the terminal of whoever runs the tests alone.
type_in_bash() {
    printf 'source %s\nmariogen() { echo "<mariogen $*>"; }\n%s\t\n' "$1" "$2" |
        INPUTRC=/dev/null setsid --wait bash --norc -i 2>/dev/null
}

type_in_zsh() {
    cat >"$HOME/.zshrc" <<END
PS1=ready
autoload -U compinit && compinit -u
source $1
mariogen() { echo "<mariogen \$*>"; }
END
    zsh -f -s "$2" <<'END'
zmodload zsh/zpty
zpty shell TERM=xterm zsh --no-globalrcs -i
zpty -r shell screen '*ready*'
zpty -w shell "$1"$'\t'
zpty -r shell screen '*<mariogen *>*'
print -r -- "<mariogen ${screen##*<mariogen }"
zpty -d shell
END
}

type_in_fish() {
    local offers
    offers=$(fish -c "source $1; complete --do-complete '$2'" | cut -f 1)
    if [[ -n $offers && $offers != *$'\n'* ]]; then
        echo "<${2% *} $offers>"
    else
        echo "<$2>"
    fi
}

# completes SHELL LINE RESULT. Shells differ over the = or / that they leave at the end.
completes() {
    expect_status 0 "type_in_$1" "./script.$1" "mariogen $2"
    expect_equal "$(sed 's|[ =/]*>.*||' "$STDOUT")" "<mariogen $3"
}

check_completion() {
    local shell=$1
    mkdir -p library
    touch level.txt
    mariogen completion "$shell" >"script.$shell"
    completes "$shell" "compl" "completion"
    completes "$shell" "--vers" "--version"
    completes "$shell" "completion z" "completion zsh"
    completes "$shell" "help manu" "help manual"

    "$sample" completion "$shell" >"script.$shell"
    completes "$shell" "mix --pn" "mix --png"
    completes "$shell" "mix --png --wid" "mix --png --width"
    completes "$shell" "mix --format js" "mix --format jsonl"
    completes "$shell" "mix --format=js" "mix --format=jsonl"
    completes "$shell" "mix --plan lev" "mix --plan level.txt"
    completes "$shell" "mix -o l" "mix -o library"
    completes "$shell" "mix --seed lib" "mix --seed lib"
    completes "$shell" "mix l" "mix library"
    completes "$shell" "cut a lev" "cut a level.txt"
    completes "$shell" "help mix --pn" "help mix --pn"
}

check_reference() {
    mariogen manual --format markdown | diff "$SOURCE_DIR/docs/commands.md" - ||
        fail "docs/commands.md is stale; run: mariogen manual --format markdown > docs/commands.md"
}

check_help
check_mistakes
check_failed_output
for shell in bash zsh fish; do
    if command -v "$shell" >/dev/null; then
        check_completion "$shell"
    fi
done
if command -v groff >/dev/null; then
    check_groff
fi
check_reference

# Last, so that all else is checked even when this reports the test as skipped.
need_program zsh fish groff

#!/usr/bin/env bash
# The workflow in the manual runs as it is written, in the clone that a runner makes.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

# shellcheck disable=SC2016 # the backticks are Markdown's
sed -n '/name: Check for drift/,/^```/{/run: |/,/^$\|^```/s/^          //p}' "$SOURCE_DIR/docs/git.md" >"$SCRATCH/steps"
export GITHUB_BASE_REF=base RUNNER_TEMP=$SCRATCH

# run_job STATUS
run_job() {
    local clone
    clone=$(mktemp -d -p "$SCRATCH")
    git clone --quiet --depth 1 "file://$PWD" "$clone"
    expect_status "$1" env -C "$clone" bash -e "$SCRATCH/steps"
    expect_clean
}

enter_project project
git branch base
"${generate[@]}" lib --count 3 -o corpus
commit_all "Add a corpus"
run_job 0
expect_stderr "3 levels: 3 added"
expect_commits corpora 1
git branch --force base

echo notes >README.md
commit_all "Change no input"
run_job 0
expect_stderr "no commit was made"
expect_commits corpora 1

sed -i s/g/k/ lib/goomba.txt
commit_all "Change a structure"
run_job 1
expect_stdout "cause: lib/goomba.txt changed"

mariogen generate --update -o corpus
commit_all "Generate the corpus again"
run_job 0
grep -q 'green koopa' "$RUNNER_TEMP/changes.html"
expect_commits corpora 2

# Debian has no actionlint, so without it only its check of the scripts is made.
awk '/^```/ { inside = /yaml/; next } inside' "$SOURCE_DIR/docs/git.md" >"$SCRATCH/workflow.yml"
if command -v actionlint >/dev/null; then
    expect_status 0 actionlint "$SCRATCH/workflow.yml"
fi
need_program shellcheck
sed -n '/run: |/,/^$/s/^          //p' "$SCRATCH/workflow.yml" >"$SCRATCH/scripts"
expect_file "$SCRATCH/scripts"
expect_status 0 shellcheck --shell bash "$SCRATCH/scripts"

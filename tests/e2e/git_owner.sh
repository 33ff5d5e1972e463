#!/usr/bin/env bash
# A checkout that another user owns, as a container sees its host's.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

((EUID == 0)) || skip "only root can give a repository away"
enter_project theirs
chown -R 12345 . || skip "this system has no other users"

advice="git config --global --add safe.directory $(pwd -P)"
expect_refusal "$advice"

# libgit2 1.5 does not take '*', and 1.9 does. The advice must be true of whichever this is.
git config --global safe.directory '*'
if mariogen analyze HEAD:plains.txt &>/dev/null; then
    expect_status 0 "${generate[@]}" lib -o "$SCRATCH/trusted"
    expect_input "$SCRATCH/trusted/manifest.json" .commit "$(git rev-parse HEAD)"
else
    expect_refusal "$advice' (older versions of libgit2 do not take '*')"
fi
git config --global --unset safe.directory

$advice
expect_status 0 "${generate[@]}" lib --commit corpora -o corpus
expect_commits corpora 1
expect_clean

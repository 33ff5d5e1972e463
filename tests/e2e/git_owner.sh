#!/usr/bin/env bash
# A checkout that another user owns, as a container sees its host's.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

((EUID == 0)) || skip "only root can give a repository away"
enter_project theirs
chown -R 12345 . || skip "this system has no other users"

advice="git config --global --add safe.directory $(pwd -P)"
expect_refusal "$advice"
git config --global safe.directory '*'
expect_refusal "$advice"

$advice
expect_status 0 "${generate[@]}" lib --commit corpora -o corpus
expect_commits corpora 1
expect_clean

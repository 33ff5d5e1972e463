#!/usr/bin/env bash
# --commit adds to a branch, and loses nothing to a race.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

commit=("${generate[@]}" lib --commit corpora -o data/corpus)
enter_project project
echo staged >staged.txt
git add staged.txt
cp .git/index "$SCRATCH/index"
expect_status 0 "${commit[@]}" --count 4 --png
expect_equal "$(<"$STDOUT")" "$(git rev-parse corpora)"
cmp .git/index "$SCRATCH/index"
expect_sound "A  staged.txt"
expect_equal "$(git log --format='%s, by %an' corpora)" \
    "Generate data/corpus: 4 levels added, by mariogen"

# It holds what a folder at that path would.
"${generate[@]}" lib --count 4 --png -o data/corpus
mkdir ../unpacked
git archive corpora | tar -x -C ../unpacked
diff -r data ../unpacked/data
rm -r data
expect_status 0 mariogen generate --check -o corpora:data/corpus

commit_all "Change no input"
expect_status 0 "${commit[@]}" --count 4 --png
expect_stderr "no commit was made"
expect_no_stdout
expect_status 0 "${generate[@]}" "$(git rev-parse HEAD):lib" --count 4 --png --commit corpora \
    -o ./data/corpus/
expect_commits corpora 1

# Other files stay, and so does an edit.
git worktree add --quiet ../editing corpora
expect_status 2 "${commit[@]}"
expect_stderr "'corpora' is checked out"
(
    cd ../editing
    echo notes | tee README.md data/README.md data/corpus/README.md >>data/corpus/level-000000.txt
    commit_all "Add notes"
)
git worktree remove ../editing
sed -i s/g/k/ lib/goomba.txt
commit_all "Change a structure"
expect_status 2 "${commit[@]}" --count 3
expect_stderr "corpora:data/corpus/level-000000.txt: this was edited"
GIT_AUTHOR_NAME=author GIT_AUTHOR_EMAIL=a@example.com GIT_AUTHOR_DATE=2024-05-17T09:30:00+02:00 \
    GIT_COMMITTER_NAME=committer GIT_COMMITTER_EMAIL=c@example.com \
    GIT_COMMITTER_DATE='@1715931000 -0130' "${commit[@]}" --count 3 --force
expect_equal "$(git log -1 --date=raw --format='%an %ae %ad, %cn %ce %cd' corpora)" \
    "author a@example.com 1715931000 +0200, committer c@example.com 1715931000 -0130"
expect_status 0 git log -1 --format=%B corpora
expect_stdout "Update data/corpus: 3 levels changed, 1 removed"
expect_stdout "- lib/goomba.txt changed"
expect_stdout "Source: $(git rev-parse HEAD)"
expect_equal "$(git ls-tree -r --name-only corpora | xargs)" "$(echo README.md data/README.md \
    data/corpus/{README.md,level-00000{0,1,2}.txt,levels.jsonl,manifest.json})"
git config user.name configured
mariogen generate --manifest corpora~2:data/corpus --commit corpora -o .
expect_equal "$(git log -1 --format=%an corpora)" configured
expect_equal "$(git rev-parse corpora:levels.jsonl)" \
    "$(git rev-parse corpora~3:data/corpus/levels.jsonl)"

# refused MESSAGE OPTION...
refused() {
    expect_status 2 "${generate[@]}" "${@:2}"
    expect_stderr "$1"
}
refused "give --commit another branch" --commit main -o corpus
refused "no name for a branch" --commit a..b -o corpus
refused "add -o PATH" --commit corpora
refused "is no folder" --commit corpora -o README.md/corpus
for path in ../corpus /corpus a/.git/b; do
    refused "from the root of the branch" --commit corpora -o "$path"
done
GIT_AUTHOR_DATE=soon refused "no date" --commit corpora -o corpus
touch .git/refs/heads/corpora.lock
refused "remove that lock" --commit corpora -o corpus
rm .git/refs/heads/corpora.lock
expect_status 2 mariogen generate --commit corpora -o corpus
expect_stderr "add --seed"
expect_commits corpora 4
expect_clean

# A job that is overtaken while it makes its levels builds on the winner. Its story fills the pipe,
# which holds it there.
enter_project races
mkfifo "$SCRATCH/story"
"${generate[@]}" lib --count 500 --explain --commit corpora -o slow 2>"$SCRATCH/story" &
slow=$!
{
    read -r _
    "${generate[@]}" lib --commit corpora -o quick
    cat >/dev/null
} <"$SCRATCH/story"
wait "$slow"
expect_equal "$(git log --format=%s corpora)" "Generate slow: 500 levels added
Generate quick: 1 level added"

# Racing shards add up to the whole.
shards=()
for first in 0 5 10 15 20 25; do
    "${generate[@]}" lib --first "$first" --count 5 --commit sharded -o corpus &
    shards+=($!)
done
for shard in "${shards[@]}"; do wait "$shard"; done
"${generate[@]}" lib --count 30 --commit whole -o corpus
expect_commits sharded 6
expect_equal "$(git rev-parse 'sharded^{tree}')" "$(git rev-parse 'whole^{tree}')"
expect_clean

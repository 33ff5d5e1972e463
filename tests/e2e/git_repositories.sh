#!/usr/bin/env bash
# The kinds of repository that CI runners have.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

# exercise LIBRARY: commits a corpus, checks it and makes it again.
exercise() {
    expect_status 0 "${generate[@]}" "$1" --count 2 --commit made -o corpus
    expect_status 0 mariogen generate --check -o made:corpus
    expect_status 0 mariogen generate --manifest made:corpus/manifest.json --first 1
    expect_equal "$(<"$STDOUT")" "$(git show made:corpus/level-000001.txt)"
    expect_clean
}

enter_project origin
"${generate[@]}" lib -o corpus
"${generate[@]}" lib --commit published -o corpus
recorded=$(git rev-parse HEAD)
sed -i s/g/k/ lib/goomba.txt
commit_all "Change a structure"
origin=$PWD

git clone --quiet --depth 1 --no-single-branch "file://$origin" ../shallow
cd ../shallow
exercise lib
expect_status 2 mariogen analyze HEAD~1:plains.txt
expect_stderr "this shallow clone"
expect_status 2 mariogen generate --manifest corpus
expect_stderr "lib/goomba.txt: cannot find the recorded blob"
expect_stderr "not in this clone; fetch commit $recorded"
# A branch that only origin has is continued, so it can be pushed.
"${generate[@]}" lib --commit published -o corpus
git push --quiet origin published
(cd "$origin" && expect_commits published 2 && expect_clean)

git clone --quiet "$origin" ../detached
cd ../detached
git switch --quiet --detach
exercise lib
expect_status 0 "${generate[@]}" lib --commit main -o more
git branch --quiet --delete --force made

git worktree add --quiet -b side ../linked origin/main~1
git switch --quiet main
cd ../linked
exercise lib
expect_equal "$(git show made:corpus/manifest.json | jq -r '.inputs[0].commit')" "$recorded"
for branch in main side; do
    expect_status 2 "${generate[@]}" --commit "$branch" -o corpus
    expect_stderr "is checked out"
done

git -C "$origin" config uploadpack.allowFilter true
git clone --quiet --sparse --filter blob:none "file://$origin" ../partial
cd ../partial
git sparse-checkout set lib
expect_status 2 mariogen analyze HEAD~1:lib/goomba.txt
expect_stderr "clone again without --filter"
exercise lib

git clone --quiet --bare "$origin" ../bare.git
cd ../bare.git
exercise main:lib
expect_status 0 "${generate[@]}" HEAD:lib --commit main -o more
expect_commits main 3
(cd .. && GIT_DIR=bare.git mariogen analyze HEAD:more >/dev/null)
git worktree add --quiet ../of-bare made
expect_status 2 "${generate[@]}" --commit made -o corpus
expect_stderr "is checked out"

git init --quiet --initial-branch main ../empty
cd ../empty
exercise "$origin/lib"
expect_status 2 "${generate[@]}" --commit main -o corpus
expect_stderr "is checked out"
expect_status 2 mariogen generate HEAD:lib
expect_stderr "no commit yet"
make_library lib
"${generate[@]}" lib -o corpus
expect_input corpus/manifest.json '"\(.commit) \(.dirty)"' "null true"

mkdir ../outside
cd ../outside
make_library lib
expect_status 0 "${generate[@]}" lib -o corpus
expect_equal "$(<"$STDERR")" "wrote 1 level to corpus"
expect_input corpus/manifest.json '"\(.commit) \(.dirty) \(.files["flat.txt"])"' \
    "null null $(git hash-object lib/flat.txt)"
expect_status 0 mariogen generate --check -o corpus
mariogen generate --manifest corpus -o again
diff -r corpus again
expect_status 2 "${generate[@]}" --commit made -o corpus
expect_stderr "--commit needs a git repository"

# Unless it binds everything at the start, the loader tells which functions are called.
starts_libgit2() {
    LD_DEBUG=bindings mariogen generate "$@" >/dev/null 2>"$SCRATCH/bound"
    grep -q 'file [^ ]*mariogen .*git_libgit2_init' "$SCRATCH/bound" && echo yes || echo no
}
expect_equal "$(starts_libgit2 "$origin/lib" -o located)" yes
if ! grep -q 'file [^ ]*mariogen .*git_commit_create' "$SCRATCH/bound"; then
    expect_equal "$(starts_libgit2 "$origin/lib") $(starts_libgit2 lib -o corpus-2)" "no no"
fi

rm lib/flat.txt
expect_status 2 mariogen generate --manifest corpus
expect_stderr "there is no repository"

enter_project sha256 --object-format sha256
expect_refusal SHA-256
expect_clean

# Only git 2.45 and later can make a real one, but libgit2 stops at the declaration.
enter_project reftable
printf '[core]\nrepositoryformatversion = 1\n[extensions]\nrefStorage = reftable\n' >>.git/config
expect_refusal "the repository uses reftable"

#!/usr/bin/env bash
# --update makes a corpus again with its recorded options and today's inputs.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

enter_project project
run=("${generate[@]}" lib --count 4 --require 'enemies>=1' --png)
"${run[@]}" -o corpus
"${run[@]}" -o corpus --commit corpora
commit_all "Add a corpus"
expect_status 0 mariogen generate --update -o corpus
expect_stderr "updated corpus: 0 of 4 levels changed"
expect_clean
expect_status 0 mariogen generate --manifest corpus
expect_equal "$(<"$STDERR")" "made 4 levels"

sed -i s/g/k/ lib/goomba.txt
cp lib/coins.txt lib/gold.txt
expect_status 0 mariogen generate --manifest corpus
expect_stderr "old inputs that the manifest records (since then, lib/goomba.txt changed, lib/gold.txt was added)"
expect_status 1 mariogen generate --check -o corpus
expect_stderr "with: mariogen generate --update -o corpus"
(cd / && mariogen generate --update -o "$SCRATCH/work/project/corpus")
"${run[@]}" -o fresh
diff -r corpus fresh
expect_status 0 mariogen generate --check -o corpus

# On a branch, the manifest is the branch's own, even in a clone that has only origin's.
expect_status 1 mariogen generate --check -o corpora:corpus
expect_stderr "with: mariogen generate --update --commit corpora -o corpus"
rm -r corpus
commit_all "Change the library"
git clone --quiet . ../clone
for place in ../clone/lib .; do (
    cd "$place"
    expect_status 0 mariogen generate --update --commit corpora -o corpus
    expect_status 0 mariogen generate --update --commit corpora -o corpus
    expect_stderr "is up to date"
    expect_commits corpora 2
    git show corpora:corpus/levels.jsonl | cmp - "$SCRATCH/work/project/fresh/levels.jsonl"
) done

echo edited >>fresh/level-000001.txt
expect_status 1 mariogen generate --check -o fresh
expect_stderr "--update -o fresh --force"
expect_status 2 mariogen generate --update -o fresh
expect_stderr "this was edited"
expect_status 0 mariogen generate --update -o fresh --force
expect_clean

# An update that stops half way does not lose the options.
sed -i s/k/r/ lib/goomba.txt
rm fresh/level-000002.txt
mkdir fresh/level-000002.txt
expect_status 2 mariogen generate --update -o fresh --force
[[ ! -e fresh/manifest.json ]] || fail "the update did not begin"
rmdir fresh/level-000002.txt
expect_status 0 mariogen generate --update -o fresh
"${run[@]}" -o again
diff -r fresh again

# Gaps between shards stay, and an input from a pipe is taken as it was.
for first in 0 5; do "${generate[@]}" --from - --first $first -o piped <plains.txt; done
expect_status 0 mariogen generate --update -o piped
expect_equal "$(jq -c .index piped/levels.jsonl | xargs)" "0 5"
expect_status 0 mariogen generate --check -o piped

while IFS='|' read -r words message; do
    read -ra words <<<"$words"
    expect_status 2 mariogen generate --update "${words[@]}"
    expect_stderr "$message"
done <<'END'
|--update needs a corpus
-o nowhere|there is no corpus here to update
-o lib|there is no manifest.json here
-o corpora:corpus|give --commit BRANCH -o PATH
-o other --commit corpora|the branch 'corpora' has no corpus at 'other'
-o fresh --seed 2|--update takes --seed from the manifest
-o fresh --count 2|--update takes --count from the manifest
-o fresh lib|the manifest names the inputs
END
[[ ! -e nowhere ]] || fail "a refused update made a folder"

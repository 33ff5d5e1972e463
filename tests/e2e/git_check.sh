#!/usr/bin/env bash
# --check finds drift and its cause, and nothing else.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

check=(mariogen generate --check -o corpus)
enter_project project
"${generate[@]}" lib --count 4 --png -o corpus
commit_all "Add a corpus"
echo notes >lib/README.md
commit_all "Change no input"
expect_status 0 "${check[@]}"
expect_no_stdout
(cd / && mariogen generate --check -o "$SCRATCH/work/project/corpus")
expect_status 0 mariogen generate --check -o HEAD:corpus
expect_clean

echo edited >>corpus/level-000000.txt
rm corpus/level-000001.txt corpus/level-000002.png
cp corpus/level-00000{3,9}.txt
before=$(git status --porcelain)
expect_status 1 "${check[@]}"
expect_equal "$(<"$STDOUT")" "corpus/level-000000.txt: changed: it was edited since it was generated
corpus/level-000001.txt: missing
corpus/level-000002.png: missing
corpus/level-000009.txt: extra: the manifest does not list it"
expect_sound "$before"
git restore corpus
git clean --quiet --force

sed -i s/g/k/ lib/goomba.txt
mv lib/coins.txt lib/gold.txt
expect_status 1 "${check[@]}"
expect_stdout "level-000000.txt: changed: it is generated differently now"
expect_stdout "cause: lib/goomba.txt changed"
expect_stdout "cause: lib/gold.txt was added"
expect_stdout "cause: lib/coins.txt was removed"
git restore lib
git clean --quiet --force

# An input that changes no level is no drift.
echo '{"tiles": ["XXX"], "weight": 0}' >lib/unused.json
expect_status 0 "${check[@]}"
expect_stderr "lib/unused.json was added, but the levels agree"
rm lib/unused.json

# Another seed's levels stand in for another generator's.
mariogen generate lib --seed 2 --width 40 -o old
jq '.seed = "1" | .revision = 0' old/manifest.json >"$SCRATCH/manifest"
cp "$SCRATCH/manifest" old/manifest.json
expect_status 1 mariogen generate --check -o old
expect_stdout "cause: the generator revision was 0"
rm -r old

# A revision is looked up afresh.
"${generate[@]}" main:lib -o ../follower
git clone --quiet --config core.autocrlf=true . ../windows
sed -i s/g/k/ lib/goomba.txt
expect_status 0 mariogen generate --check -o ../follower
commit_all "Change a structure"
expect_status 1 mariogen generate --check -o ../follower
expect_stdout "cause: main:lib/goomba.txt changed"

git mv lib pieces
expect_status 2 "${check[@]}"
expect_stderr "lib: this input of corpus/manifest.json is gone"
sed -i s/k/g/ pieces/goomba.txt
"${generate[@]}" pieces --count 4 --png -o corpus
expect_status 0 "${check[@]}"
expect_status 2 mariogen generate --check -o pieces
expect_stderr "there is no manifest.json here"

cd ../windows
for file in lib/flat.txt corpus/{level-000000.txt,manifest.json}; do grep -q $'\r' "$file"; done
expect_status 0 "${check[@]}"
expect_equal "$(<"$STDERR")" "checked 4 levels in corpus: no drift"
expect_clean
cp corpus/manifest.json "$SCRATCH/manifest"
"${generate[@]}" lib --count 4 --png -o corpus
cmp corpus/manifest.json "$SCRATCH/manifest"

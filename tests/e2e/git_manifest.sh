#!/usr/bin/env bash
# A manifest says what made a corpus, and makes it again.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

enter_project project
first=$(git rev-parse HEAD)
echo unrelated >notes.md
"${generate[@]}" "$PWD/lib" --count 5 --require 'enemies>=1' --budget 90000 -o "$PWD/corpus"
expect_input corpus/manifest.json '"\(.role) \(.path) \(.commit) \(.dirty)"' \
    "library ../lib $first false"
expect_input corpus/manifest.json '.files["flat.txt"]' "$(git rev-parse HEAD:lib/flat.txt)"
expect_equal "$(jq -c '[.seed, .options.width, .options.require]' corpus/manifest.json)" \
    '["1",40,["enemies>=1"]]'
expect_equal "$(grep -c "$SCRATCH" corpus/manifest.json || true)" 0
(cd lib && "${generate[@]}" HEAD:./ -o ../../tagged)
expect_input ../tagged/manifest.json '"\(.rev) \(.path) \(.commit)"' "HEAD lib $first"
mariogen generate --from HEAD:plains.txt --keep plains.txt --redo 60:100 --seed 1 --png -o redone
expect_equal "$(jq -r '.inputs[] | "\(.role) \(.files["plains.txt"])"' redone/manifest.json)" \
    "$(printf "%s $(git rev-parse HEAD:plains.txt)\n" from keep)"
commit_all "Add corpora"

# A rerun at a later commit leaves the manifest as it is.
"${generate[@]}" lib --count 5 --require 'enemies>=1' --budget 90000 -o corpus
expect_clean

# Inputs that have changed, come or gone make no difference.
git rm --quiet plains.txt lib/coins.txt
echo XXX >lib/flat.txt
echo XXXXX >lib/new.txt
commit_all "Change the inputs"
for corpus in corpus redone; do
    expect_status 0 mariogen generate --manifest "$corpus/manifest.json" -o again
    diff -r "$corpus" again
    rm -r again
done
expect_status 0 mariogen generate --manifest HEAD~1:corpus/manifest.json --first 3 --count 1
cmp "$STDOUT" corpus/level-000003.txt
mariogen generate --manifest corpus --first 3 -o ../one
expect_equal "$(ls ../one)" "$(printf '%s\n' level-000003.txt levels.jsonl manifest.json)"
expect_status 2 mariogen generate --manifest corpus --first 4 --count 2
expect_stderr "there is no level 5"
expect_status 2 mariogen generate --manifest corpus --seed 2
expect_stderr "takes --seed from the manifest"
expect_clean

# Shards may leave gaps.
for first in 2 7; do "${generate[@]}" --first "$first" --count 2 -o ../gaps; done
expect_input ../gaps/manifest.json '"\(.kind) \(.files["plains-start.json"])"' \
    "built-in $(git hash-object "$SOURCE_DIR/structures/default/plains-start.json")"
mariogen generate --manifest ../gaps/manifest.json -o ../gaps-again
diff -r ../gaps ../gaps-again
expect_status 0 mariogen generate --check -o ../gaps

# An edit, a new file and a deletion each make an input dirty.
enter_project dirty
for change in 'echo XXX >lib/new.txt' 'rm lib/coins.txt' 'echo XXXXXX >lib/flat.txt'; do
    git clean --quiet --force -d
    git restore lib
    bash -c "$change"
    "${generate[@]}" lib -o corpus
    expect_input corpus/manifest.json .dirty true
done
expect_status 0 mariogen generate --manifest corpus
git restore lib
expect_status 2 mariogen generate --manifest corpus -o again
expect_stderr "lib/flat.txt: cannot find the recorded blob $(echo XXXXXX | git hash-object --stdin)"
expect_stderr "never committed"
expect_sound "?? corpus/"

# What came through a pipe can be had again only if git has it.
"${generate[@]}" --from - -o ../piped <plains.txt
expect_input ../piped/manifest.json '"\(.kind) \(.path) \(.commit)"' "stream - null"
mariogen generate --manifest ../piped </dev/null | cmp - ../piped/level-000000.txt
expect_status 0 mariogen generate --check -o ../piped </dev/null
"${generate[@]}" --from <(tr o - <plains.txt) -o ../piped
expect_status 2 mariogen generate --manifest ../piped
expect_stderr "came through a pipe"

# A file that was committed with CR LF has the id of its LF form, and is still found.
enter_project returns
plain=$(git rev-parse HEAD:lib/flat.txt)
sed -i 's/$/\r/' lib/*
git init --quiet lib
cd lib
commit_all "Add structures with CR LF"
"${generate[@]}" . -o ../corpus
expect_input ../corpus/manifest.json '"\(.dirty) \(.files["flat.txt"])"' "false $plain"
rm flat.txt
mariogen generate --manifest ../corpus | cmp - ../corpus/level-000000.txt
expect_sound " D flat.txt"

# expect_edit FILTER STATUS MESSAGE: what comes of a manifest that jq has changed.
expect_edit() {
    jq "$1" corpus/manifest.json >corpus/edited.json
    expect_status "$2" mariogen generate --manifest corpus/edited.json -o again
    expect_stderr "$3"
}
cd ..
expect_edit '.format = 2' 2 "format"
expect_edit '.options.gravity = 1' 2 "gravity"
expect_edit '.options.width = 0' 2 "width"
expect_edit '.seed = "-1"' 2 "no seed"
expect_edit 'del(.inputs)' 2 '"inputs" is missing'
expect_edit '.inputs = []' 2 "one library"
expect_edit '.inputs[0].files["../x.txt"] = .inputs[0].files["flat.txt"]' 2 "within the input"
expect_edit '.files["../level-000001.txt"] = "0" | .later = 1' 0 "wrote 1 level"
[[ ! -e level-000001.txt ]] || fail "a manifest had a file written outside the folder"
expect_edit '.revision = 0 | .files["level-000000.txt"] = "0"' 1 "with generator revision 0"

# A dialect and a legend are on record too.
enter_project alphabets
tr X '=' <plains.txt | tr -c '=\n' - >theirs.txt
echo '{"=": "ground"}' >legend.json
commit_all "Add a level in another alphabet"
"${generate[@]}" --from theirs.txt --dialect gamegan --legend legend.json -o corpus
expect_equal "$(jq -r '"\(.options.dialect) \(.inputs[1].role)"' corpus/manifest.json)" \
    "gamegan legend"
echo '{"=": "brick"}' >legend.json
expect_status 1 mariogen generate --check -o corpus
expect_stdout "cause: legend.json changed"
mariogen generate --manifest corpus -o again
diff -r corpus again

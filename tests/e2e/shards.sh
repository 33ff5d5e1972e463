#!/usr/bin/env bash
# Shards add to a corpus without copying it, and never mix with another recipe.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

shard() {
    mariogen generate --seed 1 --pieces 5 --first "$1" --count "$2" -o "$3"
}

mariogen generate --seed 1 --pieces 5 --count 9 -o whole
shard 0 3 parts
inode=$(stat -c %i parts/levels.jsonl)
shard 3 3 parts
expect_equal "$(stat -c %i parts/levels.jsonl)" "$inode"

# A copy made of hard links keeps its own records.
cp -al parts linked
shard 6 3 linked
diff -r whole linked
expect_equal "$(wc -l <parts/levels.jsonl)" 6

# A shard that is killed in the middle of a record is finished by the same command.
cp -r parts killed
jq -r '"1 \(.recipe) 6 3", (.files | to_entries[] | "\(.value) \(.key)")' parts/manifest.json \
    >killed/.unfinished
rm killed/manifest.json
tail -n 3 whole/levels.jsonl | head -c -40 >>killed/levels.jsonl
shard 6 3 killed
diff -r whole killed

# The description of a game is part of the recipe, also in a corpus of release 0.1.0.
cp -r "$SOURCE_DIR/tests/fixtures/release-0.1.0" release
cd release
plan=$(jq -r '.inputs[] | select(.role == "plan").path' corpora/game-file/manifest.json)
game=$(jq -r '.inputs[] | select(.role == "game").path' corpora/game-file/manifest.json)
seed=$(jq -r .seed corpora/game-file/manifest.json)
cd corpora/game-file
cp -r . ../old
cp -r . ../new
described=(mariogen generate --plan "$plan" --game "$game" --seed "$seed" --count 1)
expect_status 0 "${described[@]}" --first 2 -o ../new
sed -i -E 's/("up": *)[0-9]+/\18/' "$game"
for corpus in ../old ../new; do
    expect_status 2 "${described[@]}" --first 3 -o "$corpus"
    expect_stderr "a shard would mix with them"
done

#!/usr/bin/env bash
# The files that people and their programs leave are read rightly, or refused by their true cause.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
cp "$SOURCE_DIR"/tests/fixtures/reading/* .

# gives LEVEL FILE OPTION...: from the file and from a pipe, with nothing to say.
gives() {
    expect_status 0 mariogen convert "${@:2}"
    expect_equal "$(<"$STDOUT")" "$(<"$1")"
    expect_no_stderr
    expect_status 0 mariogen convert - "${@:3}" < <(cat "$2")
    expect_equal "$(<"$STDOUT")" "$(<"$1")"
}

# says STATUS TEXT ARGUMENT...
says() {
    expect_status "$1" mariogen "${@:3}"
    expect_stderr "$2"
}

# columns FILE: a column to a line.
columns() {
    awk '{ for (i = 1; i <= length; i++) line[i] = line[i] substr($0, i, 1) }
         END { for (i = 1; i in line; i++) print line[i] }' "$1"
}

for file in footer fence-indented fence-prose quoted-rows spaces-for-air line-numbers \
    double-spaced; do
    gives wide.txt "$file.txt"
done
for file in chars.json chars.csv chat-reply.md caption-after{,-tight}.txt python-{list,repr}.txt \
    key-level.json key-string.jsonl; do
    gives small.txt "$file"
done
for file in ints.npy onehot.npz floats.txt numpy-print.txt digits-packed.txt ints{,-pandas}.csv; do
    gives small.txt "$file" --dialect mariogan
    says 2 "add --dialect" convert "$file"
done
cut -c 1-12 small.txt >expected
gives expected ints-header.csv --dialect mariogan
tr ' ' - <blank-sky.txt >expected
gives expected blank-sky.txt
expect_status 0 mariogen analyze blank-sky.txt --require verdict=playable --require height=16
gives small.txt ints.csv --legend char2int.legend.json
gives small.txt ints-minus1.csv --legend minus1.legend.json
gives small.txt tiled.tmj --legend gid.legend.json
says 0 "passed over 'labels'" convert batch.npz --dialect mariogan
expect_equal "$(<"$STDOUT")" "$(<small.txt)"$'\n\n'"$(<small.txt)"
{ head -c 400 batch.npz && printf '\1' && tail -c +402 batch.npz; } >damaged.npz
says 2 "damaged or cut short" convert damaged.npz --dialect mariogan

says 2 "'—' is a dash" convert em-dash.txt
says 0 "'0' is no tile" convert typo-top-row.txt
expect_equal "$(wc -l <"$STDOUT")" 4
says 0 "add --game" convert void-game.txt
says 2 "Tiled map in XML" convert tiled.tmx
says 2 "LDtk" convert world.ldtk

for file in columns{,-long,-treetops}.txt; do
    says 2 "add --transpose" convert "$file"
    columns "$file" >expected
    gives expected "$file" --transpose
done

# --transpose works wherever levels are read, and a manifest remembers it.
plains=$SOURCE_DIR/levels/plains.txt
columns "$plains" >sideways.txt
for command in "analyze --fields width,verdict" "render -o -" "replay --buttons 9999RS --trace" \
    "generate --seed 1 --from" "generate --seed 1 --redo 30:60 --keep"; do
    read -ra words <<<"$command"
    says 2 "add --transpose" "${words[@]}" sideways.txt
    mariogen "${words[@]}" - <"$plains" >expected || (($? == 1))
    mariogen "${words[@]}" - --transpose <sideways.txt >actual || (($? == 1))
    expect_file actual
    cmp expected actual
done
mariogen extract - -o library <"$plains"
mariogen extract - --transpose -o turned <sideways.txt
diff -r library turned
expect_status 0 mariogen generate --from sideways.txt --transpose --seed 1 -o corpus
expect_status 0 mariogen generate --manifest corpus/manifest.json -o again
cmp corpus/level-000000.txt again/level-000000.txt

# A folder's other files are named, and do not stop a run.
mkdir folder library/more
cp small.txt ints.csv tiled.tmx folder
echo "Try a wider pit next time." | tee folder/notes.txt >library/notes.txt
says 0 "passed over ints.csv, tiled.tmx" analyze folder --fields name
expect_stderr "folder/notes.txt: warning: there is no level in this file"
expect_equal "$(<"$STDOUT")" $'name\nfolder/small.txt'
says 0 "library/more: warning: a library's subfolders are not read" generate library --seed 1
expect_stderr "library/notes.txt: warning: there are no rows of tiles"
expect_equal "$(<"$STDOUT")" "$(mariogen generate turned --seed 1)"
says 2 "there is no level in the 100000 lines before this" convert - < <(yes "more words" || true)

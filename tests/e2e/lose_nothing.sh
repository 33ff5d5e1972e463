#!/usr/bin/env bash
# No command destroys an input, an edit or a foreign file in silence.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

cp "$SOURCE_DIR"/levels/{plains,treetops,pipes}.txt .
mariogen extract plains.txt -o lib

# An input in the output folder.
mariogen generate lib --seed 1 --count 5 --require 'gaps>=1' --width 120 -o out
cp -r out before
for input in "--keep out/level-000003.txt --redo 30:60" "--from out"; do
    read -ra words <<<"$input"
    expect_status 2 mariogen generate "${words[@]}" --seed 2 -o out
    expect_stderr "this is an input of this run"
    diff -r before out
done
ln plains.txt alias.png
expect_status 2 mariogen render plains.txt -o alias.png
cmp plains.txt "$SOURCE_DIR/levels/plains.txt"

# What a smaller run removes can be made again with the command that it prints.
expect_status 0 mariogen generate lib -o out
expect_stderr "removed 4 levels and replaced 1 level of an earlier run"
eval "$(sed -n 's/.*run: \(.*\) DIR$/\1 again/p' "$STDERR")"
diff -r before again

# An edited or foreign file is kept as a backup, which no reader takes for a level.
check_backup() {
    local file=$1
    shift
    "$@"
    echo "my own" >>"$file"
    cp "$file" edited
    expect_status 0 "$@"
    expect_stderr "kept as $file.~1~"
    cmp edited "$file.~1~"
    expect_status 0 "$@"
    [[ ! -e $file.~2~ ]] || fail "an unchanged $file was backed up"
}
check_backup text/plains.txt mariogen convert plains.txt -o text
expect_equal "$(mariogen analyze text --format jsonl --fields name | wc -l)" 1
check_backup tuned.txt mariogen tune plains.txt --bonus -o tuned.txt
check_backup picture.png mariogen render plains.txt -o picture.png
check_backup page.html mariogen analyze plains.txt --report page.html
mariogen render --sprites -o art
check_backup "$(find art -name '*.png' | head -n 1)" mariogen render --sprites -o art
expect_status 0 mariogen convert plains.txt --format jsonl -o again
cmp before/levels.jsonl again/levels.jsonl.~1~
if command -v ffmpeg >/dev/null; then
    film 24
    check_backup seen/plains-0.txt mariogen observe plains.gif --sprites art -o seen
    cp "$SOURCE_DIR"/levels/{plains,treetops}.txt .
fi

# Modes, links and read-only files.
mkdir real
echo old >real/level.txt
chmod 600 real/level.txt
ln -s real/level.txt link.txt
mariogen tune plains.txt --bonus -o link.txt
[[ -L link.txt ]] || fail "the link was replaced"
cmp tuned.txt real/level.txt
expect_equal "$(stat -c %a real/level.txt)" 600
chmod 444 real/level.txt before/level-000004.txt
expect_status 2 mariogen tune treetops.txt --bonus -o link.txt
expect_stderr "read-only"
cmp tuned.txt real/level.txt
expect_status 2 mariogen generate lib --seed 3 -o before
expect_stderr "read-only"
expect_file before/manifest.json

# A signal leaves no half-written file, and the next run clears what a kill left.
for signal in TERM KILL; do
    rm -rf stopped feed
    mkfifo feed
    mariogen convert feed --format jsonl -o stopped &
    exec 3>feed
    head -n 1 before/levels.jsonl >&3
    until compgen -G 'stopped/.*.part' >/dev/null; do sleep 0.02; done
    kill -s "$signal" $!
    wait $! || true
    exec 3>&-
    [[ $signal == TERM ]] || mariogen convert plains.txt --format jsonl -o stopped
    expect_equal "$(find stopped -name '*.part')" ""
done

# Examples with one file name keep their structures, and each can be cut again.
mkdir a b
cp plains.txt a/1.txt
cp treetops.txt b/1.txt
mariogen extract a/1.txt b/1.txt -o together
mariogen extract a/1.txt -o apart
mariogen extract b/1.txt -o apart
cp -r apart first
mariogen extract a/1.txt -o apart
diff -r first apart
for file in together/*.json; do expect_file "apart/${file##*/}"; done
expect_status 0 mariogen extract b/1.txt -n 8 -o apart
expect_stderr "from an earlier cut"
expect_equal "$(ls apart/1-*)" "$(cd first && printf 'apart/%s\n' 1-*)"

# Extractions that run at once, or fail half way, leave nothing that looks edited.
for level in plains treetops pipes; do mariogen extract $level.txt -o shared & done
wait
blocker=$(find shared -name 'plains-1*.json' | sort | head -n 1)
chmod 444 "$blocker"
expect_status 2 mariogen extract plains.txt treetops.txt pipes.txt -d 3 -o shared
chmod 644 "$blocker"
expect_status 0 mariogen extract plains.txt treetops.txt pipes.txt -d 6 -o shared
[[ $(<"$STDERR") != *"by hand"* ]] || fail "a file was taken for an edit"
mariogen extract plains.txt treetops.txt pipes.txt -d 6 -o clean
diff -r clean shared

# Options that do nothing.
expect_status 0 mariogen generate --keep plains.txt --redo 10:20 --redo 30:60 --seed 1
expect_stderr "--redo is given twice"
expect_status 0 mariogen render plains.txt -o x.svg
expect_stderr "this becomes a folder"
expect_status 0 mariogen analyze plains.txt --fields width --budget 9
expect_stderr "--budget has no effect"
expect_equal "$(mariogen analyze plains.txt --fields clock --clock 77 --format csv)" $'clock\n77'

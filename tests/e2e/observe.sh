#!/usr/bin/env bash
# Films of our own levels, spoilt as recordings are, give the levels and the paths back.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program ffmpeg

# terrain FILE: what a camera can see, with pipes in one alphabet.
terrain() {
    tr '<>[]T' t <"$1" | tr 'gGkKrRyYEMF12#' - | tail -n 14
}

encode() {
    ffmpeg -v error -nostdin "${@:1:$#-1}" -vsync 0 -preset ultrafast -pix_fmt yuv420p "${@: -1}"
}

for name in plains treetops; do
    cut -c 1-64 "$SOURCE_DIR/levels/$name.txt" >"$name.txt"
    mariogen render "$name.txt" -o "$name.gif"
done
mariogen render --sprites -o art

expect_status 0 mariogen observe plains.gif --sprites art -o seen
expect_stderr "plains.gif: 1 level in"
expect_equal "$(terrain seen/plains-0.txt)" "$(terrain plains.txt)"
expect_equal "$(tr -cd gkM <seen/plains-0.txt)" "$(tr -cd gkM <plains.txt)"
expect_equal "$(head -n 2 seen/plains-0.path.csv)" $'frame,x,y\n0,40,223'

# The sections share out every frame, and those that took longer than the mean are flagged.
frames=$(($(wc -l <seen/plains-0.path.csv) - 1))
expect_equal "$(awk -F, 'NR > 1 { sum += $2 } END { print sum }' seen/plains-0.sections.csv)" "$frames"
sections=$(($(wc -l <seen/plains-0.sections.csv) - 1))
expect_equal "$(awk -F, -v f="$frames" -v s="$sections" 'NR > 1 && $6 != ($2 * s > f)' \
    seen/plains-0.sections.csv)" ""

# The observed path is drawn, in place of the proof's; and the folder is one of examples.
mariogen render seen/plains-0.txt --path -o observed.png
cp seen/plains-0.txt alone.txt
head -n 20 seen/plains-0.path.csv >alone.path.csv
mariogen render alone.txt --path -o short.png
! cmp -s observed.png short.png || fail "the path file is not what is drawn"
mariogen generate --from seen --count 5 --seed 1 -o made
expect_status 0 mariogen analyze made --require verdict=playable

# Bars, unequal scales, a crop and another palette, all at once.
encode -i plains.gif -vf 'crop=256:224:0:24,scale=500:400,hue=h=20:s=0.8,pad=640:440:70:20' \
    -crf 23 'spoilt; a & b.mp4'
mariogen observe 'spoilt; a & b.mp4' --sprites art -o seen
expect_equal "$(terrain 'seen/spoilt; a & b-0.txt')" "$(terrain plains.txt)"

# --map gives that level's own pixels wherever he is in the cropped picture, and --fps its seconds.
mariogen observe 'spoilt; a & b.mp4' --sprites art --map plains.txt --fps 10 -o mapped
cmp mapped/spoilt*-0.txt plains.txt
expect_equal "$(paste -d, seen/plains-0.path.csv mapped/spoilt*.path.csv |
    awk -F, 'NR > 1 && $3 >= 48 && ($1 != $4 || ($2 - $5) ^ 2 + ($3 - $6) ^ 2 > 9)')" ""
expect_equal "$(tail -n 1 mapped/*.player.csv | cut -d, -f 3)" "$((frames / 10)).$((frames % 10))0"
expect_status 2 mariogen observe plains.gif --sprites art --map treetops.txt -o none
expect_stderr "the level of --map is not in this video"

# A try that ends early, black frames, a second try, and then a cut to another level.
encode -i plains.gif -i plains.gif -i treetops.gif -filter_complex \
    '[0]trim=end_frame=60,tpad=stop=10[a];[a][1][2]concat=n=3,scale=512:512' -crf 20 run.mp4
expect_status 0 mariogen observe run.mp4 --sprites art -o seen
expect_equal "$(terrain seen/run-0.txt)" "$(terrain plains.txt)"
expect_equal "$(terrain seen/run-1.txt)" "$(terrain treetops.txt)"
expect_equal "$(cut -d, -f 1,2 seen/run.player.csv | xargs)" "level,attempts 0,2 1,1"

# refuses MESSAGE ARGUMENT...
refuses() {
    expect_status 2 mariogen observe "${@:2}" -o none
    expect_stderr "$1"
    [[ ! -e none ]] || fail "something was written"
}

head -c 20000 plains.gif >half.gif
head -c 20000 run.mp4 >half.mp4
encode -f lavfi -i testsrc=duration=1 card.mp4
encode -i plains.gif -vf negate,vflip other.mp4
refuses "half.gif: this video is cut short" half.gif --sprites art
refuses "half.mp4: this video is cut short" half.mp4 --sprites art
refuses "give a recording of a level being played" card.mp4 --sprites art
refuses "give that game's --sprites" other.mp4 --sprites art
refuses "this is no file on disk" missing.mp4 --sprites art
refuses "there is no sprites.json here" plains.gif --sprites made
mkdir broken
echo 'no picture' >broken/a.png
printf '{"sprites": [\n{"file": "a.png", "symbol": "X"},\n{"file": "a.png", "symbol": "~"}]}' \
    >broken/sprites.json
refuses "broken/a.png: this is no sound PNG" plains.gif --sprites broken
expect_stderr "broken/sprites.json:3:"

expect_status 2 env PATH="$BUILD_DIR" mariogen observe plains.gif --sprites art -o none
expect_stderr "apt-get install ffmpeg"

# One bad video does not lose the others.
expect_status 2 mariogen observe half.gif treetops.gif --sprites art -o rest
expect_file rest/treetops-0.txt

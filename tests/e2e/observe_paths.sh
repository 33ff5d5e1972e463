#!/usr/bin/env bash
# Films of our own levels give the levels, the paths and the sections back.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program ffmpeg

film 64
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
expect_different observed.png short.png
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

encode -i plains.gif -vf negate,vflip other.mp4
expect_status 2 mariogen observe other.mp4 --sprites art -o none
expect_stderr "give that game's --sprites"

# One bad video does not lose the others.
head -c 20000 plains.gif >half.gif
expect_status 2 mariogen observe half.gif treetops.gif --sprites art -o rest
expect_file rest/treetops-0.txt

#!/usr/bin/env bash
# A recording is split into its levels, and a bad one is refused.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program ffmpeg

film 32

# A try that ends early, black frames, a second try, and then a cut to another level.
encode -i plains.gif -i plains.gif -i treetops.gif -filter_complex \
    '[0]trim=end_frame=20,tpad=stop=10[a];[a][1][2]concat=n=3,scale=400:384,pad=480:400:40:8' \
    -crf 20 run.mp4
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

head -c 5000 plains.gif >half.gif
head -c 5000 run.mp4 >half.mp4
encode -f lavfi -i testsrc=duration=1 card.mp4
refuses "half.gif: this video is cut short" half.gif --sprites art
refuses "half.mp4: this video is cut short" half.mp4 --sprites art
refuses "give a recording of a level being played" card.mp4 --sprites art
ffmpeg -v error -nostdin -f lavfi -i sine=duration=0.1 sound.wav
refuses "sound.wav: this file has no video in it" sound.wav --sprites art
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

#!/usr/bin/env bash
# `render --art` draws with a user's sprite set.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program ffmpeg jq
cp "$SOURCE_DIR"/levels/{cannons,pipes,treetops,underground}.txt .

# colour_at PICTURE X Y: as rrggbb, in the first frame.
colour_at() {
    ffmpeg -v error -nostdin -i "$1" -frames:v 1 -vf "format=rgb24,crop=1:1:$2:$3" -f rawvideo - |
        od -An -tx1 | tr -d ' \n'
}

# paint FILE COLOUR SIZE
paint() {
    ffmpeg -v error -nostdin -y -f lavfi -i "color=$2:s=$3,format=rgba" -frames:v 1 "$1"
}

# The set as it was exported gives the built-in pictures.
mariogen render --sprites -o art
mariogen render ./*.txt --path -o built-in.png
expect_status 0 mariogen render ./*.txt --path --art art -o exported.png
expect_no_stderr
expect_equal "$(pixels exported.png)" "$(pixels built-in.png)"

printf '%s\n' ------ ------ M-o-gF XXXXXX XXXXXX >small.txt
for file in art/*-coin.png; do
    paint "$file" 0x123456 16x16
done
mariogen render small.txt --art art -o repainted.png
expect_equal "$(colour_at repainted.png 32 32)" 123456

# A set of one's own, at another size, with a sky and a sprite that the sky shows through.
mkdir mine
paint mine/rock.png 0x804020 32x32
paint mine/sky.png 0x000080 32x32
paint mine/ghost.png 0xff0000@0.5 32x64
jq -n '{tile_size: 32, sprites: [{file: "rock.png", symbol: "X"}, {file: "sky.png", symbol: "-"},
        {file: "ghost.png", symbol: "g", role: "enemy"}]}' >mine/sprites.json
expect_status 0 mariogen render small.txt --art mine -o mine.png
expect_stderr "there is no sprite for 'M' (the player), 'o' (coin)"
expect_equal "$(colour_at mine.png 0 79) $(colour_at mine.png 0 0)" "804020 000080"
[[ $(colour_at mine.png 64 20) == @(7f|80)0040 ]] || fail "the tall enemy is not over the sky"
mariogen render small.txt --art mine -o mine.gif 2>/dev/null
expect_equal "$(colour_at mine.gif 0 79)" 804020
mariogen render --sheet -o plain-sheet.png
mariogen render --sheet --art mine -o sheet.png 2>/dev/null
expect_different sheet.png plain-sheet.png

expect_status 2 mariogen render small.txt --art mine
expect_stderr "add -o FILE.png"
expect_status 2 mariogen render small.txt --art . -o x.png
expect_stderr "there is no sprites.json here"
expect_status 2 mariogen render small.txt --art mine -o mine/rock.png
expect_stderr "mine/rock.png"
echo text >mine/sky.png
expect_status 2 mariogen render small.txt --art mine -o x.png
expect_stderr "mine/sky.png: this is no sound PNG"
[[ ! -e x.png ]] || fail "a picture was drawn without its art"

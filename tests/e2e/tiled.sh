#!/usr/bin/env bash
# Levels go to the editor Tiled and come back, as levels or as structures.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"
enter_project project

mkdir levels
cp "$SOURCE_DIR"/levels/{cannons,pipes,treetops,underground}.txt levels
printf '%s\n' '-M-X#D%|SCULQ!?@12o-' '-tt-TT-<>-*-B-t-----' '-tt-TT-[]-*-b-t---F-' \
    '-gEGkKrRyY*-b-XXXXXX' XXXXXXXXXXXXXXXXXXXX >levels/every-tile.txt
expect_status 0 mariogen convert levels --format tiled -o maps
expect_no_stderr
expect_status 0 mariogen convert maps -o back
expect_no_stderr
diff -r levels back
expect_status 2 mariogen convert levels --format tiled
expect_stderr "add -o DIR"

# A tileset in a file of its own comes from the map's revision.
jq '.tilesets = [{firstgid: 1, source: "maps/mariogen.tsj"}]' maps/pipes.tmj >linked.tmj
commit_all "Add maps"
mv maps moved
expect_equal "$(mariogen convert HEAD:linked.tmj)" "$(<levels/pipes.txt)"
expect_status 2 mariogen convert linked.tmj
expect_stderr "its tileset maps/mariogen.tsj cannot be read"
mv moved maps

# A map in a library is a structure, as its text would be.
cp -r lib painted
rm painted/goomba.txt
mariogen convert lib/goomba.txt --format tiled -o painted
"${generate[@]}" lib --count 5 >expected
expect_status 0 "${generate[@]}" painted --count 5
expect_equal "$(<"$STDERR")" "made 5 levels"
cmp "$STDOUT" expected
expect_status 0 mariogen render painted --sheet -o sheet.png

cp painted/goomba.tmj goomba.tmj
jq '.properties = [{name: "weight", type: "float", value: 0}, {name: "wait", value: 1}]' \
    goomba.tmj >painted/goomba.tmj
expect_status 0 "${generate[@]}" painted --count 5
expect_stderr 'the property "wait" has no effect'
! grep -q g "$STDOUT" || fail "a structure of weight 0 was used"
cp maps/pipes.tmj painted/goomba.tmj
expect_status 2 mariogen match painted
expect_stderr "one start or one finish"

# Another tileset needs a legend, which leaves the maps of our own as they are.
jq -n '{type: "map", width: 5, height: 3, tilewidth: 8, tileheight: 8,
        tilesets: [{firstgid: 1, source: "theirs.tsx"}],
        layers: [{type: "tilelayer", data: [0,0,4,0,0, 1,1,1,1,1, 1,1,1,1,1]}]}' >painted/goomba.tmj
rm painted/flat.txt
mariogen convert lib/flat.txt --format tiled -o painted
expect_status 2 mariogen match painted
expect_stderr "Tiled's tile 4, at column 2 of row 0"
expect_stderr "--legend FILE"
echo '{"1": "ground", "4": "goomba"}' >theirs.json
expect_status 0 mariogen match painted --legend theirs.json
expect_status 0 mariogen render painted --sheet --legend theirs.json -o mapped.png
expect_no_stderr
cmp sheet.png mapped.png
expect_status 0 "${generate[@]}" painted --legend theirs.json --count 5
cmp "$STDOUT" expected
"${generate[@]}" painted --legend theirs.json --count 5 -o corpus
expect_status 0 mariogen generate --check -o corpus
sed -i s/goomba/k/ theirs.json
expect_status 1 mariogen generate --check -o corpus
expect_stdout "cause: theirs.json changed"
expect_status 0 "${generate[@]}" lib --legend theirs.json
expect_stderr "--legend has no effect on a library with no Tiled map"
expect_status 2 "${generate[@]}" --legend theirs.json
expect_stderr "--legend is for the levels of --from"

touch lib/step.tmx lib/world.ldtk
expect_status 0 mariogen match lib
expect_stderr "lib/step.tmx: warning: this is a Tiled map in XML"
expect_stderr "lib/world.ldtk: warning: this is from the editor LDtk"

need_program tiled tmxrasterizer ffmpeg
export QT_QPA_PLATFORM=offscreen XDG_RUNTIME_DIR=$SCRATCH
mariogen render levels -o ours
for level in levels/*.txt; do
    name=$(basename "$level" .txt)
    tmxrasterizer "maps/$name.tmj" theirs.png
    expect_equal "$(pixels theirs.png)" "$(pixels "ours/$name.png")"
done
for name in every-tile underground; do
    tiled --export-map tmx "maps/$name.tmj" maps/saved.tmx
    tiled --export-map json maps/saved.tmx maps/saved.tmj
    expect_status 0 mariogen convert maps/saved.tmj
    expect_no_stderr
    cmp "$STDOUT" "levels/$name.txt"
done
expect_status 2 mariogen convert maps/saved.tmx
expect_stderr "use File > Export As"

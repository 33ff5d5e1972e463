#!/usr/bin/env bash
# The descriptions against the real maps of their games: the figures of docs/games.md.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data levels/vglc/{megaman,kid-icarus,metroid,zelda}

# mark COLUMN,ROW SYMBOL: writes the symbol into the level on standard input.
mark() {
    sed -E "$((${1#*,} + 1))s/^(.{${1%,*}})./\\1$2/"
}

# The corpus marks no goals, and starts only in Mega Man. Each line has a game, a map, its start and
# its goal.
while read -r game name start goal; do
    mkdir -p "$game"
    mark "$goal" G <"$MARIOGEN_REFERENCE_DATA/levels/vglc/$game/$name.txt" |
        case $game in
        megaman) cat ;;
        zelda) mark "$start" L ;;
        *) mark "$start" P ;;
        esac >"$game/$name.txt"
done <<'END'
megaman megaman_1_1 - 252,9
megaman megaman_1_2 - 140,54
megaman megaman_1_3 - 56,0
megaman megaman_1_4 - 156,9
megaman megaman_1_5 - 169,71
megaman megaman_1_6 - 249,71
megaman megaman_1_7 - 143,9
megaman megaman_1_8 - 114,148
megaman megaman_1_9 - 300,71
megaman megaman_1_10 - 109,3
kid-icarus kidicarus_1 3,170 14,5
kid-icarus kidicarus_2 3,200 14,5
kid-icarus kidicarus_3 3,278 14,8
kid-icarus kidicarus_4 3,155 14,5
kid-icarus kidicarus_5 3,202 14,7
kid-icarus kidicarus_6 3,231 14,6
metroid metroid_1 40,23 8,8
metroid metroid_2 104,68 120,205
metroid metroid_3 40,206 41,22
metroid metroid_4 151,68 198,202
metroid metroid_5 184,23 56,98
zelda tloz1_1 59,39 16,87
zelda tloz1_2 81,7 5,23
zelda tloz2_1 81,23 5,23
zelda tloz2_2 81,7 16,39
zelda tloz3_1 59,55 16,71
zelda tloz3_2 70,39 16,7
zelda tloz4_1 81,23 5,55
zelda tloz4_2 81,23 49,55
zelda tloz5_1 81,39 16,7
zelda tloz5_2 81,39 5,7
zelda tloz6_1 81,23 5,71
zelda tloz6_2 81,55 16,87
zelda tloz7_1 81,23 27,55
zelda tloz7_2 70,23 5,55
zelda tloz8_1 81,55 27,23
zelda tloz8_2 81,119 27,87
zelda tloz9_1 81,103 38,39
zelda tloz9_2 81,71 5,119
END

# expect_verdicts GAME FAIR REACHABLE UNKNOWN...: so many maps have a fair route, so many have any,
# and the rest have those names.
expect_verdicts() {
    mariogen analyze "$1" --game "$1" --fields name,verdict,difficulty --format csv >verdicts.csv
    expect_equal "$(grep -c ',reachable,[0-9]' verdicts.csv)" "$2"
    expect_equal "$(grep -c ,reachable, verdicts.csv)" "$3"
    expect_equal "$(sed -n 's|.*/\(.*\)\.txt,unknown,.*|\1|p' verdicts.csv | xargs)" "${*:4}"
}
walled=(tloz{1_2,3_2,4_2,6_1,6_2,7_1,7_2,8_1,8_2,9_1,9_2})
expect_verdicts megaman 5 7 megaman_1_{6,7,10}
expect_verdicts kid-icarus 1 6
expect_verdicts metroid 2 2 metroid_{1,3,4}
expect_verdicts zelda 1 7 "${walled[@]}"

# Nothing inside a room is what stops the player in those dungeons.
for name in "${walled[@]}"; do
    tr BPOI F <"zelda/$name.txt" >cleared.txt
    expect_status 0 mariogen analyze cleared.txt --game zelda --require verdict=unknown
done

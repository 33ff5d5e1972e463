#!/usr/bin/env bash
# The shipped plans on the real games.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data levels/{original,vglc/{smb,megaman,metroid,kid-icarus,zelda}}
need_program jq

levels=$MARIOGEN_REFERENCE_DATA/levels
check_rebuilt "$levels/original/lvl-1.txt"
mariogen extract "$levels/vglc/smb" --segments 16x14 -o mario
for game in megaman metroid zelda kid-icarus; do
    mariogen extract "$levels/vglc/$game" --game "$game" -o "$game"
done
mkdir three
cp {mario,megaman,metroid}/*.json three

for plan in world-1-1 two-selectors calm-start; do
    check_plan 100 "$plan" mario mario
done
for game in megaman metroid; do
    check_plan 100 platformer "$game" "$game"
done
for game in zelda metroid; do
    check_plan 100 dungeon "$game" "$game"
done
check_plan 100 blend mario+megaman+metroid three

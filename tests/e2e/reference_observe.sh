#!/usr/bin/env bash
# From a console's recording to new, proved levels.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data video
need_program ffmpeg jq

video=$MARIOGEN_REFERENCE_DATA/video
mariogen observe "$video/nes/1-1.gif" --sprites "$video/sprites/nes" --fps 60 -o seen
check_requirement 100 broken_pipes=0 --from seen/1-1-0.txt

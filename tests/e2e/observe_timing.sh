#!/usr/bin/env bash
# Seconds follow the timestamps, with an ffmpeg of any age.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program ffmpeg

mariogen render --sprites -o art
cp "$SOURCE_DIR/tests/fixtures/vfr.mp4" .

mkdir bin
cat >bin/ffmpeg <<'END'
#!/usr/bin/env bash
words=()
for word; do
    if [[ $word =~ ^-($LACKS)$ ]]; then
        echo "Unrecognized option '${word#-}'." >&2
        echo "Error splitting the argument list: Option not found" >&2
        exit 1
    fi
    [[ $word != -vsync && $word != -fps_mode ]] || word=$REAL_OPTION
    words+=("$word")
done
exec "$REAL_FFMPEG" "${words[@]}"
END
chmod +x bin/ffmpeg
REAL_FFMPEG=$(command -v ffmpeg)
REAL_OPTION=$(rate_option)
export REAL_FFMPEG REAL_OPTION

# without PATTERN COMMAND...: runs the command with an ffmpeg that lacks the options which match.
# ffmpeg 4.4 lacks fps_mode, and 9 lacks vsync.
without() {
    LACKS=$1 PATH=$PWD/bin:$PATH "${@:2}"
}

# seconds FOLDER
seconds() {
    tail -n 1 "$1/vfr.player.csv" | cut -d, -f 3
}

# The first of its 78 frames is held for 3 s, and each of the others for 0.03 s.
expect_status 0 without vsync mariogen observe vfr.mp4 --sprites art -o seen
expect_equal "$(<"$STDERR")" "vfr.mp4: 1 level in 78 frames"
expect_equal "$(seconds seen)" 5.31
expect_equal "$(awk -F, 'NR > 1 && $3 != sprintf("%.2f", $2 * 0.03 + ($1 == 0) * 2.97)' \
    seen/vfr-0.sections.csv)" ""

# A section of few frames is high-interaction if one of them is held for long.
encode -i vfr.mp4 -vf 'setpts=PTS+gt(N\,30)*2/TB' -crf 10 held.mkv
without fps_mode mariogen observe held.mkv --sprites art -o held
expect_equal "$(awk -F, 'NR > 1 && $1 <= 30 && 30 < $1 + $2 { print $2 < 3, int($3), $6 }' \
    held/held-0.sections.csv)" "1 2 1"

mariogen observe vfr.mp4 --sprites art --fps 10 -o steady
expect_equal "$(seconds steady)" 7.80

expect_status 2 without 'fps_mode|vsync' mariogen observe vfr.mp4 --sprites art -o none
expect_stderr "the ffmpeg on the PATH lacks something that observe needs (Unrecognized option"

#!/usr/bin/env bash
# What is endless, huge or no text gets a clear answer in 256 MB, whatever it is given as.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

# A sanitizer reserves far more address space than that, so it runs without the limit.
if (ulimit -v 262144 && mariogen --version) &>/dev/null; then
    ulimit -v 262144
fi

# refused TEXT ARGUMENT...
refused() {
    expect_status 2 mariogen "${@:2}"
    expect_stderr "$1"
}

# endless HEAD PART: one line that never ends.
endless() {
    printf %s "$1"
    yes -- "$2" | tr -d '\n' || true
}

printf -- '-\nX\n' >level.txt
mariogen render level.txt -o picture.png
: >empty
for case in '/dev/zero:binary data' 'picture.png:a PNG picture' 'empty:this is empty'; do
    refused "${case#*:}" convert "${case%:*}"
    refused "${case#*:}" convert level.txt --legend "${case%:*}"
    refused "${case#*:}" render --sheet "${case%:*}" -o sheet.png
done

line="this line is over the limit of 16 MiB"
refused "$line" convert - < <(endless '{"tiles":["' XXXXXXXXXXXXXXXX)
refused "$line" convert level.txt --legend - < <(endless '' XXXXXXXXXXXXXXXX)
refused "$line" render --sheet - -o sheet.png < <(endless '' XXXXXXXXXXXXXXXX)
refused "at most 1024 rows" convert - < <(yes XXXX || true)
refused "16 MiB of JSON" convert - < <(echo '{'; yes "$(printf '%0999d' 0)," || true)
refused "at most 10000000 tiles" convert - < <(printf '%0100000d\n' 0; yes X || true)

{ endless '{"tiles":[' 0, | head -c 4000000 && echo '0]}'; } >values.json
refused "over the limit of 400000 values" convert values.json
refused "over the limit of 400000 values" render --sheet values.json -o sheet.png
refused "over the limit of 256 KiB" convert level.txt --legend values.json

{ endless '{"tiles":[' 0, | head -c 4000 && echo '0]}'; } >mistakes.json
refused "that makes 50 mistakes" render --sheet mistakes.json -o sheet.png
expect_equal "$(wc -l <"$STDERR")" 51

mkdir loop
ln -s . loop/again
ln -s ../loop loop/twice
refused "remove the link that leads back to itself" convert loop
refused "holds no structures" match loop
refused "cannot read" convert level.txt --legend loop

# shellcheck shell=bash
# What the end-to-end tests of --cover share.

# check_cells RECORDS: measured afresh, each level lies in the cell for its number, as its record says.
check_cells() {
    local records=$SCRATCH/covered.jsonl
    cp "$1" "$records"
    expect_file "$records"
    mariogen analyze "$records" --format jsonl \
        --fields "$(head -n 1 "$records" | jq -r '.cover | map(split("=")[0]) | join(",")')" |
        jq -se --slurpfile made "$records" '
            [., $made] | transpose | all(. as [$measured, $record] |
                [$record.cover[] | capture("(?<field>.*)=(?<low>.*)[.][.](?<high>.*):(?<bins>.*)") |
                    (.low, .high, .bins) |= tonumber | .value = $measured[.field] |
                    .bin = ((.value - .low) * .bins / (.high - .low) + 1e-9 | floor) |
                    if .value == .high then .bin -= 1 else . end] |
                map(.bin) == $record.cell and all(.bin >= 0 and .bin < .bins) and
                (reduce .[] as $axis (0; . * $axis.bins + $axis.bin)) ==
                    $record.index % (reduce .[] as $axis (1; . * $axis.bins)))' >/dev/null ||
        fail "a level of $1 is not in its cell"
}

#!/usr/bin/env bash
# The page and the plots, and names that must stay text in them.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq xmllint
cp -r "$SOURCE_DIR/levels" .
mkdir hard
cp "$SOURCE_DIR"/tests/fixtures/hard/{pit-12,wall-4,wall-5}.txt hard

# expect_in FILE TEXT...
expect_in() {
    local text
    for text in "${@:2}"; do
        grep -qF -- "$text" "$1" || fail "$1 lacks: $text"
    done
}

# expect_not_in FILE PATTERN
expect_not_in() {
    expect_file "$1"
    ! grep -qiE -- "$2" "$1" || fail "$1 has: $2"
}

for jobs in 1 3; do
    expect_status 0 mariogen analyze levels hard --reference levels/plains.txt --jobs "$jobs" \
        --report "$jobs/report.html" --plots "$jobs/plots"
done
diff -r 1 3
expect_no_stderr
expect_stdout "levels/plains.txt"
expect_in 1/report.html "9 levels in 2 corpora" 'id="range"' 'id="tests"' ">typical<" \
    ">highest leniency<" "unplayable: pit of 12 at columns 40-51" "Reference level"
expect_not_in 1/report.html '<script|<link|url\(|(src|href)="[^d#]|>-?(nan|inf)\b'
expect_file 1/plots/{expressive-range,box-leniency,box-kl}.svg
xmllint --noout 1/plots/*.svg
expect_in 1/plots/expressive-range.svg ">linearity<" ">leniency<" "(n = 6)" "(n = 3)"

# A picture is the level with its proof, as render draws it.
expect_status 0 mariogen analyze hard/wall-4.txt --report one.html
mariogen render hard/wall-4.txt --path -o one.png
sed -n 's/.*base64,\([^"]*\).*/\1/p' one.html | base64 -d | cmp - one.png
expect_not_in one.html 'id="tests"|>-?(nan|inf)\b'

# Other fields give other axes, and no solver is run for them.
expect_status 0 mariogen analyze levels --fields density,coins --report few.html --plots few
expect_equal "$(echo few/*)" "few/box-coins.svg few/box-density.svg few/expressive-range.svg"
expect_in few/expressive-range.svg "Across: density" "Up: coins"
expect_not_in few.html 'leniency|playable'
expect_status 0 mariogen analyze hard --fields verdict --report verdicts.html
expect_in verdicts.html "wall of 5"
expect_status 0 mariogen analyze hard/pit-12.txt levels --fields seconds --plots gaps
expect_in gaps/box-seconds.svg "no values"

# Names stay text.
name=$'="><script>\'&\xff'
escaped='=&quot;&gt;&lt;script&gt;&#39;&amp;\xff'
mkdir "$name"
cp hard/wall-4.txt "$name/$name.txt"
jq -cRn '{tiles: [inputs], pieces: [{name: "=1+1,<script>"}]}' hard/wall-5.txt >"$name/b.jsonl"
expect_status 0 mariogen analyze "$name" hard --summary --compare --format csv \
    --report names.html --plots names
expect_stdout $'structure,"\'=""><script>\'&\\xff","\'=1+1,<script>",1,1,'
expect_not_in "$STDOUT" '(^|,)"?='
expect_in names.html "<code>$escaped/$escaped.txt</code>" "=1+1,&lt;script&gt;"
expect_not_in names.html '<script'
xmllint --noout names/*.svg
for plot in names/{expressive-range,box-gaps}.svg; do
    expect_in <(xmllint --xpath 'string(/)' "$plot") $'="><script>\'&\\xff'
done

# What can be read is still reported on, and a mistake in the options costs no file.
expect_status 2 mariogen analyze levels missing --report partial.html
expect_in partial.html "6 levels in 1 corpus"
expect_status 2 mariogen analyze missing --report none.html
[[ ! -e none.html ]] || fail "there is a report on nothing"
expect_status 2 mariogen analyze --report hard/*.txt
expect_stderr "give one that ends in .html"
cmp hard/pit-12.txt "$SOURCE_DIR/tests/fixtures/hard/pit-12.txt"
expect_status 2 mariogen analyze levels --plots one.html/plots
expect_no_stdout

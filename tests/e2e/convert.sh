#!/usr/bin/env bash
# convert writes what the framework loads, only where it is told to, and as its input arrives.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program iconv

printf 'My level\r\n-{g\r\n-tt-}\r\nXXXXX' | iconv -t UTF-16 >saved.txt
expect_status 0 mariogen convert saved.txt
expect_equal "$(<"$STDOUT")" $'-Mg--\n-tt-F\nXXXXX'
expect_stderr "saved.txt:2:4: warning: row 0 has 3 tiles"
expect_status 0 mariogen convert saved.txt --format vglc
expect_equal "$(<"$STDOUT")" $'--E--\n-<>--\nXXXXX'
expect_stderr "VGLC has no symbol for 2 tiles"

# Text survives JSON Lines.
plains=$SOURCE_DIR/levels/plains.txt
expect_status 0 mariogen convert "$plains" --format jsonl -o records
mariogen convert records | cmp - "$plains"
expect_status 0 mariogen convert "$plains" "$plains"
expect_stderr "add -o DIR"

printf 'a.a\nbbb\n' >other.txt
printf '{"a": "-",\r\n ".": "coin", "b": "X"}' | iconv -t UTF-16 >legend.json
expect_status 2 mariogen convert other.txt
expect_stderr "--legend FILE"
expect_status 0 mariogen convert other.txt --legend legend.json
expect_equal "$(<"$STDOUT")" $'-o-\nXXX'
expect_status 0 mariogen convert - --dialect mariogan <<<'[[[2,5],[0,0]]]'
expect_equal "$(<"$STDOUT")" $'-E\nXX'

# Every command that reads levels takes both options.
tr X- '=.' <"$plains" >theirs.txt
echo '{"=": "ground", ".": "air"}' >theirs.json
for command in "analyze --fields verdict,gaps" "render -o -" "replay --buttons 9999RS --trace" \
    "generate --seed 1 --from"; do
    read -ra words <<<"$command"
    expect_status 2 mariogen "${words[@]}" theirs.txt
    mariogen "${words[@]}" - <"$plains" >expected || (($? == 1))
    mariogen "${words[@]}" - --legend theirs.json <theirs.txt >actual || (($? == 1))
    expect_file actual
    cmp expected actual
done
mariogen extract - -o ours <"$plains"
mariogen extract - --legend theirs.json -o mapped <theirs.txt
diff -r ours mapped
expect_status 2 mariogen generate ours --dialect mariogan
expect_stderr "are for the levels of --from, --keep and --seed-level"

# A structure gets the same tolerance.
printf '# a step\r\n--X\r\n// its floor\r\nxxx\r\n' | iconv -t UTF-16 >step.txt
expect_status 0 mariogen render --sheet step.txt -o step.png
expect_stderr "step.txt:4:1: warning: 'x' is a path mark"

# Names come from paths alone, none is used twice, and a bad level does not lose the rest.
mkdir -p box/in/{a,b}
printf '%s\n' '{"name":"../escaped","tiles":["-","X"]}' '{"tiles":7}' \
    "{\"name\":\"$PWD/box/escaped\",\"tiles\":[\"o\",\"X\"]}" >box/in/set.jsonl
printf -- '-\nX\n' | tee box/in/a/one.txt >box/in/b/one.txt
expect_status 2 mariogen convert box/in -o box/out
expect_equal "$(cd box && echo * out/*)" "in out out/one.txt out/one_2.txt out/set-0.txt out/set-2.txt"

expect_status 2 mariogen convert box/in/a -o box/in/a --format vglc
expect_stderr "this is one of the files to convert"
expect_status 2 mariogen convert saved.txt -o .
expect_stderr "give -o another folder"

printf -- '-\033[2J\a\nXXXXXX\n' >escape.txt
expect_status 2 mariogen convert escape.txt
expect_stderr '\x1b'
expect_equal "$(tr -d '[:print:]\n' <"$STDERR")" ""

# converse LINE ANSWER...: each line is answered before the next is sent.
converse() {
    local answer
    rm -f questions answers
    mkfifo questions answers
    mariogen convert - --format jsonl <questions >answers 2>&1 &
    exec 3>questions 4<answers
    while (($# > 0)); do
        echo "$1" >&3
        read -r -t 60 answer <&4 || fail "no answer to $1"
        [[ $answer == *"$2"* ]] || fail "$1 was answered with $answer"
        shift 2
    done
    exec 3>&- 4<&-
    expect_status 2 wait $!
}
good='{"tiles":["-","X"]}'
converse '{"tiles":["-' "not closed" "$good" '"-#1"' '{' "never closed" junk "not a JSON value"
converse '[1,2' "never closed" '[[2],[0]]' "--dialect" "$good" '"-#2"'

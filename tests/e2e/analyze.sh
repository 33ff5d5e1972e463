#!/usr/bin/env bash
# Records of levels, summaries of corpora and the tests between them.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq
cp -r "$SOURCE_DIR/levels" .

# floor FILE WIDTH: a flat level.
floor() {
    printf '%*s\n' "$2" '' "$2" '' "$2" '' | tr ' ' - | sed 3y/-/X/ >"$1"
}

# expect_jq FILTER EXPECTED: the filter's results for each line of output, side by side.
expect_jq() {
    expect_equal "$(jq -c "$1" "$STDOUT" | paste -sd ' ')" "$2"
}

mkdir narrow wide
for width in 10 11 12 17; do floor "narrow/$width.txt" "$width"; done
for width in 20 21 22; do floor "wide/$width.txt" "$width"; done
cp "$SOURCE_DIR/tests/fixtures/hard/pit-12.txt" wide/pit.txt

# Formats and fields.
expect_status 0 mariogen analyze narrow/1[01].txt --fields name,width,verdict --format csv
expect_equal "$(<"$STDOUT")" $'name,width,verdict\nnarrow/10.txt,10,playable\nnarrow/11.txt,11,playable'
expect_status 0 mariogen analyze wide/pit.txt --format jsonl
expect_jq '[.verdict, .gaps, .seconds, .buttons, has("kl")]' '["unplayable",1,null,null,false]'
expect_status 0 mariogen analyze narrow/10.txt --fields name,width
expect_equal "$(<"$STDOUT")" $'name           width\nnarrow/10.txt     10'
expect_status 2 mariogen analyze narrow --fields lenency --summary
expect_equal "$(grep -c "did you mean 'leniency'" "$STDERR")" 1
many=name,verdict,leniency,linearity_error,linearity_r2,density,interactive,floating_pipes,reason
for options in "" "--fields $many" "--summary --compare"; do
    # shellcheck disable=SC2086 # several words
    COLUMNS=80 expect_status 0 mariogen analyze levels wide $options
    (($(wc -L <"$STDOUT") <= 80)) || fail "a line is wider than the terminal"
done

# Requirements, on any field and in any mode.
expect_status 0 mariogen analyze narrow --fields name --require width=10..17
expect_status 1 mariogen analyze narrow --fields gaps --require 'width<17' --summary
expect_stderr "narrow/17.txt: width<17 does not hold: width is 17"
expect_stdout "Summary of narrow"

# References.
expect_status 0 mariogen analyze narrow/1[07].txt --reference narrow/12.txt --format jsonl
expect_jq .copied "10 12"
expect_status 2 mariogen analyze narrow --fields kl
expect_stderr "add --reference"
expect_status 2 mariogen analyze wide --reference narrow/*.txt
expect_stderr "--reference takes one path, so 'narrow/11.txt' is a level to analyse"
expect_no_stdout

# A bad file does not stop the rest.
cp -r narrow spoilt
: >spoilt/11.txt
expect_status 2 mariogen analyze spoilt missing.txt wide/20.txt --fields width --format jsonl
expect_jq .width "10 12 17 20"
expect_stderr "spoilt/11.txt: this is empty"
expect_stderr "missing.txt: cannot read"
expect_status 2 mariogen analyze spoilt missing --summary --format jsonl
expect_jq 'select(.name == "levels") | [.corpus, .n]' '["spoilt",3]'

# Summaries.
cp -r narrow twice
cp narrow/10.txt twice/again.txt
expect_status 0 mariogen analyze narrow/ --summary --fields width --format csv
expect_equal "$(head -n 4 "$STDOUT")" "kind,corpus,name,n,share,mean,deviation,min,q1,median,q3,max
count,narrow,levels,4,1,,,,,,,
count,narrow,duplicates,0,0,,,,,,,
metric,narrow,width,4,,12.5,3.109126351,10,10.75,11.5,13.25,17"
expect_status 0 mariogen analyze wide twice --summary --format jsonl
expect_jq 'select(.name == "playable" or .name == "duplicates") | .share' "0.75 0 1 0.2"
expect_jq 'select(.name == "seconds" or .kind == "diversity") | .n' "3 6 5 10"

# A folder or a batch is a corpus, and loose files are one together.
cat narrow/10.txt <(echo) narrow/11.txt >batch.txt
expect_status 0 mariogen analyze wide/2?.txt batch.txt narrow narrow/10.txt --summary --format jsonl
expect_jq 'select(.name == "levels") | [.corpus, .n]' '["loose files",4] ["batch.txt",2] ["narrow",4]'

# A folder from generate says the same as its batch, structures included.
mariogen generate --seed 1 --count 12 --pieces 5 -o ours
mariogen analyze ours/levels.jsonl --summary --format jsonl | jq -c 'del(.corpus)' >batch.jsonl
expect_status 0 mariogen analyze ours --summary --format jsonl
jq -c 'del(.corpus)' "$STDOUT" | cmp - batch.jsonl
expect_jq 'select(.name == "levels") | .n' 12
expect_equal "$(jq -r 'select(.kind == "structure") | "\(.n) \(.name)"' "$STDOUT" | sort)" \
    "$(jq -r '.pieces[].name' ours/levels.jsonl | sort | uniq -c | sed 's/^ *//' | sort)"

# Comparisons. Of the 70 ways to split 8 ranks in half, 2 are as uneven as this.
expect_status 0 mariogen analyze narrow wide --compare --fields width,coins --format csv
expect_equal "$(<"$STDOUT")" "kind,corpus,name,n,other,other_n,statistic,p,p_adjusted,effect
kruskal_wallis,,width,8,,,5.333333333,0.02092133534,,0.7619047619
kruskal_wallis,,coins,8,,,0,1,,0
mann_whitney,narrow,width,4,wide,4,0,0.02857142857,0.02857142857,-1
mann_whitney,narrow,coins,4,wide,4,8,1,1,0"
expect_status 0 mariogen analyze narrow wide ours --summary --compare --format csv
expect_equal "$(awk -F , '{ print NF }' "$STDOUT" | sort -u)" 18
expect_stdout "mann_whitney,narrow,width,4,,,,,,,,,wide,4,0,0.02857142857,0.08571428571,-1"
expect_status 0 mariogen analyze narrow wide/pit.txt --compare --fields seconds --format jsonl
expect_jq '[.n, .p, .effect]' "[4,null,null] [4,null,null]"
expect_status 2 mariogen analyze narrow --compare
expect_stderr "give a folder or a batch file for each"
expect_status 2 mariogen analyze narrow/*.txt wide/*.txt --compare
expect_stderr "give a folder or a batch file for each"
expect_no_stdout
expect_status 2 mariogen analyze narrow wide --compare --fields verdict
expect_stderr "needs a field that is a number"

# Threads change nothing, even in a corpus large enough to be sampled.
jq -cn 'range(1; 251) | {tiles: ["--" * ., "X-" * .]}' >many.jsonl
for jobs in 1 3; do
    mariogen analyze levels ours --format csv --jobs "$jobs" >"records-$jobs"
    mariogen analyze many.jsonl ours --fields width,gaps --summary --compare --jobs "$jobs" >"study-$jobs"
done
cmp records-1 records-3
cmp study-1 study-3

# The oracle answers each line, good or bad, before it gets the next.
coproc ORACLE { mariogen analyze - --format jsonl --fields verdict --jobs 2 2>oracle.log; }
oracle=$ORACLE_PID
questions=${ORACLE[1]}

# ask LINE FILTER EXPECTED
ask() {
    local answer
    echo "$1" >&"$questions"
    read -r -t 60 answer <&"${ORACLE[0]}" || fail "no answer to $1"
    expect_equal "$(jq -r "$2" <<<"$answer")" "$3"
}
ask '{"tiles": ["-----", "-----", "XXXXX"]}' .verdict playable
ask '{"tiles": ' '.name, has("error")' $'-#1\ntrue'
ask "$(jq -cRn '{tiles: [inputs]}' wide/pit.txt)" .verdict unplayable
exec {questions}>&-
status=0
wait "$oracle" || status=$?
expect_equal "$status" 2

# Another game has references too, in which the start and the goal count as empty.
crypt=$SOURCE_DIR/structures/crypt.txt
tr S - <"$crypt" >no-start.txt
sed 's/---/-#-/g' "$crypt" >cluttered.txt
compare=(mariogen analyze --game crypt --reference "$crypt" --fields "name,kl,copied")
expect_status 0 "${compare[@]}" no-start.txt --require 'kl<0.0001' --require "copied=$(wc -L <"$crypt")"
expect_status 0 "${compare[@]}" cluttered.txt --require 'kl>1' --require 'copied<10'

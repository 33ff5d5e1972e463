#!/usr/bin/env bash
# Every input of every command may be REV:path.
# shellcheck source=tests/corpus/repositories.sh
source "$(dirname "$0")/../corpus/repositories.sh"

enter_project project
"${generate[@]}" lib --count 3 -o corpus
ln -s lib linked
commit_all "Add a corpus"
git -c user.name=test -c user.email=test@example.com tag --annotate --message Release v1.0
cp -r . ../v1
echo ---- >lib/flat.txt
git rm --quiet plains.txt
commit_all "Change the inputs"

# same_as_checkout ARGUMENT...: with @ for "v1.0:", it prints what it does in a checkout of that.
same_as_checkout() {
    expect_status 0 mariogen "${@/#@/v1.0:}"
    expect_equal "$(<"$STDOUT")" "$(cd ../v1 && mariogen "${@/#@/}")"
}
same_as_checkout generate @lib --seed 1
same_as_checkout generate @linked --seed 1
same_as_checkout generate --from @plains.txt --seed 1 --format jsonl
same_as_checkout generate --keep @plains.txt --redo 60:100 --seed 1
same_as_checkout match @lib --format json
expect_no_stderr
same_as_checkout analyze @corpus --jobs 4 --fields width,verdict,buttons --format csv
buttons=$(head -n 1 corpus/levels.jsonl | jq -r .buttons)
same_as_checkout replay @corpus/level-000000.txt --buttons "$buttons"
expect_status 0 mariogen analyze corpus --reference v1.0:plains.txt
expect_status 0 mariogen analyze --compare HEAD~1:corpus corpus
expect_stdout HEAD~1:corpus
mariogen extract v1.0:plains.txt -o ../cut
mariogen extract ../v1/plains.txt -o ../cut-v1
diff -r ../cut ../cut-v1
mariogen render --sheet v1.0:lib -o - | cmp - <(mariogen render --sheet ../v1/lib -o -)
expect_status 0 mariogen render v1.0:corpus/level-000001.txt --pieces -o ../level.png
expect_no_stderr

# As in git, a path is from the root unless it starts with a dot.
(cd lib && mariogen analyze v1.0:plains.txt v1.0:../plains.txt "main@{1}:plains.txt" >/dev/null)
(cd corpus && mariogen analyze HEAD:./level-000000.txt >/dev/null)

expect_status 2 mariogen analyze HEAD:plains.txt
expect_stderr "HEAD has no 'plains.txt'"
expect_status 2 mariogen generate v2.0:lib
expect_stderr "has no revision 'v2.0'"
expect_clean

cp corpus/level-000000.txt v1.0:plains.txt
expect_status 0 mariogen analyze v1.0:plains.txt --require width=40
expect_sound "?? v1.0:plains.txt"

cd ..
expect_status 2 mariogen analyze HEAD:plains.txt
expect_stderr "needs a git repository"

#!/usr/bin/env bash
# A record keeps its identifiers through analyze, and gains its corpus, so that tables join.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_program jq

fields=corpus,record_name,id,seed,index
seed=18446744073709551615
mariogen generate --seed $seed --first 7 --count 2 --pieces 3 -o out
cp "$SOURCE_DIR/levels/plains.txt" .
expect_status 0 mariogen analyze out/ out/levels.jsonl out/level-000008.txt plains.txt --format csv
expect_equal "$(rev "$STDOUT" | cut -d, -f1-5 | rev)" "$fields
out,level-000007,,$seed,7
out,level-000008,,$seed,8
out/levels.jsonl,level-000007,,$seed,7
out/levels.jsonl,level-000008,,$seed,8
loose files,level-000008,,$seed,8
loose files,,,,"
expect_stdout $'\nout/levels.jsonl#1,'

# A summary has the same names for corpora, and no figures for identifiers.
expect_status 0 mariogen analyze out/ plains.txt --summary --format jsonl
expect_equal "$(jq -r .corpus "$STDOUT" | uniq)" $'out\nloose files'
expect_equal "$(jq 'select(.name == "index" or .name == "seed")' "$STDOUT")" ""

# Other programs' identifiers keep their type and every digit, and never pass to the next record.
tiles='"tiles": ["----", "M--F", "XXXX"]'
cat >theirs.jsonl <<END
{"id": 9007199254740993, "seed": -1.50, $tiles, "index": 3 }
{"name": "=a,\"b\"", "id": "007", $tiles}
{"name": null, "id": {"a": 1}, "seed": [1], "index": true, $tiles}
END
expect_equal "$(mariogen analyze - --fields $fields --format jsonl <theirs.jsonl)" \
    '{"corpus":"-","record_name":null,"id":9007199254740993,"seed":-1.50,"index":3}
{"corpus":"-","record_name":"=a,\"b\"","id":"007","seed":null,"index":null}
{"corpus":"-","record_name":null,"id":null,"seed":null,"index":null}'
expect_equal "$(mariogen analyze theirs.jsonl --fields record_name,id,seed --format csv | sed -n 2,3p)" \
    $',9007199254740993,-1.50\n"\'=a,""b""",007,'
echo "{\"levels\": [{\"id\": 1, $tiles}, {$tiles, \"id\": 2}]}" >nested.json
expect_equal "$(mariogen analyze nested.json --fields id --format csv | xargs)" "id 1 2"

expect_status 0 mariogen analyze out --fields name --require seed=$seed
expect_status 1 mariogen analyze out --fields name --require index=7
expect_stderr "index=7 does not hold: index is 8"
expect_status 2 mariogen generate --require index=7
expect_stderr "choose levels with --seed, --first and --count"

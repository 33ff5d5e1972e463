#!/usr/bin/env bash
# Every link within the manual leads to a file that exists, and to a heading in it.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"

# anchors PAGE: its headings, as links spell them.
anchors() {
    awk '/^```/ { inside = !inside } !inside && sub(/^#+ /, "")' "$1" |
        tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

checked=0 broken=()
for page in "$SOURCE_DIR"/{*,docs/*,*/README}.md; do
    while read -r link; do
        file=${link%%#*}
        target=${file:+$(dirname "$page")/$file}
        target=${target:-$page}
        if [[ ! -e $target ]] || [[ $link == *#* && $'\n'$(anchors "$target")$'\n' != *$'\n'"${link#*#}"$'\n'* ]]; then
            broken+=("${page#"$SOURCE_DIR"/}: $link")
        fi
        checked=$((checked + 1))
    done < <(sed 's/](/\n&/g' "$page" | sed -nE '/^\]\(https?:/d; s/^\]\(([^) ]+)\).*/\1/p')
done
((checked > 100)) || fail "only $checked links were found"
((${#broken[@]} == 0)) || fail "these links are broken:$(printf '\n%s' "${broken[@]}")"

#!/usr/bin/env bash
# Every file that other projects wrote is read, with the option that it needs, or refused by cause.
# shellcheck source=tests/e2e/lib.sh
source "$(dirname "$0")/lib.sh"
need_reference_data levels/wild
cd "$MARIOGEN_REFERENCE_DATA/levels/wild"

# legend NAME PAIRS: each pair is a symbol and its tile.
legend() {
    sed -E 's/(\S+)(\S)( |$)/"\1":"\2",/g; s/.*/{&}/' <<<"$2" >"$SCRATCH/$1"
}
legend lstm "#X BS eE cC p[ P] \$o bB 1X 3- 6? 7S 16E 22t"
legend layer '#X BS M? +L OC *U [< ]> p[ P] |-'
legend letters 'a- bX cS d? eQ fE g< h> i[ j]'
legend clean 'YX OX'
legend study 'BS Co P? Sk'
legend evolved 'BS M? ?Q mM f- v- Tt |t'

checked=0
for file in */*; do
    said='' option=()
    case $file in
    */empty.txt) said="this is empty" ;;
    *PCGNN/*) said="its cells are in brackets" ;;
    *SMBRNN/*) said="one long string" ;;
    *pcg_benchmark/*) said="each line is a column" ;;
    */Player_Path*) said="nothing to stand on" ;;
    *-cst-infill.lvl | *-cst-link.lvl) said="left undecided" ;;
    *DagstuhlGAN/*.json) option=(--dialect mariogan) ;;
    *GameGAN/*) option=(--dialect gamegan) ;;
    *MarioDiffusion/*) option=(--dialect mariodiffusion) ;;
    *Machine-Learning* | */mario_10.txt) option=(--legend "$SCRATCH/lstm") ;;
    */Structural*) option=(--legend "$SCRATCH/layer") ;;
    *ETPKLDiv/*) option=(--legend "$SCRATCH/letters") ;;
    *-clean.lvl) option=(--legend "$SCRATCH/clean") ;;
    *Range-Study/*) option=(--legend "$SCRATCH/study") ;;
    *P5-Evolving*) option=(--legend "$SCRATCH/evolved") ;;
    esac
    if [[ -n $said || ${#option[@]} -gt 0 ]]; then
        message=$(mariogen convert "$file" 2>&1 >/dev/null) || true
        [[ $message == *"${said:-${option[0]}}"* ]] || fail "$file got: $message"
    fi
    if [[ -z $said ]]; then
        expect_status 0 mariogen convert "$file" "${option[@]}" --format jsonl
        # Only uneven rows and one stray goomba are worth a word.
        expect_equal "$(sed "/short rows are padded/d; /'E' is no tile (1 /d" "$STDERR")" ""
    fi
    checked=$((checked + 1))
done
expect_equal "$checked" 83

expect_equal "$(mariogen convert ./*/batch0.smblvs --format jsonl | wc -l)" 100
expect_equal "$(mariogen convert ./*/underground.json --dialect gamegan --format jsonl | wc -l)" 232
# These two are the same level, one with Sturgeon's markers and the other in its own symbols.
expect_equal "$(mariogen convert ./*/mario-1-1-generic.lvl | tr MF --)" \
    "$(mariogen convert ./*/mario-1-1-clean.lvl --legend "$SCRATCH/clean")"

expect_status 0 mariogen analyze ./*/{0_0_100,0_unrepair,21,exp7_online__0}.txt --format csv \
    --fields width,verdict
expect_equal "$(grep -cE '^1400,(playable|unplayable|unknown)' "$STDOUT")" 4
expect_stdout 1400,playable

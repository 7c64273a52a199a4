#!/usr/bin/env bash
# Usage: gate.sh BASE_PROGRAM NEW_PROGRAM FOLDER RUN_ARGUMENT...
# Measures two builds in alternation, and measures again what `compare` flags before it fails.
# Leaves report.md, junit.xml, benchmark.json and bencher.json in FOLDER. Exits 1 on a regression.
set -euo pipefail

declare -A program=([base]=$1 [new]=$2)
out=$3
shift 3
judge=${program[new]}

# Usage: alternate STAGE ROUNDS ARGUMENT...   The order swaps each round, so drift hits both alike.
alternate() {
    local round side status sides
    for ((round = 1; round <= $2; round++)); do
        echo "$1: round $round of $2" >&2
        ((round % 2)) && sides="base new" || sides="new base"
        for side in $sides; do
            status=0
            "${program[$side]}" run --no-plot ${no_mix[$side]} -o "$out/$1/$side/$round" "${@:3}" >"$out/log" 2>&1 || status=$?
            ((status <= 1)) || { cat "$out/log" >&2 && exit 2; } # a wrong answer is for `compare`
        done
    done
}

# Usage: compare STAGE OPTION...   Its verdict is asked for at the end.
compare() {
    "$judge" compare --threshold "${THRESHOLD:-15%}" "$out/$1/base" "$out/$1/new" "${@:2}"
}

write() { compare "$@" 2>/dev/null || (($? == 1)); }

# `compare` judges cells. A build from before the mix does not know the option.
declare -A no_mix
for side in base new; do
    [[ $("${program[$side]}" run --help) == *--mix* ]] && no_mix[$side]=--mix=0 || no_mix[$side]=
done

mkdir -p "$out"
alternate first "${ROUNDS:-4}" "$@"
write first --flagged "$out/flagged.txt" --format github-action-benchmark -o "$out/benchmark.json" || compare first
write first --format bencher -o "$out/bencher.json"
stage=first
if [[ -s $out/flagged.txt ]]; then
    echo "Measuring $(wc -l <"$out/flagged.txt") flagged queries again." >&2
    stage=again
    alternate again "${ROUNDS_AGAIN:-10}" --only "$out/flagged.txt" "$@"
fi
write $stage --format markdown -o "$out/report.md"
write $stage --format junit -o "$out/junit.xml"
compare $stage

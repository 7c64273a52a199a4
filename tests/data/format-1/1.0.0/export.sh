#!/usr/bin/env bash
# Usage: export.sh PROGRAM FOLDER
# Writes into FOLDER what PROGRAM makes of the runs and the history file beside this script.
# exports/ is what rdfbench 1.0.0 made of them.
set -u
samples=$(dirname "$(realpath "$0")") program=$(realpath "$(command -v "$1")")
mkdir -p "$2" && cd "$2" && cp -r "$samples"/runs/. . && chmod -R u+w . || exit

# With no gnuplot on the PATH, only the figures' data and scripts are written.
rdfbench() { PATH='' "$program" "$@" 2>/dev/null; }
# Replaces a folder by one file, with its figures' data and its tables.
gather() {
    (cd "$1/figures" && tail -v -n +1 $(LC_ALL=C ls | grep -E '\.(dat|csv)$')) >>"$1.txt"
    rm -r "$1"
}

for format in table markdown junit github-action-benchmark bencher; do
    rdfbench compare indexed plain --all --format $format --flagged flagged.txt >compare-$format.txt
    echo "exit $?" >>compare-$format.txt
done
rdfbench compare sweep sweep --all >compare-sweep.txt
rdfbench compare failures failures --all >compare-failures.txt
rdfbench compare cold interrupted >compare-interrupted.txt

for run in indexed plain failures; do
    rdfbench history history.jsonl $run --commit $run >/dev/null
done
cmp history.jsonl "$samples/history.jsonl" && rm history.jsonl
rdfbench history "$samples/history.jsonl" -o trends >trends.txt
gather trends

for run in $(ls "$samples/runs"); do
    rdfbench plot "$run" >"$run.txt"
    gather "$run"
done

#!/usr/bin/env bash
# Gates on `work`, which noise cannot move, against the committed baseline. Never on time.
. scripts/common.sh

baseline=results/reference/work
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT
extra=()
engines=sqlite
measure run --no-plot --quick --mix 0 --timeout 60 -b path,flat,schema,flat-ids,path-range odp:0.001 >/dev/null 2>"$out/log"
((finding == 0)) || { cat "$out/log" >&2 && exit 1; }

if [[ ${1:-} == --accept ]]; then
    mkdir -p "$baseline"
    cp "$out/run/results.json" "$baseline/"
    echo "Wrote $baseline/results.json; commit it."
elif ! "$rdfbench" compare --work-only "$baseline" "$out/run"; then
    echo "If that is intended, run \`make work-baseline\` and commit $baseline." >&2
    exit 1
fi

#!/usr/bin/env bash
# The whole Open Directory: how long its run takes, its memory, and how loading grows towards it.
ENGINES=sqlite
. scripts/common.sh

large=odp:${SCALE:-1}
small=odp:$(awk -v scale="${SCALE:-1}" 'BEGIN { print scale / 10 }')
new_output scale

row() { # WHAT TARGET MEASURE
    awk -v what="$1" -v target="$2" -v got="$3" 'BEGIN {
        printf "| %s | at most %g | %.1f%s |\n", what, target, got, (got > target ? " (missed)" : "") }'
}

# Sets `minutes`, and `peak` to the main process's bytes.
whole_run() {
    local start=$SECONDS status=0 main kilobytes
    "$rdfbench" run -o "$out/default" "${extra[@]}" "$large" >"$out/default.txt" &
    main=$!
    trap 'kill "$main" 2>/dev/null' EXIT
    while kilobytes=$(awk '/^VmHWM/ { print $2 }' "/proc/$main/status" 2>/dev/null) && [[ $kilobytes ]]; do
        peak=$((kilobytes * 1024))
        sleep 1
    done
    wait "$main" || status=$?
    trap - EXIT
    ((status <= 1)) || exit "$status"
    finding=$((finding | status))
    minutes=$(awk -v seconds=$((SECONDS - start)) 'BEGIN { print seconds / 60 }')
}

# Usage: load_seconds FOLDER BACKEND
load_seconds() {
    awk -F, -v backend="$2:sqlite" '$2 == backend && $3 == "ok" { print $5 + $6 }' "$out/$1/loads.csv"
}

echo "| $large | Target | Measured |"
echo "|---|---|--:|"
for size in small large; do
    measure "$size" --no-plot -w none --loads 3 -b flat-ids,path-range "${!size}" >"$out/$size.txt"
done
for backend in flat-ids path-range; do
    row "The load time of $backend over that of $small" 12 \
        "$(awk "BEGIN { print $(load_seconds large "$backend") / $(load_seconds small "$backend") }")"
done
whole_run
row "Minutes for a run" 15 "$minutes"
row "Its backends that did not load" 0 "$(awk -F, 'NR > 1 && $3 != "ok"' "$out/default/loads.csv" | wc -l)"
row "The main process's bytes for a triple, the terms' text included" 150 \
    "$(awk -F, -v peak="$peak" 'NR == 2 { print peak / $4 }' "$out/default/loads.csv")"
exit "$finding"

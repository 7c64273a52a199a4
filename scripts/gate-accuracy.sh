#!/usr/bin/env bash
# `make gate-accuracy`: how often the gate cries wolf, and how often it sleeps.
RDFBENCH=build/gate/tests/rdfbench-faulty
. scripts/common.sh

trials=${TRIALS:-20}
workload=(-b flat-ids:sqlite,path-range --quick --budget 0.005 odp:0.002)
work=$(mktemp -d)
load=
stop_load() { [[ -z $load ]] || { kill "$load" && wait "$load" 2>/dev/null || true; }; load=; }
trap 'stop_load; rm -rf "$work"' EXIT

# The same program, with flat-ids made 30% slower on one query.
printf '#!/bin/sh\nFAULTY_QUERY=$SLOWED exec %q "$@"\n' "$PWD/$rdfbench" >"$work/slowed"
chmod +x "$work/slowed"
"$rdfbench" run --no-plot -o "$work/indexed" "${workload[@]}" >/dev/null
# Not paths, since one's text can lie within another's.
mapfile -t queries < <(awk -F, '$2 == "flat-ids:sqlite" && $3 != "path" && !/"/ { print $6 }' "$work/indexed/queries.csv")

# Usage: gate NEW_PROGRAM TRIAL   Every second trial has another process loading a core.
gate() {
    local status=0
    if (($2 % 2 == 0)); then
        while :; do :; done &
        load=$!
    fi
    rm -rf "$work/gate"
    scripts/gate.sh "$rdfbench" "$1" "$work/gate" "${workload[@]}" >"$work/verdict" 2>"$work/log" || status=$?
    stop_load
    ((status <= 1)) || { cat "$work/log" >&2 && exit 2; }
    return "$status"
}

false_alarms=0 caught=0 unindexed=0
for ((trial = 1; trial <= trials; trial++)); do
    gate "$rdfbench" "$trial" || { false_alarms=$((false_alarms + 1)) && cat "$work/verdict" >&2; }
    query=${queries[trial * 11 % ${#queries[@]}]}
    if ! SLOWED=$query gate "$work/slowed" "$trial" && grep -q "^slower .* ${query%% *}" "$work/verdict"; then
        caught=$((caught + 1))
    else
        { echo "missed $query:" && cat "$work/verdict"; } >&2
    fi
    echo "trial $trial: $false_alarms false alarms, $caught caught" >&2
done
for ((trial = 1; trial <= 5; trial++)); do
    "$rdfbench" run --no-plot --no-indexes --force --timeout 0.05 -o "$work/plain" "${workload[@]}" >/dev/null 2>&1
    "$rdfbench" compare "$work/indexed" "$work/plain" >/dev/null || unindexed=$((unindexed + ($? == 1)))
done

echo "| Trial | Outcome | Target |"
echo "|---|---|---|"
echo "| A build against itself | $false_alarms false alarms in $trials | at most 1 in 20 |"
echo "| One query 30% slower | caught in $caught of $trials | at least 18 of 20 |"
echo "| compare, the second run with --no-indexes | failed in $unindexed of 5 | always |"

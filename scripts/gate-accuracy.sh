#!/usr/bin/env bash
# `make gate-accuracy`: how often the gate cries wolf, and how often it sleeps.
# ONLY chooses among the trials: single, alternating (or its halves, equal and slowed), unindexed.
# OUT keeps the single runs.
RDFBENCH=${RDFBENCH:-build/gate/tests/rdfbench-faulty}
. scripts/common.sh

trials=${TRIALS:-20}
chosen=${ONLY:-single,alternating,unindexed}
workload=(-b flat-ids:sqlite,path-range --quick --mix 0 --budget 0.005 odp:0.002)
# Eight queries and their mixes, with the defaults of `regress`.
gated=(-b flat-ids:sqlite odp:0.0005
    -w descendants,instances,instances-deep,statements,describe,all-classes,all-literals,reachable)
work=$(mktemp -d)
kept=${OUT:-$work}
outcomes=()
load=
start_load() {
    while :; do :; done &
    load=$!
}
stop_load() { [[ -z $load ]] || { kill "$load" && wait "$load" 2>/dev/null || true; }; load=; }
trap 'stop_load; rm -rf "$work"' EXIT

# Usage: record FOLDER OPTION...
record() {
    "$rdfbench" run --no-plot --force -o "$1" "${@:2}" "${workload[@]}" >"$work/log" 2>&1 ||
        { cat "$work/log" >&2 && exit 2; }
}

# Usage: regressed COMMAND...   Leaves what it printed in $work/verdict.
regressed() {
    local status=0
    "$@" >"$work/verdict" 2>"$work/log" || status=$?
    ((status <= 1)) || { cat "$work/log" >&2 && exit 2; }
    ((status == 1))
}

# Each quiet run is the base of a slowed one, and of one beside a busy loop, which is also compared
# with the busy run before it.
trial_single() {
    local trial base caught=0 false_alarms=0 inconclusive=0
    start_load
    record "$kept/busy/0"
    stop_load
    for ((trial = 1; trial <= trials; trial++)); do
        FAULTY_QUERY='' FAULTY_FACTOR=2 record "$kept/slowed/$trial"
        record "$kept/quiet/$trial"
        start_load
        record "$kept/busy/$trial"
        stop_load
        if regressed "$rdfbench" compare "$kept/quiet/$trial" "$kept/slowed/$trial" &&
            grep -q '^slower .* flat-ids:sqlite  *all [0-9]* queries' "$work/verdict"; then
            caught=$((caught + 1))
        else
            { echo "missed a broad slowdown:" && cat "$work/verdict"; } >&2
        fi
        for base in "quiet/$trial" "busy/$((trial - 1))"; do
            if regressed "$rdfbench" compare "$kept/$base" "$kept/busy/$trial"; then
                false_alarms=$((false_alarms + 1))
                cat "$work/verdict" >&2
            elif grep -q '^Inconclusive' "$work/verdict"; then
                inconclusive=$((inconclusive + 1))
            fi
        done
        echo "single runs, trial $trial: $false_alarms false alarms, $caught caught" >&2
    done
    outcomes+=("One run a side, beside a busy loop | $false_alarms false alarms in $((2 * trials)), and $inconclusive inconclusive | at most 1 false alarm in 40"
        "One run a side, a backend 2× slower | caught in $caught of $trials | 20 of 20")
}

# Usage: gate TRIAL OPTION...   True on a regression. Every second trial has a core loaded.
gate() {
    local status=0
    (($1 % 2)) || start_load
    regressed "$rdfbench" regress --force -o "$work/gate" "${@:2}" "${gated[@]}" || status=$?
    stop_load
    return "$status"
}

trial_equal() {
    local trial false_alarms=0 inconclusive=0 start=$SECONDS count=$((5 * trials))
    for ((trial = 1; trial <= count; trial++)); do
        if gate "$trial"; then
            false_alarms=$((false_alarms + 1))
            cat "$work/verdict" >&2
        elif grep -q '^Inconclusive' "$work/verdict"; then
            inconclusive=$((inconclusive + 1))
        fi
        echo "equal sides, trial $trial: $false_alarms false alarms" >&2
    done
    outcomes+=("regress, equal sides | $false_alarms false alarms in $count, and $inconclusive inconclusive; $((SECONDS - start)) s in all | at most 1 in 100")
}

trial_slowed() {
    local trial query queries caught=0 start=$SECONDS
    # The same program, with flat-ids made 20% slower on one query.
    printf '#!/bin/sh\nFAULTY_QUERY=$SLOWED FAULTY_FACTOR=1.2 exec %q "$@"\n' "$(realpath "$rdfbench")" >"$work/slower"
    chmod +x "$work/slower"
    "$rdfbench" run --quick --mix 0 --no-plot -o "$work/queries" "${gated[@]}" &>"$work/log" ||
        { cat "$work/log" >&2 && exit 2; }
    # Not paths, since one's text can lie within another's. Nor queries under 3 µs, to which
    # reading the clock would add much more than the 20%.
    mapfile -t queries < <(awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
        $column["template"] != "path" && $column["median_ms"] >= 0.003 && !/"/ { print $column["query"] }' \
        "$work/queries/queries.csv")
    for ((trial = 1; trial <= trials; trial++)); do
        query=${queries[trial % ${#queries[@]}]}
        if SLOWED=$query gate "$trial" --new-program "$work/slower" &&
            grep -q "^slower .* flat-ids:sqlite  *${query%% *} " "$work/verdict"; then
            caught=$((caught + 1))
        else
            { echo "missed $query:" && cat "$work/verdict"; } >&2
        fi
        echo "one query slowed, trial $trial: $caught caught" >&2
    done
    outcomes+=("regress, one query 20% slower | caught in $caught of $trials; $((SECONDS - start)) s in all | at least 18 of 20")
}

trial_alternating() {
    trial_equal
    trial_slowed
}

trial_unindexed() {
    local trial failed=0
    record "$work/indexed"
    for ((trial = 1; trial <= 5; trial++)); do
        record "$work/plain" --no-indexes --timeout 0.05
        if regressed "$rdfbench" compare "$work/indexed" "$work/plain"; then failed=$((failed + 1)); fi
    done
    outcomes+=("compare, the second run with --no-indexes | failed in $failed of 5 | always")
}

for name in ${chosen//,/ }; do
    declare -F "trial_$name" >/dev/null ||
        { echo "ONLY takes single, alternating, equal, slowed and unindexed, not '$name'." >&2 && exit 2; }
done
for name in ${chosen//,/ }; do "trial_$name"; done
echo "| Trial | Outcome | Target |"
echo "|---|---|---|"
printf '| %s |\n' "${outcomes[@]}"

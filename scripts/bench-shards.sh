#!/usr/bin/env bash
# `make bench-shards`: the same cells on plain PostgreSQL and on 1, 2 and 4 shards, in one table.
. scripts/common.sh

read -ra counts <<<"${SHARDS:-1 2 4}"
rtt_ms=${RTT_MS:-0.5}
if [[ ! $rtt_ms =~ ^[0-9]+(\.[0-9]+)?$ ]]; then
    echo "RTT_MS needs a number of milliseconds, not '$rtt_ms'" >&2
    exit 2
fi
set_up postgres shards
new_output shards
split_data "${DATA:-odp:0.005}"
same=(--quick --mix 0 --timeout 10 --no-plot -b "flat,flat-ids,path-range"
    -w "descendants,ancestors,instances-deep,describe,with-value,path,path-from" "${data[@]}")

engines=postgres measure postgres "${same[@]}" >&2
results=("$out/postgres/results.json")
for count in "${counts[@]}"; do
    engines=sharded measure "shards-$count" --shards "$count" "${same[@]}" >&2
    results+=("$out/shards-$count/results.json")
done
jq -rs --argjson rtt "$rtt_ms" --argjson cores "$(nproc)" -f scripts/shards-table.jq "${results[@]}" |
    tee "$out/shards.md"
exit "$finding"

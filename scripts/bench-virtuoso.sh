#!/usr/bin/env bash
# `make bench-virtuoso`: a real triple store beside path-range and flat-ids on PostgreSQL.
. scripts/common.sh

if [[ ${1:-} != --inside ]]; then
    set_up plot postgres virtuoso
    exec scripts/with-virtuoso.sh "$0" --inside
fi
new_output virtuoso
if [[ ${DATA:-} ]]; then split_data "$DATA"; else find_go && data=("${go[@]}"); fi
measure run -b sparql,path-range:postgres,flat-ids:postgres --endpoint "$ENDPOINT" --endpoint-load \
    --load-timeout 1800 "${data[@]}"
exit "$finding"

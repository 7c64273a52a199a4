#!/usr/bin/env bash
# `make speed`: path-range's ratios, and reading and loading beside the standard tools.
export ENGINES=${ENGINES:-sqlite,postgres}
. scripts/common.sh

set_up speed
new_output speed
find_go
compared=(--no-plot --timeout 2 --budget 0.1 --mix-budget 20 --loads 5)
{
    measure go "${compared[@]}" -b path,flat,flat-ids,path-range,floor,null -w path,none "${go[@]}"
    measure go-cold --no-plot --cold --mix 0 --engines sqlite -b path,path-range -w path,none "${go[@]}"
    measure go-classes "${compared[@]}" -b path,flat-ids,path-range,null "${go_classes[@]}" -w schema,path-from,reachable --mix 12
    if [[ ${GO2004:-} ]]; then
        measure go2004 "${compared[@]}" -b path,flat,flat-ids,path-range,floor,null "$GO2004"
    fi
} >"$out/summaries.txt"
{
    "$rdfbench" plot --speed "$out"
    echo
    scripts/speed-tools.sh "${go[@]}"
} | tee "$out/speed.md"
exit "$finding"

#!/usr/bin/env bash
# `make bench`: the Gene Ontology and a small Open Directory, or the user's DATA.
. scripts/common.sh

set_up plot
new_output bench
trap 'rmdir "$out" 2>/dev/null || true' EXIT
if [[ ${DATA:-} ]]; then
    split_data "$DATA"
    measure data "${data[@]}"
else
    find_go
    # The mix has the breadth, so few cells and short limits keep the job within five minutes.
    measure go -w path --quick --mix 36 --mix-budget 30 --budget 0.1 "${go[@]}"
    measure go-cold -w path,none --quick --cold --mix 0 -b path,flat,schema,flat-ids,path-range "${go[@]}"
    find_go_human
    measure go-human -w ontology --quick --mix 24 --budget 0.1 -b flat,flat-ids,closure,path-range,floor "$go_human"
    brief=(--quick --budget 0.02 --mix-budget 1)
    hierarchy=subclasses,superclasses,descendants,ancestors,descendants-at,ancestors-at,is-subclass
    measure go-classes -w $hierarchy "${brief[@]}" "${go_classes[@]}"
    measure odp "${brief[@]}" odp:0.005
fi
echo
echo "The figures are in:"
printf '  %s\n' "$out"/*/figures
echo "and each report.html beside them shows them all."
exit "$finding"

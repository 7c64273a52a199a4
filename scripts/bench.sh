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
    # A short time-out keeps the whole job within five minutes; ARGS can lift it.
    measure go -w path --timeout 0.6 --budget 0.1 "${go[@]}"
    measure go-classes -w schema --timeout 2 --budget 0.1 "${go_classes[@]}"
    measure odp --timeout 2 --budget 0.1 odp:0.005
fi
echo
echo "The figures are in:"
printf '  %s\n' "$out"/*/figures
echo "and each report.html beside them shows them all."
exit "$finding"

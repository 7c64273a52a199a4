#!/usr/bin/env bash
# `make speed`: each target of speed and scale beside its measure. ONLY names some of the parts.
export ENGINES=${ENGINES:-sqlite,postgres}
. scripts/common.sh

parts=${ONLY:-paths,virtuoso,tools,scale}
for part in ${parts//,/ }; do
    [[ $part =~ ^(paths|virtuoso|tools|scale)$ ]] && continue
    echo "ONLY takes paths, virtuoso, tools and scale, with commas between them; not '$part'" >&2
    exit 2
done
wanted() { [[ ,$parts, == *,$1,* ]]; }
compared=(--no-plot --timeout 2 --budget 0.1 --mix-budget 20)

# Usage: paths FOLDER DATA...
paths() {
    measure "$1" "${compared[@]}" --loads 5 -b path,flat,flat-ids,path-range,floor,null -w path,none "${@:2}"
    measure "$1-cold" --no-plot --cold --mix 0 --engines sqlite -b path,path-range -w path,none "${@:2}"
}

set_up speed
new_output speed
find_go
{
    if wanted paths; then
        paths go "${go[@]}"
        [[ -z ${GO2004:-} ]] || paths go2004 "$GO2004"
        measure go-classes "${compared[@]}" -b path,flat-ids,path-range,null "${go_classes[@]}" \
            -w schema,path-from,reachable --mix 12
        find_go_human
        measure go-human --no-plot --quick --mix 12 --budget 1 --mix-budget 20 -b flat-ids,path-range -w ontology "$go_human"
    fi
    if wanted virtuoso; then
        OUT=$out/virtuoso ARGS="--no-plot --quick --mix 36 --timeout 20 --mix-budget 120 -w path,none ${ARGS:-}" \
            scripts/bench-virtuoso.sh || { (($? == 1)) && finding=1; }
    fi
} >"$out/summaries.txt"
{
    if wanted paths || wanted virtuoso; then "$rdfbench" plot --speed "$out" && echo; fi
    if wanted tools; then scripts/speed-tools.sh "${go[@]}" && echo; fi
    if wanted scale; then OUT=$out/scale scripts/speed-scale.sh; fi
} | tee "$out/speed.md"
exit "$finding"

#!/usr/bin/env bash
# `make paper`: each paper's experiment, and then its figures and claims.
. scripts/common.sh

papers=${PAPER:-matono2005 matono2004 rdfsuite genrepr rdfs2rdb}
scale=${SCALE:-1}
quarters=25%,50%,75%,100%

scaled() { awk -v size="$1" -v scale="$scale" -v format="$2" 'BEGIN { printf format, size * scale }'; }
experiment() { measure "$1" --no-plot "${@:2}" >>"$out/summaries.txt"; }
choose() { split_data "${1:-$2}"; }

matono2005() {
    find_go
    experiment matono2005/paths -w path,none -b path,flat,flat-ids,path-range "${go[@]}"
    choose "${LUBM:-}" lubm:1 # unlike the Gene Ontology, it has every kind of schema statement
    experiment matono2005/schema -w schema --budget 0.001 -b path,flat,schema,redland,flat-ids "${data[@]}"
}

matono2004() {
    find_go
    local sizes # the statements of the paper's 1, 5 and 10 MB files
    sizes=$(scaled 15553 %d),$(scaled 74654 %d),$(scaled 135945 %d)
    experiment matono2004/paths -w path,none --sizes "$sizes" -b path,flat,flat-ids "${go[@]}"
    experiment matono2004/schema --sizes "${sizes##*,}" -b path,flat,flat-ids "${go_classes[@]}" \
        -w subclasses,superclasses,descendants,ancestors,is-subclass,domain,range,instances,instances-deep,types
}

rdfsuite() {
    local -A size=([schema]=0.25 [data]=0.04) # the schema is a small part of the whole
    for part in schema data; do
        choose "${ODP:-}" "odp:$(scaled "${size[$part]}" %g)"
        set -- -w none --part $part --sizes $quarters -b schema,schema-instances,flat-ids "${data[@]}"
        experiment rdfsuite/$part-indexed "$@"
        experiment rdfsuite/$part-plain --no-indexes "$@"
    done
}

genrepr() {
    choose "${ODP:-}" "odp:$(scaled 0.1 %g)"
    set -- -b generic,schema-instances,flat-ids "${data[@]}"
    experiment genrepr/queries "$@" \
        -w range,subclasses,descendants,is-subclass,instances,instances-deep,is-instance,with-value-range,instances-with,describe,types
    experiment genrepr/schema -w none --part schema "$@"
    experiment genrepr/data -w none --part data "$@"
}

rdfs2rdb() {
    local universities
    universities=$(scaled 4 %.0f)
    choose "${LUBM:-}" "lubm:$((universities > 0 ? universities : 1))"
    set -- --sizes $quarters -b multi,horizontal,flat,schema,flat-ids "${data[@]}"
    experiment rdfs2rdb/queries -w properties-with-domain,instances,value "$@"
    # A subset has nearly all courses and teachers, as ancestors. The students grow with it.
    echo 'instances ub:UndergraduateStudent' >"$out/rdfs2rdb/students.txt"
    experiment rdfs2rdb/students -w "$out/rdfs2rdb/students.txt" "$@"
}

for paper in ${papers//,/ }; do
    case $paper in
    matono2005 | matono2004 | rdfsuite | genrepr | rdfs2rdb) ;;
    *) echo "PAPER is matono2005, matono2004, rdfsuite, genrepr or rdfs2rdb, not '$paper'" >&2 && exit 2 ;;
    esac
done
[[ $engines != *,* ]] || { echo "make paper takes one engine at a time" >&2 && exit 2; }
set_up plot
new_output paper
for paper in ${papers//,/ }; do
    echo "== $paper" >&2
    "$paper"
done
"$rdfbench" plot --papers "$out"
exit "$finding"

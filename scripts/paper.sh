#!/usr/bin/env bash
# `make paper`: each paper's experiment, as published and tuned, and then its figures and claims.
. scripts/common.sh

papers=${PAPER:-matono2005 matono2004 rdfsuite genrepr rdfs2rdb}
scale=${SCALE:-1}
engines=${ENGINES:-postgres} # as in four of the five papers
quarters=25%,50%,75%,100%

scaled() { awk -v size="$1" -v scale="$scale" -v format="$2" 'BEGIN { printf format, size * scale }'; }
experiment() { measure "$1" --no-plot --mix 0 --budget 0.1 --timeout 5 "${@:2}" >>"$out/summaries.txt"; }
published() { experiment "$1" --as-published "${@:2}"; }
choose() { split_data "${1:-$2}"; }

# Usage: both_ways FOLDER BACKENDS ARGUMENT...   The tuned run has flat-ids beside them.
both_ways() {
    published "$1-published" -b "$2" "${@:3}"
    experiment "$1" -b "$2,flat-ids" "${@:3}"
}

# A run with another ending than -published changes one thing, to test a cause.

matono2005() {
    find_go
    experiment matono2005/paths -w path,none -b path,flat,flat-ids,path-range "${go[@]}"
    # A row for each walk of the whole would pass the budget.
    set -- -w path,none --sizes "$(scaled 75000 %d)" -b path,flat "${go[@]}"
    published matono2005/paths-published "$@"
    experiment matono2005/paths-subset "$@"
    choose "${LUBM:-}" lubm:1 # unlike the Gene Ontology, it has every kind of schema statement
    both_ways matono2005/schema path,flat,schema,redland -w schema --budget 0.001 "${data[@]}"
}

matono2004() {
    find_go
    local sizes # the statements of the paper's 1, 5 and 10 MB files
    sizes=$(scaled 15553 %d),$(scaled 74654 %d),$(scaled 135945 %d)
    set -- -w path,none --sizes "$sizes" "${go[@]}"
    experiment matono2004/paths -b path,flat,flat-ids "$@"
    # The paper stops at 9 steps, and longer joins are slow.
    awk -F, '$3 == "path" && $5 <= 9 { print $6 }' "$out/matono2004/paths/queries.csv" >"$out/matono2004/paths.txt"
    set -- --only "$out/matono2004/paths.txt" "$@"
    published matono2004/paths-published -b path,flat "$@"
    published matono2004/paths-stepwise -b flat --path-plan stepwise "$@"
    set -- -w subclasses,superclasses,descendants,ancestors,is-subclass,domain,range,instances,instances-deep,types
    both_ways matono2004/schema path,flat "$@" --sizes "${sizes##*,}" "${go_classes[@]}"
    choose "${LUBM:-}" lubm:1
    published matono2004/schema-lubm -b path,flat "$@" "${data[@]}"
    choose "${ODP:-}" "odp:$(scaled 0.02 %g)"
    experiment matono2004/schema-tree -b path,flat "$@" "${data[@]}"
}

# Usage: rdfsuite_loads PART ENDING SCALE ARGUMENT...
rdfsuite_loads() {
    choose "${ODP:-}" "odp:$(scaled "$3" %g)"
    local options=(-w none --part "$1" --sizes "$quarters" "${@:4}" "${data[@]}")
    experiment "rdfsuite/$1-indexed$2" "${options[@]}"
    experiment "rdfsuite/$1-plain$2" --no-indexes "${options[@]}"
}

# PostgreSQL takes milliseconds for each class's table, so a load that makes them is small.
rdfsuite() {
    local both=schema,schema-instances
    rdfsuite_loads schema -published 0.002 --as-published -b schema
    rdfsuite_loads schema "" 0.1 -b $both,flat-ids
    rdfsuite_loads data -published 0.002 --as-published -b $both
    rdfsuite_loads data "" 0.002 -b $both,flat-ids
}

genrepr() {
    local both=generic,schema-instances
    choose "${ODP:-}" "odp:$(scaled 0.05 %g)"
    set -- -w range,subclasses,descendants,is-subclass,instances,instances-deep,is-instance,with-value-range,instances-with,describe,types
    both_ways genrepr/queries $both "$@" "${data[@]}"
    published genrepr/queries-sqlite -b $both --engines sqlite "$@" "${data[@]}"
    published genrepr/queries-unindexed -b generic --no-indexes -w with-value-range,instances-with "${data[@]}"
    for part in schema data; do
        set -- -w none --loads 3 --part $part "${data[@]}"
        both_ways genrepr/$part $both "$@"
        published genrepr/$part-sqlite -b $both --engines sqlite "$@"
    done
    published genrepr/data-untitled -b $both -w none --part data --drop-predicate dc:title "${data[@]}"
}

rdfs2rdb_queries() {
    set -- "$1" -w "$2" --sizes $quarters "${data[@]}"
    experiment "$@" -b multi,horizontal,flat,schema,flat-ids
    published "$1-published" "${@:2}" -b multi
    published "$1-unindexed" "${@:2}" -b horizontal,flat,schema --no-indexes
}

rdfs2rdb() {
    local universities engines=${ENGINES:-sqlite} # the paper used MySQL
    universities=$(scaled 1 %.0f)
    choose "${LUBM:-}" "lubm:$((universities > 0 ? universities : 1))"
    rdfs2rdb_queries rdfs2rdb/queries properties-with-domain,instances,value
    # A subset has nearly all courses and teachers, as ancestors. The students grow with it.
    echo 'instances ub:UndergraduateStudent' >"$out/rdfs2rdb/students.txt"
    rdfs2rdb_queries rdfs2rdb/students "$out/rdfs2rdb/students.txt"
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

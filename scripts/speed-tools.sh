#!/usr/bin/env bash
# Usage: speed-tools.sh DATA...
# Reading beside `rapper -c`, and loading `flat` beside the engines' own bulk loaders, which get
# the same rows in the same order, the same indexes and settings, statistics and a sync.
. scripts/common.sh

work=$(mktemp -d)
chmod a+rx "$work"
cluster=
as_server=()
((EUID != 0)) || as_server=(setpriv --reuid nobody --regid nogroup --clear-groups)
clean_up() {
    [[ -z $cluster ]] || "${as_server[@]}" "$programs/pg_ctl" -s -D "$cluster/data" -m immediate stop
    rm -rf "$work"
}
trap clean_up EXIT

# Usage: best_time PREPARATION COMMAND...   Prints the least seconds of five runs.
best_time() {
    local start
    for _ in 1 2 3 4 5; do
        $1
        start=$(date +%s%N)
        "${@:2}" >/dev/null 2>"$work/log" || { cat "$work/log" >&2 && exit 2; }
        echo $(($(date +%s%N) - start))
    done | sort -n | awk 'NR == 1 { print $1 / 1e9 }'
}

best_load_time() {
    for _ in 1 2 3 4 5; do
        "$rdfbench" run -w none --no-plot --force -o "$work/run" "$@" "$work/data.nt" >/dev/null 2>&1
        awk -F, 'NR == 2 { print $5 + $6 }' "$work/run/loads.csv"
    done | sort -g | sed -n 1p
}

row() { # WHAT TARGET OURS THEIRS
    awk -v what="$1" -v target="$2" -v ours="$3" -v theirs="$4" 'BEGIN {
        printf "| %s | at most %g | %.2f s | %.2f s | %.2f%s |\n", what, target, ours, theirs,
            ours / theirs, (ours / theirs > target ? " (missed)" : "") }'
}

reading() { # NAME FORMAT FILE
    row "Reading $1, over rapper -c" 1.25 "$(best_time : "$rdfbench" query -q 'domain rdf:type' "$3")" \
        "$(best_time : rapper -q -c -i "$2" "$3")"
}

drop_sqlite() { rm -f "$work/store"; }
import_sqlite() {
    sqlite3 -bail "$work/store" <<SQL && sync "$work/store"
PRAGMA page_size = 8192; PRAGMA cache_size = -524288; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
CREATE TABLE triple (subject TEXT, predicate TEXT, object TEXT, PRIMARY KEY (subject, predicate, object)) WITHOUT ROWID;
.mode ascii
.separator "\t" "\n"
.import "$work/data.tsv" triple
PRAGMA cache_size = -2048;
CREATE INDEX one ON triple (predicate, object, subject); CREATE INDEX two ON triple (object); ANALYZE;
SQL
}

sql() { "$programs/psql" -qX -v ON_ERROR_STOP=1 "$server" "$@"; }
drop_postgres() { sql -c 'SET client_min_messages = error; DROP TABLE IF EXISTS triple' -c CHECKPOINT; }
copy_postgres() {
    sql <<SQL
SET maintenance_work_mem = '512MB'; SET max_parallel_maintenance_workers = 0;
BEGIN;
CREATE TABLE triple (subject text COLLATE "C", predicate text COLLATE "C", object text COLLATE "C");
\copy triple FROM '$work/data.tsv' WITH (FREEZE)
COMMIT;
CREATE INDEX ON triple (subject, predicate, object); CREATE INDEX ON triple (predicate, object, subject);
CREATE INDEX ON triple (object); ANALYZE triple;
SQL
}

start_postgres() {
    programs=$(pg_config --bindir)
    install -d -m 700 "$work/pg"
    ((EUID != 0)) || chown nobody "$work/pg"
    cd "$work/pg"
    "${as_server[@]}" "$programs/initdb" -D data -U rdfbench -A trust -E UTF8 --locale=C --no-sync >/dev/null
    "${as_server[@]}" "$programs/pg_ctl" -s -D data -l log -w start -o "-k $work/pg -h '' -p 5432 --shared_buffers=512MB \
        --wal_level=minimal --max_wal_senders=0 --full_page_writes=off --max_wal_size=8GB"
    cd "$OLDPWD"
    cluster=$work/pg server="host=$work/pg port=5432 user=rdfbench dbname=postgres"
}

"$rdfbench" convert "$@" >"$work/data.nt" 2>/dev/null
# Without a prefix, rapper declares a namespace on each element, and then reads that twice as slowly.
namespace=$(cut -d' ' -f2 "$work/data.nt" | sed -E 's/^<(.*[#/]).*/\1/' | sort | uniq -c | sort -rn | awk 'NR == 1 { print $2 }')
rapper -q -i ntriples -o rdfxml-abbrev -f "xmlns:v=\"$namespace\"" "$work/data.nt" >"$work/data.rdf"
rapper -q -i ntriples -o turtle -f "xmlns:v=\"$namespace\"" "$work/data.nt" >"$work/data.ttl"
sed -e 's/ /\t/' -e 's/ /\t/' -e 's/ \.$//' "$work/data.nt" >"$work/data.tsv"

echo "| The harness | Target | rdfbench | The tool | Ratio |"
echo "|---|---|--:|--:|--:|"
reading N-Triples ntriples "$work/data.nt"
reading Turtle turtle "$work/data.ttl"
reading RDF/XML rdfxml "$work/data.rdf"
row "Loading flat, over sqlite3's .import" 1 "$(best_load_time -b flat)" "$(best_time drop_sqlite import_sqlite)"
if [[ $engines == *postgres* ]]; then
    start_postgres
    row "Loading flat, over psql's copy" 1 "$(best_load_time -b flat:postgres --pg "$server")" \
        "$(best_time drop_postgres copy_postgres)"
fi

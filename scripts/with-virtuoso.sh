#!/usr/bin/env bash
# Usage: with-virtuoso.sh COMMAND...
# Runs the command beside a private Virtuoso on loopback, whose endpoint is in $ENDPOINT. Anyone
# on this machine may update it while it runs. VIRTUOSO_ROW_LIMIT makes it cut answers.
set -euo pipefail

folder=$(mktemp -d)
server=
stop() {
    [[ -z $server ]] || { kill -9 "$server" && wait "$server"; } 2>/dev/null || true
    rm -rf "$folder"
}
trap stop EXIT

start() {
    sql_port=$((20000 + RANDOM % 5000 * 2)) http_port=$((sql_port + 1))
    cat >"$folder/virtuoso.ini" <<INI
[Database]
DatabaseFile = data.db
ErrorLogFile = server.log
LockFile = data.lck
TransactionFile = data.trx
xa_persistent_file = data.pxa
TempStorage = TempDatabase
[TempDatabase]
DatabaseFile = temp.db
TransactionFile = temp.trx
[Parameters]
ServerPort = 127.0.0.1:$sql_port
DisableUnixSocket = 1
CheckpointInterval = 0
CaseMode = 2
; 512 MiB of pages, as the other engines get, and one thread for a query
NumberOfBuffers = 65536
MaxDirtyBuffers = 49152
MaxQueryMem = 1G
ThreadsPerQuery = 1
MaxSortedTopRows = 100000000
TransitivityCacheEnabled = 0
[HTTPServer]
ServerPort = 127.0.0.1:$http_port
ServerThreads = 20
MaxKeepAlives = 20
KeepAliveTimeout = 600
[SPARQL]
ResultSetMaxRows = ${VIRTUOSO_ROW_LIMIT:-100000000}
MaxQueryCostEstimationTime = 0
MaxQueryExecutionTime = 0
INI
    # setpriv ends the server even if this script is killed outright.
    (cd "$folder" && exec setpriv --pdeathsig KILL virtuoso-t +foreground +configfile virtuoso.ini) >"$folder/out" 2>&1 &
    server=$!
    for _ in {1..600}; do
        grep -qs 'Server online at' "$folder/out" && grep -qs 'HTTP.* online at' "$folder/out" && return
        kill -0 "$server" 2>/dev/null || break # most likely a port was taken
        sleep 0.1
    done
    kill -9 "$server" 2>/dev/null || true
    rm -f "$folder"/{data,temp}.* "$folder/server.log"
    return 1
}

start || start || start || { echo "Virtuoso did not start:" && cat "$folder/out"; exit 2; } >&2
isql-vt "127.0.0.1:$sql_port" dba dba >"$folder/out" <<SQL
GRANT SPARQL_UPDATE TO "SPARQL";
DB.DBA.RDF_DEFAULT_USER_PERMS_SET('nobody', 7);
user_set_password('dba', '$(od -An -N16 -tx1 /dev/urandom | tr -d ' ')');
SQL
ENDPOINT=http://127.0.0.1:$http_port/sparql no_proxy=127.0.0.1 "$@"

#!/usr/bin/env bash
# `make regress BASE=<git ref>`: builds that version, and gates this tree against it.
. scripts/common.sh

commit=$(git rev-parse --verify --quiet "${BASE:-}^{commit}") ||
    { echo "Name the version to compare with, as in: make regress BASE=main" >&2 && exit 2; }
base=build/base-$commit
if [[ ! -x $base/build/rdfbench ]]; then
    echo "Building ${BASE} in $base/" >&2
    mkdir -p "$base"
    git archive "$commit" | tar -x -C "$base"
    make -C "$base" all
fi
set_up
new_output regress
split_data "${DATA:-odp:0.005}"
"$rdfbench" regress --base-program "$base/build/rdfbench" -o "$out" --engines "$engines" \
    -b path,flat-ids,path-range ${THRESHOLD:+"--threshold=$THRESHOLD"} ${ROUNDS:+"--rounds=$ROUNDS"} \
    ${ROUNDS_AGAIN:+"--rounds-again=$ROUNDS_AGAIN"} "${extra[@]}" "${data[@]}"

# What the benchmark scripts share. They run from the top of the checkout.
set -euo pipefail

rdfbench=${RDFBENCH:-build/rdfbench}
engines=${ENGINES:-sqlite}
read -ra extra <<<"${ARGS:-}"
finding=0

# Sets `out` to OUT, or to a new folder under results/.
new_output() {
    if [[ ${OUT:-} ]]; then
        out=$OUT
        mkdir -p "$out"
    else
        mkdir -p results
        out=$(mktemp -d "results/$1-$(date +%Y%m%d-%H%M%S)-XXX")
        chmod a+rx "$out"
    fi
}

# Sets the array `data` from a variable's text: one existing path, or else several words.
split_data() {
    if [[ -e $1 ]]; then data=("$1"); else read -ra data <<<"${1//\~\//$HOME/}"; fi
}

set_up() {
    if [[ $engines =~ postgres|sharded && ${ARGS:-} != *--pg* ]]; then set -- "$@" postgres; fi
    scripts/packages.sh "$@"
}

# Sets `go` and `go_classes` to the real Gene Ontology, or to a generated stand-in.
find_go() {
    go=(go) go_classes=(go-classes)
    if [[ ${GO:-} ]]; then
        split_data "$GO"
        go=("${data[@]}") go_classes=("${data[@]}" --subclass-predicate go:is_a)
    elif ! "$rdfbench" inspect go >/dev/null; then
        echo "NOTICE: the real Gene Ontology cannot be had, so the generated go-like:1 stands in." >&2
        go=(go-like:1) go_classes=(go-like:1 --subclass-predicate go:is_a)
    fi
}

# Sets `go_human` likewise. The stand-in has no annotations.
find_go_human() {
    go_human=go-human
    "$rdfbench" query -q 'types go:term' go-human >/dev/null && return
    echo "NOTICE: GO's human annotations cannot be had, so the generated go-like:1 stands in." >&2
    go_human=go-like:1
}

# Usage: measure FOLDER ARGUMENT...   A finding does not stop the script, but sets its exit code.
measure() {
    local status=0
    "$rdfbench" run -o "$out/$1" --engines "$engines" "${@:2}" "${extra[@]}" || status=$?
    ((status <= 1)) || exit "$status"
    finding=$((finding | status))
}

#!/usr/bin/env bash
# `make fuzz`: each target of tests/corpus, five minutes by default. Findings land in build/fuzz/.
set -euo pipefail

fuzz() {
    local work=build/fuzz/work/$1
    mkdir -p "$work"
    # shellcheck disable=SC2086 # ARGS holds several words
    if FUZZ_TARGET=$1 LSAN_OPTIONS=suppressions=tests/leaks.txt build/fuzz/tests/fuzzer "$work" "tests/corpus/$1" \
        -max_total_time=300 -max_len=4096 -timeout=20 -artifact_prefix="build/fuzz/$1-" ${ARGS:-} >"$work.log" 2>&1; then
        echo "$1: clean. $(grep '^Done' "$work.log")"
    else
        echo "$1: FAILED, see $work.log"
        return 1
    fi
}
export -f fuzz

# shellcheck disable=SC2046,SC2086 # the names have no spaces
printf '%s\n' ${TARGETS:-$(ls tests/corpus)} | xargs -P "${JOBS:-2}" -I{} bash -c 'fuzz {}'

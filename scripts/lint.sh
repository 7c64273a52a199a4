#!/usr/bin/env bash
# `make lint`. With --fix, only formats.
set -euo pipefail

mapfile -t files < <(find base records datasets workloads backends harness plots tests -name '*.[ch]' | sort)
if [[ ${1:-} == --fix ]]; then
    exec clang-format -i "${files[@]}"
fi

# Usage: may_include FOLDER OTHER...   Every folder may include itself and base.
may_include() {
    local allowed
    allowed=$(IFS='|' && echo "base|$*")
    if grep -rnE '^#include "' "$1" | grep -vE "#include \"($allowed)/"; then
        echo "$1/ may include only: base $*" >&2
        exit 1
    fi
}

echo "lint: includes"
may_include base
may_include datasets
may_include workloads datasets
may_include records
may_include backends workloads datasets records
may_include plots
may_include harness backends workloads datasets records plots
if grep -rnE '(sqlite|postgres)_engine|backends/engines/' backends/layouts; then
    echo "a layout must not ask which engine it is on" >&2
    exit 1
fi

echo "lint: clang-format"
clang-format --dry-run -Werror "${files[@]}"

echo "lint: warnings as errors"
cmake -S . -B build/lint -DRDFBENCH_STRICT=ON -DRDFBENCH_TESTS=ON >/dev/null
cmake --build build/lint --target rdfbench -j "${JOBS:-2}" -- -s

echo "lint: clang-tidy"
# It counts the warnings that it hides in system headers, even with --quiet.
printf '%s\n' "${files[@]}" | grep '\.c$' | xargs -P "${JOBS:-2}" -n 4 clang-tidy --quiet -p build/lint 2>&1 |
    sed '/^[0-9]* warnings\{0,1\} generated\.$/d'

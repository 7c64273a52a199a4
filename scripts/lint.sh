#!/usr/bin/env bash
# `make lint`. With --fix, only formats.
set -euo pipefail

mapfile -t files < <(find base records datasets workloads backends harness plots tests -name '*.[ch]' | sort)
if [[ ${1:-} == --fix ]]; then
    exec clang-format -i "${files[@]}"
fi

echo "lint: clang-format"
clang-format --dry-run -Werror "${files[@]}"

echo "lint: warnings as errors"
cmake -S . -B build/lint -DRDFBENCH_STRICT=ON -DRDFBENCH_TESTS=ON >/dev/null
cmake --build build/lint --target rdfbench -j "${JOBS:-2}" -- -s

echo "lint: structure"
scripts/structure.sh build/lint

echo "lint: clang-tidy"
# It counts the warnings that it hides in system headers, even with --quiet.
printf '%s\n' "${files[@]}" | grep '\.c$' | xargs -P "${JOBS:-2}" -n 4 clang-tidy --quiet -p build/lint 2>&1 |
    sed '/^[0-9]* warnings\{0,1\} generated\.$/d'

#!/usr/bin/env bash
# Checks what may depend on what, and reports every breach. Part of `make lint`.
# Usage: structure.sh BUILD    BUILD is a folder in which CMake has built the program.
set -euo pipefail

build=$1 status=0
mapfile -t sources < <(find base records datasets workloads backends harness plots -name '*.[ch]' | sort)

complain() {
    echo "$*" >&2
    status=1
}

# Usage: may_include FOLDER OTHER...   Every folder may include itself and base.
may_include() {
    local allowed
    allowed=$(IFS='|' && echo "base|$*")
    if grep -rnE '^#include "' "$1" | grep -vE "#include \"($allowed)[/\"]"; then
        complain "$1/ may include only: base $*"
    fi
}

# Usage: without_jansson FOLDER...   Not through other headers either.
without_jansson() {
    local found
    found=$(find "$@" -name '*.[ch]' | xargs "${CC:-cc}" -I. -nostdinc -M -MG | tr -s ' \\' '\n' |
        awk '/:$/ { getline file } /jansson\.h$/ { print file }' | sort -u | xargs)
    [[ -z $found ]] || complain "these include Jansson, and should use the types of records/: $found"
}

# Prints `SOURCE TYPE NAME` for each global symbol. U is used, and T a function that it defines.
symbols() {
    local file
    for file in "${sources[@]}"; do
        if [[ $file == *.c && $file != harness/main.c ]]; then
            nm -gP "$build/CMakeFiles/core.dir/$file.o" | awk -v file="$file" '{ print file, $2, $1 }'
        fi
    done
}

# Prints `A B` where the source A calls a function of the source B.
calls() {
    awk '$2 == "T" { home[$3] = $1 }
         $2 == "U" { uses[$1 " " $3] }
         END { for (use in uses) { split(use, part); if (part[2] in home) print part[1], home[part[2]] } }' \
        <<<"$all_symbols"
}

# NAME.c and NAME.h are one module. A source without a header of its own belongs to the header
# that declares its functions, if it has any.
module_of() {
    local function header=
    if [[ $1 == *.c && ! -e ${1%.c}.h ]]; then
        function=$(awk -v file="$1" '$1 == file && $2 == "T" { print $3; exit }' <<<"$all_symbols")
        header=${function:+$(printf '%s\n' "${sources[@]}" | grep '\.h$' | xargs grep -lE "^[A-Za-z].*\b$function\(" | sed -n 1p || true)}
    fi
    header=${header:-$1}
    echo "${header%.[ch]}"
}

# Prints `A B` where the module A includes the module B.
includes() {
    local file
    for file in "${sources[@]}"; do
        sed -n "s|^#include \"\(.*\)\.h\".*|$(module_of "$file") \1|p" "$file"
    done
}

# Usage: no_circles WHAT <EDGES
no_circles() {
    local circles
    circles=$(sort -u | LC_ALL=C tsort 2>&1 >/dev/null) ||
        complain "$(sed "s/.*input contains a loop.*/$1 in a circle:/; s/^tsort: /    /" <<<"$circles")"
}

may_include base
may_include records
may_include datasets
may_include workloads datasets
may_include backends workloads datasets records
may_include plots records
may_include harness/cli backends datasets
may_include harness/gate records
may_include harness/measure harness/cli/console.h backends workloads datasets records
may_include harness/commands/shared harness/{cli,measure,gate} backends workloads datasets records plots
may_include harness/commands harness/{cli,measure,gate} backends workloads datasets records plots
if find harness -mindepth 1 -maxdepth 1 | grep -vE '/(main\.c|cli|commands|measure|gate)$'; then
    complain "harness/ holds only main.c, cli/, commands/, measure/ and gate/"
fi
if grep -rnE '(sqlite|postgres)_engine|backends/engines/' backends/layouts; then
    complain "a layout must not ask which engine it is on"
fi
if grep -rniE '\bgraph\b *[*>_;,)]|graph_' backends/sql/{rewrite,print,plan.?,catalog.h,statements.?}; then
    complain "the planner must not see the graph"
fi
without_jansson harness/measure plots backends/sql backends/layouts

all_symbols=$(symbols)
no_circles "these modules include each other" < <(includes)
no_circles "these files call each other" < <(calls)
exit $status

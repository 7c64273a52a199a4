# Bash completion for rdfbench. The program itself is asked for its commands, options and names.

_rdfbench_names() {
    "$1" list "$2" 2>/dev/null | cut -d' ' -f1
}

_rdfbench() {
    local program=$1 line=${COMP_LINE:0:COMP_POINT} words files=
    # Bash splits words at ':', which backends have in their names.
    local word=${line##* } before=${line% *}
    local previous=${before##* } done=
    if [[ $word == *,* ]]; then
        done=${word%,*},
    fi
    if [[ $before != *' '* ]]; then
        words="$("$program" --help | sed -n 's/^  \([a-z]*\) .*/\1/p') --help --version"
    else
        case $previous in
        -b | --backend | --backends)
            words="$(_rdfbench_names "$program" backends) $(compgen -f -X '!*.sql' -- "${word#"$done"}")" ;;
        --show) words="partitioned hexastore lineage" ;;
        -q | --query) words=$(_rdfbench_names "$program" templates) ;;
        -w | --workload) words="all schema path ontology none" files=yes ;;
        --engines) words="sqlite postgres sharded" ;;
        --base-program | --new-program) words= files=yes ;;
        --path-plan) words="join stepwise" ;;
        list) words="backends templates datasets" ;;
        *)
            if [[ $word == -* ]]; then
                words=$("$program" "${COMP_WORDS[1]}" --help 2>/dev/null |
                    sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
            else
                words=$(_rdfbench_names "$program" datasets | sed 's/:.*/:/') files=yes
            fi
            ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -P "$done" -W "$words" -- "${word#"$done"}")
    if [[ $word == *:* ]]; then
        COMPREPLY=("${COMPREPLY[@]#"${word%:*}:"}")
    fi
    if [[ $files ]]; then
        compopt -o filenames 2>/dev/null
        mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen -f -- "$word")
    fi
}

complete -F _rdfbench rdfbench

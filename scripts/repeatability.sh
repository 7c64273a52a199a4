#!/usr/bin/env bash
# `make repeatability`: do identical runs agree as well as their intervals promise?
# Runs that OUT already holds are used again.
. scripts/common.sh

pairs=${TRIALS:-5}
split_data "${DATA:-odp:0.002}"
new_output repeatability

# Usage: columns FILE NAME...   Those columns of a CSV file, between tabs, without its header.
columns() {
    awk -v names="${*:2}" '
        { line = line $0 }
        gsub(/"/, "\"", line) % 2 { next } # a quoted field goes on
        {
            sub(/\r$/, "", line)
            parts = split(line, part, "\"")
            line = ""
            for (i = 1; i <= parts; i++) {
                if (i % 2 == 0) gsub(/[,\t]/, " ", part[i])
                line = line part[i]
            }
            fields = split(line, field, ",")
            line = ""
        }
        NR == 1 { for (i = 1; i <= fields; i++) place[field[i]] = i; count = split(names, name, " "); next }
        { for (i = 1; i <= count; i++) printf "%s%s", field[place[name[i]]], i < count ? "\t" : "\n" }' "$1"
}

# Usage: medians RUN RUN   For each median of either, 1 if it lies in the other's interval, or 0.
medians() {
    local names=(dataset backend query status median_ms ci_low_ms ci_high_ms)
    awk -F'\t' '
        $4 != "ok" { next }
        { key = $1 FS $2 FS $3 }
        NR == FNR { median[key] = $5; low[key] = $6; high[key] = $7; next }
        key in median {
            print ($5 >= low[key] && $5 <= high[key])
            print (median[key] >= $6 && median[key] <= $7)
        }' <(columns "$1/queries.csv" "${names[@]}") <(columns "$2/queries.csv" "${names[@]}")
}

# Usage: ratios WHOLE RUN RUN   For each two backends, the factor between the runs' ratios: in each
# template, or if WHOLE is 1 in the geometric mean over the templates, which is what a ranking shows.
ratios() {
    local names=(dataset template backend status total_ms)
    awk -F'\t' -v whole="$1" '
        $4 != "ok" || $5 <= 0 { next }
        NR == FNR { total[$1, $2, $3] = $5; next }
        ($1, $2, $3) in total {
            mix = whole ? $1 : $1 FS $2
            moved[mix, $3] += log($5 / total[$1, $2, $3])
            templates[mix, $3]++
            mixes[mix]; backends[$3]
        }
        END {
            for (mix in mixes) for (a in backends) for (b in backends)
                if (a < b && (mix, a) in moved && (mix, b) in moved) {
                    gap = moved[mix, a] / templates[mix, a] - moved[mix, b] / templates[mix, b]
                    print exp(gap < 0 ? -gap : gap)
                }
        }' <(columns "$2/mixes.csv" "${names[@]}") <(columns "$3/mixes.csv" "${names[@]}")
}

# Usage: ratio_row WHOLE TITLE
ratio_row() {
    each_pair ratios "$1" | sort -g | awk -v title="$2" '
        { gap[NR] = 100 * ($1 - 1); near += $1 <= 1.15 }
        END { if (NR) printf "| %s | %d of %d within 15%%; median %.1f%%, worst %.1f%% | within 15%% |\n", title, near, NR, gap[int((NR + 1) / 2)], gap[NR] }'
}

each_pair() {
    for ((pair = 1; pair <= pairs; pair++)); do "$@" "$out/$pair-a" "$out/$pair-b"; done
}

record() {
    local folder
    for folder; do
        [[ -e $folder/queries.csv ]] && continue
        echo "Measuring $folder" >&2
        "$rdfbench" run --no-plot -o "$folder" --engines "$engines" -b flat-ids,path,path-range \
            --budget 0.05 "${extra[@]}" "${data[@]}" >"$out/log" 2>&1 || { cat "$out/log" >&2 && exit 2; }
    done
}

each_pair record
echo "| Over $pairs pairs of identical runs | Outcome | Target |"
echo "|---|---|---|"
each_pair medians | awk '
    { inside += $1 }
    END { if (NR) printf "| Medians in the interval of the other run | %d of %d, or %.1f%% | at least 90%% |\n", inside, NR, 100 * inside / NR }'
if [[ -e $out/1-a/mixes.csv ]]; then
    ratio_row 1 "The ratio of two backends over the whole mix"
    ratio_row 0 "The same for one template"
fi
echo "The runs are in $out." >&2

# The table of `make bench-shards`, from the results.json of its runs.

def rounded: if . >= 100 then round else (. * 100 | round) / 100 end;
def mean(f): map(f) | add / length;
def geomean(f): mean(f | log) | exp;

# A statement is a DECLARE, a FETCH and a CLOSE, and each full batch of rows is another FETCH.
# Each shard that is asked also begins and commits a transaction.
def round_trips($settings):
    if .shard_statements == null then 0
    else 3 * .shard_statements + (.shard_rows / ($settings.fetch_size | tonumber) | floor)
        + 2 * ([.shard_statements, $settings.shards] | min)
    end;

def largest_shard: [(.shards // []) | group_by(.shard)[] | map(.table_bytes + .index_bytes) | add] | max;

def row($common):
    .settings as $settings
    | (.cells | map(select(.number | IN($common[])))) as $cells
    | [.layout, $settings.shards // "none"]
    + if .status != "ok" then [.status, "", ""]
      else [(.load_s + .index_s | rounded), (.bytes / 1e6 | rounded), ((largest_shard // .bytes) / 1e6 | rounded)]
      end
    + ["\($cells | length) of \(.cells | length)"]
    + if $cells == [] then ["", "", "", "", ""]
      else $cells
        | [geomean(.median_ms), mean(.shard_statements // 0), mean(.shard_rows // 0),
           mean(round_trips($settings)), geomean(.median_ms + $rtt * round_trips($settings))]
        | map(rounded)
      end
    | "| " + (map(tostring) | join(" | ")) + " |";

"# Shards on \(.[0].loads[0].dataset)",
"",
"| Layout | Shards | Load, s | Size, MB | Largest part, MB | Cells | Measured, ms | Statements | Rows | Round trips | At \($rtt) ms a trip, ms |",
"|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|",
([.[] | .cells as $cells | .loads[] | . as $load
  | .layout = (.backend | split(":")[0])
  | .cells = ($cells | map(select(.backend == $load.backend and .dataset == $load.dataset)))]
 | group_by([.dataset, .layout])[]
 | (map(.cells | map(select(.status == "ok").number)) | reduce .[] as $ok (.[0]; . - (. - $ok))) as $common
 | .[] | row($common)),
"",
"All servers and the client shared this machine's \($cores) cores and its disk, and spoke over Unix sockets.",
"So the measured times show what distributing costs, and not what more machines would gain.",
"",
"Times are geometric means, and counts are means, over the hot cells that a layout answered in every row.",
"The last column is worked out, and not measured: each cell's time, plus \($rtt) ms for each of its round trips",
"to a shard. It takes the trips one after another, though the shards' FETCHes can overlap. It leaves out",
"the network's bandwidth, and what the shards would gain from cores and memory of their own."

#include "harness/result_files.h"

#include "backends/registry.h"
#include "base/files.h"
#include "base/grid.h"
#include "base/random.h"
#include "base/version.h"
#include "plots/results.h"
#include "records/facts_json.h"

#include <inttypes.h>
#include <sched.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

/* The value of `key` in a file of `key: value` or `key="value"` lines. */
static json_t *system_fact(const char *path, const char *key) {
    Buffer text = {0};
    file_read(path, &text, &(Error){0});
    const char *line = strstr(buffer_text(&text), key);
    const char *value =
        line ? line + strlen(key) + strspn(line + strlen(key), " \t:=\"") : "unknown";
    json_t *fact = json_stringn(value, strcspn(value, "\"\n"));
    buffer_free(&text);
    return fact ? fact : json_string("unknown");
}

static json_t *describe_machine(void) {
    struct utsname system;
    cpu_set_t usable;
    uname(&system);
    const int cores = sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable) : 0;
    return json_pack("{so si sI ss so ss}", "cpu", system_fact("/proc/cpuinfo", "model name"),
                     "cores", cores, "memory_bytes",
                     (json_int_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE), "architecture",
                     system.machine, "system", system_fact("/etc/os-release", "PRETTY_NAME"),
                     "kernel", strsep(&(char *){system.release}, "-+"));
}

json_t *result_files_new_document(void) {
    char started[24];
    strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime(&(time_t){time(NULL)}));
    Facts versions = registry_library_versions();
    json_t *libraries = facts_to_json(&versions);
    facts_free(&versions);
    return json_pack("{si so ss sb s{ss ss} so so s{} s[] s[] s[] s[]}", "format_version",
                     RESULTS_FORMAT, "id", json_sprintf("%016" PRIx64, random_unique()), "started",
                     started, "complete", false, "program", "version", rdfbench_version, "commit",
                     rdfbench_commit, "machine", describe_machine(), "libraries", libraries,
                     "method", "datasets", "loads", "cells", "clients");
}

/* A record on each line, so that the file can be read with grep and compared with diff. */
static void add_document(Buffer *out, json_t *document) {
    const char *key;
    json_t *value;
    json_object_foreach(document, key, value) {
        buffer_printf(out, "%s\n\"%s\": ", out->length ? "," : "{", key);
        const bool records = json_is_object(json_array_get(value, 0));
        for (size_t i = 0; records && i < json_array_size(value); i++) {
            buffer_add_text(out, i ? ",\n " : "[\n ");
            json_add_to(out, json_array_get(value, i), JSON_COMPACT);
        }
        if (records)
            buffer_add_text(out, "\n]");
        else
            json_add_to(out, value, JSON_COMPACT);
    }
    buffer_add_text(out, "\n}\n");
}

/* The header's names are the keys. A key that the record lacks is taken from its `owner`. */
static void add_row(Grid *grid, const json_t *record, const json_t *owner) {
    Buffer text = {0};
    for (size_t column = 0; column < grid->columns; column++) {
        const json_t *value = json_object_get(record, grid->cells.items[column]);
        buffer_clear(&text);
        json_add_plain(&text, value ? value : json_object_get(owner, grid->cells.items[column]));
        grid_add(grid, "%s", buffer_text(&text));
    }
    buffer_free(&text);
}

/* With `inner`, the rows are that list of each record. */
static bool write_csv(const char *folder, const char *name, const char *header,
                      const json_t *records, const char *inner, Error *error) {
    Grid grid = {0};
    grid_header(&grid, header);
    for (size_t i = 0; i < json_array_size(records); i++) {
        const json_t *record = json_array_get(records, i);
        if (!inner)
            add_row(&grid, record, NULL);
        for (size_t j = 0; inner && j < json_array_size(json_object_get(record, inner)); j++)
            add_row(&grid, json_array_get(json_object_get(record, inner), j), record);
    }
    Buffer text = {0};
    grid_write_csv(&grid, &text);
    const bool ok = file_write_in(folder, name, &text, error);
    buffer_free(&text);
    grid_free(&grid);
    return ok;
}

bool result_files_write(const char *folder, json_t *document, Error *error) {
    const json_t *loads = json_object_get(document, "loads"),
                 *clients = json_object_get(document, "clients");
    Buffer text = {0};
    add_document(&text, document);
    const bool ok = file_write_in(folder, "results.json", &text, error);
    buffer_free(&text);
    return ok &&
           write_csv(folder, "queries.csv",
                     "dataset|backend|template|case|length|query|status|rows|median_ms|ci_low_ms|"
                     "ci_high_ms|work|statements",
                     json_object_get(document, "cells"), NULL, error) &&
           write_csv(folder, "loads.csv",
                     "dataset|backend|status|triples|load_s|index_s|bytes|peak_rss_bytes", loads,
                     NULL, error) &&
           write_csv(folder, "tables.csv", "dataset|backend|table|rows|table_bytes|index_bytes",
                     loads, "tables", error) &&
           (json_array_size(clients) == 0 ||
            write_csv(folder, "clients.csv",
                      "dataset|backend|clients|status|queries|executions|seconds|throughput_per_s|"
                      "p50_ms|p95_ms|p99_ms",
                      clients, NULL, error));
}

#include "records/run_file.h"

#include "base/files.h"
#include "records/form_json.h"
#include "records/form_text.h"
#include "records/format.h"
#include "records/rows.h"

#define NO_RUN "%s is not a run's folder: it has no " RESULTS_FILE

bool run_is_in(const char *folder) {
    char *path = text_printf("%s/" RESULTS_FILE, folder);
    const bool found = file_exists(path);
    free(path);
    return found;
}

static Text without_byte_order_mark(Text text) {
    return text_has_prefix(text, text_of("\xef\xbb\xbf")) ? text_from(text, 3) : text;
}

bool run_read(const char *folder, Run *run, Error *error) {
    *run = (Run){0};
    Arena arena = {0};
    Buffer text = {0};
    Rows rows = {0};
    const char *path = arena_printf(&arena, "%s/" RESULTS_FILE, folder);
    const bool ok = (file_exists(path) || FAIL(error, NO_RUN, folder)) &&
                    file_read(path, &text, error) &&
                    format_read(path, 0, without_byte_order_mark(text_of_buffer(&text)), &rows_form,
                                &rows, &arena, error) &&
                    (rows_to_run(&rows, run, error) || FAIL_AT(error, "%s is damaged", path));
    run->folder = arena_text(&run->arena, folder);
    buffer_free(&text);
    arena_free(&arena);
    return ok;
}

bool runs_read(const char *folder, Runs *runs, Error *error) {
    Strings paths = {0};
    bool ok = true;
    if (run_is_in(folder))
        strings_add(&paths, "%s/" RESULTS_FILE, folder);
    else
        ok = folder_list_files(folder, &paths, error);
    for (size_t i = 0; ok && i < paths.count; i++) {
        char *last = strrchr(paths.items[i], '/');
        if (!text_equal(last, "/" RESULTS_FILE))
            continue;
        *last = '\0';
        Run run;
        ok = run_read(paths.items[i], &run, error);
        ARRAY_PUSH(*runs, run);
    }
    strings_free(&paths);
    return ok && (runs->count || FAIL(error, NO_RUN, folder));
}

/* A record on each line, so that the file can be read with grep and compared with diff. */
static void add_value(Buffer *out, const json_t *value) {
    if (!json_is_object(json_array_get(value, 0))) {
        json_add_to(out, value, JSON_COMPACT);
        return;
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        buffer_add_text(out, i ? ",\n " : "[\n ");
        json_add_to(out, json_array_get(value, i), JSON_COMPACT);
    }
    buffer_add_text(out, "\n]");
}

static void write_results(const Rows *rows, Buffer *out) {
    json_t *document = form_to_json(&rows_form, rows), *value;
    const char *key;
    json_object_foreach(document, key, value) {
        buffer_printf(out, "%s\n\"%s\": ", out->length ? "," : "{", key);
        add_value(out, value);
    }
    buffer_add_text(out, "\n}\n");
    json_decref(document);
}

static void write_queries(const Rows *rows, Buffer *out) {
    static const size_t columns[] = {
        offsetof(CellRow, dataset),
        offsetof(CellRow, backend),
        offsetof(CellRow, query.template_name),
        offsetof(CellRow, query.case_name),
        offsetof(CellRow, length),
        offsetof(CellRow, query.text),
        offsetof(CellRow, cell.status),
        offsetof(CellRow, cell.rows),
        offsetof(CellRow, cell.time.median_ms),
        offsetof(CellRow, cell.time.ci_low_ms),
        offsetof(CellRow, cell.time.ci_high_ms),
        offsetof(CellRow, cell.work),
        offsetof(CellRow, cell.statements),
    };
    form_write_csv(&cell_row_form, &rows->cells, columns, COUNT_OF(columns), out);
}

static void write_loads(const Rows *rows, Buffer *out) {
    static const size_t columns[] = {
        offsetof(LoadRow, dataset),
        offsetof(LoadRow, load.backend),
        offsetof(LoadRow, load.status),
        offsetof(LoadRow, load.triples),
        offsetof(LoadRow, load.load_s),
        offsetof(LoadRow, load.index_s),
        offsetof(LoadRow, load.bytes),
        offsetof(LoadRow, load.peak_rss_bytes),
        offsetof(LoadRow, load.server_peak_rss_bytes),
        offsetof(LoadRow, load.ci_low_s),
        offsetof(LoadRow, load.ci_high_s),
    };
    enum { FIRST_RELEASE_COLUMNS = 8 }; /* its runs are written back as they were */
    form_write_csv(&load_row_form, &rows->loads, columns,
                   rows->conditions.method.loads.known ? COUNT_OF(columns) : FIRST_RELEASE_COLUMNS,
                   out);
}

static void write_mixes(const Rows *rows, Buffer *out) {
    static const size_t columns[] = {
        offsetof(MixRow, dataset),           offsetof(MixRow, backend),
        offsetof(MixRow, mix.template_name), offsetof(MixRow, mix.status),
        offsetof(MixRow, mix.queries),       offsetof(MixRow, mix.rows),
        offsetof(MixRow, mix.total_ms),      offsetof(MixRow, mix.geomean_ms),
        offsetof(MixRow, mix.ci_low_ms),     offsetof(MixRow, mix.ci_high_ms),
    };
    if (rows->mixes.count)
        form_write_csv(&mix_row_form, &rows->mixes, columns, COUNT_OF(columns), out);
}

static void write_tables(const Rows *rows, Buffer *out) {
    static const size_t columns[] = {
        offsetof(TableRow, dataset),           offsetof(TableRow, backend),
        offsetof(TableRow, table.name),        offsetof(TableRow, table.rows),
        offsetof(TableRow, table.table_bytes), offsetof(TableRow, table.index_bytes),
    };
    form_write_csv(&table_row_form, &rows->tables, columns, COUNT_OF(columns), out);
}

static void write_clients(const Rows *rows, Buffer *out) {
    static const size_t columns[] = {
        offsetof(ClientsRow, dataset),
        offsetof(ClientsRow, backend),
        offsetof(ClientsRow, throughput.clients),
        offsetof(ClientsRow, throughput.status),
        offsetof(ClientsRow, throughput.queries),
        offsetof(ClientsRow, throughput.executions),
        offsetof(ClientsRow, throughput.seconds),
        offsetof(ClientsRow, throughput.throughput_per_s),
        offsetof(ClientsRow, throughput.p50_ms),
        offsetof(ClientsRow, throughput.p95_ms),
        offsetof(ClientsRow, throughput.p99_ms),
    };
    if (rows->clients.count)
        form_write_csv(&clients_row_form, &rows->clients, columns, COUNT_OF(columns), out);
}

/* A file that would be empty is not written. */
static const struct {
    const char *name;
    void (*write)(const Rows *rows, Buffer *out);
} files[] = {
    {RESULTS_FILE, write_results}, {"queries.csv", write_queries}, {"loads.csv", write_loads},
    {"tables.csv", write_tables},  {"clients.csv", write_clients}, {"mixes.csv", write_mixes},
};

const char *run_file_name(size_t index) {
    return index < COUNT_OF(files) ? files[index].name : NULL;
}

bool run_write(const Run *run, const char *folder, Error *error) {
    Rows rows = rows_of_run(run);
    bool ok = true;
    for (size_t i = 0; ok && i < COUNT_OF(files); i++) {
        Buffer text = {0};
        files[i].write(&rows, &text);
        ok = text.length == 0 || file_write_in(folder, files[i].name, &text, error);
        buffer_free(&text);
    }
    rows_free(&rows);
    return ok;
}

#include "plots/results.h"

#include "base/files.h"

static const char *const status_names[] = {"missing", "ok",          "wrong",
                                           "timeout", "unsupported", "error"};

const char *status_name(Status status) {
    return status_names[status];
}

static bool read_status(const json_t *record, Status *status, Error *error) {
    for (*status = STATUS_OK; *status <= STATUS_ERROR; ++*status)
        if (text_equal(json_text_at(record, "status"), status_names[*status]))
            return true;
    return FAIL(error, "unknown status '%s'", json_text_at(record, "status"));
}

/* `format` and the rest are as for json_unpack. */
static bool unpack(const json_t *record, Error *error, const char *format, ...) {
    json_error_t problem;
    va_list arguments;
    va_start(arguments, format);
    const bool ok = json_vunpack_ex((json_t *)record, &problem, 0, format, arguments) == 0;
    va_end(arguments);
    return ok || FAIL(error, "%s", problem.text);
}

static bool read_dataset(Results *results, json_t *record, Error *error) {
    Measured measured = {.json = record};
    json_t *queries = NULL;
    if (!unpack(record, error, "{ss ss sF so}", "name", &measured.name, "digest", &measured.digest,
                "triples", &measured.triples, "queries", &queries))
        return false;
    for (size_t i = 0; i < json_array_size(queries); i++) {
        const char *text = json_string_value(json_array_get(queries, i));
        ARRAY_PUSH(measured.queries, (QueryInfo){text ? text : "", "", "", "", 0, 0});
    }
    ARRAY_PUSH(results->datasets, measured);
    return true;
}

static Measured *dataset_of(const Results *results, const json_t *record, Error *error) {
    for (size_t i = 0; i < results->datasets.count; i++)
        if (text_equal(results->datasets.items[i].name, json_text_at(record, "dataset")))
            return &results->datasets.items[i];
    error_set(error, "unknown dataset '%s'", json_text_at(record, "dataset"));
    return NULL;
}

static bool read_load(Results *results, json_t *record, Error *error) {
    Measured *measured = dataset_of(results, record, error);
    Load load = {.json = record, .ranked = json_flag_at(record, "ranked")};
    double index_seconds = 0;
    if (!measured || !read_status(record, &load.status, error) ||
        !unpack(record, error, "{ss}", "backend", &load.backend) ||
        (load.status == STATUS_OK && !unpack(record, error, "{sF sF sF}", "load_s", &load.seconds,
                                             "index_s", &index_seconds, "bytes", &load.bytes)))
        return false;
    if (load.seconds < 0 || index_seconds < 0 || load.bytes < 0)
        return FAIL(error, "a negative time or size");
    load.seconds += index_seconds;
    const json_t *tables = json_object_get(record, "tables");
    for (size_t i = 0; i < json_array_size(tables); i++)
        load.index_bytes += json_number_at(json_array_get(tables, i), "index_bytes");
    load.cells = NEW(Cell, measured->queries.count);
    ARRAY_PUSH(measured->loads, load);
    return true;
}

static bool read_times(const Results *results, const Load *load, Cell *cell, QueryInfo *query,
                       Error *error) {
    if (cell->status == STATUS_TIMEOUT && load->status == STATUS_OK)
        cell->median = cell->low = cell->high = results->timeout_ms;
    if (cell->status != STATUS_OK)
        return true;
    json_int_t rows = 0;
    if (!unpack(cell->json, error, "{sF sF sF sI s?F s?F}", "median_ms", &cell->median, "ci_low_ms",
                &cell->low, "ci_high_ms", &cell->high, "rows", &rows, "work", &cell->work,
                "yardstick_ms", &cell->yardstick))
        return false;
    query->rows = (uint64_t)rows;
    return (cell->low > 0 && cell->median > 0 && cell->high > 0 && rows >= 0) ||
           FAIL(error, "a time is not above 0");
}

static bool read_cell(Results *results, json_t *record, Error *error) {
    Measured *measured = dataset_of(results, record, error);
    json_int_t number = 0;
    if (!measured || !unpack(record, error, "{sI}", "number", &number))
        return false;
    const Load *load = measured_load(measured, json_text_at(record, "backend"));
    if (!load || number < 0 || (size_t)number >= measured->queries.count ||
        load->cells[number].json)
        return FAIL(error, "its backend or query is unknown, or it stands twice");
    Cell *cell = &load->cells[number];
    QueryInfo *query = &measured->queries.items[number];
    *cell = (Cell){.work = -1, .json = record};
    query->length = (unsigned)MIN(MAX(json_number_at(record, "length"), 0), 1000);
    return unpack(record, error, "{ss ss ss}", "template", &query->template_name, "family",
                  &query->family, "case", &query->case_name) &&
           read_status(record, &cell->status, error) &&
           read_times(results, load, cell, query, error);
}

static bool read_list(Results *results, const char *key, bool (*read)(Results *, json_t *, Error *),
                      Error *error) {
    const json_t *list = json_object_get(results->document, key);
    if (!json_is_array(list))
        return FAIL(error, "it has no list of %s", key);
    for (size_t i = 0; i < json_array_size(list); i++)
        if (!read(results, json_array_get(list, i), error))
            return FAIL_AT(error, "entry %zu of %s", i + 1, key);
    return true;
}

static bool read_clients(Results *results, json_t *record, Error *error) {
    return dataset_of(results, record, error) && read_status(record, &(Status){0}, error);
}

bool results_check_format(const json_t *document, const char *what, Error *error) {
    const json_int_t format = json_integer_value(json_object_get(document, "format_version"));
    if (format > RESULTS_FORMAT)
        return FAIL(error,
                    "%s has format version %lld, and this rdfbench reads up to %d; use a later one",
                    what, format, RESULTS_FORMAT);
    return format >= 1 ||
           FAIL(error, "%s is damaged, or not from rdfbench: it has no format_version", what);
}

static bool read_document(Results *results, const char *path, Error *error) {
    Buffer text = {0};
    json_error_t problem;
    const bool found = file_read(path, &text, error);
    const size_t mark = text_starts(buffer_text(&text), "\xef\xbb\xbf") ? 3 : 0;
    results->document =
        found ? json_loadb(buffer_text(&text) + mark, text.length - mark, 0, &problem) : NULL;
    buffer_free(&text);
    if (!results->document)
        return found &&
               FAIL(error, "%s:%d: the file is damaged: %s", path, problem.line, problem.text);
    if (!results_check_format(results->document, path, error))
        return false;
    results->complete = json_flag_at(results->document, "complete");
    results->timeout_ms =
        json_number_at(json_object_get(results->document, "method"), "timeout_s") * 1e3;
    return ((results->timeout_ms > 0 || FAIL(error, "it has no time-out")) &&
            read_list(results, "datasets", read_dataset, error) &&
            read_list(results, "loads", read_load, error) &&
            read_list(results, "cells", read_cell, error) &&
            read_list(results, "clients", read_clients, error)) ||
           FAIL_AT(error, "%s is damaged", path);
}

bool results_read(const char *folder, Results *results, Error *error) {
    *results = (Results){.folder = text_copy(folder)};
    char *path = text_printf("%s/results.json", folder);
    const bool ok = file_exists(path)
                        ? read_document(results, path, error)
                        : FAIL(error, "%s is not a run's folder: it has no results.json", folder);
    free(path);
    return ok;
}

void results_free(Results *results) {
    for (size_t i = 0; i < results->datasets.count; i++) {
        Measured *measured = &results->datasets.items[i];
        for (size_t j = 0; j < measured->loads.count; j++)
            free(measured->loads.items[j].cells);
        free(measured->loads.items);
        free(measured->queries.items);
    }
    free(results->datasets.items);
    free(results->folder);
    json_decref(results->document);
    *results = (Results){0};
}

bool runs_read(const char *folder, Runs *runs, Error *error) {
    Strings files = {0};
    char *own = text_printf("%s/results.json", folder);
    bool ok = true;
    if (file_exists(own))
        strings_add(&files, "%s", own);
    else
        ok = folder_list_files(folder, &files, error);
    for (size_t i = 0; ok && i < files.count; i++) {
        char *last = strrchr(files.items[i], '/');
        if (!text_equal(last, "/results.json"))
            continue;
        *last = '\0';
        Results results;
        ok = results_read(files.items[i], &results, error);
        ARRAY_PUSH(*runs, results);
    }
    free(own);
    strings_free(&files);
    return ok &&
           (runs->count || FAIL(error, "%s is not a run's folder: it has no results.json", folder));
}

void runs_free(Runs *runs) {
    for (size_t i = 0; i < runs->count; i++)
        results_free(&runs->items[i]);
    free(runs->items);
}

bool results_have_findings(const Results *results) {
    static const char *const lists[] = {"loads", "cells", "clients"};
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        const json_t *records = json_object_get(results->document, lists[i]);
        for (size_t j = 0; j < json_array_size(records); j++) {
            const char *status = json_text_at(json_array_get(records, j), "status");
            if (text_equal(status, "wrong") || text_equal(status, "error"))
                return true;
        }
    }
    return false;
}

const Load *measured_load(const Measured *measured, const char *backend) {
    for (size_t i = 0; i < measured->loads.count; i++) {
        const char *name = measured->loads.items[i].backend;
        if (text_starts(name, backend) &&
            (name[strlen(backend)] == '\0' || name[strlen(backend)] == ':'))
            return &measured->loads.items[i];
    }
    return NULL;
}

char *measured_title(const Measured *measured) {
    return text_printf("%s%s", measured->name,
                       json_flag_at(measured->json, "generated") ? " (generated)" : "");
}

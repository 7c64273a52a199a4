#include "harness/measure/checked.h"

#include "records/facts_json.h"
#include "workloads/reference.h"

Backend backend_create(const BackendSpec *spec, const BackendConfig *config) {
    return (Backend){spec, config->graph, registry_renames_blanks(spec, &config->options),
                     spec->type->create(spec, config), config->pauses};
}

double backend_clock(const Backend *backend) {
    return pauses_clock(backend->pauses);
}

static void add_store(const StoreReport *store, json_t *report) {
    json_t *tables = json_array();
    for (size_t i = 0; i < store->tables.count; i++) {
        const TableSize *table = &store->tables.items[i];
        json_array_append_new(tables, json_pack("{ss so so so}", "table", table->name, "rows",
                                                json_count(table->rows), "table_bytes",
                                                json_count(table->table_bytes), "index_bytes",
                                                json_count(table->index_bytes)));
    }
    json_object_update_new(report, json_pack("{so so so}", "tables", tables, "settings",
                                             facts_to_json(&store->settings), "facts",
                                             facts_to_json(&store->facts)));
    if (store->work_unit[0])
        json_object_set_new(report, "work_unit", json_string(store->work_unit));
}

bool backend_load(const Backend *backend, json_t *report, Error *error) {
    const BackendType *type = backend->spec->type;
    const double start = backend_clock(backend);
    if (!type->load(backend->state, error))
        return false;
    const double loaded = backend_clock(backend);
    if (type->index && !type->index(backend->state, error))
        return false;
    json_object_update_new(report, json_pack("{sf sf}", "load_s", loaded - start, "index_s",
                                             type->index ? backend_clock(backend) - loaded : 0.0));
    StoreReport store = {0};
    const bool ok = type->report(backend->state, &store, error);
    add_store(&store, report);
    store_report_free(&store);
    return ok;
}

void backend_add_admission(const Backend *backend, Error *error) {
    const BackendType *type = backend->spec->type;
    const char *cause = type->blame ? type->blame(backend->state, NULL, NULL) : NULL;
    if (cause)
        error_locate(error, "%s", cause);
}

void backend_explain_wrong(const Backend *backend, const Query *query, void *prepared,
                           Error *error) {
    const BackendType *type = backend->spec->type;
    Strings expected = {0}, got = {0};
    RowSink right = sink_to_lines(&expected, backend->blind),
            given = sink_to_lines(&got, backend->blind);
    reference_run(backend->graph, query, &right);
    Buffer difference = {0};
    Error unsteady;
    error_set(&unsteady, "its answer is not the same each time");
    backend_add_admission(backend, &unsteady); /* before the next execution replaces it */
    if (type->execute(backend->state, prepared, &given, NULL, error) &&
        !answers_agree(right.answer, given.answer)) {
        answer_describe_difference(&expected, &got, &difference);
        const char *cause = type->blame ? type->blame(backend->state, &expected, &got) : NULL;
        error_set(error, "%s%s%s", cause ? cause : "", cause ? ": " : "", difference.data);
    } else {
        *error = unsteady;
    }
    buffer_free(&difference);
    strings_free(&expected);
    strings_free(&got);
}

#include "harness/measure/bench.h"

#include "base/files.h"
#include "base/units.h"
#include "harness/cli/console.h"
#include "harness/measure/throughput.h"
#include "workloads/reference.h"

typedef struct {
    Worker worker;
    json_t *record;  /* of the load; the folder owns it */
    json_t *failure; /* why there is no store, or NULL */
    bool warned;
} Contender;

typedef struct {
    const Bench *bench;
    const char *dataset;
    const Graph *graph;
    Answer *expected[2]; /* with blank nodes as they are, and as one */
    Contender *contenders;
} Session;

static bool check_disk(const Session *session, Error *error) {
    const Bench *bench = session->bench;
    uint64_t needed = 0;
    for (size_t i = 0; i < bench->specs->count; i++)
        if (!bench->settings->backend.pg || !registry_on_postgres(&bench->specs->items[i]))
            needed += registry_estimate_bytes(&bench->specs->items[i], session->graph,
                                              &bench->settings->backend);
    const uint64_t available = folder_free_bytes(bench->site->folder);
    return needed <= available || bench->settings->no_disk_check ||
           FAIL(error,
                "these backends need about %s of disk, and %s has %s free; set TMPDIR to a larger "
                "disk, choose fewer "
                "backends with -b, or try anyway with --no-disk-check",
                units_bytes((double)needed).text, bench->site->folder,
                units_bytes((double)available).text);
}

static const Answer *expected_answers(Session *session, bool blind) {
    const Workload *workload = session->bench->workload;
    if (!session->expected[blind]) {
        session->expected[blind] = NEW(Answer, workload->count);
        for (size_t i = 0; i < workload->count; i++) {
            console_progress("finding the right answers: %zu of %zu", i + 1, workload->count);
            session->expected[blind][i] =
                reference_answer(session->graph, &workload->items[i], blind);
        }
    }
    return session->expected[blind];
}

static json_t *record_load(const Session *session, const BackendSpec *spec, json_t *report) {
    json_t *record = json_pack("{ss ss sb ss sI}", "dataset", session->dataset, "backend",
                               spec->name, "ranked", !spec->unranked, "status", "ok", "triples",
                               (json_int_t)session->graph->triples.count);
    json_object_update(record, report);
    const json_t *tables = json_object_get(report, "tables");
    double bytes = 0;
    for (size_t i = 0; i < json_array_size(tables); i++)
        bytes += json_number_at(json_array_get(tables, i), "table_bytes") +
                 json_number_at(json_array_get(tables, i), "index_bytes");
    if (tables)
        json_object_set_new(record, "bytes", json_count((uint64_t)bytes));
    run_folder_add(session->bench->folder, "loads", record);
    return record;
}

static void show_load(const char *name, const json_t *report, const json_t *record) {
    if (!reply_is_fine(report)) {
        console_warning("%s: %s: %s", name, json_text_at(report, "status"),
                        json_text_at(report, "reason"));
        return;
    }
    json_t *facts = json_object_get(report, "facts"), *fact;
    const char *key;
    Buffer more = {0};
    const double bytes = json_number_at(record, "bytes");
    if (bytes > 0) /* an endpoint's size is unknown */
        buffer_printf(&more, ", %s", units_bytes(bytes).text);
    if (json_is_false(json_object_get(facts, "paths_complete")))
        buffer_printf(&more, "; paths indexed up to k = %.0f", json_number_at(facts, "k"));
    json_object_foreach(facts, key, fact)
        if (json_is_string(fact) && !text_equal(json_string_value(fact), "intervals"))
            buffer_printf(&more, "; %s: %s", key, json_string_value(fact));
    console_note(
        "loaded %s in %s%s", name,
        units_seconds(json_number_at(report, "load_s") + json_number_at(report, "index_s")).text,
        buffer_text(&more));
    buffer_free(&more);
}

static bool has_work_left(const Session *session, const char *backend) {
    const Bench *bench = session->bench;
    for (size_t i = 0; i < bench->workload->count; i++)
        if (!run_folder_find(bench->folder, "cells", session->dataset, backend, i))
            return true;
    return bench->settings->clients &&
           !run_folder_find(bench->folder, "clients", session->dataset, backend, 0);
}

/* A resumed run loads its stores again, but keeps the first measurement of that. */
static bool load(Session *session, const BackendSpec *spec, Contender *contender, Error *error) {
    const Bench *bench = session->bench;
    Job *job = &contender->worker.job;
    *job = (Job){.spec = spec,
                 .config = {.graph = session->graph,
                            .queries = bench->workload->items,
                            .query_count = bench->workload->count}};
    contender->record = run_folder_find(bench->folder, "loads", session->dataset, spec->name, 0);
    if (contender->record && !text_equal(json_text_at(contender->record, "status"), "ok"))
        contender->failure = json_incref(contender->record);
    if (contender->failure || (contender->record && !has_work_left(session, spec->name)))
        return true;
    job->expected =
        expected_answers(session, registry_renames_blanks(spec, &bench->settings->backend));
    if (!site_configure(bench->site, spec, &job->config, error))
        return false;
    console_progress("loading %s", spec->name);
    json_t *report = worker_load(&contender->worker, bench->settings->load_timeout);
    if (!contender->record)
        contender->record = record_load(session, spec, report);
    show_load(spec->name, report, contender->record);
    if (reply_is_fine(report)) {
        json_decref(report);
    } else {
        contender->failure = report;
        site_clear(bench->site, spec, &job->config);
    }
    return run_folder_save(bench->folder, error);
}

static json_t *new_cell(const Session *session, const Contender *contender, size_t index) {
    const Query *query = &session->bench->workload->items[index];
    json_t *cell =
        json_pack("{ss ss sI ss ss ss so ss}", "dataset", session->dataset, "backend",
                  contender->worker.job.spec->name, "number", (json_int_t)index, "template",
                  query->template_name, "family", query->family, "case", query->case_name, "length",
                  query->length ? json_count(query->length) : json_null(), "query", query->text);
    if (contender->failure)
        json_object_update_new(
            cell,
            json_pack("{ss so}", "status", json_text_at(contender->failure, "status"), "reason",
                      json_sprintf("not loaded: %s", json_text_at(contender->failure, "reason"))));
    return cell;
}

static void review(Contender *contender, json_t *cell) {
    const char *name = contender->worker.job.spec->name, *status = json_text_at(cell, "status");
    if (!json_object_get(contender->record, "work_unit"))
        json_object_del(cell, "work");
    if (!contender->failure && (text_equal(status, "wrong") || text_equal(status, "error")))
        console_warning("%s: %s on `%.100s`: %s", name, status, json_text_at(cell, "query"),
                        json_text_at(cell, "reason"));
    if (json_object_get(cell, "not_cold") && !contender->warned) {
        console_warning("%s is only reopened, and not cold: %s", name,
                        json_text_at(cell, "not_cold"));
        contender->warned = true;
    }
}

static bool measure_query(const Session *session, size_t index, Error *error) {
    const Bench *bench = session->bench;
    const size_t count = bench->specs->count;
    json_t **cells = NEW(json_t *, count);
    ARRAY(Entrant) entrants = {0};
    for (size_t i = 0; i < count; i++) {
        Contender *contender = &session->contenders[i];
        if (run_folder_find(bench->folder, "cells", session->dataset, bench->specs->items[i].name,
                            index))
            continue;
        cells[i] = new_cell(session, contender, index);
        if (!contender->failure)
            ARRAY_PUSH(entrants, (Entrant){&contender->worker, cells[i]});
    }
    console_progress("query %zu of %zu: %s", index + 1, bench->workload->count,
                     bench->workload->items[index].text);
    sampler_measure(&bench->method, bench->site, index, entrants.items, entrants.count);
    bool added = false;
    for (size_t i = 0; i < count; i++)
        if (cells[i]) {
            review(&session->contenders[i], cells[i]);
            run_folder_add(bench->folder, "cells", cells[i]);
            added = true;
        }
    free(cells);
    free(entrants.items);
    return !added || run_folder_save(bench->folder, error);
}

static bool measure_clients(const Session *session, Error *error) {
    const Bench *bench = session->bench;
    bool ok = true;
    for (size_t i = 0; i < bench->specs->count;
         i++) /* idle connections would use up the server's */
        worker_stop_executor(&session->contenders[i].worker);
    for (size_t i = 0; ok && i < bench->specs->count; i++)
        ok = session->contenders[i].failure ||
             throughput_measure(bench, session->dataset, &session->contenders[i].worker, error);
    return ok;
}

bool bench_graph(const Bench *bench, const char *dataset, const Graph *graph, Error *error) {
    const size_t count = bench->specs->count;
    Session session = {bench, dataset, graph, .contenders = NEW(Contender, count)};
    bool ok = check_disk(&session, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = load(&session, &bench->specs->items[i], &session.contenders[i], error);
    for (size_t i = 0; ok && i < bench->workload->count; i++)
        ok = measure_query(&session, i, error);
    ok = ok && (!bench->settings->clients || measure_clients(&session, error));
    for (size_t i = 0; i < count; i++) {
        Contender *contender = &session.contenders[i];
        worker_stop(&contender->worker);
        if (contender->worker.job.config.folder && !contender->failure)
            site_clear(bench->site, &bench->specs->items[i], &contender->worker.job.config);
        json_decref(contender->failure);
    }
    free(session.contenders);
    free(session.expected[0]);
    free(session.expected[1]);
    return ok;
}

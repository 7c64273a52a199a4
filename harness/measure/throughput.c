#include "harness/measure/throughput.h"

#include "harness/cli/console.h"

static bool is_ok(const json_t *record) {
    return text_equal(json_text_at(record, "status"), "ok");
}

static bool all_got_right(const Bench *bench, const char *dataset, size_t query) {
    for (size_t i = 0; i < bench->specs->count; i++) {
        const char *backend = bench->specs->items[i].name;
        if (is_ok(run_folder_find(bench->folder, "loads", dataset, backend, 0)) &&
            !is_ok(run_folder_find(bench->folder, "cells", dataset, backend, query)))
            return false;
    }
    return true;
}

bool throughput_measure(const Bench *bench, const char *dataset, Worker *worker, Error *error) {
    const Settings *settings = bench->settings;
    const char *backend = worker->job.spec->name;
    if (run_folder_find(bench->folder, "clients", dataset, backend, 0))
        return true;
    json_t *mix = json_array();
    double pass = 0;
    for (size_t i = 0; i < bench->workload->count; i++)
        if (all_got_right(bench, dataset, i)) {
            const json_t *cell = run_folder_find(bench->folder, "cells", dataset, backend, i);
            json_array_append_new(mix, json_count(i));
            pass += (json_number_at(cell, "median_ms") + json_number_at(cell, "prepare_ms")) / 1e3;
        }
    json_t *record = json_pack("{ss ss sI ss sI}", "dataset", dataset, "backend", backend,
                               "clients", (json_int_t)settings->clients, "status", "ok", "queries",
                               (json_int_t)json_array_size(mix));
    console_progress("%s: the mix, on %u clients", backend, (unsigned)settings->clients);
    /* A warm-up pass and a last whole one, even if the clients share one core. */
    const double limit =
        settings->duration + bench->method.timeout + 30 + 4 * pass * (double)settings->clients;
    json_object_update_new(
        record,
        json_array_size(mix)
            ? worker_run_clients(worker,
                                 json_pack("{sI sf sO}", "clients", (json_int_t)settings->clients,
                                           "duration", settings->duration, "mix", mix),
                                 limit)
            : reply_with_status("unsupported", "no query was answered by all backends"));
    json_decref(mix);
    if (!is_ok(record))
        console_warning("%s: %s under several clients: %s", backend, json_text_at(record, "status"),
                        json_text_at(record, "reason"));
    run_folder_add(bench->folder, "clients", record);
    return run_folder_save(bench->folder, error);
}

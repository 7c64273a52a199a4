#include "harness/measure/bench.h"

#include "base/files.h"
#include "base/units.h"
#include "harness/cli/console.h"
#include "harness/measure/cells.h"
#include "harness/measure/loads.h"
#include "harness/measure/mixes.h"

static bool check_disk(const Session *session, Error *error) {
    const Bench *bench = session->bench;
    uint64_t needed = 0;
    for (size_t i = 0; i < bench->specs->count; i++)
        if (!bench->site->options.pg || !registry_on_postgres(&bench->specs->items[i]))
            needed += registry_estimate_bytes(&bench->specs->items[i], session->graph,
                                              &bench->site->options);
    const uint64_t available = folder_free_bytes(bench->site->folder);
    return needed <= available || !bench->checks_disk ||
           FAIL(error,
                "these backends need about %s of disk, and %s has %s free; set TMPDIR to a larger "
                "disk, choose fewer "
                "backends with -b, or try anyway with --no-disk-check",
                units_bytes((double)needed).text, bench->site->folder,
                units_bytes((double)available).text);
}

static bool measure_throughput(const Session *session, Contender *contender, Error *error) {
    const Bench *bench = session->bench;
    Load *recorded = session_recorded(session, contender);
    if (contender->load.status != STATUS_OK || recorded->throughput.status != STATUS_MISSING)
        return true;
    console_progress("%s: on %u clients", recorded->backend, (unsigned)bench->clients.count);
    const Throughput throughput = throughput_measure(session->measured, &contender->worker,
                                                     bench->clients, bench->method.timeout_s);
    if (throughput.status != STATUS_OK)
        console_warning("%s: %s under several clients: %s", recorded->backend,
                        status_name(throughput.status), throughput.reason);
    run_set_throughput(session->run, recorded, throughput);
    return run_folder_save(bench->folder, error);
}

static bool measure_clients(const Session *session, Error *error) {
    const size_t count = session->bench->specs->count;
    bool ok = true;
    session_stop_executors(session); /* idle connections would use up the server's */
    for (size_t i = 0; ok && i < count; i++)
        ok = measure_throughput(session, &session->contenders[i], error);
    return ok;
}

static void dismiss(Site *site, Contender *contender) {
    const Job *job = &contender->worker.job;
    worker_free(&contender->worker);
    if (job->config.folder && contender->load.status <= STATUS_OK) /* else it is cleared already */
        site_clear(site, job->spec, &job->config);
}

bool bench_graph(const Bench *bench, Measured *measured, const Graph *graph, Error *error) {
    const size_t count = bench->specs->count;
    Session session = {bench, &bench->folder->run, measured, graph,
                       .contenders = NEW(Contender, count)};
    const bool ok = check_disk(&session, error) && loads_measure(&session, error) &&
                    cells_measure(&session, error) && mixes_measure(&session, error) &&
                    (!bench->clients.count || measure_clients(&session, error));
    for (size_t i = 0; i < count; i++)
        dismiss(bench->site, &session.contenders[i]);
    free(session.contenders);
    for (size_t kind = 0; kind < COUNT_OF(session.expected); kind++) {
        for (size_t i = 0; session.expected[kind] && i < bench->workload->count; i++)
            expectation_free(&session.expected[kind][i]);
        free(session.expected[kind]);
    }
    return ok;
}

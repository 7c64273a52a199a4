#include "harness/measure/throughput.h"

static bool all_got_right(const Measured *measured, size_t query) {
    for (size_t i = 0; i < measured->loads.count; i++) {
        const Load *load = &measured->loads.items[i];
        if (load->status == STATUS_OK && load->cells[query].status != STATUS_OK)
            return false;
    }
    return true;
}

static double seconds_of_pass(const Load *load, const QueryNumbers *mix) {
    double ms = 0;
    for (size_t i = 0; i < mix->count; i++) {
        const Cell *cell = &load->cells[mix->items[i]];
        ms += cell->time.median_ms + cell->prepared.prepare_ms.value;
    }
    return ms / 1e3;
}

Throughput throughput_measure(const Measured *measured, Worker *worker, Clients clients,
                              double timeout_s) {
    Request request = {TASK_CLIENTS, .clients = clients.count, .duration_s = clients.duration_s};
    for (size_t i = 0; i < measured->queries.count; i++)
        if (all_got_right(measured, i))
            ARRAY_PUSH(request.mix, i);
    const double pass =
        seconds_of_pass(measured_backend(measured, worker->job.spec->name), &request.mix);
    /* A warm-up pass and a last whole one, even if the clients share one core. */
    const double limit = clients.duration_s + timeout_s + 30 + 4 * pass * (double)clients.count;
    const Reply reply = request.mix.count
                            ? worker_run_clients(worker, request, limit)
                            : (Reply){.status = STATUS_UNSUPPORTED,
                                      .reason = "no query was answered by all backends"};
    free(request.mix.items);
    return reply.status == STATUS_OK ? reply.throughput
                                     : (Throughput){reply.status, reply.reason, clients.count,
                                                    .queries = request.mix.count};
}

#include "harness/measure/bench.h"

#include "base/files.h"
#include "base/units.h"
#include "harness/cli/console.h"
#include "harness/measure/rounds.h"
#include "harness/measure/sampler.h"
#include "workloads/reference.h"

typedef struct {
    Worker worker;
    Load load; /* how it went this time. A resumed run keeps the first measurement of that. */
    bool warned;
} Contender;

typedef struct {
    const Bench *bench;
    Run *run;
    Measured *measured;
    const Graph *graph;
    Answer *expected[2]; /* with blank nodes as they are, and as one */
    Contender *contenders;
    Samplings *samplings; /* for each query */
} Session;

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

static void add_facts(const Facts *facts, Buffer *out) {
    const Fact *complete = facts_find(facts, "paths_complete"), *k = facts_find(facts, "k");
    if (complete && !complete->count && k)
        buffer_printf(out, "; paths indexed up to k = %zu", (size_t)k->count);
    for (size_t i = 0; i < facts->count; i++) {
        const Fact *fact = &facts->items[i];
        if (fact->kind == FACT_TEXT && !text_equal(fact->text, "intervals"))
            buffer_printf(out, "; %s: %s", fact->name, fact->text);
    }
}

static void show_load(const Load *load) {
    if (load->status != STATUS_OK) {
        console_warning("%s: %s: %s", load->backend, status_name(load->status), load->reason);
        return;
    }
    Buffer more = {0};
    if (load->bytes > 0) /* an endpoint's size is unknown */
        buffer_printf(&more, ", %s", units_bytes(load->bytes).text);
    add_facts(&load->store.facts, &more);
    console_note("loaded %s in %s%s", load->backend, units_seconds(load_seconds(load)).text,
                 buffer_text(&more));
    buffer_free(&more);
}

static Load *recorded_load(const Session *session, const Contender *contender) {
    return measured_backend(session->measured, contender->worker.job.spec->name);
}

static bool needs_store(const Session *session, const Load *recorded) {
    if (recorded->status != STATUS_OK)
        return false;
    for (size_t i = 0; i < session->measured->queries.count; i++)
        if (recorded->cells[i].status == STATUS_MISSING)
            return true;
    return session->bench->clients.count && recorded->throughput.status == STATUS_MISSING;
}

static bool load(Session *session, const BackendSpec *spec, Contender *contender, Error *error) {
    const Bench *bench = session->bench;
    Job *job = &contender->worker.job;
    *job = (Job){.spec = spec,
                 .config = {.graph = session->graph,
                            .queries = bench->workload->items,
                            .query_count = bench->workload->count}};
    const Load *recorded = recorded_load(session, contender);
    if (recorded && !needs_store(session, recorded)) {
        contender->load = *recorded;
        return true;
    }
    job->expected = expected_answers(session, registry_renames_blanks(spec, &bench->site->options));
    if (!site_configure(bench->site, spec, &job->config, error))
        return false;
    console_progress("loading %s", spec->name);
    contender->load = worker_load(&contender->worker, bench->load_timeout_s);
    if (!recorded)
        run_add_load(session->run, session->measured, contender->load);
    show_load(&contender->load);
    if (contender->load.status != STATUS_OK)
        site_clear(bench->site, spec, &job->config);
    return run_folder_save(bench->folder, error);
}

static Cell cell_without_store(Contender *contender) {
    const char *reason = contender->load.reason;
    return (Cell){
        .status = contender->load.status,
        .reason = arena_printf(&contender->worker.arena, "not loaded: %s", reason ? reason : "")};
}

static void warn_about(Contender *contender, const Query *query, const Cell *cell) {
    const char *name = contender->load.backend;
    if (contender->load.status == STATUS_OK && status_is_fault(cell->status))
        console_warning("%s: %s on `%.100s`: %s", name, status_name(cell->status), query->text,
                        cell->reason);
    if (cell->not_cold && !contender->warned) {
        console_warning("%s is only reopened, and not cold: %s", name, cell->not_cold);
        contender->warned = true;
    }
}

static bool lacks_cell(const Session *session, const Contender *contender, size_t number) {
    return recorded_load(session, contender)->cells[number].status == STATUS_MISSING;
}

static Samplings begin_samplings(const Session *session, size_t number) {
    Samplings samplings = {0};
    for (size_t i = 0; i < session->bench->specs->count; i++) {
        Contender *contender = &session->contenders[i];
        Sampling sampling = {&contender->worker, &session->bench->method, .query = number};
        if (contender->load.status != STATUS_OK)
            sampling.cell = cell_without_store(contender);
        if (lacks_cell(session, contender, number))
            ARRAY_PUSH(samplings, sampling);
    }
    return samplings;
}

static void record_cell(const Session *session, Contender *contender, size_t number, Cell cell) {
    const Query *query = &session->bench->workload->items[number];
    Load *recorded = recorded_load(session, contender);
    if (!recorded->store.work_unit)
        cell.work = (MaybeCount){0};
    warn_about(contender, query, &cell);
    run_describe_query(session->run, session->measured, number,
                       (QueryInfo){.template_name = query->template_name,
                                   .family = query->family,
                                   .case_name = query->case_name,
                                   .length = query->length});
    run_set_cell(session->run, session->measured, recorded, number, cell);
}

static bool record_cells(const Session *session, size_t number, Error *error) {
    const Sampling *next = session->samplings[number].items;
    for (size_t i = 0; i < session->bench->specs->count; i++)
        if (lacks_cell(session, &session->contenders[i], number))
            record_cell(session, &session->contenders[i], number, sampler_cell(next++));
    return run_folder_save(session->bench->folder, error);
}

static void stop_executors(void *context) {
    const Session *session = context;
    for (size_t i = 0; i < session->bench->specs->count; i++)
        worker_stop_executor(&session->contenders[i].worker);
}

static bool visit_query(void *context, size_t number, size_t round, Error *error) {
    const Session *session = context;
    const Bench *bench = session->bench;
    const size_t rounds = bench->method.processes.value;
    Samplings *samplings = &session->samplings[number];
    if (round == 0)
        *samplings = begin_samplings(session, number);
    if (samplings->count == 0)
        return true;
    console_progress("query %zu of %zu, round %zu of %zu: %s", number + 1,
                     session->measured->queries.count, round + 1, rounds,
                     bench->workload->items[number].text);
    sampler_visit(samplings, bench->site);
    return round + 1 < rounds || record_cells(session, number, error);
}

static bool measure_cells(Session *session, Error *error) {
    const size_t count = session->measured->queries.count;
    session->samplings = NEW(Samplings, count);
    const bool ok = rounds_run(&(Rounds){count, session->bench->method.processes.value,
                                         stop_executors, visit_query, session},
                               error);
    for (size_t i = 0; i < count; i++)
        samplings_free(&session->samplings[i]);
    free(session->samplings);
    return ok;
}

static bool measure_throughput(const Session *session, Contender *contender, Error *error) {
    const Bench *bench = session->bench;
    Load *recorded = recorded_load(session, contender);
    if (contender->load.status != STATUS_OK || recorded->throughput.status != STATUS_MISSING)
        return true;
    console_progress("%s: the mix, on %u clients", recorded->backend,
                     (unsigned)bench->clients.count);
    const Throughput throughput = throughput_measure(session->measured, &contender->worker,
                                                     bench->clients, bench->method.timeout_s);
    if (throughput.status != STATUS_OK)
        console_warning("%s: %s under several clients: %s", recorded->backend,
                        status_name(throughput.status), throughput.reason);
    run_set_throughput(session->run, recorded, throughput);
    return run_folder_save(bench->folder, error);
}

static bool measure_clients(Session *session, Error *error) {
    const size_t count = session->bench->specs->count;
    bool ok = true;
    stop_executors(session); /* idle connections would use up the server's */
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
    bool ok = check_disk(&session, error);
    for (size_t i = 0; ok && i < count; i++)
        ok = load(&session, &bench->specs->items[i], &session.contenders[i], error);
    ok = ok && measure_cells(&session, error);
    ok = ok && (!bench->clients.count || measure_clients(&session, error));
    for (size_t i = 0; i < count; i++)
        dismiss(bench->site, &session.contenders[i]);
    free(session.contenders);
    free(session.expected[0]);
    free(session.expected[1]);
    return ok;
}

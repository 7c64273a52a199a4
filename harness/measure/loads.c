#include "harness/measure/loads.h"

#include "base/background.h"
#include "base/files.h"
#include "base/units.h"
#include "harness/cli/console.h"

enum { ANSWERS_AT_ONCE = 16 };

/* The times of one backend's loads so far. */
typedef struct {
    Samples loading_s, whole_s;
    bool failed;
} Repeats;

static void remark_on(const Session *session, const Query *query, const Expectation *expectation,
                      bool *told_repeats) {
    if (expectation->obstacle)
        console_warning("`%.100s` is left out: %s", query_label(query), expectation->obstacle);
    else if (!*told_repeats &&
             (*told_repeats = answer_had_repeats(session->graph, query, expectation->answer.rows,
                                                 session->bench->reference_s)))
        console_note(REPEATS_NOTICE, query->case_name[0] ? query->case_name : "a query");
}

typedef struct {
    const Graph *graph;
    Examinee examinee;
    const Query *queries;
    Expectation *expected;
} Answering;

static void find_answer(void *context, size_t index) {
    const Answering *answering = context;
    answering->expected[index] =
        expectation_of(answering->graph, &answering->queries[index], answering->examinee);
}

/* A query of the user's has a limit on its time and memory, so it has the machine to itself. */
static size_t answers_at_once(const Workload *workload, size_t first) {
    size_t count = 0;
    while (count < MIN(ANSWERS_AT_ONCE, workload->count - first) &&
           !text_equal(workload->items[first + count].family, "custom"))
        count++;
    return MAX(count, 1);
}

static const Expectation *expected_answers(Session *session, Examinee examinee) {
    const Workload *workload = session->bench->workload;
    Expectation **expected = &session->expected[examinee.is_foreign];
    if (*expected)
        return *expected;
    const bool is_first = !session->expected[!examinee.is_foreign];
    bool told_repeats = false;
    *expected = NEW(Expectation, workload->count);
    examinee.seconds = session->bench->reference_s;
    for (size_t i = 0, known = 0; i < workload->count; i++) {
        if (i == known) {
            console_advance((double)i / (double)workload->count, "finding the right answers");
            known += answers_at_once(workload, i);
            background_share(
                known - i, find_answer,
                &(Answering){session->graph, examinee, workload->items + i, *expected + i});
        }
        if (is_first)
            remark_on(session, &workload->items[i], &(*expected)[i], &told_repeats);
    }
    return *expected;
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
    if (load->input_s.known)
        buffer_printf(&more, "; its input took another %s",
                      units_seconds(load->input_s.value).text);
    add_facts(&load->store.facts, &more);
    console_note("loaded %s in %s%s", load->backend, units_seconds(load_seconds(load)).text,
                 buffer_text(&more));
    buffer_free(&more);
}

static bool needs_store(const Session *session, const Load *recorded) {
    if (recorded->status != STATUS_OK)
        return false;
    for (size_t i = 0; i < session->measured->queries.count; i++)
        if (recorded->cells[i].status == STATUS_MISSING)
            return true;
    for (size_t i = 0; i < session->bench->mixes->count; i++)
        if (!load_mix(recorded, session->bench->mixes->items[i].template_name))
            return true;
    return session->bench->clients.count && recorded->throughput.status == STATUS_MISSING;
}

static Job job_of(const Session *session, const BackendSpec *spec) {
    const Bench *bench = session->bench;
    return (Job){.spec = spec,
                 .config = {.graph = session->graph,
                            .queries = bench->workload->items,
                            .query_count = bench->workload->count},
                 .server = registry_on_postgres(spec) && !registry_is_sharded(spec)
                               ? bench->site->server
                               : 0};
}

typedef struct {
    const char *folder, *backend;
    double bytes_before, bytes_to_add;
} Growth;

/* A load says nothing while it runs, but its files grow towards the layout's estimate. */
static void show_growth(void *context) {
    const Growth *growth = context;
    const double added = (double)folder_bytes(growth->folder) - growth->bytes_before;
    if (added > 0 && growth->bytes_to_add > 0)
        console_advance(added / growth->bytes_to_add, "loading %s: %s so far", growth->backend,
                        units_bytes(added).text);
}

static Load watch_load(const Session *session, Worker *worker) {
    const Site *site = session->bench->site;
    const BackendSpec *spec = worker->job.spec;
    Growth growth = {site->folder, spec->name, (double)folder_bytes(site->folder),
                     (double)registry_estimate_bytes(spec, session->graph, &site->options)};
    console_advance(0, "loading %s", spec->name);
    return worker_load(worker, session->bench->load_timeout_s, (Watcher){show_growth, &growth});
}

static void add_repeat(Repeats *repeats, const Load *load) {
    repeats->failed = load->status != STATUS_OK;
    if (repeats->failed)
        return;
    ARRAY_PUSH(repeats->loading_s, load->load_s);
    ARRAY_PUSH(repeats->whole_s, MAX(load_seconds(load), 1e-9));
}

/* Loads a store only to time that. If it fails, the load that stays will say why. */
static bool rehearse(const Session *session, const BackendSpec *spec, Repeats *repeats,
                     Error *error) {
    Site *site = session->bench->site;
    Worker worker = {.job = job_of(session, spec)};
    const bool keep = site->options.keep;
    site->options.keep = false;
    const bool ok = site_configure(site, spec, &worker.job.config, error);
    if (ok) {
        const Load load = watch_load(session, &worker);
        add_repeat(repeats, &load);
        worker_free(&worker);
        site_clear(site, spec, &worker.job.config);
    }
    site->options.keep = keep;
    return ok;
}

static Load with_repeats(Load load, Repeats *repeats) {
    add_repeat(repeats, &load);
    if (repeats->failed || repeats->whole_s.count < 2)
        return load;
    const Estimate whole = estimate_repeat(&repeats->whole_s);
    load.load_s = estimate_median(&repeats->loading_s).median;
    load.index_s = whole.median - load.load_s;
    load.loads_s = repeats->whole_s;
    load.ci_low_s = KNOWN(MaybeNumber, whole.low);
    load.ci_high_s = KNOWN(MaybeNumber, whole.high);
    return load;
}

static bool load(Session *session, size_t index, Repeats *repeats, Error *error) {
    const Bench *bench = session->bench;
    const BackendSpec *spec = &bench->specs->items[index];
    Contender *contender = &session->contenders[index];
    Job *job = &contender->worker.job;
    *job = job_of(session, spec);
    const Load *recorded = session_recorded(session, contender);
    if (recorded && !needs_store(session, recorded)) {
        contender->load = *recorded;
        return true;
    }
    job->config.expected =
        expected_answers(session, registry_examinee(spec, &bench->site->options));
    if (!site_configure(bench->site, spec, &job->config, error))
        return false;
    contender->load = watch_load(session, &contender->worker);
    if (!recorded)
        show_load(
            run_add_load(session->run, session->measured, with_repeats(contender->load, repeats)));
    else
        show_load(&contender->load);
    if (contender->load.status != STATUS_OK)
        site_clear(bench->site, spec, &job->config);
    return run_folder_save(bench->folder, error);
}

bool loads_measure(Session *session, Error *error) {
    const BackendSpecs *specs = session->bench->specs;
    Repeats *repeats = NEW(Repeats, specs->count);
    bool ok = true;
    for (size_t left = session->bench->method.loads.value; left > 1; left--)
        for (size_t i = 0; ok && i < specs->count; i++) { /* back and forth, and forth last */
            const size_t at = left % 2 ? i : specs->count - 1 - i;
            if (!repeats[at].failed && !measured_backend(session->measured, specs->items[at].name))
                ok = rehearse(session, &specs->items[at], &repeats[at], error);
        }
    for (size_t i = 0; i < specs->count; i++) {
        ok = ok && load(session, i, &repeats[i], error);
        free(repeats[i].loading_s.items);
        free(repeats[i].whole_s.items);
    }
    free(repeats);
    return ok;
}

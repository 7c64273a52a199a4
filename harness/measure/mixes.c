#include "harness/measure/mixes.h"

#include "harness/cli/console.h"
#include "harness/measure/passes.h"
#include "harness/measure/rounds.h"

typedef struct {
    const Session *session;
    Passes *passes; /* for each mix and contender; zeroed where the run has it already */
    size_t visits;
} Tour;

static Passes begin_passes(const Session *session, Contender *contender, const QueryMix *mix) {
    const Load *recorded = session_recorded(session, contender);
    if (load_mix(recorded, mix->template_name))
        return (Passes){0};
    Passes passes = {&contender->worker, &session->bench->method, mix, recorded->cells,
                     .cell_count = session->measured->queries.count};
    if (contender->load.status != STATUS_OK) {
        passes.status = contender->load.status;
        passes.reason = contender_excuse(contender);
    }
    for (size_t i = 0; passes.status == STATUS_MISSING && i < mix->queries.count; i++)
        if ((passes.reason = contender->worker.job.config.expected[mix->queries.items[i]].obstacle))
            passes.status = STATUS_UNSUPPORTED;
    return passes;
}

static void record_mix(const Session *session, const Contender *contender, const Passes *passes,
                       size_t best_of) {
    Arena arena = {0};
    const Mix mix = passes_mix(passes, best_of, &arena);
    if (contender->load.status == STATUS_OK && status_is_fault(mix.status))
        console_warning("%s: %s in the mix of %s: %s", contender->load.backend,
                        status_name(mix.status), mix.template_name, mix.reason);
    run_add_mix(session->run, session_recorded(session, contender), mix);
    arena_free(&arena);
}

static bool record_mixes(const Session *session, const Passes *all, Error *error) {
    const size_t count = session->bench->specs->count, best_of = passes_in_common(all, count);
    bool added = false;
    for (size_t i = 0; i < count; i++)
        if (all[i].worker) {
            record_mix(session, &session->contenders[i], &all[i], best_of);
            added = true;
        }
    return !added || run_folder_save(session->bench->folder, error);
}

static void begin_round(void *tour) {
    session_stop_executors(((const Tour *)tour)->session);
}

static bool visit_mix(void *context, size_t number, size_t round, Error *error) {
    Tour *tour = context;
    const Session *session = tour->session;
    const QueryMix *mix = &session->bench->mixes->items[number];
    const size_t count = session->bench->specs->count;
    Passes *all = &tour->passes[number * count];
    const size_t rounds = passes_rounds(&session->bench->method);
    const double share = (double)tour->visits++ / (double)(session->bench->mixes->count * rounds);
    console_advance(share, "the mix of %s, round %zu of %zu", mix->template_name, round + 1,
                    rounds);
    for (size_t i = 0; round == 0 && i < count; i++)
        all[i] = begin_passes(session, &session->contenders[i], mix);
    for (size_t turn = 0; turn < MIX_TURNS; turn++)
        for (size_t i = 0; i < count; i++) {
            Passes *passes = &all[(round + turn) % 2 ? count - 1 - i : i];
            if (passes->worker)
                passes_visit(passes, round, turn);
        }
    return round + 1 < rounds || record_mixes(session, all, error);
}

bool mixes_measure(const Session *session, Error *error) {
    const size_t mixes = session->bench->mixes->count, count = mixes * session->bench->specs->count;
    Tour tour = {session, NEW(Passes, count), 0};
    const bool ok = rounds_run(
        &(Rounds){mixes, passes_rounds(&session->bench->method), begin_round, visit_mix, &tour},
        error);
    for (size_t i = 0; i < count; i++)
        passes_free(&tour.passes[i]);
    free(tour.passes);
    return ok;
}

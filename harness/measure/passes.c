#include "harness/measure/passes.h"

#include "base/clock.h"
#include "base/units.h"

enum { FEWEST_PASSES = 3, WARM_UP_QUERIES = 3, MOST_IN_A_REQUEST = 256, SECONDS_TO_HELP = 30 };
#define WARM_UP_MS 50.0
#define SHORT_PASS_MS 1.5

static const Query *query_at(const Passes *passes, size_t number) {
    return &passes->worker->job.config.queries[number];
}

static double patience(const Passes *passes) {
    return MAX(passes->method->timeout_s, SECONDS_TO_HELP);
}

static const char *diagnose(const Passes *passes, size_t number, const char *fallback) {
    Reply reply =
        worker_ask(passes->worker, (Request){TASK_PREPARE, .query = number}, patience(passes));
    if (reply.status == STATUS_OK)
        reply = worker_ask(passes->worker, (Request){.task = TASK_DIAGNOSE}, patience(passes));
    return reply.status == STATUS_OK ? reply.reason : fallback;
}

static void fail_on(Passes *passes, const Reply *reply, size_t number) {
    passes->status = reply->status;
    passes->reason = reply->reason;
    if (reply->kind == REPLY_ENDED || !passes->worker->keeper) /* it could not say on which query */
        return;
    passes->reason = arena_printf(
        &passes->worker->arena, "`%.100s`: %s", query_at(passes, number)->text,
        reply->status == STATUS_WRONG ? diagnose(passes, number, reply->reason) : reply->reason);
}

static void time_out(Passes *passes, const char *what, double seconds) {
    passes->status = STATUS_TIMEOUT;
    passes->reason =
        arena_printf(&passes->worker->arena, "%s of %s", what, units_seconds(seconds).text);
}

/* Runs the next few queries, and adds their times to the pass. */
static void advance(Passes *passes, const QueryNumbers *queries, Pass *pass) {
    const double limit = passes->method->timeout_s;
    const size_t at = pass->times_ms.count;
    const Request request = {
        TASK_PASS, .mix = {queries->items + at, MIN(queries->count - at, MOST_IN_A_REQUEST), 0}};
    const Reply reply = worker_ask(passes->worker, request, limit * 1.02 + 0.1);
    bool late = reply.status == STATUS_TIMEOUT;
    pass->total_ms += late ? limit * 1e3 : 0;
    for (size_t i = 0; i < reply.times_ms.count; i++) {
        ARRAY_PUSH(pass->times_ms, reply.times_ms.items[i]);
        pass->total_ms += reply.times_ms.items[i];
        late |= reply.times_ms.items[i] > limit * 1e3;
    }
    pass->disturbed += reply.disturbed;
    if (reply.status != STATUS_OK && reply.status != STATUS_TIMEOUT)
        fail_on(passes, &reply, queries->items[pass->times_ms.count]);
    else if (late)
        time_out(passes, "a query passed the limit", limit);
}

static Pass run_pass(Passes *passes, const QueryNumbers *queries) {
    const double budget = passes->method->mix_budget_s.value;
    Pass pass = {0};
    while (passes->status == STATUS_MISSING && pass.times_ms.count < queries->count) {
        if (pass.total_ms > budget * 1e3)
            time_out(passes, "a pass ran out of its budget", budget);
        else
            advance(passes, queries, &pass);
    }
    return pass;
}

static bool is_in_mix(const Passes *passes, const char *text) {
    for (size_t i = 0; i < passes->mix->queries.count; i++)
        if (text_equal(query_at(passes, passes->mix->queries.items[i])->text, text))
            return true;
    return false;
}

/* A few of the template's cells that the backend got right: those outside the mix, or inside. */
static QueryNumbers warm_up_queries(const Passes *passes, bool inside) {
    QueryNumbers chosen = {0};
    double ms = 0;
    for (size_t i = 0; i < passes->cell_count && chosen.count < WARM_UP_QUERIES; i++) {
        const Query *query = query_at(passes, i);
        const Cell *cell = &passes->cells[i];
        if (cell->status == STATUS_OK &&
            text_equal(query->template_name, passes->mix->template_name) &&
            (!chosen.count || ms + cell->time.median_ms < WARM_UP_MS) &&
            is_in_mix(passes, query->text) == inside) {
            ARRAY_PUSH(chosen, i);
            ms += cell->time.median_ms;
        }
    }
    return chosen;
}

static void ask_for(Passes *passes, Request request) {
    if (passes->status != STATUS_MISSING)
        return;
    const Reply reply = worker_ask(passes->worker, request, patience(passes));
    if (reply.status == STATUS_OK)
        return;
    passes_free(passes); /* earlier passes give no bound for this failure */
    passes->status = reply.status;
    passes->reason = arena_printf(&passes->worker->arena, "warming up: %s", reply.reason);
}

/* If only the mix's own queries can warm it up, the store then has to forget their statements. */
static void warm_up(Passes *passes) {
    QueryNumbers queries = warm_up_queries(passes, false);
    const bool inside = queries.count == 0;
    if (inside)
        queries = warm_up_queries(passes, true);
    ask_for(passes, (Request){.task = TASK_PASS}); /* opens it, outside any query's limit */
    for (size_t i = 0; i < queries.count; i++)
        ask_for(passes, (Request){TASK_PASS, .mix = {&queries.items[i], 1, 0}});
    if (inside && queries.count)
        ask_for(passes, (Request){.task = TASK_REOPEN});
    free(queries.items);
}

static void take_pass(Passes *passes) {
    const double start = clock_seconds();
    worker_stop_executor(passes->worker); /* or it would gain from the mixes before it */
    warm_up(passes);
    if (passes->status != STATUS_MISSING)
        return;
    QueryNumbers queries = {0};
    for (size_t i = 0; i < passes->mix->queries.count; i++)
        ARRAY_PUSH(queries, passes->mix->queries.items[i]);
    const Pass pass = run_pass(passes, &queries);
    passes->least_ms = passes->done.count ? MIN(passes->least_ms, pass.total_ms) : pass.total_ms;
    ARRAY_PUSH(passes->done, pass);
    passes->last_s = clock_seconds() - start;
    free(queries.items);
}

size_t passes_rounds(const Method *method) {
    return method->processes.value < FEWEST_SAMPLES ? method->processes.value : MIX_ROUNDS;
}

/* A pass that costs more than the budget, with its process, is only taken first, midway and last.
 * A very short one is moved most by a few page faults, so it gets further turns in its round. */
static bool is_due(const Passes *passes, size_t round, size_t turn) {
    if (passes_rounds(passes->method) < MIX_ROUNDS)
        return turn == 0;
    const bool is_cheap = passes->last_s < passes->method->budget_s;
    if (turn == 0)
        return is_cheap || round % ((MIX_ROUNDS - 1) / (FEWEST_PASSES - 1)) == 0;
    return is_cheap && passes->least_ms * (double)turn < SHORT_PASS_MS;
}

void passes_visit(Passes *passes, size_t round, size_t turn) {
    if (passes->status == STATUS_MISSING && round + turn == 0 && passes->method->cold) {
        take_pass(passes); /* only brings the evicted files back */
        if (passes->status == STATUS_MISSING)
            passes_free(passes);
    }
    if (passes->status == STATUS_MISSING && is_due(passes, round, turn))
        take_pass(passes);
}

size_t passes_in_common(const Passes *all, size_t count) {
    size_t fewest = MIX_ROUNDS;
    for (size_t i = 0; i < count; i++)
        if (all[i].worker && all[i].status == STATUS_MISSING)
            fewest = MIN(fewest, all[i].done.count);
    return fewest;
}

static double query_time(const Passes *passes, size_t place, size_t best_of) {
    Samples times = {0};
    for (size_t i = 0; i < passes->done.count; i++)
        ARRAY_PUSH(times, passes->done.items[i].times_ms.items[place]);
    const double time = samples_best_of(&times, best_of);
    free(times.items);
    return time;
}

/* Query by query, since only a short pass can fit between two slow spells of the machine. */
static void add_times(const Passes *passes, size_t best_of, Mix *mix, Arena *arena) {
    any_list_new(&mix->passes_ms, passes->done.count, sizeof(double), arena);
    for (size_t i = 0; i < passes->done.count; i++) {
        mix->passes_ms.items[i] = passes->done.items[i].total_ms;
        mix->disturbed += passes->done.items[i].disturbed;
    }
    Geomean mean = {0};
    for (size_t i = 0; i < mix->each.count; i++) {
        mix->each.items[i].ms = KNOWN(MaybeNumber, query_time(passes, i, best_of));
        mix->total_ms += mix->each.items[i].ms.value;
        geomean_add(&mean, estimate_exact(mix->each.items[i].ms.value));
    }
    const Estimate total = estimate_undisturbed(mix->total_ms, &mix->passes_ms);
    mix->ci_low_ms = total.low;
    mix->ci_high_ms = total.high;
    mix->geomean_ms = geomean_of(mean).median;
}

static void add_lower_bound(const Pass *last, Mix *mix) {
    mix->total_ms = last->total_ms;
    for (size_t i = 0; i < last->times_ms.count; i++)
        mix->each.items[i].ms = KNOWN(MaybeNumber, last->times_ms.items[i]);
}

static void add_queries(const Passes *passes, Mix *mix, Arena *arena) {
    any_list_new(&mix->each, mix->queries, sizeof(MixQuery), arena);
    for (size_t i = 0; i < mix->queries; i++) {
        const size_t number = passes->mix->queries.items[i];
        const Query *query = query_at(passes, number);
        mix->each.items[i] =
            (MixQuery){query->text,
                       {query->length, query->length > 0},
                       .rows = passes->worker->job.config.expected[number].answer.rows};
        mix->rows += mix->each.items[i].rows;
    }
}

Mix passes_mix(const Passes *passes, size_t best_of, Arena *arena) {
    Mix mix = {passes->mix->template_name, passes->mix->family,
               passes->status == STATUS_MISSING ? STATUS_OK : passes->status, passes->reason,
               .queries = passes->mix->queries.count};
    if (passes->done.count == 0)
        return mix;
    add_queries(passes, &mix, arena);
    if (mix.status == STATUS_OK)
        add_times(passes, best_of, &mix, arena);
    else if (mix.status == STATUS_TIMEOUT)
        add_lower_bound(&passes->done.items[passes->done.count - 1], &mix);
    return mix;
}

void passes_free(Passes *passes) {
    for (size_t i = 0; i < passes->done.count; i++)
        free(passes->done.items[i].times_ms.items);
    free(passes->done.items);
    memset(&passes->done, 0, sizeof passes->done);
}

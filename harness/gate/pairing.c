/* Finds each cell in both sets of runs. Data is known by its digest, and a query by its text. */
#include "harness/gate/comparison.h"

#include "base/interner.h"

#include <math.h>

typedef struct {
    Comparison *comparison;
    Interner keys;
    bool is_next, with_mixes;
} Pairing;

/* `name` becomes the row, if there is none like it. */
static Side *side_named(Pairing *pairing, Row name) {
    Comparison *comparison = pairing->comparison;
    char *key =
        text_printf("%s %s %d %s", name.digest, name.backend, (int)name.measure, name.query);
    const uint32_t index = interner_add(&pairing->keys, key, strlen(key));
    free(key);
    name.base.work = name.next.work = -1;
    if (index >= comparison->rows.count)
        ARRAY_PUSH(comparison->rows, name);
    return pairing->is_next ? &comparison->rows.items[index].next
                            : &comparison->rows.items[index].base;
}

static Side *side_of(Pairing *pairing, const Measured *measured, const Load *load, Measure measure,
                     const char *query) {
    return side_named(pairing, (Row){measure, measured->data.digest, measured->data.name,
                                     load->backend, .query = query});
}

/* The logarithm of the fastest sample over the cell's time; 0 without samples. */
static double lead_of_fastest(const Cell *cell) {
    const double least = samples_least(&cell->samples_ms);
    if (cell->samples_ms.count == 0 || least <= 0)
        return 0;
    return log(least / (cell->processes_ms.count && !cell->cold.known
                            ? samples_least(&cell->processes_ms)
                            : estimate_median(&cell->samples_ms).median));
}

/* Where a run has its processes' medians, its interval is for a repeat, and too wide for this. */
static double error_of(const Cell *cell) {
    const Samples *processes = &cell->processes_ms;
    if (processes->count < 2)
        return log(cell->time.ci_high_ms / cell->time.ci_low_ms) / (2 * 1.96);
    return robust_deviation(processes) / cell->time.median_ms *
           sqrt(M_PI_2 / (double)processes->count);
}

static void add_disturbance(Side *side, const Cell *cell) {
    if (!cell->cpu_share.known || cell->cpu_share.value <= 0)
        return;
    ARRAY_PUSH(side->idle, -log(MIN(cell->cpu_share.value, 1)));
    side->disturbed_runs +=
        cell->disturbed.value && 3 * cell->disturbed.value >= cell->samples_ms.count;
}

static void add_sample(Side *side, const Cell *cell) {
    /* One time-out among several runs is noise. A wrong answer or an error never is. */
    const bool forgiven = cell->status == STATUS_TIMEOUT
                              ? side->status != STATUS_MISSING
                              : cell->status == STATUS_OK && side->status > STATUS_OK &&
                                    side->status != STATUS_TIMEOUT;
    side->status = forgiven ? side->status : cell->status;
    side->failure = forgiven ? side->failure : cell->reason;
    if (cell->status == STATUS_TIMEOUT || (cell->status == STATUS_OK && cell_has_time(cell)))
        ARRAY_PUSH(side->rounds, cell_has_time(cell) ? log(cell->time.median_ms) : INFINITY);
    if (cell->status != STATUS_OK || cell->time.median_ms <= 0)
        return;
    side->low = side->logs.count ? MIN(side->low, cell->time.ci_low_ms) : cell->time.ci_low_ms;
    side->high = MAX(side->high, cell->time.ci_high_ms);
    const double work = cell->work.known ? (double)cell->work.value : -1;
    side->work = side->work < 0 ? work : MIN(side->work, work);
    ARRAY_PUSH(side->logs, log(cell->time.median_ms));
    ARRAY_PUSH(side->fastest, log(cell->time.median_ms) + lead_of_fastest(cell));
    if (cell->yardstick_ms > 0)
        ARRAY_PUSH(side->yardsticks, log(cell->yardstick_ms));
    ARRAY_PUSH(side->errors, error_of(cell));
    add_disturbance(side, cell);
    side->value = exp(estimate_median(&side->logs).median);
}

static bool have_same_queries(const Mix *a, const Mix *b) {
    bool same = a->each.count == b->each.count;
    for (size_t i = 0; same && i < a->each.count; i++)
        same = text_equal(a->each.items[i].text, b->each.items[i].text);
    return same;
}

bool row_is_comparable(const Row *row) {
    return !row->base.mix || !row->next.mix || have_same_queries(row->base.mix, row->next.mix);
}

static void add_mix(Side *side, const Mix *mix) {
    if (!side->mix && mix->each.count) {
        side->mix = mix;
        for (size_t i = 0; i < mix->each.count; i++)
            ARRAY_PUSH(side->each_ms, INFINITY);
    }
    if (side->mix && mix->each.count && !have_same_queries(side->mix, mix))
        return; /* a repeat with another seed or size */
    for (size_t i = 0; i < mix->each.count; i++)
        if (mix->each.items[i].ms.known)
            side->each_ms.items[i] = MIN(side->each_ms.items[i], mix->each.items[i].ms.value);
    add_sample(side, &(Cell){mix->status, mix->reason, .time = timing_of(mix_total(mix)),
                             .processes_ms = mix->passes_ms});
}

static void add_load(Pairing *pairing, const Measured *measured, const Load *load) {
    add_sample(side_of(pairing, measured, load, MEASURE_LOAD, "load"),
               &(Cell){load->status, load->reason, .time = timing_exact(load_seconds(load) * 1e3)});
    if (load->bytes > 0)
        add_sample(side_of(pairing, measured, load, MEASURE_SIZE, "size"),
                   &(Cell){.status = load->status, .time = timing_exact(load->bytes)});
    for (size_t i = 0; i < measured->queries.count; i++)
        if (load->cells[i].status != STATUS_MISSING)
            add_sample(
                side_of(pairing, measured, load, MEASURE_QUERY, measured->queries.items[i].text),
                &load->cells[i]);
    for (size_t i = 0; pairing->with_mixes && i < load->mixes.count; i++) {
        const Mix *mix = &load->mixes.items[i];
        const char *name =
            arena_printf(&pairing->comparison->arena, MIX_PREFIX "%s", mix->template_name);
        add_mix(side_of(pairing, measured, load, MEASURE_MIX, name), mix);
    }
}

static bool has_mix(const Runs *runs) {
    for (size_t i = 0; i < runs->count; i++)
        if (runs->items[i].conditions.method.mix.value)
            return true;
    return false;
}

static void add_runs(Pairing *pairing, const Runs *runs) {
    for (const Run *run = runs->items; run < runs->items + runs->count; run++) {
        if (!run->complete)
            strings_add(&pairing->comparison->notes, "the run in %s is unfinished", run->folder);
        for (const Measured *measured = run->datasets.items;
             measured < run->datasets.items + run->datasets.count; measured++)
            for (size_t i = 0; i < measured->loads.count; i++)
                add_load(pairing, measured, &measured->loads.items[i]);
    }
}

/* Either of the two may be NULL, and then matches nothing. */
static bool has_data(const Runs *runs, const char *digest, const char *name) {
    for (const Run *run = runs->items; run < runs->items + runs->count; run++)
        for (size_t i = 0; i < run->datasets.count; i++) {
            const Profile *data = &run->datasets.items[i].data;
            if ((digest && text_equal(data->digest, digest)) ||
                (name && text_equal(data->name, name)))
                return true;
        }
    return false;
}

static bool check_data(const Runs *base, const Runs *next, Error *error) {
    bool shared = false;
    for (const Run *run = next->items; run < next->items + next->count; run++)
        for (const Measured *measured = run->datasets.items;
             measured < run->datasets.items + run->datasets.count; measured++) {
            const bool known = has_data(base, measured->data.digest, NULL);
            if (!known && has_data(base, NULL, measured->data.name))
                return FAIL(error, "the runs are on different data: the digest of %s has changed",
                            measured->data.name);
            shared |= known;
        }
    return shared ||
           FAIL(error, "the runs are on different data, so their times cannot be compared");
}

static void check_machines(Comparison *comparison, const Machine *base, const Machine *next) {
    comparison->other_machine = !text_equal(base->cpu, next->cpu) || base->cores != next->cores ||
                                !text_equal(base->architecture, next->architecture);
    if (comparison->other_machine)
        strings_add(&comparison->notes,
                    "the machines differ (%s with %zu cores, and %s with %zu), so only work, "
                    "size and status can fail",
                    base->cpu, (size_t)base->cores, next->cpu, (size_t)next->cores);
    else if (base->memory_bytes != next->memory_bytes || !text_equal(base->system, next->system) ||
             !text_equal(base->kernel, next->kernel))
        strings_add(&comparison->notes, "the machines differ in memory, system or kernel");
}

static const char *sqlite_version(const Conditions *conditions) {
    const Fact *version = facts_find(&conditions->libraries, "sqlite");
    return version && version->text ? version->text : "";
}

static bool check_conditions(Comparison *comparison, const Conditions *base, const Conditions *next,
                             Error *error) {
    if (base->method.cold != next->method.cold)
        return FAIL(error,
                    "one run is --cold and the other is not, so their times cannot be compared");
    check_machines(comparison, &base->machine, &next->machine);
    if (!text_equal(sqlite_version(base), sqlite_version(next)))
        strings_add(&comparison->notes,
                    "the versions of SQLite differ, and so may its counts of work");
    if (conditions_as_published(base) != conditions_as_published(next))
        strings_add(&comparison->notes, "one run is --as-published and the other is not");
    if (base->invocation.seed != next->invocation.seed)
        strings_add(&comparison->notes, "the seeds differ, and with them most queries");
    return true;
}

bool comparison_pair(Comparison *comparison, const Runs *base, const Runs *next, Error *error) {
    if (!check_data(base, next, error) ||
        !check_conditions(comparison, &base->items->conditions, &next->items->conditions, error))
        return false;
    Pairing pairing = {.comparison = comparison, .with_mixes = has_mix(base) && has_mix(next)};
    add_runs(&pairing, base);
    pairing.is_next = true;
    add_runs(&pairing, next);
    interner_free(&pairing.keys);
    return true;
}

static void add_entry(Pairing *pairing, const HistoryEntry *entry) {
    for (size_t i = 0; i < entry->cells.count; i++) {
        const HistoryCell *cell = &entry->cells.items[i];
        const Row name = {MEASURE_QUERY, cell->digest, cell->dataset, cell->backend,
                          .query = cell->query};
        add_sample(
            side_named(pairing, name),
            &(Cell){.status = cell->status,
                    .time = cell->time,
                    .work = cell->work,
                    .yardstick_ms = cell->yardstick_ms.known ? cell->yardstick_ms.value : 0});
    }
}

void comparison_pair_entries(Comparison *comparison, const HistoryEntry *base,
                             const HistoryEntry *next) {
    if (base->machine.cpu && next->machine.cpu)
        check_machines(comparison, &base->machine, &next->machine);
    Pairing pairing = {.comparison = comparison};
    add_entry(&pairing, base);
    pairing.is_next = true;
    add_entry(&pairing, next);
    interner_free(&pairing.keys);
}

static void side_free(Side *side) {
    free(side->logs.items);
    free(side->yardsticks.items);
    free(side->errors.items);
    free(side->fastest.items);
    free(side->idle.items);
    free(side->rounds.items);
    free(side->each_ms.items);
}

void comparison_free(Comparison *comparison) {
    for (size_t i = 0; i < comparison->rows.count; i++) {
        side_free(&comparison->rows.items[i].base);
        side_free(&comparison->rows.items[i].next);
    }
    free(comparison->rows.items);
    strings_free(&comparison->notes);
    arena_free(&comparison->arena);
}

/* Finds each cell in both sets of runs. Data is known by its digest, and a query by its text. */
#include "harness/gate/comparison.h"

#include "base/interner.h"

#include <math.h>

typedef struct {
    Comparison *comparison;
    Interner keys;
    bool is_next;
} Pairing;

static Side *side_of(Pairing *pairing, const Measured *measured, const Load *load, Measure measure,
                     const char *query) {
    Comparison *comparison = pairing->comparison;
    char *key = text_printf("%s %s %d %s", measured->digest, load->backend, (int)measure, query);
    const uint32_t index = interner_add(&pairing->keys, key, strlen(key));
    free(key);
    if (index >= comparison->rows.count)
        ARRAY_PUSH(comparison->rows, (Row){measure, measured->name, load->backend, query,
                                           .base.work = -1, .next.work = -1});
    return pairing->is_next ? &comparison->rows.items[index].next
                            : &comparison->rows.items[index].base;
}

static void add_sample(Side *side, const Cell *cell) {
    /* One time-out among several runs is noise. A wrong answer or an error never is. */
    const bool forgiven = cell->status == STATUS_TIMEOUT
                              ? side->status != STATUS_MISSING
                              : cell->status == STATUS_OK && side->status > STATUS_OK &&
                                    side->status != STATUS_TIMEOUT;
    side->status = forgiven ? side->status : cell->status;
    if (cell->status != STATUS_OK || cell->median <= 0)
        return;
    side->low = side->logs.count ? MIN(side->low, cell->low) : cell->low;
    side->high = MAX(side->high, cell->high);
    side->work = side->work < 0 ? cell->work : MIN(side->work, cell->work);
    ARRAY_PUSH(side->logs, log(cell->median));
    ARRAY_PUSH(side->yardsticks, cell->yardstick > 0 ? log(cell->yardstick) : 0);
    ARRAY_PUSH(side->errors, log(cell->high / cell->low) / (2 * 1.96));
    side->value = exp(estimate_median(&side->logs).median);
}

static void add_load(Pairing *pairing, const Measured *measured, const Load *load) {
    const double ms = load->seconds * 1e3;
    add_sample(side_of(pairing, measured, load, MEASURE_LOAD, "load"),
               &(Cell){load->status, ms, ms, ms, .work = -1});
    if (load->bytes > 0)
        add_sample(side_of(pairing, measured, load, MEASURE_SIZE, "size"),
                   &(Cell){load->status, load->bytes, load->bytes, load->bytes, .work = -1});
    for (size_t i = 0; i < measured->queries.count; i++)
        if (load->cells[i].status != STATUS_MISSING)
            add_sample(
                side_of(pairing, measured, load, MEASURE_QUERY, measured->queries.items[i].text),
                &load->cells[i]);
}

static void add_runs(Pairing *pairing, const Runs *runs) {
    for (const Results *results = runs->items; results < runs->items + runs->count; results++) {
        if (!results->complete)
            strings_add(&pairing->comparison->notes, "the run in %s is unfinished",
                        results->folder);
        for (const Measured *measured = results->datasets.items;
             measured < results->datasets.items + results->datasets.count; measured++)
            for (size_t i = 0; i < measured->loads.count; i++)
                add_load(pairing, measured, &measured->loads.items[i]);
    }
}

static bool has_data(const Runs *runs, const char *key, const char *value) {
    for (const Results *results = runs->items; results < runs->items + runs->count; results++)
        for (size_t i = 0; i < results->datasets.count; i++)
            if (text_equal(json_text_at(results->datasets.items[i].json, key), value))
                return true;
    return false;
}

static bool check_data(const Runs *base, const Runs *next, Error *error) {
    bool shared = false;
    for (const Results *results = next->items; results < next->items + next->count; results++)
        for (const Measured *measured = results->datasets.items;
             measured < results->datasets.items + results->datasets.count; measured++) {
            const bool known = has_data(base, "digest", measured->digest);
            if (!known && has_data(base, "name", measured->name))
                return FAIL(error, "the runs are on different data: the digest of %s has changed",
                            measured->name);
            shared |= known;
        }
    return shared ||
           FAIL(error, "the runs are on different data, so their times cannot be compared");
}

static const json_t *part_of(const Results *results, const char *key, const char *inner) {
    const json_t *part = json_object_get(results->document, key);
    return inner ? json_object_get(part, inner) : part;
}

static bool differ(const Results *a, const Results *b, const char *key, const char *inner) {
    return !json_equal(part_of(a, key, inner), part_of(b, key, inner));
}

static bool check_conditions(Comparison *comparison, const Results *base, const Results *next,
                             Error *error) {
    if (differ(base, next, "method", "cold"))
        return FAIL(error,
                    "one run is --cold and the other is not, so their times cannot be compared");
    comparison->other_machine = differ(base, next, "machine", "cpu") ||
                                differ(base, next, "machine", "cores") ||
                                differ(base, next, "machine", "architecture");
    if (comparison->other_machine)
        strings_add(&comparison->notes,
                    "the machines differ (%s with %.0f cores, and %s with %.0f), so only work, "
                    "size and status can fail",
                    json_text_at(part_of(base, "machine", NULL), "cpu"),
                    json_number_at(part_of(base, "machine", NULL), "cores"),
                    json_text_at(part_of(next, "machine", NULL), "cpu"),
                    json_number_at(part_of(next, "machine", NULL), "cores"));
    else if (differ(base, next, "machine", NULL))
        strings_add(&comparison->notes, "the machines differ in memory, system or kernel");
    if (differ(base, next, "libraries", "sqlite"))
        strings_add(&comparison->notes,
                    "the versions of SQLite differ, and so may its counts of work");
    if (differ(base, next, "seed", NULL))
        strings_add(&comparison->notes, "the seeds differ, and with them most queries");
    return true;
}

bool comparison_pair(Comparison *comparison, const Runs *base, const Runs *next, Error *error) {
    if (!check_data(base, next, error) ||
        !check_conditions(comparison, base->items, next->items, error))
        return false;
    Pairing pairing = {.comparison = comparison};
    add_runs(&pairing, base);
    pairing.is_next = true;
    add_runs(&pairing, next);
    interner_free(&pairing.keys);
    return true;
}

static void side_free(Side *side) {
    free(side->logs.items);
    free(side->yardsticks.items);
    free(side->errors.items);
}

void comparison_free(Comparison *comparison) {
    for (size_t i = 0; i < comparison->rows.count; i++) {
        side_free(&comparison->rows.items[i].base);
        side_free(&comparison->rows.items[i].next);
    }
    free(comparison->rows.items);
    strings_free(&comparison->notes);
}

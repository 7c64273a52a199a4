#include "workloads/evaluator/ordering.h"

#include "datasets/values/compare.h"
#include "datasets/values/moment.h"

typedef struct {
    const Node *order;
    const Terms *terms;
    const Solutions *rows;
    size_t key_count;
    SortKey *keys; /* row by row */
} Sorting;

static const SortKey *key_at(const Sorting *sorting, uint32_t row, size_t key) {
    return &sorting->keys[row * sorting->key_count + key];
}

/* The first key in which the rows differ, or the number of keys. */
static size_t deciding_key(const Sorting *sorting, uint32_t a, uint32_t b, int *order) {
    size_t key = 0;
    *order = 0;
    while (key < sorting->key_count &&
           !(*order = sort_keys_compare(key_at(sorting, a, key), key_at(sorting, b, key))))
        key++;
    return key;
}

static int compare_rows(const void *first, const void *second, void *context) {
    const Sorting *sorting = context;
    const uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    int order = 0;
    const size_t key = deciding_key(sorting, a, b, &order);
    if (order)
        return sorting->order->expressions.items[key]->descending ? -order : order;
    for (size_t i = 0; !order && i < sorting->order->columns.count; i++)
        order = text_compare(terms_text(sorting->terms, solutions_at(sorting->rows, a)[i]),
                             terms_text(sorting->terms, solutions_at(sorting->rows, b)[i]));
    return order;
}

static bool are_alike(const SortKey *a, const SortKey *b) {
    Moment first, second;
    if (a->family != b->family || a->family == FAMILY_UNKNOWN)
        return false;
    if (moment_of(a->term, &first) && moment_of(b->term, &second))
        return !first.zone.length == !second.zone.length;
    int order = 0;
    return a->family == FAMILY_TAGGED
               ? text_same(term_annotation(a->term), term_annotation(b->term))
               : a->family != FAMILY_NUMBER ||
                     (terms_compare(b->term, b->term, &order) && order == 0);
}

/* The standard leaves the order of unlike literals open. Text of one language has one in practice.
 */
static bool orders_literals(const Sorting *sorting, size_t key) {
    const SortKey *first = NULL;
    for (uint32_t row = 0; row < sorting->rows->count; row++) {
        const SortKey *own = key_at(sorting, row, key);
        first = first || own->family <= FAMILY_IRI ? first : own;
        if (own->family > FAMILY_IRI && !are_alike(first, own))
            return false;
    }
    return true;
}

static void add_ranks(const Sorting *sorting, const uint32_t *places, Ids *ranks) {
    bool *is_ordered = NEW(bool, sorting->key_count);
    for (size_t key = 0; key < sorting->key_count; key++)
        is_ordered[key] = orders_literals(sorting, key);
    for (uint32_t i = 0, rank = 0; i < sorting->rows->count; i++) {
        int order = 0;
        const size_t key = i ? deciding_key(sorting, places[i - 1], places[i], &order) : 0;
        if (order) {
            const TermFamily a = key_at(sorting, places[i - 1], key)->family,
                             b = key_at(sorting, places[i], key)->family;
            rank +=
                MIN(a, b) > FAMILY_IRI ? is_ordered[key] : a != FAMILY_BLANK || b != FAMILY_BLANK;
        }
        ARRAY_PUSH(*ranks, rank);
    }
    free(is_ordered);
}

void ordering_sort(const Node *order, const Terms *terms, Solutions *rows, bool ranks) {
    const size_t key_count = order->expressions.count;
    Sorting sorting = {order, terms, rows, key_count, NEW(SortKey, rows->count * key_count)};
    uint32_t *places = NEW(uint32_t, rows->count);
    for (uint32_t row = 0; row < rows->count; row++) {
        places[row] = row;
        for (size_t key = 0; key < key_count; key++)
            sorting.keys[row * key_count + key] =
                sort_key_of(terms_text(terms, solutions_at(rows, row)[order->columns.count + key]));
    }
    qsort_r(places, rows->count, sizeof *places, compare_rows, &sorting);
    Solutions sorted = {.width = order->columns.count};
    for (size_t i = 0; i < rows->count; i++)
        solutions_add(&sorted, solutions_at(rows, places[i]));
    if (ranks)
        add_ranks(&sorting, places, &sorted.ranks);
    free(places);
    free(sorting.keys);
    solutions_free(rows);
    *rows = sorted;
}

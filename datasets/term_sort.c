#include "datasets/term_sort.h"

#include "base/background.h"

#include <endian.h>

enum { FEWEST_FOR_TWO_CORES = 10000 };

/* Terms share long prefixes, so they are sorted eight bytes at a time, with those bytes kept
 * beside the id: a three-way quicksort that seldom follows a pointer. */
typedef struct {
    uint64_t bytes;
    uint32_t id;
} SortKey;

static void load_keys(SortKey *keys, size_t count, const Text *terms, size_t depth) {
    for (size_t i = 0; i < count; i++) {
        const Text term = terms[keys[i].id];
        uint64_t bytes = 0;
        if (depth + sizeof bytes <= term.length)
            memcpy(&bytes, term.data + depth, sizeof bytes);
        else if (depth < term.length)
            memcpy(&bytes, term.data + depth, term.length - depth);
        keys[i].bytes = be64toh(bytes);
    }
}

static void swap_keys(SortKey *a, SortKey *b) {
    const SortKey held = *a;
    *a = *b;
    *b = held;
}

typedef struct {
    SortKey *keys;
    size_t count;
    const Text *terms;
    size_t depth;
} Sorting;

/* Into the keys below a pivot, those equal to it, which go on to their next bytes, and the rest. */
static void partition(Sorting all, Sorting parts[3]) {
    SortKey *keys = all.keys;
    const uint64_t a = keys[all.count / 4].bytes, b = keys[all.count / 2].bytes,
                   c = keys[all.count - 1 - all.count / 4].bytes;
    const uint64_t pivot = MAX(MIN(a, b), MIN(MAX(a, b), c));
    size_t less = 0, more = all.count;
    for (size_t at = 0; at < more;) {
        if (keys[at].bytes < pivot)
            swap_keys(&keys[less++], &keys[at++]);
        else if (keys[at].bytes > pivot)
            swap_keys(&keys[--more], &keys[at]);
        else
            at++;
    }
    parts[0] = (Sorting){keys, less, all.terms, all.depth};
    parts[1] = (Sorting){keys + less, more - less, all.terms, all.depth + sizeof pivot};
    parts[2] = (Sorting){keys + more, all.count - more, all.terms, all.depth};
    if (parts[1].count > 1)
        load_keys(parts[1].keys, parts[1].count, all.terms, parts[1].depth);
}

/* With `later`, parts of up to `small` keys are put there instead. */
typedef struct {
    ARRAY(Sorting) parts;
    size_t small;
} Later;

static void sort_keys(Sorting sorting, Later *later) {
    for (Sorting parts[3]; sorting.count > 1; sorting = parts[1]) {
        if (later && sorting.count <= later->small) {
            ARRAY_PUSH(later->parts, sorting);
            return;
        }
        partition(sorting, parts);
        sort_keys(parts[0], later);
        sort_keys(parts[2], later);
    }
}

static void sort_later_part(void *later, size_t index) {
    sort_keys(((const Later *)later)->parts.items[index], NULL);
}

void term_sort(Ids *ids, const Text *terms) {
    SortKey *keys = NEW(SortKey, ids->count);
    for (size_t i = 0; i < ids->count; i++)
        keys[i].id = ids->items[i];
    load_keys(keys, ids->count, terms, 0);
    Later later = {.small = MAX(ids->count / 4, FEWEST_FOR_TWO_CORES)};
    sort_keys((Sorting){keys, ids->count, terms, 0}, &later);
    background_share(later.parts.count, sort_later_part, &later);
    for (size_t i = 0; i < ids->count; i++)
        ids->items[i] = keys[i].id;
    free(later.parts.items);
    free(keys);
}

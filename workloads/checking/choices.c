#include "workloads/checking/choices.h"

#include "base/hash.h"
#include "datasets/values/number.h"

#include <math.h>

#define TOLERANCE 1e-6

static size_t number_count(const Choices *choices) {
    size_t count = 0;
    for (size_t i = 0; i < choices->width; i++)
        count += choices->columns[i] == LOOSE_NUMBER;
    return count;
}

static uint64_t hash_in_any_order(Text text) {
    uint64_t sum = 0;
    for (size_t i = 0; i < text.length; i++)
        sum += hash_bytes(&text.data[i], 1);
    return sum;
}

/* Also sets the loose numbers, which all count as one here. */
static uint64_t kind_of(const Choices *choices, const Text *row, LooseNumber *numbers) {
    uint64_t hash = 0;
    for (size_t i = 0; i < choices->width; i++) {
        const Looseness looseness = choices->columns[i];
        Number number = {.real = 0};
        uint64_t own = hash_bytes(row[i].data,
                                  choices->blind && term_is_blank(row[i].data) ? 1 : row[i].length);
        if (looseness == LOOSE_NUMBER && number_of(row[i], &number) && isfinite(number.real))
            own = 1;
        else if (looseness > LOOSE_NUMBER)
            own = looseness == LOOSE_VALUE ? row[i].length > 0 : hash_in_any_order(row[i]);
        if (looseness == LOOSE_NUMBER)
            *numbers++ = (LooseNumber){own == 1 ? number.real : 0, number.kind <= NUMBER_DECIMAL};
        hash = hash_combine(hash, own);
    }
    return hash;
}

bool choices_add(Choices *choices, const Text *row, uint32_t rank) {
    const size_t count = choices->candidates.count, each = number_count(choices);
    if (count >= choices->offset && count - choices->offset >= choices->most &&
        (!count || choices->candidates.items[count - 1].rank != rank))
        return false;
    for (size_t i = 0; i < each; i++)
        ARRAY_PUSH(choices->numbers, (LooseNumber){0});
    const uint64_t kind =
        kind_of(choices, row, each ? choices->numbers.items + count * each : NULL);
    ARRAY_PUSH(choices->candidates,
               (Candidate){rank, interner_add(&choices->kinds, &kind, sizeof kind), NO_ID});
    return true;
}

size_t choices_bytes(const Choices *choices) {
    enum { BYTES_PER_KIND = 48 };
    return choices->candidates.count * sizeof(Candidate) +
           choices->numbers.count * sizeof(LooseNumber) +
           choices->kinds.strings.count * BYTES_PER_KIND;
}

/* Returns whether any kind has two rows. */
static bool link_kinds(Choices *choices, size_t first) {
    bool has_repeats = false;
    for (size_t i = 0; i < choices->kinds.strings.count; i++)
        ARRAY_PUSH(choices->firsts, NO_ID);
    for (size_t i = choices->candidates.count; i-- > first;) {
        Candidate *candidate = &choices->candidates.items[i];
        candidate->next = choices->firsts.items[candidate->kind];
        choices->firsts.items[candidate->kind] = (uint32_t)i;
        has_repeats |= candidate->next != NO_ID;
    }
    return has_repeats;
}

/* Leaves each kind its first row. */
static void drop_repeats(Choices *choices, size_t start, size_t past) {
    for (size_t i = start; i < past; i++) {
        Candidate *candidate = &choices->candidates.items[i];
        if (choices->firsts.items[candidate->kind] == i)
            ARRAY_PUSH(choices->ranks, candidate->rank);
        candidate->next = NO_ID;
    }
}

void choices_finish(Choices *choices, bool drops_repeats, bool may_merge) {
    const Candidate *all = choices->candidates.items;
    const size_t count = choices->candidates.count, start = MIN(choices->offset, count),
                 past = start + MIN(choices->most, count - start);
    size_t first = start;
    while (first && start < past && all[first - 1].rank == all[start].rank)
        first--;
    choices->cuts_a_tie = start < past && (first < start || past < count);
    const bool has_repeats = link_kinds(choices, first) && (drops_repeats || may_merge);
    choices->places = past - start;
    choices->may_merge = may_merge || choices->numbers.count;
    if (has_repeats && (choices->cuts_a_tie || choices->may_merge))
        return;
    if (has_repeats) {
        drop_repeats(choices, start, past);
        choices->places = choices->ranks.count;
    } else {
        for (size_t i = start; i < past; i++)
            ARRAY_PUSH(choices->ranks, all[i].rank);
    }
}

void choices_free(Choices *choices) {
    free(choices->columns);
    free(choices->candidates.items);
    free(choices->numbers.items);
    free(choices->firsts.items);
    free(choices->ranks.items);
    interner_free(&choices->kinds);
}

void choosing_begin(Choosing *choosing, const Choices *choices) {
    *choosing = (Choosing){choices, NEW(bool, choices->candidates.count),
                           NEW(uint32_t, choices->firsts.count), NEW(LooseNumber, choices->width),
                           .rows = 0};
}

/* A whole number that is no float must be equal. */
static bool numbers_fit(const Choosing *choosing, uint32_t candidate) {
    const size_t each = number_count(choosing->choices);
    for (size_t i = 0; i < each; i++) {
        const bool is_exact = choosing->choices->numbers.items[candidate * each + i].is_exact;
        const double right = choosing->choices->numbers.items[candidate * each + i].value,
                     given = choosing->numbers[i].value;
        if (fabs(right - given) > (right == floor(right) && is_exact ? 0 : TOLERANCE * fabs(right)))
            return false;
    }
    return true;
}

static bool take(Choosing *choosing, uint32_t kind) {
    const Choices *choices = choosing->choices;
    const bool has_place = choices->ranks.count > 0;
    if (has_place)
        choosing->rank = choices->ranks.items[choosing->rows];
    uint32_t *first = &choosing->firsts[kind];
    for (uint32_t at = *first ? *first - 1 : choices->firsts.items[kind]; at != NO_ID;
         at = choices->candidates.items[at].next) {
        const uint32_t rank = choices->candidates.items[at].rank;
        if (choosing->taken[at] || rank < choosing->rank) {
            *first = !*first || choices->candidates.items[*first - 1].next == at ? at + 1 : *first;
        } else if (has_place && rank > choosing->rank) {
            break;
        } else if (numbers_fit(choosing, at)) {
            choosing->rank = rank;
            return choosing->taken[at] = true;
        } else if (!*first) {
            *first = at + 1;
        }
    }
    return false;
}

/* Where the number of rows is open, a row fills as many places as it has repeats. */
static bool fill_places(Choosing *choosing, uint32_t kind) {
    const Choices *choices = choosing->choices;
    uint64_t repeats = 0;
    bool is_new = true;
    for (uint32_t at = choices->firsts.items[kind]; !choices->ranks.count && is_new && at != NO_ID;
         at = choices->candidates.items[at].next) {
        is_new = !choosing->taken[at];
        repeats++;
    }
    choosing->filled += choices->ranks.count ? 1 : is_new ? repeats : 0;
    return is_new || choices->may_merge;
}

void choosing_add(Choosing *choosing, const Text *row) {
    const Choices *choices = choosing->choices;
    const uint64_t hash = kind_of(choices, row, choosing->numbers);
    const uint32_t kind = interner_find(&choices->kinds, &hash, sizeof hash);
    choosing->is_wrong = choosing->is_wrong || choosing->rows == choices->places || kind == NO_ID ||
                         !fill_places(choosing, kind) || !take(choosing, kind);
    choosing->rows++;
}

bool choosing_end(Choosing *choosing) {
    free(choosing->taken);
    free(choosing->firsts);
    free(choosing->numbers);
    return choosing->choices->takes_anything ||
           (!choosing->is_wrong && choosing->filled >= choosing->choices->places);
}

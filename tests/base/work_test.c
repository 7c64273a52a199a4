/* Sets of ids, work on two cores, and what is said of its progress. */
#include "base/background.h"
#include "base/interner.h"
#include "base/random.h"
#include "datasets/term_sort.h"
#include "harness/cli/console.h"
#include "tests/support/suite.h"

static void dense_and_sparse_ids_become_the_same_set(void) {
    static const uint32_t bounds[] = {1, 64, 65, 5000, UINT32_MAX};
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        Random random = {i};
        Ids given = {0}, set = {0};
        while (given.count < 300) {
            ARRAY_PUSH(given, random_below(&random, bounds[i]));
            ARRAY_PUSH(set, given.items[given.count - 1]);
        }
        ids_make_set(&set);
        ARRAY_SORT(given, ids_compare);
        size_t distinct = 0;
        for (size_t j = 0; j < given.count; j++)
            if (j == 0 || given.items[j] != given.items[j - 1])
                CHECK(distinct < set.count && set.items[distinct++] == given.items[j]);
        CHECK(distinct == set.count);
        free(given.items);
        free(set.items);
    }
}

static void count_visit(void *visits, size_t index) {
    ((uint32_t *)visits)[index]++;
}

static void shared_work_is_done_once(void) {
    enum { ITEMS = 100000 };
    uint32_t *visits = NEW(uint32_t, ITEMS + 1);
    background_share(ITEMS, count_visit, visits);
    background_share(0, count_visit, visits);
    size_t once = 0;
    for (size_t i = 0; i < ITEMS; i++)
        once += visits[i] == 1;
    CHECK(once == ITEMS && visits[ITEMS] == 0);
    free(visits);
}

static void terms_with_long_common_starts_are_sorted(void) {
    Interner terms = {0};
    Ids ids = {0};
    Random random = {1};
    Buffer term = {0};
    while (terms.strings.count < 50000) {
        buffer_clear(&term);
        for (uint32_t left = random_below(&random, 40); left; left--)
            buffer_add_char(&term, random_percent(&random, 85) ? 'a' : '\xe9');
        if (interner_add_new(&terms, buffer_text(&term), term.length))
            ARRAY_PUSH(ids, (uint32_t)ids.count);
    }
    term_sort(&ids, terms.strings.items);
    size_t rising = 0;
    for (size_t i = 1; i < ids.count; i++)
        rising += text_compare(terms.strings.items[ids.items[i - 1]],
                               terms.strings.items[ids.items[i]]) < 0;
    CHECK(rising == ids.count - 1);
    buffer_free(&term);
    free(ids.items);
    interner_free(&terms);
}

static void an_estimate_comes_once_there_is_ground_for_it(void) {
    static const struct {
        double share, seconds;
        const char *text;
    } cases[] = {{0.25, 10, "[25%, about 30 s left] "},
                 {0.5, 600, "[50%, about 10 min left] "},
                 {0.5, 1, ""},
                 {0.001, 60, ""},
                 {1.2, 60, ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Buffer line = {0};
        console_add_estimate(cases[i].share, cases[i].seconds, &line);
        CHECK_TEXT(buffer_text(&line), cases[i].text);
        buffer_free(&line);
    }
}

SUITE(TEST(dense_and_sparse_ids_become_the_same_set), TEST(shared_work_is_done_once),
      TEST(terms_with_long_common_starts_are_sorted),
      TEST(an_estimate_comes_once_there_is_ground_for_it))

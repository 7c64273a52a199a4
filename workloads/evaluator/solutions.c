#include "workloads/evaluator/solutions.h"

#include "base/hash.h"

void solutions_add(Solutions *rows, const TermId *row) {
    for (size_t i = 0; i < rows->width; i++)
        ARRAY_PUSH(rows->cells, row[i]);
    rows->count++;
}

void solutions_free(Solutions *rows) {
    free(rows->cells.items);
    free(rows->ranks.items);
}

/* Rows that only share it are told apart when they are joined. */
static uint64_t key_of(const RowIndex *index, const TermId *row) {
    uint64_t key = 0;
    for (size_t i = 0; i < index->columns.count; i++)
        key = i ? hash_combine(key, row[index->columns.items[i]]) : row[index->columns.items[i]];
    return key;
}

void row_index_build(RowIndex *index, const Solutions *rows) {
    index->next = (Ids){NEW(uint32_t, rows->count), rows->count, rows->count};
    for (uint32_t row = (uint32_t)rows->count; row-- > 0;) {
        const uint64_t key = key_of(index, solutions_at(rows, row));
        const uint32_t id = interner_add(&index->keys, &key, sizeof key);
        if (id == index->first.count)
            ARRAY_PUSH(index->first, NO_ID);
        index->next.items[row] = index->first.items[id];
        index->first.items[id] = row;
    }
}

uint32_t row_index_first(const RowIndex *index, const TermId *row) {
    const uint64_t key = key_of(index, row);
    const uint32_t id = interner_find(&index->keys, &key, sizeof key);
    return id == NO_ID ? NO_ID : index->first.items[id];
}

void row_index_free(RowIndex *index) {
    interner_free(&index->keys);
    free(index->first.items);
    free(index->next.items);
}

void links_build(Links *links, const Solutions *rows) {
    static uint32_t ends[] = {0, 1};
    links->rows = rows;
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        links->by_end[i].columns = (Ids){&ends[i], 1, 0};
        row_index_build(&links->by_end[i], rows);
    }
}

static TermId any_predicate(void *links, const char *term) {
    (void)links;
    (void)term;
    return 0;
}

/* A walk gives at most one end. */
static bool match(void *context, Triple pattern, TripleVisitor visit, void *visitor) {
    const Links *links = context;
    const bool all = pattern.s == ANY_TERM && pattern.o == ANY_TERM;
    const RowIndex *index = &links->by_end[pattern.s == ANY_TERM];
    bool go_on = true;
    for (uint32_t row = all ? 0 : row_index_first(index, (TermId[]){pattern.s, pattern.o});
         go_on && row < links->rows->count; row = all ? row + 1 : index->next.items[row]) {
        const TermId *ends = links->rows->cells.items + 2 * (size_t)row;
        go_on = visit(visitor, (Triple){ends[0], 0, ends[1]});
    }
    return go_on;
}

TripleSource links_source(Links *links) {
    return (TripleSource){.find = any_predicate, .match = match, .store = links};
}

void links_free(Links *links) {
    for (size_t i = 0; i < COUNT_OF(links->by_end); i++)
        row_index_free(&links->by_end[i]);
}

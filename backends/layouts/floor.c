/* Not a scheme but a limit: each query's finished answer is stored as text, and read back by one
 * range scan. No layout on the same engine can be much faster. */
#include "backends/layouts/layouts.h"
#include "workloads/reference.h"

enum { ROW_BITS = 32 };

typedef struct {
    Store *store;
    Value *row;
    size_t columns;
    uint64_t next_key;
    bool ask;
} Writing;

static void write_row(void *context, const Text *terms, size_t width) {
    Writing *writing = context;
    if (writing->ask && text_is(terms[0], "false"))
        return;
    writing->row[0] = integer_value(writing->next_key++);
    for (size_t i = 0; i < writing->columns; i++)
        writing->row[i + 1] = i < width ? text_value(terms[i]) : NO_VALUE;
    store_row(writing->store, writing->row);
}

static void load(Store *store) {
    const BackendConfig *config = &store->config;
    store->catalog.own = config->queries;
    Writing writing = {.store = store, .columns = 1};
    for (size_t i = 0; i < config->query_count; i++)
        writing.columns = MAX(writing.columns, config->queries[i].width);
    const char *columns = "position BIGINT";
    for (size_t i = 0; i < writing.columns; i++)
        columns = store_text(store, "%s, c%zu TEXT", columns, i + 1);
    store_begin(store, &(Table){"answer", columns, "position", NULL});
    writing.row = ARENA_NEW(&store->arena, Value, writing.columns + 1);
    for (size_t i = 0; i < config->query_count; i++) {
        writing.next_key = (uint64_t)i << ROW_BITS;
        writing.ask = config->queries[i].ask;
        if (!config->expected || !config->expected[i].obstacle)
            reference_run(store->graph, &config->queries[i],
                          &(RowSink){.keep = write_row, .context = &writing});
    }
}

static const char *whole_query(SqlWriter *writer, const Query *query) {
    const unsigned long long first =
        (unsigned long long)(query - (const Query *)writer->catalog->own) << ROW_BITS;
    const char *columns = "c1";
    for (size_t i = 1; i < query->width; i++)
        columns = sql(writer, "%s, c%zu", columns, i + 1);
    return sql(writer, "SELECT %s FROM answer WHERE position >= %llu AND position < %llu%s",
               columns, first, first + (1ULL << ROW_BITS),
               query_is_ordered(query) ? " ORDER BY position" : "");
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    (void)options;
    return graph_inline_bytes(graph) * 2;
}

const Layout floor_layout = {
    .name = "floor",
    .summary = "each finished answer stored as text and read back: the limit, never ranked",
    .load = load,
    .estimate = estimate,
    .whole_query = whole_query,
};

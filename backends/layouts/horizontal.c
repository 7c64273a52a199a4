/* One wide table: a row for each subject and a column for each predicate. A subject with several
 * values of one predicate gets more rows, the nth with the nth value of each. */
#include "backends/layouts/layouts.h"

static const Table heading_table = {"heading", "id INTEGER, predicate TEXT", "id", NULL};

/* PostgreSQL moves a value out of its row only when it is longer than the pointer's room. */
static size_t bytes_in_row(Text term) {
    return MIN(term.length + 1, 24);
}

static bool fits(const Graph *graph, const Engine *engine, Error *error) {
    const size_t columns = graph->predicates.count + 1;
    if (columns > engine->most_columns)
        return UNSUPPORTED(error, "%zu predicates need %zu columns, and %s allows %zu", columns - 1,
                           columns, engine->name, engine->most_columns);
    size_t bytes = 0, longest_of_predicate = 0;
    FOR_TRIPLES(t, graph->triples) {
        const bool new_subject = t == graph->triples.items || t[-1].s != t->s;
        if (new_subject)
            bytes = 32 + columns / 8 + bytes_in_row(graph->terms[t->s]);
        if (new_subject || t[-1].p != t->p)
            longest_of_predicate = 0;
        const size_t longest = MAX(longest_of_predicate, bytes_in_row(graph->terms[t->o]));
        bytes += longest - longest_of_predicate;
        longest_of_predicate = longest;
        if (bytes > engine->most_row_bytes)
            return UNSUPPORTED(
                error,
                "%.200s has so many properties that its row may pass the %zu bytes that %s allows",
                graph_term(graph, t->s), engine->most_row_bytes, engine->name);
    }
    return true;
}

static void begin_wide_table(Store *store) {
    const Graph *graph = store->graph;
    Buffer columns = {0}, indexes = {0};
    buffer_add_text(&columns, "subject TEXT");
    buffer_add_text(&indexes, "subject");
    for (size_t i = 0; i < graph->predicates.count; i++) {
        const char *column = store_text(store, "p_%zu", i + 1);
        buffer_printf(&columns, ", %s TEXT", column);
        buffer_printf(&indexes, "; %s, subject", column);
        store_part(store, (Part){"wide", column, field_text("subject"),
                                 field_fixed(graph_term(graph, graph->predicates.items[i].id)),
                                 field_text(column), .objects = OBJECTS_ANY});
    }
    store_begin(store, &(Table){"wide", columns.data, NULL, indexes.data});
    buffer_free(&columns);
    buffer_free(&indexes);
}

static void write_subject(Store *store, TermId s, Value *row) {
    const Graph *graph = store->graph;
    const Triples own = graph_with_s(graph, s);
    for (size_t nth = 0, written = 0; written < own.count; nth++) {
        memset(row, 0, (graph->predicates.count + 1) * sizeof *row);
        row[0] = term_value(store, s);
        for (size_t at = 0; at < own.count;) {
            const Triples values = graph_with_sp(graph, s, own.items[at].p);
            at += values.count;
            if (nth < values.count) {
                row[1 + (graph_predicate(graph, values.items->p) - graph->predicates.items)] =
                    term_value(store, values.items[nth].o);
                written++;
            }
        }
        store_row(store, row);
    }
}

static void load(Store *store) {
    const Graph *graph = store->graph;
    store_begin(store, &heading_table);
    for (size_t i = 0; i < graph->predicates.count; i++)
        STORE_ROW(store, integer_value(i + 1), term_value(store, graph->predicates.items[i].id));
    begin_wide_table(store);
    Value *row = NEW(Value, graph->predicates.count + 1);
    for (TermId s = 0; s < graph->term_count; s++)
        write_subject(store, s, row);
    free(row);
}

static uint64_t estimate(const Graph *graph, const BackendOptions *options) {
    (void)options;
    return graph_inline_bytes(graph) * 2 +
           graph->triples.count * MIN(graph->predicates.count, 2000) / 4;
}

const Layout horizontal_layout = {
    .name = "horizontal",
    .summary = "one wide table, a column for each property",
    .path_plan = PLAN_JOIN,
    .load = load,
    .estimate = estimate,
    .fits = fits,
};

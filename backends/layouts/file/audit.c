#include "backends/layouts/file/audit.h"

#include "base/units.h"

typedef struct {
    uint64_t count;
    const char *example;
    size_t line;
} Faults;

typedef struct {
    Store *store;
    const char *path;
    Reading *reading;
    bool is_coded;
    Interner ids, terms; /* of the dictionary, row by row */
    Ids in_graph;        /* likewise */
    bool *is_found;      /* for each triple of the graph */
    Faults added, repeated;
    Buffer last; /* the term by which the row before was sorted */
    long long last_id;
    bool ids_rise, failed;
    Error *error;
} Audit;

static void check_order(Audit *audit, Text term) {
    if (text_compare(text_of_buffer(&audit->last), term) > 0)
        audit->failed = !FAIL(audit->error,
                              "terms must sort by their bytes, but %.*s comes before %.*s; on "
                              "PostgreSQL, declare the column as TEXT COLLATE \"C\"",
                              SHOWN(text_of_buffer(&audit->last)), SHOWN(term));
    buffer_clear(&audit->last);
    buffer_add(&audit->last, term.data, term.length);
}

static void take_term(void *context, const Text *row, size_t width) {
    Audit *audit = context;
    const Text id = row[0], term = row[width - 1];
    if (audit->failed)
        return;
    char *end = NULL;
    const long long number = strtoll(id.data, &end, 10);
    if (id.length == 0 || end != id.data + id.length)
        audit->failed = !FAIL(audit->error, "an id must be an integer, not %.*s",
                              SHOWN(id.length ? id : text_of("NULL")));
    else if (!interner_add_new(&audit->ids, id.data, id.length))
        audit->failed = !FAIL(audit->error, "the id %lld has two rows", number);
    else if (!interner_add_new(&audit->terms, term.data, term.length))
        audit->failed = !FAIL(audit->error, "the term %.*s has two ids", SHOWN(term));
    else if (term.length)
        check_order(audit, term);
    audit->ids_rise &= audit->in_graph.count == 0 || number > audit->last_id;
    audit->last_id = number;
    ARRAY_PUSH(audit->in_graph, graph_find(audit->store->graph, term.data));
}

/* What stands in one place of a row. */
typedef struct {
    Text text;
    TermId id;
    bool is_term;
} Held;

static Held held_in(const Audit *audit, Text column) {
    if (!audit->is_coded)
        return (Held){column, graph_find(audit->store->graph, column.data),
                      char_in(*column.data, "<_\"")};
    const uint32_t row = interner_find(&audit->ids, column.data, column.length);
    return row == NO_ID ? (Held){column, NO_ID, false}
                        : (Held){audit->terms.strings.items[row], audit->in_graph.items[row],
                                 char_in(*audit->terms.strings.items[row].data, "<_\"")};
}

static Held held_of(const Graph *graph, TermId id) {
    return (Held){graph->terms[id], id, true};
}

static void note(Audit *audit, Faults *faults, const Held triple[PLACES], size_t line) {
    if (faults->count++)
        return;
    Buffer text = {0};
    bool all_terms = true;
    for (size_t place = 0; place < PLACES; place++) {
        const Held held = triple[place];
        buffer_separate(&text, " ");
        if (held.is_term)
            term_print(&text, utf8_cut(held.text, 200));
        else
            buffer_printf(&text, "%.*s", SHOWN(held.text.length ? held.text : text_of("NULL")));
        all_terms &= held.is_term;
    }
    if (!all_terms)
        buffer_add_text(&text, audit->is_coded ? " (each column must be an id of `terms`)"
                                               : " (without `-- terms`, columns must hold terms)");
    *faults = (Faults){1, arena_take(&audit->store->arena, &text), line};
}

static void take_triple(void *context, const Text *row, size_t width) {
    Audit *audit = context;
    Reading *reading = audit->reading;
    const Graph *graph = audit->store->graph;
    const Held held[PLACES] = {held_in(audit, row[0]),
                               width == PLACES ? held_in(audit, row[1])
                                               : held_of(graph, reading->predicate),
                               held_in(audit, row[width - 1])};
    const Triple *triple =
        graph_triple(graph, (Triple){held[SUBJECT].id, held[PREDICATE].id, held[OBJECT].id});
    if (!triple || audit->is_found[triple - graph->triples.items]) {
        note(audit, triple ? &audit->repeated : &audit->added, held, reading->statement->line);
        return;
    }
    audit->is_found[triple - graph->triples.items] = true;
    *(graph_is_literal(graph, triple->o) ? &reading->has_literals : &reading->has_resources) = true;
    if (reading->has_predicate)
        reading->has_predicate[graph_predicate(graph, triple->p) - graph->predicates.items] = true;
    if (!audit->is_coded && !audit->failed)
        check_order(audit, row[width - 1]);
}

/* Where the last column has terms, they are sorted, to see that ranges of them will work. */
static bool read_back(Audit *audit, const Reading *reading, RowSink sink, bool has_terms) {
    Store *store = audit->store;
    const char *sql = store_text(
        store, "SELECT %s FROM %s%s%s", reading_columns(reading, &store->arena), reading->from,
        has_terms ? " ORDER BY " : "", has_terms ? reading->columns[reading->width - 1] : "");
    buffer_clear(&audit->last);
    if (store_ask(store, sql, &sink, audit->error) && !audit->failed)
        return true;
    return FAIL_AT(audit->error, "%s:%zu", audit->path, reading->statement->line);
}

static void describe(const Faults *faults, const char *verb, Buffer *out) {
    if (faults->count == 0)
        return;
    buffer_separate(out, "; and ");
    if (faults->line)
        buffer_printf(out, "line %zu ", faults->line);
    buffer_printf(out, "%s %s, such as %s", verb, units_of(faults->count, "triple", "triples").text,
                  faults->example);
}

static bool conclude(Audit *audit) {
    const Graph *graph = audit->store->graph;
    Faults lost = {0};
    FOR_TRIPLES(t, graph->triples)
        if (!audit->is_found[t - graph->triples.items])
            note(audit, &lost,
                 (Held[]){held_of(graph, t->s), held_of(graph, t->p), held_of(graph, t->o)}, 0);
    Buffer text = {0};
    describe(&lost, "it loses", &text);
    describe(&audit->added, "adds", &text);
    describe(&audit->repeated, "repeats", &text);
    const bool ok = text.length == 0 || FAIL(audit->error, "%s: %s", audit->path, text.data);
    buffer_free(&text);
    return ok;
}

static bool has_every_term(const Audit *audit) {
    size_t known = 0;
    for (size_t i = 0; i < audit->in_graph.count; i++)
        known += audit->in_graph.items[i] != NO_ID;
    return known == audit->store->graph->term_count;
}

bool audit_store(Store *store, const char *path, const Reading *terms, TermTable *dictionary,
                 Readings *triples, Error *error) {
    Audit audit = {store,
                   path,
                   .is_coded = terms,
                   .is_found = NEW(bool, store->graph->triples.count),
                   .ids_rise = true,
                   .error = error};
    bool ok =
        !terms || read_back(&audit, terms, (RowSink){.keep = take_term, .context = &audit}, true);
    dictionary->whole = audit.ids_rise && has_every_term(&audit);
    for (size_t i = 0; ok && i < triples->count; i++) {
        audit.reading = &triples->items[i];
        if (audit.reading->predicate == NO_ID)
            audit.reading->has_predicate =
                ARENA_NEW(&store->arena, bool, store->graph->predicates.count);
        ok = read_back(&audit, audit.reading, (RowSink){.keep = take_triple, .context = &audit},
                       !terms);
    }
    ok = ok && conclude(&audit);
    interner_free(&audit.ids);
    interner_free(&audit.terms);
    free(audit.in_graph.items);
    free(audit.is_found);
    buffer_free(&audit.last);
    return ok;
}

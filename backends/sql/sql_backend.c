/* A layout on an engine, as a backend. */
#include "backends/sql/planner.h"
#include "base/units.h"

enum { LONGEST_RECORDED_SQL = 6000 };

static void *create(const BackendSpec *spec, const BackendConfig *config) {
    Store *store = NEW(Store, 1);
    *store = (Store){
        .graph = config->graph, .config = *config, .layout = spec->layout, .engine = spec->engine};
    return store;
}

static bool load(void *backend, Error *error) {
    Store *store = backend;
    if (store->layout->fits && !store->layout->fits(store->graph, store->engine, error))
        return false;
    store->connection = store->engine->connect(&store->config, true, error);
    if (!store->connection)
        return false;
    store->layout->load(store);
    store_end(store);
    if (store->failed)
        *error = store->error;
    return !store->failed && store->engine->sync(store->connection, NULL, 0, error);
}

static bool build_indexes(void *backend, Error *error) {
    Store *store = backend;
    for (size_t i = 0; i < store->tables.count; i++)
        if (!store->engine->index_table(store->connection, &store->tables.items[i], &store->facts,
                                        error))
            return false;
    return store->engine->sync(store->connection, store->tables.items, store->tables.count, error);
}

static void close_store(void *backend) {
    Store *store = backend;
    Connection *connection = store->connection;
    store->connection = NULL; /* first, so that a signal finds nothing half closed to cancel */
    if (connection)
        store->engine->disconnect(connection);
}

static bool report(void *backend, StoreReport *out, Error *error) {
    Store *store = backend;
    const bool ok = store->engine->measure(store->connection, store->tables.items,
                                           store->tables.count, &out->settings, error);
    for (size_t i = 0; i < store->tables.count; i++) {
        const TableInfo *table = &store->tables.items[i];
        store_report_add_table(out, table->name, table->rows, table->table_bytes,
                               table->index_bytes);
    }
    facts_add_all(&out->facts, &store->facts);
    store_report_set_work_unit(out, store->engine->work_unit);
    close_store(store);
    return ok;
}

static bool open_store(void *backend, Error *error) {
    Store *store = backend;
    return (store->connection = store->engine->connect(&store->config, false, error));
}

static void release(void *plan) {
    plan_free(plan);
    free(plan);
}

static void describe(const Plan *plan, PlanReport *description) {
    Buffer text = {0};
    for (size_t i = 0; i < plan->statements.count && text.length <= LONGEST_RECORDED_SQL; i++)
        buffer_printf(&text, "%s%s;", i ? "\n" : "", plan->statements.items[i].sql);
    if (text.length > LONGEST_RECORDED_SQL) {
        buffer_resize(&text, LONGEST_RECORDED_SQL);
        buffer_printf(&text, "\n-- cut short; %s statements in all, which `query --explain` shows",
                      units_count(plan->statements.count).text);
    }
    *description = (PlanReport){buffer_take(&text), plan->recursive};
}

static void *prepare(void *store, const Query *query, PlanReport *description, Error *error) {
    Plan *plan = NEW(Plan, 1);
    const bool ok = plan_build(store, query, plan, error);
    describe(plan, description);
    if (ok)
        return plan;
    release(plan);
    return NULL;
}

typedef struct {
    RowSink *sink;
    Interner seen;
    Buffer key;
} Merge;

static void pass_if_new(void *context, const Text *row, size_t width) {
    Merge *merge = context;
    buffer_clear(&merge->key);
    for (size_t i = 0; i < width; i++) {
        buffer_add(&merge->key, row[i].data, row[i].length);
        buffer_add_char(&merge->key, '\0');
    }
    if (interner_add_new(&merge->seen, merge->key.data, merge->key.length))
        sink_row(merge->sink, row, width);
}

/* A look-up is sent each time, as a real client would have to. What it led to stays prepared. */
static bool repeat_lookup(const Plan *plan, PlanStatement *statement, Error *error) {
    RowSink sink = {0};
    return plan_send(plan, statement, &sink, error) &&
           (answers_agree(sink.answer, statement->learnt) ||
            FAIL(error, "the hierarchy changed after the query was prepared"));
}

static bool send_all(const Plan *plan, RowSink *sink, uint64_t *sent, Error *error) {
    Merge merge = {.sink = sink};
    RowSink inner = {.keep = plan->ask ? NULL : pass_if_new, .context = &merge};
    bool ok = true;
    while (ok && *sent < plan->statements.count && !(plan->ask && inner.answer.rows)) {
        PlanStatement *statement = &plan->statements.items[(*sent)++];
        ok = statement->is_lookup
                 ? repeat_lookup(plan, statement, error)
                 : plan_send(plan, statement, plan->ask || plan->client_merges ? &inner : sink,
                             error);
    }
    if (plan->ask)
        sink_boolean(sink, inner.answer.rows > 0);
    if (plan->client_merges) {
        interner_free(&merge.seen);
        buffer_free(&merge.key);
    }
    return ok;
}

static bool execute(void *backend, void *plan, RowSink *sink, Cost *cost, Error *error) {
    const Store *store = backend;
    if (!cost)
        return send_all(plan, sink, &(uint64_t){0}, error);
    *cost = (Cost){0};
    if (!store->engine->count_work(store->connection, NULL, error))
        return false;
    const bool ok = send_all(plan, sink, &cost->statements, error);
    return store->engine->count_work(store->connection, &cost->work, ok ? error : &(Error){0}) &&
           ok;
}

static void explain_arguments(const Plan *plan, const PlanStatement *statement, Buffer *out) {
    for (size_t i = 0; i < statement->argument_count; i++) {
        const Argument *argument = &statement->arguments[i];
        buffer_printf(out, "-- $%zu = ", i + 1);
        if (argument->spell) {
            argument->spell(plan->store, argument->steps, argument->step_count,
                            &statement->spelled[i]);
            buffer_add_text(out, buffer_text(&statement->spelled[i]));
        } else {
            term_print(out, text_of(argument->term));
        }
        buffer_add_char(out, '\n');
    }
}

static bool explain(void *prepared, Buffer *out, Error *error) {
    const Plan *plan = prepared;
    bool ok = true;
    if (plan->statements.count == 0)
        buffer_add_text(out, "-- no statement: no table can hold an answer\n");
    for (size_t i = 0; ok && i < plan->statements.count; i++) {
        const PlanStatement *statement = &plan->statements.items[i];
        buffer_printf(out, "%s;\n", statement->sql);
        explain_arguments(plan, statement, out);
        buffer_add_text(out, "-- plan:\n");
        ok = plan->store->engine->explain(plan->store->connection, statement->handle, out, error);
    }
    return ok;
}

static void cancel(void *backend) {
    const Store *store = backend;
    if (store->connection && store->engine->cancel)
        store->engine->cancel(store->connection);
}

static void destroy(void *backend) {
    Store *store = backend;
    close_store(store);
    facts_free(&store->facts);
    free(store->tables.items);
    free(store->parts.items);
    interner_free(&store->predicate_names);
    arena_free(&store->arena);
    free(store);
}

const BackendType sql_backend = {
    .create = create,
    .load = load,
    .index = build_indexes,
    .report = report,
    .open = open_store,
    .prepare = prepare,
    .execute = execute,
    .release = release,
    .close = close_store,
    .destroy = destroy,
    .explain = explain,
    .cancel = cancel,
};

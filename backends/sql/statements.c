#include "backends/sql/statements.h"

#include "backends/sql/print/print.h"
#include "backends/sql/rewrite/rewrite.h"
#include "backends/sql/rewrite/start.h"
#include "backends/sql/unfold.h"
#include "datasets/vocabulary.h"
#include "workloads/evaluator/evaluator.h"

typedef struct {
    Statements *statements;
    Planner planner;
    bool failed;
    Error *error;
} Preparing;

static SqlWriter new_writer(Statements *statements) {
    return (SqlWriter){.catalog = &statements->store->catalog, .arena = &statements->arena};
}

static void add_statement(Preparing *preparing, const SqlWriter *writer, const char *text,
                          const Plan *plan) {
    Statements *statements = preparing->statements;
    Store *store = statements->store;
    const size_t count = writer->arguments.count;
    QueryStatement statement = {.sql = text,
                                .origin = writer->origin,
                                .plan = plan,
                                .arguments = writer->arguments.items,
                                .argument_count = count,
                                .values = ARENA_NEW(&statements->arena, Text, count),
                                .spelled = ARENA_NEW(&statements->arena, Buffer, count)};
    for (size_t i = 0; i < count; i++)
        statement.values[i] =
            text_of(statement.arguments[i].term ? statement.arguments[i].term : "");
    if (!preparing->failed)
        statement.handle =
            statements->once
                ? idle_statements_take(&store->idle, text, count, preparing->error)
                : store->engine->prepare(store->connection, text, count, preparing->error);
    preparing->failed = !statement.handle;
    ARENA_PUSH(&statements->arena, statements->all, statement);
    statements->recursive |= writer->recursive;
}

/* Returns whether two of its statements may give the same row. */
static bool add_plan(Preparing *preparing, Plan *start, uint64_t limit) {
    bool merges = false;
    const Plans plans = rewrite(&preparing->planner, start, &merges);
    preparing->failed |= preparing->planner.too_wide;
    for (size_t i = 0; !preparing->failed && i < plans.count; i++) {
        SqlWriter writer = new_writer(preparing->statements);
        plans.items[i]->limit = limit;
        const char *text = print_statement(&writer, plans.items[i]);
        add_statement(preparing, &writer, text, plans.items[i]);
    }
    return merges;
}

static void spell_arguments(const Store *store, const QueryStatement *statement) {
    for (size_t i = 0; i < statement->argument_count; i++) {
        const Argument *argument = &statement->arguments[i];
        if (!argument->spell)
            continue;
        argument->spell(&store->catalog, argument->route, &statement->spelled[i]);
        statement->values[i] = text_of_buffer(&statement->spelled[i]);
    }
}

static bool send(const Store *store, const QueryStatement *statement, RowSink *sink, Error *error) {
    spell_arguments(store, statement);
    return store->engine->execute(store->connection, statement->handle, statement->values, sink,
                                  error) ||
           (statement->origin && FAIL_AT(error, "%s", statement->origin));
}

static void keep_term(void *terms, const Text *row, size_t width) {
    (void)width;
    interner_add(terms, row[0].data, row[0].length);
}

static const Interner *look_up(void *context, Walk walk) {
    Preparing *preparing = context;
    Statements *statements = preparing->statements;
    Interner *terms = ARENA_NEW(&statements->arena, Interner, 1);
    const size_t before = statements->all.count;
    add_plan(preparing, plan_of_walk(&preparing->planner, walk), 0);
    if (preparing->failed || statements->all.count == before)
        return terms;
    QueryStatement *statement = &statements->all.items[statements->all.count - 1];
    RowSink sink = {.keep = keep_term, .context = terms};
    preparing->failed = !send(statements->store, statement, &sink, preparing->error);
    statement->learnt = terms;
    statement->learnt_answer = sink.answer;
    return terms;
}

static void add_part(Preparing *preparing, const EnginePart *part) {
    Statements *statements = preparing->statements;
    const size_t first = statements->all.count;
    const bool merges = add_plan(preparing,
                                 plan_of_part(&preparing->planner, part,
                                              statements->query->ask && !statements->split.client),
                                 part->limit);
    ARENA_PUSH(&statements->arena, statements->batches,
               (Batch){first, statements->all.count, merges});
}

typedef enum { ATTEMPT_DONE, ATTEMPT_FAILED, ATTEMPT_TOO_WIDE } Attempt;

static Attempt attempt(Statements *statements, bool types_apart, Error *error) {
    const Store *store = statements->store;
    const Query *query = statements->query;
    Preparing preparing = {.statements = statements, .error = error};
    preparing.planner = (Planner){&store->catalog, &statements->arena, query->variable_count,
                                  look_up, .context = &preparing};
    SqlWriter writer = new_writer(statements);
    const char *whole =
        store->layout->whole_query ? store->layout->whole_query(&writer, query) : NULL;
    if (whole) {
        add_statement(&preparing, &writer, whole, NULL);
        ARENA_PUSH(&statements->arena, statements->batches, (Batch){0, 1, false});
    } else {
        statements->split = split_query(&statements->arena, query, types_apart);
    }
    for (size_t i = 0; !preparing.failed && i < statements->split.parts.count; i++)
        add_part(&preparing, &statements->split.parts.items[i]);
    return preparing.planner.too_wide ? ATTEMPT_TOO_WIDE
           : preparing.failed         ? ATTEMPT_FAILED
                                      : ATTEMPT_DONE;
}

bool statements_prepare(Store *store, const Query *query, bool once, Statements *statements,
                        Error *error) {
    const Statements empty = {.store = store, .query = query, .once = once};
    *statements = empty;
    const Attempt whole = attempt(statements, false, error);
    if (whole != ATTEMPT_TOO_WIDE)
        return whole == ATTEMPT_DONE;
    /* A pattern by itself is an outermost union, which can be cut anywhere. */
    statements_free(statements);
    *statements = empty;
    statements->unfolded = unfold_walks(query, RDF_TYPE);
    statements->query = &statements->unfolded;
    const Attempt apart = attempt(statements, true, error);
    if (apart == ATTEMPT_TOO_WIDE)
        return UNSUPPORTED(error, "the query needs more than %zu files of class tables at once",
                           store->catalog.most_groups);
    return apart == ATTEMPT_DONE;
}

/* A look-up is sent each time, as a real client would have to. What it led to stays prepared. */
static bool repeat_lookup(const Store *store, const QueryStatement *statement, Error *error) {
    RowSink sink = {0};
    return send(store, statement, &sink, error) &&
           (answers_agree(sink.answer, statement->learnt_answer) ||
            FAIL(error, "the hierarchy changed after the query was prepared"));
}

typedef struct {
    const Statements *statements;
    uint64_t sent;
    Error *error;
} Running;

static bool run_batch(void *context, size_t number, RowSink *sink) {
    Running *running = context;
    const Statements *statements = running->statements;
    const Batch batch = statements->batches.items[number];
    const bool ask = statements->query->ask && !statements->split.client;
    RepeatFilter merge = {.sink = sink};
    RowSink inner = {.keep = ask ? NULL : repeat_filter_pass, .context = &merge};
    bool ok = true;
    for (size_t i = batch.first; ok && i < batch.past && !(ask && inner.answer.rows); i++) {
        const QueryStatement *statement = &statements->all.items[i];
        if (statement->learnt && statements->once)
            continue;
        running->sent++;
        ok = statement->learnt ? repeat_lookup(statements->store, statement, running->error)
                               : send(statements->store, statement,
                                      ask || batch.client_merges ? &inner : sink, running->error);
    }
    if (ask)
        sink_boolean(sink, inner.answer.rows > 0);
    repeat_filter_free(&merge);
    return ok;
}

bool statements_run(const Statements *statements, RowSink *sink, uint64_t *sent, Error *error) {
    Running running = {statements, 0, error};
    const Node *client = statements->split.client;
    const bool ok = client ? evaluate(&(TripleSource){.store = &running, .fetch = run_batch},
                                      statements->query, &(Evaluation){.root = client}, sink)
                           : run_batch(&running, 0, sink);
    *sent += running.sent;
    return ok;
}

static void explain_arguments(const Store *store, const QueryStatement *statement, Buffer *out) {
    spell_arguments(store, statement);
    for (size_t i = 0; i < statement->argument_count; i++) {
        buffer_printf(out, "-- $%zu = ", i + 1);
        if (statement->arguments[i].spell)
            buffer_add_text(out, statement->values[i].data);
        else
            term_print(out, statement->values[i]);
        buffer_add_char(out, '\n');
    }
}

bool statements_explain(const Statements *statements, Buffer *out, Error *error) {
    const Store *store = statements->store;
    bool ok = true;
    if (statements->all.count == 0 && !statements->split.client)
        buffer_add_text(out, "-- no statement: no table can hold an answer\n");
    for (size_t i = 0; ok && i < statements->all.count; i++) {
        const QueryStatement *statement = &statements->all.items[i];
        if (statement->plan)
            plan_describe(statement->plan, "-- ", out);
        buffer_printf(out, "%s;\n", statement->sql);
        explain_arguments(store, statement, out);
        buffer_add_text(out, "-- plan:\n");
        ok = store->engine->explain_with
                 ? store->engine->explain_with(store->connection, statement->handle,
                                               statement->values, out, error)
                 : store->engine->explain(store->connection, statement->handle, out, error);
    }
    if (statements->split.client) {
        buffer_add_text(out, "-- in the client: ");
        split_name_operators(&statements->split, out);
    }
    return ok;
}

bool statements_count_traffic(const Statements *statements, Traffic *traffic, Error *error) {
    const Store *store = statements->store;
    bool ok = true;
    for (size_t i = 0; ok && i < statements->all.count; i++) {
        const QueryStatement *statement = &statements->all.items[i];
        spell_arguments(store, statement);
        ok = store->engine->count_traffic(store->connection, statement->handle, statement->values,
                                          traffic, error);
    }
    return ok;
}

void statements_free(Statements *statements) {
    Store *store = statements->store;
    for (size_t i = 0; i < statements->all.count; i++) {
        QueryStatement *statement = &statements->all.items[i];
        if (statement->handle && statements->once)
            idle_statements_put(&store->idle, statement->sql, statement->handle);
        else if (statement->handle)
            store->engine->finalize(store->connection, statement->handle);
        for (size_t j = 0; j < statement->argument_count; j++)
            buffer_free(&statement->spelled[j]);
        if (statement->learnt)
            interner_free(statement->learnt);
    }
    arena_free(&statements->unfolded.arena);
    arena_free(&statements->arena);
}

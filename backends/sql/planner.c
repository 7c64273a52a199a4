#include "backends/sql/planner.h"

#include "backends/sql/arm.h"

enum { ARMS_PER_STATEMENT = 64 };

typedef struct {
    Plan *plan;
    const Query *query;
    SqlWriter writer;
    ARRAY(Arm) arms;  /* of the statement being written */
    bool overlapping; /* two arms may give the same row */
    size_t answering; /* statements so far that are no look-ups */
    Error *error;
} Planning;

static bool add_statement(Planning *planning, const char *text, bool is_lookup) {
    Plan *plan = planning->plan;
    SqlWriter *writer = &planning->writer;
    const size_t count = writer->arguments.count;
    PlanStatement statement = {.sql = text,
                               .arguments = writer->arguments.items,
                               .argument_count = count,
                               .values = ARENA_NEW(&plan->arena, Text, count),
                               .spelled = ARENA_NEW(&plan->arena, Buffer, count),
                               .is_lookup = is_lookup};
    for (size_t i = 0; i < count; i++)
        statement.values[i] =
            text_of(statement.arguments[i].term ? statement.arguments[i].term : "");
    statement.handle =
        plan->store->engine->prepare(plan->store->connection, text, count, planning->error);
    ARRAY_PUSH(plan->statements, statement);
    plan->recursive |= writer->recursive;
    planning->answering += !is_lookup;
    *writer = (SqlWriter){.store = plan->store, .arena = &plan->arena};
    return statement.handle;
}

bool plan_send(const Plan *plan, PlanStatement *statement, RowSink *sink, Error *error) {
    for (size_t i = 0; i < statement->argument_count; i++) {
        const Argument *argument = &statement->arguments[i];
        if (!argument->spell)
            continue;
        argument->spell(plan->store, argument->steps, argument->step_count, &statement->spelled[i]);
        statement->values[i] = text_of_buffer(&statement->spelled[i]);
    }
    return plan->store->engine->execute(plan->store->connection, statement->handle,
                                        statement->values, sink, error);
}

static void keep_term(void *terms, const Text *row, size_t width) {
    (void)width;
    interner_add(terms, row[0].data, row[0].length);
}

static bool look_up(Planning *planning, Shape *shape, Set *set) {
    Plan *plan = planning->plan;
    Walk walk = set->walk;
    walk.as_text = true;
    if (!add_statement(planning,
                       walk_nodes(&planning->writer, walk, &(const TermTable *){NULL}).sql, true))
        return false;
    PlanStatement *statement = &plan->statements.items[plan->statements.count - 1];
    Interner terms = {0};
    RowSink sink = {.keep = keep_term, .context = &terms};
    const bool ok = plan_send(plan, statement, &sink, planning->error);
    statement->learnt = sink.answer;
    shape_narrow(shape, set, &terms);
    interner_free(&terms);
    return ok;
}

/* `codings` has one entry for each output. */
static const char *finish_arm(Planning *planning, Arm *arm, const TermTable *const *codings,
                              bool distinct) {
    SqlWriter *writer = &planning->writer;
    Buffer columns = {0};
    for (size_t i = 0; i < planning->query->width; i++) {
        buffer_separate(&columns, ", ");
        buffer_printf(&columns, "%s AS c%zu",
                      select_recode(writer, &arm->select, arm->outputs[i], codings[i], true),
                      i + 1);
    }
    return select_finish(writer, &arm->select, distinct,
                         columns.length ? arena_take(writer->arena, &columns) : "1");
}

/* Duplicates go while the rows are still ids, so each term is looked up once. */
static const char *decode_rows(Planning *planning, const char *rows,
                               const TermTable *const *codings) {
    SqlWriter *writer = &planning->writer;
    const size_t width = planning->query->width;
    Arm outer = {.outputs = ARENA_NEW(writer->arena, Expression, width)};
    const char *alias = select_from(writer, &outer.select, sql(writer, "(%s)", rows), true);
    for (size_t i = 0; i < width; i++)
        outer.outputs[i] = (Expression){sql(writer, "%s.c%zu", alias, i + 1), codings[i], NULL};
    return finish_arm(planning, &outer, ARENA_NEW(writer->arena, const TermTable *, width), false);
}

static bool finish_statement(Planning *planning) {
    SqlWriter *writer = &planning->writer;
    const size_t count = planning->arms.count, width = planning->query->width;
    if (count == 0)
        return true;
    const TermTable **codings = ARENA_NEW(writer->arena, const TermTable *, width);
    bool coded = false;
    for (size_t i = 0; i < width; i++) {
        codings[i] = planning->arms.items[0].outputs[i].coding;
        for (size_t j = 1; j < count; j++)
            codings[i] =
                planning->arms.items[j].outputs[i].coding == codings[i] ? codings[i] : NULL;
        coded |= codings[i] != NULL;
    }
    const bool unite = planning->overlapping && count > 1 && width;
    bool deduplicated = unite;
    const char **selects = ARENA_NEW(writer->arena, const char *, count);
    for (size_t j = 0; j < count; j++) {
        Arm *arm = &planning->arms.items[j];
        const bool distinct = arm->may_repeat && width && !unite;
        deduplicated |= distinct;
        selects[j] = finish_arm(planning, arm,
                                deduplicated || count > 1
                                    ? codings
                                    : ARENA_NEW(writer->arena, const TermTable *, width),
                                distinct);
    }
    planning->arms.count = 0;
    const char *rows = sql_union(writer, selects, count, unite);
    if (coded && (deduplicated || count > 1))
        rows = decode_rows(planning, rows, codings);
    return add_statement(planning, width ? rows : sql(writer, "%s LIMIT 1", rows), false);
}

static bool add_arms(Planning *planning, Shape *shape) {
    const size_t count = shape_spread(shape);
    planning->overlapping |=
        count > 1 && !shape_rows_are_unique(shape, planning->plan->store->graph, NULL);
    for (size_t i = 0; i < count; i++) {
        ARRAY_PUSH(planning->arms, arm_build(&planning->writer, shape, i));
        if (planning->arms.count == ARMS_PER_STATEMENT && !finish_statement(planning))
            return false;
    }
    return true;
}

static bool plan_branches(Planning *planning) {
    Plan *plan = planning->plan;
    const size_t count = planning->query->branches.count;
    Shape *shapes = NEW(Shape, count);
    bool ok = true;
    planning->overlapping = count > 1;
    for (size_t i = 0; i < count; i++) {
        Shape *shape = &shapes[i];
        *shape = shape_of(plan->store, &plan->arena, planning->query,
                          &planning->query->branches.items[i]);
        for (size_t j = 0; ok && j < shape->sets.count; j++)
            ok = !shape_set_picks_tables(shape, &shape->sets.items[j]) ||
                 look_up(planning, shape, &shape->sets.items[j]);
    }
    for (size_t i = 0; i < count; i++) {
        ok = ok && add_arms(planning, &shapes[i]);
        shape_free(&shapes[i]);
    }
    free(shapes);
    ok = ok && finish_statement(planning);
    plan->client_merges = planning->overlapping && planning->answering > 1;
    return ok;
}

bool plan_build(Store *store, const Query *query, Plan *plan, Error *error) {
    *plan = (Plan){.store = store, .ask = query->ask};
    Planning planning = {.plan = plan,
                         .query = query,
                         .writer = {.store = store, .arena = &plan->arena},
                         .error = error};
    const char *whole =
        store->layout->whole_query ? store->layout->whole_query(&planning.writer, query) : NULL;
    const bool ok = whole ? add_statement(&planning, whole, false) : plan_branches(&planning);
    free(planning.arms.items);
    free(planning.writer.arguments.items);
    return ok;
}

void plan_free(Plan *plan) {
    for (size_t i = 0; i < plan->statements.count; i++) {
        PlanStatement *statement = &plan->statements.items[i];
        if (statement->handle)
            plan->store->engine->finalize(plan->store->connection, statement->handle);
        for (size_t j = 0; j < statement->argument_count; j++)
            buffer_free(&statement->spelled[j]);
        free(statement->arguments);
    }
    free(plan->statements.items);
    arena_free(&plan->arena);
    *plan = (Plan){0};
}

#include "backends/sql/print/print.h"

#include "backends/sql/print/conditions.h"
#include "backends/sql/print/gathering.h"
#include "datasets/vocabulary.h"

#include <inttypes.h>

typedef struct {
    SqlWriter *writer;
    Buffer with; /* the named plans */
} Printer;

/* Of a SELECT that is one of a recursion's. */
typedef struct {
    const Plan *recursion;
    const char *name;
    const char *previous; /* its alias, once it is read */
} Round;

/* Its SELECTs see the variables of `outer`, which may be NULL. */
static const char *print_plan(Printer *printer, const Plan *plan, const Select *outer);

static const char *column_name(SqlWriter *writer, const Plan *plan, size_t column) {
    if (plan->kind == PLAN_SHORTCUT)
        return column + 1 < plan->columns.count ? "origin" : "node";
    return sql(writer, "c%zu", column + 1);
}

/* What can stand after FROM. */
static const char *print_table(Printer *printer, const Plan *plan) {
    SqlWriter *writer = printer->writer;
    if (plan->kind == PLAN_READ)
        return plan->sources.items[0].part->from;
    const char *rows = print_plan(printer, plan, NULL);
    if (!plan->named)
        return sql(writer, "(%s)", rows);
    const char *name = sql_alias(writer);
    buffer_printf(&printer->with, "%s%s AS %s(%s)", printer->with.length ? ",\n  " : "WITH ", name,
                  writer->catalog->engine->step_hint, rows);
    return name;
}

static SqlValue value_in(SqlWriter *writer, const Plan *input, const char *alias, size_t column) {
    const Field *field =
        input->kind == PLAN_READ ? part_field(input->sources.items[0].part, column) : NULL;
    if (field && field->term)
        return (SqlValue){.term = field->term};
    if (input->is_array)
        return (SqlValue){.sql = sql(writer, "ANY (%s.c1)", alias),
                          .coding = input->columns.items[0].coding};
    return (SqlValue){
        sql(writer, "%s.%s", alias, field ? field->column : column_name(writer, input, column)),
        input->columns.items[column].coding, NULL, input->columns.items[column].nullable};
}

static void bind(SqlWriter *writer, Select *select, Slot variable, SqlValue before, SqlValue value,
                 bool in_order) {
    const bool was_bound = before.sql || before.term;
    if (was_bound)
        select_equal(writer, select, before, value, in_order);
    if (!was_bound || value.term)
        select_bind(writer, select, variable.variable, value);
}

/* A recursion may not aggregate its own rows, but a SELECT around them may. */
static const char *print_previous(SqlWriter *writer, const Plan *previous, const Round *round) {
    if (!previous->is_array)
        return round->name;
    const bool has_depth = round->recursion->walk.route.most != ENDLESS;
    return sql(writer, "(SELECT array_agg(c1) AS c1%s FROM (SELECT * FROM %s) AS %s)",
               has_depth ? ", min(depth) AS depth" : "", round->name, sql_alias(writer));
}

/* Returns its alias. */
static const char *join_input(Printer *printer, Select *select, const Plan *input, Round *round) {
    SqlWriter *writer = printer->writer;
    const bool in_order = input->link == LINK_FOLLOW;
    const size_t count = input->columns.count;
    /* What is known is decoded before the next table, so that this can use its index. */
    SqlValue *known = ARENA_NEW(writer->arena, SqlValue, count);
    for (size_t i = 0; i < count; i++) {
        known[i] = select_value(select, input->columns.items[i].slot);
        if (in_order && known[i].coding && known[i].coding != input->columns.items[i].coding)
            known[i] = (SqlValue){.sql = select_recode(writer, select, known[i], NULL, true)};
    }
    const bool is_previous = input->kind == PLAN_PREVIOUS;
    const char *alias = select_from(
        writer, select,
        is_previous ? print_previous(writer, input, round) : print_table(printer, input), in_order);
    round->previous = is_previous ? alias : round->previous;
    if (input->kind == PLAN_READ && input->sources.items[0].part->present)
        select_where(select, "%s.%s IS NOT NULL", alias, input->sources.items[0].part->present);
    for (size_t i = 0; i < count; i++) {
        const SqlValue value = value_in(writer, input, alias, i);
        if (input->columns.items[i].slot.term && !value.term)
            select_equal(writer, select, value, known[i], in_order);
    }
    for (size_t i = 0; i < count; i++) {
        const Slot slot = input->columns.items[i].slot;
        if (!slot.term)
            bind(writer, select, slot, known[i].sql ? known[i] : select_value(select, slot),
                 value_in(writer, input, alias, i), in_order);
    }
    return alias;
}

/* The OFFSET keeps PostgreSQL from making it an ordinary join again. */
static void probe_input(Printer *printer, Select *select, const Plan *input, Round *round) {
    SqlWriter *writer = printer->writer;
    Select probe = {.outer = select};
    const char *all = sql(writer, "%s.*", join_input(printer, &probe, input, round));
    const char *alias = select_from(
        writer, select,
        sql(writer, "LATERAL (%s OFFSET 0)", select_finish(writer, &probe, false, all)), true);
    for (size_t i = 0; i < input->columns.count; i++) {
        const Slot slot = input->columns.items[i].slot;
        const SqlValue known = select_value(select, slot);
        if (!known.sql && !known.term)
            select_bind(writer, select, slot.variable, value_in(writer, input, alias, i));
    }
}

static void join_left(Printer *printer, Select *select, const Plan *input) {
    SqlWriter *writer = printer->writer;
    if (select->from.length == 0)
        select_from(writer, select, "(SELECT 1)", false);
    const char *table = print_table(printer, input), *alias = sql_alias(writer);
    Select on = {.outer = select, .is_on = true};
    for (size_t i = 0; i < input->columns.count; i++) {
        const Slot slot = input->columns.items[i].slot;
        const SqlValue known = select_value(select, slot);
        SqlValue value = value_in(writer, input, alias, i);
        value.nullable = true;
        if (known.sql || known.term)
            select_where(&on, "%s = %s", value.sql,
                         select_recode(writer, &on, known, value.coding, false));
        else
            select_bind(writer, select, slot.variable, value);
    }
    for (size_t i = 0; i < input->on.count; i++)
        condition_add(writer, &on, input->on.items[i]);
    buffer_printf(&select->from, " LEFT JOIN %s AS %s ON %s", table, alias,
                  on.where.length ? on.where.data : "TRUE");
    buffer_free(&on.where);
}

static void add_input(Printer *printer, Select *select, const Plan *input, Round *round) {
    SqlWriter *writer = printer->writer;
    if (input->is_probed) {
        probe_input(printer, select, input, round);
    } else if (plan_is_joined(input)) {
        join_input(printer, select, input, round);
    } else if (input->link == LINK_LEFT) {
        join_left(printer, select, input);
    } else if (input->link != LINK_AMONG) {
        select_where(select, "%sEXISTS (%s)", input->link == LINK_ABSENT ? "NOT " : "",
                     print_plan(printer, input, select));
    } else {
        const char *member = sql_of(writer, select_value(select, input->columns.items[0].slot));
        const char *set = print_table(printer, input);
        select_where(select, input->is_sought ? "%s = ANY (ARRAY%s)" : "%s IN %s", member,
                     input->named
                         ? sql(writer, "(SELECT %s FROM %s)", column_name(writer, input, 0), set)
                         : set);
    }
}

static const char *print_count(SqlWriter *writer, const Select *select, const Expression *count) {
    const Slot *counted = expression_slot(count, 0);
    return sql(writer, "'\"' || CAST(count(%s%s) AS TEXT) || %s",
               count->distinct ? "DISTINCT " : "",
               counted ? select_value(select, *counted).sql : "*",
               sql_bind(writer, TERM_ANNOTATION_MARK XSD("integer")));
}

/* Sets `left` to the coding of ids that are still to become terms. */
static const char *print_output(SqlWriter *writer, Select *select, const Plan *plan,
                                const PlanColumn *column, const TermTable **left) {
    const SqlValue value = select_value(select, column->source);
    if (column->count)
        return print_count(writer, select, column->count);
    if (!plan->looks_up || !value.coding || column->coding)
        return select_recode(writer, select, value, column->coding, true);
    *left = writer->catalog->engine->asks_in_sets ? value.coding : NULL;
    return *left ? value.sql : sql_look_up(writer, value, NULL);
}

static void add_depth(Select *select, const Round *round, Buffer *columns) {
    if (!round->recursion || round->recursion->walk.route.most == ENDLESS)
        return;
    if (round->previous) {
        buffer_printf(columns, ", %s.depth + 1", round->previous);
        select_where(select, "%s.depth < %u", round->previous, round->recursion->walk.route.most);
    } else {
        buffer_add_text(columns, ", 1");
    }
}

static const char *print_select(Printer *printer, const Plan *plan, Round round,
                                const Select *outer) {
    SqlWriter *writer = printer->writer;
    Select select = {.outer = outer};
    for (size_t i = 0; i < plan->inputs.count; i++)
        select.has_left_join |= plan->inputs.items[i]->link == LINK_LEFT;
    for (size_t i = 0; i < plan->inputs.count; i++)
        add_input(printer, &select, plan->inputs.items[i], &round);
    for (size_t i = 0; i < plan->conditions.count; i++)
        condition_add(writer, &select, plan->conditions.items[i]);
    Buffer columns = {0};
    PlanColumn *printed = ARENA_NEW(writer->arena, PlanColumn, plan->columns.count);
    bool has_ids_left = false;
    for (size_t i = 0; i < plan->columns.count; i++) {
        const PlanColumn *column = &plan->columns.items[i];
        /* A recursion's first SELECT fixes each column's collation. */
        const bool sets_collation = round.recursion && !round.previous && !column->coding;
        buffer_separate(&columns, ", ");
        buffer_printf(&columns, "%s%s AS c%zu",
                      print_output(writer, &select, plan, column, &printed[i].coding),
                      sets_collation ? writer->catalog->engine->text_collation : "", i + 1);
        has_ids_left |= printed[i].coding != NULL;
    }
    add_depth(&select, &round, &columns);
    const char *text =
        select_finish(writer, &select, plan->distinct && plan->columns.count,
                      plan->columns.count ? arena_take(writer->arena, &columns) : "1");
    for (size_t i = 0; i < plan->keys.count; i++)
        text = sql(writer, "%s%s%s", text, i ? ", " : " GROUP BY ",
                   select_value(&select, plan->keys.items[i]).sql);
    return has_ids_left ? gathering_print(writer, text, printed, plan->columns.count) : text;
}

static const char *print_columns(SqlWriter *writer, const Plan *plan, const char *before) {
    Buffer columns = {0};
    for (size_t i = 0; i < plan->columns.count; i++)
        buffer_printf(&columns, "%s%sc%zu", i ? ", " : "", before, i + 1);
    return plan->columns.count ? arena_take(writer->arena, &columns) : "1";
}

static const char *print_union(Printer *printer, const Plan *plan, const Select *outer) {
    SqlWriter *writer = printer->writer;
    if (plan->inputs.count == 0)
        return sql(writer, "SELECT %s WHERE 1 = 0",
                   print_columns(writer, plan, "CAST('' AS TEXT) AS "));
    const char **selects = ARENA_NEW(writer->arena, const char *, plan->inputs.count);
    for (size_t i = 0; i < plan->inputs.count; i++)
        selects[i] = print_plan(printer, plan->inputs.items[i], outer);
    return sql_union(writer, selects, plan->inputs.count, plan->distinct && plan->columns.count);
}

static const char *print_recursion(Printer *printer, const Plan *plan) {
    SqlWriter *writer = printer->writer;
    const uint32_t rounds = plan->walk.route.most;
    const Round round = {plan, sql_alias(writer), NULL};
    const char *columns = print_columns(writer, plan, "");
    const char *selects = print_select(printer, plan->inputs.items[0], round, NULL);
    for (size_t i = 1; i < plan->inputs.count; i++)
        selects = sql(writer, "%s\n  UNION %s", selects,
                      print_select(printer, plan->inputs.items[i], round, NULL));
    writer->recursive = true;
    return sql(writer, "WITH RECURSIVE %s(%s%s) AS (%s)\nSELECT %s FROM %s%s", round.name, columns,
               rounds == ENDLESS ? "" : ", depth", selects, columns, round.name,
               rounds == ENDLESS ? "" : sql(writer, " WHERE depth = %u", rounds));
}

static const char *print_shortcut(Printer *printer, const Plan *plan) {
    Walk walk = plan->walk;
    walk.anchors = walk.is_anchored ? print_table(printer, plan->inputs.items[0]) : NULL;
    return plan->shortcut.write(printer->writer, &walk, plan->shortcut.detail);
}

static const char *print_plan(Printer *printer, const Plan *plan, const Select *outer) {
    switch (plan->kind) {
    case PLAN_SHORTCUT:
        return print_shortcut(printer, plan);
    case PLAN_UNION:
        return print_union(printer, plan, outer);
    case PLAN_RECURSION:
        return print_recursion(printer, plan);
    default:
        return print_select(printer, plan, (Round){0}, outer);
    }
}

const char *print_statement(SqlWriter *writer, const Plan *plan) {
    Printer printer = {.writer = writer};
    const char *rows = print_plan(&printer, plan, NULL);
    buffer_separate(&printer.with, "\n");
    buffer_add_text(&printer.with, rows);
    if (plan->limit || plan->columns.count == 0)
        buffer_printf(&printer.with, " LIMIT %" PRIu64, MAX(plan->limit, 1));
    const char *text = arena_take(writer->arena, &printer.with);
    return plan->gathers_terms
               ? gathering_print(writer, text, plan->columns.items, plan->columns.count)
               : text;
}

#include "backends/sql/walks.h"

#include "backends/sql/sources.h"

enum {
    LONGEST_JOIN = 20, /* a step may take three of SQLite's 64 tables */
    FREE_WALKS = 100000,
    WALKS_PER_TRIPLE = 50,
};

TermId step_predicate(const Graph *graph, Step step) {
    return step.count == 1 ? graph_find(graph, step.predicates[0]) : NO_ID;
}

size_t walk_indexable_steps(const Graph *graph, const Walk *walk, size_t bound) {
    size_t count = 0;
    for (; !walk->start && walk->most == 1 && count < MIN(walk->step_count, bound); count++) {
        const TermId p = step_predicate(graph, walk->steps[count]);
        if (walk->steps[count].inverse || !graph_predicate(graph, p) || !graph_is_generic(graph, p))
            break;
    }
    return count;
}

bool walk_is_native(const Store *store, const Walk *walk) {
    Arena arena = {0};
    SqlWriter trial = {.store = store, .arena = &arena};
    const bool native = store->layout->walk && store->layout->walk(&trial, walk, &(NodeSet){0});
    free(trial.arguments.items);
    arena_free(&arena);
    return native;
}

/* The rows that a join would pass through, counted exactly. */
static double count_walks(const Graph *graph, const Walk *walk) {
    double *at = NEW(double, graph->term_count), total = 0;
    const TermId start = walk->start ? graph_find(graph, walk->start) : NO_ID;
    for (TermId id = 0; id < graph->term_count; id++)
        at[id] = !walk->start || id == start;
    for (size_t i = 0; i < walk->step_count; i++) {
        const bool inverse = walk->steps[i].inverse;
        double *next = NEW(double, graph->term_count);
        FOR_TRIPLES(t, graph_with_p(graph, step_predicate(graph, walk->steps[i]))) {
            next[inverse ? t->s : t->o] += at[inverse ? t->o : t->s];
            total += at[inverse ? t->o : t->s];
        }
        free(at);
        at = next;
    }
    free(at);
    return total;
}

/* A join lists every walk, and on cyclic data those can outnumber the atoms in the universe. So
 * by default a layout that joins gets the other plan where its own would never end. */
bool walk_is_joined(const Store *store, const Walk *walk) {
    if (store->config.options.path_plan != PLAN_DEFAULT)
        return store->config.options.path_plan == PLAN_JOIN;
    return store->layout->path_plan == PLAN_JOIN &&
           (walk->step_count == 1 ||
            count_walks(store->graph, walk) <=
                FREE_WALKS + WALKS_PER_TRIPLE * (double)store->graph->triples.count);
}

/* Joins some steps into `select`. `*at` is where they start, if known, and then where they end.
 * Returns the first step's own start. */
static Expression join_steps(SqlWriter *writer, Select *select, const Step *steps, size_t count,
                             bool goes_on, Expression *at) {
    Expression first = {0};
    for (size_t i = 0; i < count; i++) {
        const Step step = steps[i];
        const size_t from = step.inverse ? OBJECT : SUBJECT, to = step.inverse ? SUBJECT : OBJECT;
        /* A node that a forward step will leave is no literal. */
        const bool leaves = !step.inverse && (i + 1 < count ? !steps[i + 1].inverse : goes_on);
        const char *terms[PLACES] = {0};
        terms[from] = at->term;
        Sources sources = {0};
        for (size_t j = 0; j < step.count; j++) {
            terms[PREDICATE] = step.predicates[j];
            sources_find(writer->store, terms, leaves ? OBJECTS_RESOURCE : OBJECTS_ANY, &sources);
        }
        /* Decoding comes between the steps, so that the next one can use its index. */
        const TermTable *wanted =
            sources.count == 1 ? part_field(sources.items[0].part, from)->coding : NULL;
        if (at->sql && at->coding && at->coding != wanted && sources.count == 1)
            *at = (Expression){.sql = select_recode(writer, select, *at, NULL, true)};
        Expression places[PLACES];
        sources_read(writer, select, sources.items, sources.count, true, places);
        if (at->sql)
            select_equal(writer, select, places[from], *at, true);
        first = i ? first : places[from];
        *at = places[to].term ? (Expression){.sql = sql_of(writer, places[to])} : places[to];
        free(sources.items);
    }
    return first;
}

static NodeSet recode_set(SqlWriter *writer, NodeSet set, const TermTable *coding) {
    if (set.coding == coding)
        return set;
    Select select = {0};
    const char *alias = select_from(writer, &select, sql(writer, "(%s)", set.sql), true);
    const bool by_lookup = !coding && writer->store->engine->misjudges_walks;
    Select lookup = {0};
    const char *node =
        select_recode(writer, by_lookup ? &lookup : &select,
                      (Expression){sql(writer, "%s.node", alias), set.coding, NULL}, coding, true);
    if (by_lookup)
        node = sql(writer, "(%s)", select_finish(writer, &lookup, false, node));
    return (NodeSet){select_finish(writer, &select, false, sql(writer, "%s AS node", node)), coding,
                     set.distinct};
}

static bool next_is_forward(const Walk *walk, size_t index) {
    return index < walk->step_count && !walk->steps[index].inverse;
}

static void add_link(SqlWriter *writer, Buffer *with, const char *name, const char *select) {
    buffer_printf(with, "%s%s AS %s(%s)", with->length ? ",\n  " : "WITH ", name,
                  writer->store->engine->step_hint, select);
}

/* Goes on from `set`, which holds the nodes after `done` steps, if there were any. */
static NodeSet follow_path(SqlWriter *writer, const Walk *walk, NodeSet set, size_t done) {
    const size_t stride =
        done == walk->step_count || !walk_is_joined(writer->store, walk) ? 1 : LONGEST_JOIN;
    Buffer with = {0};
    while (done < walk->step_count) {
        const size_t count = MIN(stride, walk->step_count - done);
        Select select = {0};
        Expression at = {.term = done ? NULL : walk->start};
        const Expression first = join_steps(writer, &select, walk->steps + done, count,
                                            next_is_forward(walk, done + count), &at);
        if (done) {
            const char *name = sql_alias(writer);
            add_link(writer, &with, name, set.sql);
            set.sql = sql(writer, "SELECT node FROM %s", name);
            select_where(&select, "%s IN (%s)", sql_of(writer, first),
                         recode_set(writer, set, first.coding).sql);
        }
        /* IN drops duplicates anyway; only the first step's index does it for less. */
        const bool distinct = done == 0 || done + count == walk->step_count;
        done += count;
        set = (NodeSet){select_finish(writer, &select, distinct, sql(writer, "%s AS node", at.sql)),
                        at.coding, distinct};
    }
    if (with.length)
        set.sql = sql(writer, "%s\n%s", arena_take(writer->arena, &with), set.sql);
    return set;
}

/* How the nodes come out of a round that may start anywhere. */
static const TermTable *coding_of_round(const SqlWriter *writer, const Walk *walk) {
    SqlWriter trial = {.store = writer->store, .arena = writer->arena};
    Select select = {0};
    Expression at = {0};
    join_steps(&trial, &select, walk->steps, walk->step_count, false, &at);
    select_finish(&trial, &select, false, "");
    free(trial.arguments.items);
    return at.coding;
}

/* A recursive query's first SELECT fixes each column's type and collation. */
static const char *first_value(SqlWriter *writer, Select *select, Expression value,
                               const TermTable *coding) {
    return sql(writer, "%s%s", select_recode(writer, select, value, coding, true),
               coding ? "" : writer->store->engine->text_collation);
}

/* With `origin`, keeps where each walk began. */
static NodeSet recurse(SqlWriter *writer, const Walk *walk, const TermTable **origin) {
    const char *name = sql_alias(writer);
    const bool counted = walk->most != ENDLESS;
    Select seed = {0}, more = {0};
    Expression at = {.term = walk->start};
    const Expression first = join_steps(writer, &seed, walk->steps, walk->step_count, false, &at);
    const TermTable *coding = at.coding == coding_of_round(writer, walk) ? at.coding : NULL;
    const char *names = "node", *start = first_value(writer, &seed, at, coding);

    const char *before = select_from(writer, &more, name, true);
    at = (Expression){sql(writer, "%s.node", before), coding, NULL};
    join_steps(writer, &more, walk->steps, walk->step_count, false, &at);
    const char *next = select_recode(writer, &more, at, coding, true);
    if (counted) {
        names = "node, depth";
        start = sql(writer, "%s, 1", start);
        next = sql(writer, "%s, %s.depth + 1", next, before);
        select_where(&more, "%s.depth < %u", before, walk->most);
    }
    if (origin) {
        *origin = first.coding;
        names = sql(writer, "%s, origin", names);
        start = sql(writer, "%s, %s", start, first_value(writer, &seed, first, first.coding));
        next = sql(writer, "%s, %s.origin", next, before);
    }
    writer->recursive = true;
    return (NodeSet){sql(writer,
                         "WITH RECURSIVE %s(%s) AS (%s\n  UNION %s)\nSELECT %snode FROM %s%s", name,
                         names, select_finish(writer, &seed, false, start),
                         select_finish(writer, &more, false, next), origin ? "origin, " : "", name,
                         counted ? sql(writer, " WHERE depth = %u", walk->most) : ""),
                     coding, true};
}

NodeSet walk_nodes(SqlWriter *writer, Walk walk, const TermTable *const *coding) {
    const bool reflexive = walk.least == 0;
    walk.least = MAX(walk.least, 1);
    if (!walk.start && walk.most == ENDLESS) /* from anywhere, more rounds reach nothing new */
        walk.most = 1;
    const Layout *layout = writer->store->layout;
    NodeSet set = {0};
    const size_t done = layout->walk ? layout->walk(writer, &walk, &set) : 0;
    if (walk.most == 1)
        set = follow_path(writer, &walk, set, done);
    else if (!done)
        set = recurse(writer, &walk, NULL);
    /* A table of only some terms may lack the start, which then joins the set as a term. */
    const bool as_term = (reflexive && set.coding && !set.coding->whole) ||
                         (walk.as_text && writer->store->engine->misjudges_walks);
    set = recode_set(writer, set, coding ? *coding : as_term ? NULL : set.coding);
    if (reflexive)
        set = (NodeSet){sql(writer, "SELECT node FROM (%s) AS %s UNION ALL SELECT %s", set.sql,
                            sql_alias(writer), sql_encode(writer, walk.start, set.coding)),
                        set.coding, false};
    return set;
}

const char *walk_pairs(SqlWriter *writer, const Walk *walk, const TermTable **origin,
                       const TermTable **node) {
    if (walk->most != 1) {
        const NodeSet set = recurse(writer, walk, origin);
        *node = set.coding;
        return set.sql;
    }
    Buffer with = {0};
    const char *pairs = NULL;
    Expression at = {0};
    for (size_t i = 0; i < walk->step_count; i++) {
        Select select = {0};
        const char *start = NULL;
        if (pairs) {
            const char *name = sql_alias(writer),
                       *before = select_from(writer, &select, name, true);
            add_link(writer, &with, name, pairs);
            at.sql = sql(writer, "%s.node", before);
            start = sql(writer, "%s.origin", before);
        }
        const Expression first =
            join_steps(writer, &select, walk->steps + i, 1, next_is_forward(walk, i + 1), &at);
        if (!pairs) {
            start = sql_of(writer, first);
            *origin = first.coding;
        }
        pairs = select_finish(writer, &select, true,
                              sql(writer, "%s AS origin, %s AS node", start, at.sql));
    }
    *node = at.coding;
    return sql(writer, "%s\n%s", arena_take(writer->arena, &with), pairs);
}

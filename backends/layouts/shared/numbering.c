#include "backends/layouts/shared/numbering.h"

#include "backends/layouts/shared/tables.h"
#include "datasets/analysis/digraph.h"
#include "datasets/analysis/schema.h"

enum { FIRST_PRE = 2 }; /* the virtual root has 1 */

typedef struct {
    TermId term;
    uint32_t post, depth; /* 0 if there are no numbers */
} Occurrence;

typedef ARRAY(Occurrence) Occurrences; /* in pre-order */

/* Algorithm 1, with a stack of its own. */
static void unfold(const Digraph *down, uint32_t root, Occurrences *found, uint32_t *post) {
    typedef struct {
        uint32_t node, next_arc;
        size_t occurrence;
    } Frame;
    ARRAY(Frame) stack = {0};
    for (uint32_t entering = root; entering != NO_ID || stack.count;) {
        if (entering != NO_ID) {
            ARRAY_PUSH(stack, (Frame){entering, down->starts[entering], found->count});
            ARRAY_PUSH(*found, (Occurrence){down->terms.items[entering], 0, (uint32_t)stack.count});
        }
        Frame *top = &stack.items[stack.count - 1];
        entering =
            top->next_arc < down->starts[top->node + 1] ? down->targets[top->next_arc++] : NO_ID;
        if (entering == NO_ID) {
            found->items[top->occurrence].post = ++*post;
            stack.count--;
        }
    }
    free(stack.items);
}

static Occurrences number(Store *store, Numbering *numbering, const char *hierarchy, Ids members) {
    const Graph *graph = store->graph;
    const TermId predicate = graph_find(graph, hierarchy);
    Digraph down = digraph_of(graph, graph_with_p(graph, predicate), true, &members);
    double rows = 0;
    const bool acyclic = digraph_count_walks(&down, &rows, &numbering->deepest);
    const uint64_t budget = MIN(store_row_budget(graph, &store->config.options), INT32_MAX / 2);
    const bool numbered = acyclic && rows <= (double)MAX(budget, members.count);
    Occurrences found = {0};
    for (uint32_t node = 0, post = 0; node < down.terms.count; node++)
        if (!numbered)
            ARRAY_PUSH(found, (Occurrence){.term = down.terms.items[node]});
        else if (down.in_degrees[node] == 0)
            unfold(&down, node, &found, &post);
    numbering->predicate = numbered && predicate != NO_ID ? hierarchy : NULL;
    facts_set_text(&store->facts, store_text(store, "%s_hierarchy", numbering->table), "%s",
                   numbered  ? "intervals"
                   : acyclic ? "recursion: its numbers pass the row budget"
                             : "recursion: it has a cycle");
    digraph_free(&down);
    free(members.items);
    return found;
}

/* The ancestor of the row `c` at a depth is the last row of that depth before it. Each engine
 * seeks on both columns of (depth, pre) for only one way to say so. */
static const char *ancestor_sql(Arena *arena, const Engine *engine, const Numbering *numbering,
                                const char *depth) {
    const char *last =
        engine->seeks_row_values
            ? arena_printf(
                  arena, "(a.depth, a.pre) < (%s, c.pre) ORDER BY a.depth DESC, a.pre DESC", depth)
            : arena_printf(arena, "a.depth = %s AND a.pre < c.pre ORDER BY a.pre DESC", depth);
    return arena_printf(arena, "(SELECT a.%s FROM %s AS a WHERE %s LIMIT 1)", numbering->name,
                        numbering->table, last);
}

static void add_edges_part(Store *store, const Numbering *numbering) {
    if (!numbering->predicate)
        return;
    const char *edges = store_text(
        store, "(SELECT c.%s AS child, %s AS parent FROM %s AS c WHERE c.depth > 1)",
        numbering->name, ancestor_sql(&store->arena, store->engine, numbering, "c.depth - 1"),
        numbering->table);
    store_part(store, (Part){.from = edges,
                             .s = field_text("child"),
                             .p = field_fixed(numbering->predicate),
                             .o = field_text("parent"),
                             .repeats = true});
}

static Value number_value(const Occurrence *occurrence, size_t number) {
    return occurrence->depth ? integer_value(number) : NO_VALUE;
}

Numbering numbering_write_classes(Store *store) {
    Numbering numbering = {.table = "class", .name = "className"};
    Occurrences found =
        number(store, &numbering, RDFS_SUBCLASS, schema_named_classes(store->graph, false));
    store_begin(store, &(Table){"class", "className TEXT, pre INTEGER, post INTEGER, depth INTEGER",
                                found.count && found.items[0].depth ? "pre" : NULL,
                                "className, pre; depth, pre"});
    for (size_t i = 0; i < found.count; i++) {
        const Occurrence *at = &found.items[i];
        STORE_ROW(store, term_value(store, at->term), number_value(at, FIRST_PRE + i),
                  number_value(at, at->post), number_value(at, at->depth));
    }
    add_edges_part(store, &numbering);
    free(found.items);
    return numbering;
}

Numbering numbering_write_properties(Store *store) {
    static const Table table = {
        "property",
        "propertyName TEXT, domain TEXT, range TEXT, pre INTEGER, post INTEGER, depth INTEGER",
        NULL, "pre; propertyName, pre; depth, pre; domain; range"};
    Numbering numbering = {.table = "property", .name = "propertyName"};
    Occurrences found =
        number(store, &numbering, RDFS_SUBPROPERTY, schema_properties(store->graph));
    bool *described = NEW(bool, store->graph->term_count); /* further signatures are stored once */
    store_begin(store, &table);
    for (size_t i = 0; i < found.count; i++) {
        const Occurrence *at = &found.items[i];
        Signature signature;
        for (size_t nth = 0;
             (signature_at(store->graph, at->term, nth, &signature) && !described[at->term]) ||
             nth == 0;
             nth++)
            STORE_ROW(store, term_value(store, at->term), term_value(store, signature.domain),
                      term_value(store, signature.range), number_value(at, FIRST_PRE + i),
                      number_value(at, at->post), number_value(at, at->depth));
        described[at->term] = true;
    }
    signature_add_parts(store, "property", field_text("propertyName"), NULL, true);
    add_edges_part(store, &numbering);
    free(described);
    free(found.items);
    return numbering;
}

/* All occurrences of a node have the same subtree, so one of them is enough. */
static const char *below_sql(SqlWriter *writer, const Numbering *numbering, const char *top,
                             const char *column, const Walk *walk) {
    return sql(
        writer,
        "SELECT %s AS node FROM (SELECT * FROM %s WHERE %s = %s LIMIT 1) AS c CROSS JOIN %s AS d "
        "WHERE d.pre > c.pre AND d.pre <= c.post + c.depth%s",
        column, numbering->table, numbering->name, sql_bind(writer, top), numbering->table,
        walk->route.most == ENDLESS ? ""
                                    : sql(writer, " AND d.depth = c.depth + %u",
                                          MIN(walk->route.most, numbering->deepest + 1)));
}

static const char *above_sql(SqlWriter *writer, const Numbering *numbering, const Walk *walk) {
    const char *start = sql_bind(writer, walk->start);
    if (walk->route.most != ENDLESS)
        return sql(writer, "SELECT %s AS node FROM %s AS c WHERE c.%s = %s AND c.depth > %u",
                   ancestor_sql(writer->arena, writer->catalog->engine, numbering,
                                sql(writer, "c.depth - %u", walk->route.most)),
                   numbering->table, numbering->name, start, walk->route.most);
    Buffer levels = {0};
    for (uint32_t depth = 1; depth <= MAX(numbering->deepest, 1); depth++)
        buffer_printf(&levels, "%s(%u)", depth > 1 ? ", " : "", depth);
    return sql(writer,
               "SELECT %s AS node FROM %s AS c CROSS JOIN (VALUES %s) AS level WHERE c.%s = %s AND "
               "level.column1 < c.depth",
               ancestor_sql(writer->arena, writer->catalog->engine, numbering, "level.column1"),
               numbering->table, arena_take(writer->arena, &levels), numbering->name, start);
}

static const char *write_ends(SqlWriter *writer, const Walk *walk, const void *detail) {
    const Numbering *numbering = detail;
    const bool down = walk->route.steps[0].inverse;
    const char *lower = sql(writer, "d.%s", numbering->name);
    if (!walk->start)
        return sql(writer, "SELECT %s AS node FROM %s WHERE %s", numbering->name, numbering->table,
                   down ? "depth > 1" : "post + depth > pre");
    /* To get names, PostgreSQL would read the whole subtree and not one level of it. */
    if (down && walk->route.most != ENDLESS && !walk->goal &&
        writer->catalog->engine->misjudges_walks)
        lower = sql(writer, "(SELECT n.%s FROM %s AS n WHERE n.pre = d.pre LIMIT 1)",
                    numbering->name, numbering->table);
    if (down)
        return below_sql(writer, numbering, walk->start, lower, walk);
    if (!walk->goal)
        return above_sql(writer, numbering, walk);
    const char *below_goal =
        below_sql(writer, numbering, walk->goal, sql(writer, "c.%s", numbering->name), walk);
    return sql(writer, "%s AND %s = %s", below_goal, lower, sql_bind(writer, walk->start));
}

bool numbering_find_shortcut(const Numbering *numbering, const Walk *walk, Shortcut *shortcut) {
    *shortcut = (Shortcut){"the interval numbers", 1, .write = write_ends, .detail = numbering};
    return numbering->predicate &&
           text_equal(step_predicate(walk->route.steps[0]), numbering->predicate) &&
           (walk->route.most == 1 || (walk->route.step_count == 1 && walk->start));
}

#include "backends/layouts/shared/class_tables.h"

#include "backends/layouts/shared/class_order.h"
#include "backends/layouts/shared/sql_types.h"
#include "backends/layouts/shared/tables.h"
#include "datasets/analysis/schema.h"

enum { MOST_ATTRIBUTES = 150 }; /* in one table, so that a row always fits PostgreSQL's page */
enum { TABLES_PER_GROUP = 1000 };

typedef struct {
    const Predicate *predicate;
    TermId host; /* NO_ID if no class suits */
    bool multiple;
    const SqlType *type;
} Attribute;

typedef struct {
    Store *store;
    const ClassTableStyle *style;
    ARRAY(Attribute) attributes; /* by host */
    ARRAY(Triples) value_lists;
} Writing;

static Triples literals_among(const Graph *graph, Triples by_object) {
    size_t count = 0;
    while (count < by_object.count && graph_is_literal(graph, by_object.items[count].o))
        count++;
    return (Triples){by_object.items, count};
}

static TermId choose_host(const Graph *graph, TermId predicate, Triples literals) {
    const Triples domains = graph_with_sp(graph, predicate, graph->domain);
    if (domains.count)
        return domains.items[0].o;
    Ids types = {0};
    FOR_TRIPLES(t, literals)
        FOR_TRIPLES(typed, graph_with_sp(graph, t->s, graph->type))
            ARRAY_PUSH(types, typed->o);
    ARRAY_SORT(types, ids_compare);
    TermId host = NO_ID;
    for (size_t i = 0, run = 0, best = literals.count / 2; i < types.count; i++) {
        run = i && types.items[i - 1] == types.items[i] ? run + 1 : 1;
        host = run > best ? types.items[i] : host;
        best = MAX(best, run);
    }
    free(types.items);
    return host;
}

static int compare_attributes(const void *first, const void *second) {
    const Attribute *a = first, *b = second;
    return a->host != b->host ? ORDER(a->host, b->host) : ORDER(a->predicate->id, b->predicate->id);
}

static void find_attributes(Writing *writing) {
    const Graph *graph = writing->store->graph;
    for (size_t i = 0; writing->style->is_attribute && i < graph->predicates.count; i++) {
        const Predicate *predicate = &graph->predicates.items[i];
        if (!graph_is_generic(graph, predicate->id) ||
            !writing->style->is_attribute(graph, predicate))
            continue;
        const Triples literals = literals_among(graph, predicate->triples);
        const bool typed = writing->style->typed && predicate->functional;
        ARRAY_PUSH(writing->attributes,
                   (Attribute){predicate, choose_host(graph, predicate->id, literals),
                               !predicate->functional,
                               typed ? sql_type_for(graph, literals) : NULL});
    }
    ARRAY_SORT(writing->attributes, compare_attributes);
}

typedef struct {
    const char *name;
    Triples members;
    const Attribute *attributes;
    size_t count;
    Ids subjects;
    bool has_strangers;
} ClassTable;

static void add_attribute_part(const Writing *writing, const ClassTable *table,
                               const Attribute *attribute, const char *column) {
    Store *store = writing->store;
    Part part = {table->name,
                 column,
                 field_id(writing->style->subject, writing->style->coding),
                 field_fixed(graph_term(store->graph, attribute->predicate->id)),
                 field_text(column),
                 .objects = OBJECTS_LITERAL};
    if (attribute->multiple) {
        part.from = store_text(
            store,
            "(SELECT c.%s, m.value AS %s FROM %s AS c, multi_value AS m WHERE m.mpid = c.%s)",
            part.s.column, column, table->name, column);
        part.present = NULL;
    }
    store_part(store, part);
}

static void begin_table(const Writing *writing, const ClassTable *table) {
    Store *store = writing->store;
    const Field subject = field_id(writing->style->subject, writing->style->coding);
    Buffer columns = {0}, indexes = {0};
    buffer_printf(&columns, "%s %s%s", subject.column, field_type(subject),
                  table->has_strangers ? ", member INTEGER" : "");
    for (size_t i = 0; i < table->count; i++) {
        const Attribute *attribute = &table->attributes[i];
        const char *column = store_text(store, "p_%u", attribute->predicate->id);
        buffer_printf(&columns, ", %s %s", column, attribute->multiple ? "INTEGER" : "TEXT");
        if (attribute->type)
            buffer_printf(&columns, ", %s_value %s", column, attribute->type->name);
        buffer_printf(&indexes, "%s, %s;", column, subject.column);
        add_attribute_part(writing, table, attribute, column);
    }
    store_begin(store, &(Table){table->name, columns.data, subject.column, indexes.data});
    if (table->members.count)
        store_part(store, (Part){table->name, table->has_strangers ? "member" : NULL, subject,
                                 field_fixed(RDF_TYPE),
                                 field_fixed(graph_term(store->graph, table->members.items->o)),
                                 .objects = OBJECTS_ANY});
    buffer_free(&columns);
    buffer_free(&indexes);
}

static void write_row(Writing *writing, const ClassTable *table, TermId s, Value *row) {
    Store *store = writing->store;
    const Graph *graph = store->graph;
    Value *cell = row;
    *cell++ = writing->style->coding ? id_value(s) : term_value(store, s);
    if (table->has_strangers)
        *cell++ = graph_has(graph, (Triple){s, graph->type, table->members.items->o})
                      ? integer_value(1)
                      : NO_VALUE;
    for (const Attribute *attribute = table->attributes;
         attribute < table->attributes + table->count; attribute++) {
        const Triples values =
            literals_among(graph, graph_with_sp(graph, s, attribute->predicate->id));
        if (values.count && attribute->multiple)
            ARRAY_PUSH(writing->value_lists, values);
        *cell++ = !values.count         ? NO_VALUE
                  : attribute->multiple ? integer_value(writing->value_lists.count)
                                        : term_value(store, values.items->o);
        if (attribute->type)
            *cell++ = values.count ? sql_type_value(attribute->type, graph->terms[values.items->o])
                                   : NO_VALUE;
    }
    store_row(store, row);
}

static void write_table(Writing *writing, ClassTable table) {
    schema_add_ends(&table.subjects, table.members, false);
    for (size_t i = 0; i < table.count; i++)
        schema_add_ends(
            &table.subjects,
            literals_among(writing->store->graph, table.attributes[i].predicate->triples), false);
    ids_make_set(&table.subjects);
    table.has_strangers = table.members.count && table.subjects.count > table.members.count;
    begin_table(writing, &table);
    Value row[2 + 2 * MOST_ATTRIBUTES];
    for (size_t i = 0; i < table.subjects.count; i++)
        write_row(writing, &table, table.subjects.items[i], row);
    free(table.subjects.items);
}

static void write_value_lists(const Writing *writing) {
    static const Table table = {"multi_value", "mpid INTEGER, value TEXT", "mpid, value",
                                "value, mpid"};
    store_begin(writing->store, &table);
    for (size_t i = 0; i < writing->value_lists.count; i++)
        FOR_TRIPLES(t, writing->value_lists.items[i])
            STORE_ROW(writing->store, integer_value(i + 1), term_value(writing->store, t->o));
}

static Triples members_of(const Writing *writing, TermId class) {
    const Graph *graph = writing->store->graph;
    const bool elsewhere =
        writing->style->is_elsewhere && writing->style->is_elsewhere(graph, class);
    return graph_with_po(graph, graph->type, elsewhere ? NO_ID : class);
}

static size_t group_size(const Store *store) {
    const size_t chosen = store->config.options.tables_per_group;
    return chosen ? chosen : TABLES_PER_GROUP;
}

/* Moves those without attributes out of the set, if they fill more than two groups. The others stay
 * beside the property tables, since any query of their attributes reads them. */
static Ids take_grouped(const Writing *writing, Ids *classes) {
    Ids hosts = {0}, plain = {0};
    for (size_t i = 0; i < writing->attributes.count; i++)
        ARRAY_PUSH(hosts, writing->attributes.items[i].host);
    ids_make_set(&hosts);
    for (size_t i = 0; i < classes->count; i++)
        if (!ids_contain(&hosts, classes->items[i]))
            ARRAY_PUSH(plain, classes->items[i]);
    if (plain.count <= 2 * group_size(writing->store)) {
        free(hosts.items);
        free(plain.items);
        return (Ids){0};
    }
    free(classes->items);
    *classes = hosts;
    return plain;
}

static void write_groups(Writing *writing, const Ids *classes) {
    Store *store = writing->store;
    Ids order = class_order_depth_first(store->graph, classes);
    for (size_t i = 0; i < order.count && !store->failed; i++) {
        store->group = (uint32_t)(1 + i / group_size(store));
        write_table(writing, (ClassTable){.name = store_text(store, "class_%u", order.items[i]),
                                          .members = members_of(writing, order.items[i]),
                                          .attributes = &(Attribute){0}});
    }
    facts_set_count(&store->facts, "grouped_tables", order.count);
    facts_set_count(&store->facts, "groups", store->group);
    store->group = 0;
    free(order.items);
}

void class_tables_write(Store *store, const ClassTableStyle *style) {
    const Graph *graph = store->graph;
    Writing writing = {.store = store, .style = style};
    find_attributes(&writing);
    Ids classes = style->every_class ? schema_classes(graph) : (Ids){0};
    schema_add_ends(&classes, graph_with_p(graph, graph->type), true);
    for (size_t i = 0; i < writing.attributes.count; i++)
        ARRAY_PUSH(classes, writing.attributes.items[i].host);
    ids_make_set(&classes);
    const Ids grouped = take_grouped(&writing, &classes);
    for (size_t i = 0, next = 0; i < classes.count && !store->failed; i++) {
        const TermId class = classes.items[i];
        for (size_t sheet = 0; sheet == 0 || (next < writing.attributes.count &&
                                              writing.attributes.items[next].host == class);
             sheet++) {
            const size_t first = next;
            while (next < MIN(writing.attributes.count, first + MOST_ATTRIBUTES) &&
                   writing.attributes.items[next].host == class)
                next++;
            write_table(&writing,
                        (ClassTable){.name = sheet || class == NO_ID
                                                 ? store_text(store, "attributes_%zu", first)
                                                 : store_text(store, "class_%u", class),
                                     .members = members_of(&writing, sheet ? NO_ID : class),
                                     .attributes = next > first ? writing.attributes.items + first
                                                                : &(Attribute){0},
                                     .count = next - first});
        }
    }
    if (grouped.count)
        write_groups(&writing, &grouped);
    if (writing.value_lists.count)
        write_value_lists(&writing);
    free(grouped.items);
    free(classes.items);
    free(writing.attributes.items);
    free(writing.value_lists.items);
}

uint64_t class_tables_estimate(const Graph *graph, const BackendOptions *options) {
    (void)options;
    Ids classes = {0};
    schema_add_ends(&classes, graph_with_p(graph, graph->type), true);
    free(classes.items);
    return graph_inline_bytes(graph) * 2 + (classes.count + 2 * graph->predicates.count) * 8192;
}

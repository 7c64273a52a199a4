#include "backends/sql/arm.h"

#include "backends/sql/conditions.h"

typedef struct {
    SqlWriter *writer;
    Arm arm;
    Expression *values; /* of the variables */
    bool *fixed;        /* the variables that a chosen part gives a constant */
    Objects *kinds;     /* of the variables, where a part tells */
} Building;

static Expression value_of(const Building *building, Slot slot) {
    return slot.term ? (Expression){.term = slot.term} : building->values[slot.variable];
}

static bool is_bound(Expression value) {
    return value.sql || value.term;
}

static void bind(Building *building, Slot slot, Expression value) {
    if (slot.term)
        return;
    Expression *known = &building->values[slot.variable];
    if (is_bound(*known))
        select_equal(building->writer, &building->arm.select, *known, value, false);
    if (!is_bound(*known) || value.term)
        *known = value;
    building->fixed[slot.variable] |= value.term != NULL;
}

static void add_edge(Building *building, const Edge *edge, const Source *sources, size_t count,
                     bool in_order) {
    Expression places[PLACES];
    sources_read(building->writer, &building->arm.select, sources, count, in_order, places);
    for (size_t place = 0; place < PLACES; place++)
        bind(building, edge->slots[place], places[place]);
    for (size_t i = 0; i < count; i++)
        building->arm.may_repeat |= sources[i].part->repeats;
    if (count == 1 && !edge->slots[OBJECT].term && sources[0].part->objects != OBJECTS_ANY)
        building->kinds[edge->slots[OBJECT].variable] = sources[0].part->objects;
}

static void add_pair(Building *building, const Pair *pair) {
    SqlWriter *writer = building->writer;
    const TermTable *origin = NULL, *node = NULL;
    const char *pairs = walk_pairs(writer, &pair->walk, &origin, &node);
    const char *alias =
        select_from(writer, &building->arm.select, sql(writer, "(%s)", pairs), false);
    bind(building, pair->start, (Expression){sql(writer, "%s.origin", alias), origin, NULL});
    bind(building, pair->end, (Expression){sql(writer, "%s.node", alias), node, NULL});
}

static void add_existence(Building *building, Walk walk) {
    SqlWriter *writer = building->writer;
    if (walk.least == 0 && (!walk.goal || text_equal(walk.start, walk.goal)))
        return;
    walk.least = MAX(walk.least, 1);
    const NodeSet set = walk_nodes(writer, walk, NULL);
    Select inner = {0};
    const char *alias = select_from(writer, &inner, sql(writer, "(%s)", set.sql), false);
    if (walk.goal)
        select_where(&inner, "%s.node = %s", alias, sql_encode(writer, walk.goal, set.coding));
    select_where(&building->arm.select, "EXISTS (%s)", select_finish(writer, &inner, false, "1"));
}

/* If the set is the first to bind its variable, `coding` may say in which form. */
static void add_set(Building *building, const Set *set, const TermTable *const *coding) {
    SqlWriter *writer = building->writer;
    const Expression value = value_of(building, set->end);
    if (set->end.term) {
        add_existence(building, set->walk);
    } else if (!is_bound(value)) {
        const NodeSet nodes = walk_nodes(writer, set->walk, coding);
        const char *alias =
            select_from(writer, &building->arm.select, sql(writer, "(%s)", nodes.sql), false);
        bind(building, set->end, (Expression){sql(writer, "%s.node", alias), nodes.coding, NULL});
        building->arm.may_repeat |= !nodes.distinct;
    } else if (!value.term || !set->looked_up) {
        const char *member = sql_of(writer, value);
        select_where(&building->arm.select, "%s IN (%s)", member,
                     walk_nodes(writer, set->walk, &value.coding).sql);
    }
}

static void add_filter(Building *building, const Atom *filter) {
    const Expression s = value_of(building, filter->s);
    const Objects kind = filter->s.term ? OBJECTS_ANY : building->kinds[filter->s.variable];
    /* shape_of has dropped the parts whose constants fail these tests. */
    const bool settled =
        s.term && !filter->s.term && filter->o.term && filter->test <= TEST_DIFFERENT;
    if (!settled && !(filter->test == TEST_LITERAL && kind == OBJECTS_LITERAL) &&
        !(filter->test == TEST_RESOURCE && kind == OBJECTS_RESOURCE))
        condition_add(building->writer, &building->arm.select, filter, s,
                      value_of(building, filter->o));
}

/* SQLite takes any IN list for 25 values, and with fewer predicates than that it would scan all
 * triples. So a set of predicates leads the join instead. */
static bool set_leads(const Shape *shape, size_t combination) {
    if (shape->edges.count != 1 || shape->sets.count != 1 || shape->sets.items->end.term)
        return false;
    const Edge *edge = shape->edges.items;
    return slot_is(edge->slots[PREDICATE], shape->sets.items->end.variable) &&
           !edge->sources.items[combination].part->p.term;
}

Arm arm_build(SqlWriter *writer, const Shape *shape, size_t combination) {
    Building building = {.writer = writer,
                         .values = ARENA_NEW(writer->arena, Expression, shape->variable_count),
                         .fixed = ARENA_NEW(writer->arena, bool, shape->variable_count),
                         .kinds = ARENA_NEW(writer->arena, Objects, shape->variable_count)};
    const bool led = set_leads(shape, combination);
    if (led)
        add_set(&building, shape->sets.items,
                &shape->edges.items->sources.items[combination].part->p.coding);
    for (size_t i = 0; i < shape->edges.count; i++) {
        const Edge *edge = &shape->edges.items[i];
        const size_t choices = edge->spread ? edge->sources.count : 1;
        add_edge(&building, edge,
                 edge->spread ? &edge->sources.items[combination % choices] : edge->sources.items,
                 edge->spread ? 1 : edge->sources.count, shape->in_order || led);
        combination /= choices;
    }
    for (size_t i = 0; i < shape->pairs.count; i++)
        add_pair(&building, &shape->pairs.items[i]);
    for (size_t i = led; i < shape->sets.count; i++)
        add_set(&building, &shape->sets.items[i], NULL);
    for (size_t i = 0; i < shape->filters.count; i++)
        add_filter(&building, &shape->filters.items[i]);

    const Ids *outputs = &shape->branch->outputs;
    building.arm.outputs = ARENA_NEW(writer->arena, Expression, outputs->count);
    for (size_t i = 0; i < outputs->count; i++)
        building.arm.outputs[i] = building.values[outputs->items[i]];
    building.arm.may_repeat |= !shape_rows_are_unique(shape, writer->store->graph, building.fixed);
    return building.arm;
}

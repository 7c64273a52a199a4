#include "backends/sql/sources.h"

/* Engines copy a whole join into each arm of a UNION ALL, which multiplies when there are several.
 * The parts are disjoint, so a plain UNION means the same, and is read once. */
enum { MOST_FLATTENED = 4 };

const Field *part_field(const Part *part, size_t place) {
    return place == SUBJECT ? &part->s : place == PREDICATE ? &part->p : &part->o;
}

static bool can_hold(const Store *store, const Part *part, const char *const terms[PLACES],
                     TermId p, Objects objects) {
    for (size_t place = 0; place < PLACES; place++) {
        const char *fixed = part_field(part, place)->term;
        if (fixed && terms[place] && !text_equal(fixed, terms[place]))
            return false;
    }
    if (terms[PREDICATE] && part->lacking && ids_contain(part->lacking, p))
        return false;
    if (part->objects == OBJECTS_ANY)
        return true;
    const Predicate *predicate = graph_predicate(store->graph, p);
    if (predicate &&
        !(part->objects == OBJECTS_LITERAL ? predicate->has_literals : predicate->has_resources))
        return false;
    return objects == OBJECTS_ANY || objects == part->objects;
}

void sources_find(const Store *store, const char *const terms[PLACES], Objects objects,
                  Sources *sources) {
    const TermId p = terms[PREDICATE] ? graph_find(store->graph, terms[PREDICATE]) : NO_ID;
    if (terms[OBJECT])
        objects = term_is_literal(terms[OBJECT]) ? OBJECTS_LITERAL : OBJECTS_RESOURCE;
    for (size_t i = 0; i < store->parts.count; i++)
        if (can_hold(store, &store->parts.items[i], terms, p, objects))
            ARRAY_PUSH(*sources, (Source){&store->parts.items[i],
                                          {terms[SUBJECT], terms[PREDICATE], terms[OBJECT]}});
}

static void read_one(SqlWriter *writer, Select *select, const Source *source, bool in_order,
                     Expression places[PLACES]) {
    const char *alias = select_from(writer, select, source->part->from, in_order);
    if (source->part->present)
        select_where(select, "%s.%s IS NOT NULL", alias, source->part->present);
    for (size_t place = 0; place < PLACES; place++) {
        const Field *field = part_field(source->part, place);
        const Expression given = {.term = source->terms[place]};
        places[place] =
            (Expression){field->term ? NULL : sql(writer, "%s.%s", alias, field->column),
                         field->coding, field->term};
        if (given.term && !field->term) {
            select_equal(writer, select, places[place], given, in_order);
            places[place] = given;
        }
    }
}

/* Ids if all sources have the same ones there, and otherwise terms. */
static const TermTable *common_coding(const Source *sources, size_t count, size_t place) {
    const TermTable *coding = count ? part_field(sources[0].part, place)->coding : NULL;
    for (size_t i = 0; i < count; i++)
        if (sources[i].terms[place] || part_field(sources[i].part, place)->coding != coding)
            return NULL;
    return coding;
}

void sources_read(SqlWriter *writer, Select *select, const Source *sources, size_t count,
                  bool in_order, Expression places[PLACES]) {
    static const char *const names[PLACES] = {"s", "p", "o"};
    if (count == 1) {
        read_one(writer, select, sources, in_order, places);
        return;
    }
    for (size_t place = 0; place < PLACES; place++)
        places[place] = (Expression){.coding = common_coding(sources, count, place)};
    const char **arms = ARENA_NEW(writer->arena, const char *, count);
    for (size_t i = 0; i < count; i++) {
        Select arm = {0};
        Expression own[PLACES];
        const char *values[PLACES];
        read_one(writer, &arm, &sources[i], false, own);
        for (size_t place = 0; place < PLACES; place++)
            values[place] = select_recode(writer, &arm, own[place], places[place].coding, false);
        arms[i] = select_finish(
            writer, &arm, false,
            sql(writer, "%s AS s, %s AS p, %s AS o", values[0], values[1], values[2]));
    }
    const char *all = count ? sql_union(writer, arms, count, count > MOST_FLATTENED)
                            : "SELECT CAST('' AS TEXT) AS s, CAST('' AS TEXT) AS p, CAST('' AS "
                              "TEXT) AS o WHERE 1 = 0";
    const char *alias = select_from(writer, select, sql(writer, "(%s)", all), in_order);
    for (size_t place = 0; place < PLACES; place++)
        places[place].sql = sql(writer, "%s.%s", alias, names[place]);
}

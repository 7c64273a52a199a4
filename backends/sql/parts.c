/* There may be a part for each of 250,000 classes, so they are found through lists. A list's key
 * is a predicate and an object; each is a term, OPEN for a column, or FIXED for whatever term. */
#include "backends/sql/parts.h"

#include "datasets/term.h"

#define OPEN "?"
#define FIXED "!"

static const Ids *list_of(const Parts *parts, const char *predicate, const char *object) {
    static const Ids none;
    char *key = text_printf("%s %s", predicate, object);
    const uint32_t number = interner_find(&parts->keys, key, strlen(key));
    free(key);
    return number == NO_ID ? &none : &parts->lists.items[number];
}

static void enlist(Parts *parts, const char *predicate, const char *object) {
    char *key = text_printf("%s %s", predicate, object);
    const uint32_t number = interner_add(&parts->keys, key, strlen(key));
    free(key);
    if (number == parts->lists.count)
        ARRAY_PUSH(parts->lists, (Ids){0});
    ARRAY_PUSH(parts->lists.items[number], (uint32_t)parts->all.count);
}

void parts_add(Parts *parts, Part part) {
    const char *predicates[] = {part.p.term ? part.p.term : OPEN, FIXED};
    const char *objects[] = {part.o.term ? part.o.term : OPEN, FIXED};
    for (size_t i = 0; i <= (part.p.term != NULL); i++)
        for (size_t j = 0; j <= (part.o.term != NULL); j++)
            enlist(parts, predicates[i], objects[j]);
    ARRAY_PUSH(parts->all, part);
}

static bool can_hold(const Part *part, const PartSearch *search) {
    const char *predicate = search->terms[PREDICATE], *object = search->terms[OBJECT];
    for (const char *const *lacking = part->lacking; predicate && lacking && *lacking; lacking++)
        if (text_equal(*lacking, predicate))
            return false;
    const Objects wanted = !object                   ? search->objects
                           : term_is_literal(object) ? OBJECTS_LITERAL
                                                     : OBJECTS_RESOURCE;
    return part->objects == OBJECTS_ANY || wanted == OBJECTS_ANY || wanted == part->objects;
}

static void add_list(const Parts *parts, const PartSearch *search, const char *predicate,
                     const char *object, Ids *found) {
    const Ids *list = list_of(parts, predicate, object);
    for (size_t i = 0; i < list->count; i++)
        if (can_hold(&parts->all.items[list->items[i]], search))
            ARRAY_PUSH(*found, list->items[i]);
}

/* The nth key that a fixed term at this place may have; NULL after the last. */
static const char *fixed_key(const PartSearch *search, size_t place, size_t nth) {
    const Interner *among = search->among[place];
    if (search->terms[place] || !among)
        return nth ? NULL : search->terms[place] ? search->terms[place] : FIXED;
    return nth < among->strings.count ? among->strings.items[nth].data : NULL;
}

void parts_find(const Parts *parts, const PartSearch *search, Ids *found) {
    add_list(parts, search, OPEN, OPEN, found);
    const char *predicate, *object;
    for (size_t i = 0; (predicate = fixed_key(search, PREDICATE, i)); i++) {
        add_list(parts, search, predicate, OPEN, found);
        const bool fixes_objects = list_of(parts, predicate, FIXED)->count;
        for (size_t j = 0; fixes_objects && (object = fixed_key(search, OBJECT, j)); j++)
            add_list(parts, search, predicate, object, found);
    }
    ids_make_set(found);
}

bool parts_fix(const Parts *parts, const char *predicate, size_t place) {
    const char *key = predicate ? predicate : FIXED;
    return place != SUBJECT && (list_of(parts, key, FIXED)->count ||
                                (place == PREDICATE && list_of(parts, key, OPEN)->count));
}

void parts_free(Parts *parts) {
    for (size_t i = 0; i < parts->lists.count; i++)
        free(parts->lists.items[i].items);
    free(parts->lists.items);
    free(parts->all.items);
    interner_free(&parts->keys);
}

/* The structure of OBO Graphs JSON. It gathers one node or edge at a time, with its keys in any
 * order, and hands that to obographs_items.c. */
#include "datasets/readers/formats.h"
#include "datasets/readers/json_events.h"
#include "datasets/readers/obographs_items.h"

typedef enum {
    /* The strings that an item has once. */
    AT_ID,
    AT_TYPE,
    AT_SUBJECT,
    AT_RELATION,
    AT_OBJECT,
    AT_PROPERTY,
    AT_VALUE,
    FIELD_COUNT,
    AT_TEXT = FIELD_COUNT,
    AT_START,
    AT_DOCUMENT,
    AT_GRAPHS,
    AT_GRAPH,
    AT_NODES,
    AT_NODE,
    AT_META,
    AT_DEFINITION,
    AT_COMMENTS,
    AT_SYNONYMS,
    AT_SYNONYM,
    AT_XREFS,
    AT_XREF,
    AT_ANNOTATIONS,
    AT_ANNOTATION,
    AT_EDGES,
    AT_EDGE,
} Place;

typedef struct {
    Place parent;
    const char *key; /* empty in a list */
    JsonEvent shape;
    Place place;
    const char *predicate;
} Step;

static const Step steps[] = {
    {AT_START, "", EVENT_OBJECT, AT_DOCUMENT, NULL},
    {AT_DOCUMENT, "graphs", EVENT_LIST, AT_GRAPHS, NULL},
    {AT_GRAPHS, "", EVENT_OBJECT, AT_GRAPH, NULL},
    {AT_GRAPH, "nodes", EVENT_LIST, AT_NODES, NULL},
    {AT_GRAPH, "edges", EVENT_LIST, AT_EDGES, NULL},
    {AT_NODES, "", EVENT_OBJECT, AT_NODE, NULL},
    {AT_NODE, "id", EVENT_STRING, AT_ID, NULL},
    {AT_NODE, "type", EVENT_STRING, AT_TYPE, NULL},
    {AT_NODE, "lbl", EVENT_STRING, AT_TEXT, GO("name")},
    {AT_NODE, "meta", EVENT_OBJECT, AT_META, NULL},
    {AT_META, "definition", EVENT_OBJECT, AT_DEFINITION, NULL},
    {AT_DEFINITION, "val", EVENT_STRING, AT_TEXT, GO("definition")},
    {AT_META, "comments", EVENT_LIST, AT_COMMENTS, NULL},
    {AT_COMMENTS, "", EVENT_STRING, AT_TEXT, GO("comment")},
    {AT_META, "synonyms", EVENT_LIST, AT_SYNONYMS, NULL},
    {AT_SYNONYMS, "", EVENT_OBJECT, AT_SYNONYM, NULL},
    {AT_SYNONYM, "val", EVENT_STRING, AT_TEXT, GO("synonym")},
    {AT_META, "xrefs", EVENT_LIST, AT_XREFS, NULL},
    {AT_XREFS, "", EVENT_OBJECT, AT_XREF, NULL},
    {AT_XREF, "val", EVENT_STRING, AT_TEXT, GO("dbxref")},
    {AT_META, "basicPropertyValues", EVENT_LIST, AT_ANNOTATIONS, NULL},
    {AT_ANNOTATIONS, "", EVENT_OBJECT, AT_ANNOTATION, NULL},
    {AT_ANNOTATION, "pred", EVENT_STRING, AT_PROPERTY, NULL},
    {AT_ANNOTATION, "val", EVENT_STRING, AT_VALUE, NULL},
    {AT_EDGES, "", EVENT_OBJECT, AT_EDGE, NULL},
    {AT_EDGE, "sub", EVENT_STRING, AT_SUBJECT, NULL},
    {AT_EDGE, "subj", EVENT_STRING, AT_SUBJECT, NULL},
    {AT_EDGE, "pred", EVENT_STRING, AT_RELATION, NULL},
    {AT_EDGE, "obj", EVENT_STRING, AT_OBJECT, NULL},
};

/* The node or edge being read. */
typedef struct {
    size_t line;
    Text fields[FIELD_COUNT], shorthand;
    bool merged;
    bool spoiled; /* a fault in what identifies it was skipped */
} Item;

typedef struct {
    Reader *reader;
    OboItems items;
    ARRAY(const Step *) open;
    size_t ignored_depth;
    Buffer key;
    bool has_graphs;
    Item item;
    ARRAY(NodeText) texts;
    Arena arena; /* the item's strings */
} Document;

static const Step *innermost(const Document *document) {
    static const Step start = {.key = "", .place = AT_START};
    return document->open.count ? document->open.items[document->open.count - 1] : &start;
}

static const Step *find_step(Place parent, Text key) {
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        if (steps[i].parent == parent && text_is(key, steps[i].key))
            return &steps[i];
    return NULL;
}

static bool skip_value(Document *document, const Step *step, Error *error) {
    Reader *reader = document->reader;
    const bool identifies = step->place <= AT_OBJECT;
    document->item.spoiled |= identifies;
    /* What the graphs and their two lists hold cannot be counted, so it is never skipped. */
    if (step->parent == AT_START || step->parent == AT_DOCUMENT || step->parent == AT_GRAPHS ||
        step->parent == AT_GRAPH)
        return reader_fail(reader, reader->line, error);
    return reader_skip(reader, reader->line, 1, error);
}

static bool keep_string(Document *document, const Step *step, Text text, Error *error) {
    if (!json_events_check_text(text, error))
        return false;
    if (text.length > READ_LONGEST_TERM)
        return FAIL(error, "a term is longer than the limit of %d MiB", READ_LONGEST_TERM >> 20);
    if (step->place < FIELD_COUNT && document->item.fields[step->place].data)
        return FAIL(error, "a second \"%s\" in one object", step->key);
    const Text kept = {arena_copy(&document->arena, text.data, text.length), text.length};
    if (step->place < FIELD_COUNT)
        document->item.fields[step->place] = step->place <= AT_OBJECT ? text_trim(kept) : kept;
    else
        ARRAY_PUSH(document->texts, (NodeText){step->predicate, kept});
    return true;
}

static bool fail_on_shape(const Document *document, const Step *step, JsonEvent found,
                          Error *error) {
    static const char *const shapes[] = {[EVENT_OBJECT] = "an object",
                                         [EVENT_LIST] = "a list",
                                         [EVENT_STRING] = "a string",
                                         [EVENT_SCALAR] = "a number or a truth value"};
    if (step->parent == AT_START)
        return FAIL(error, NOT_OBO_GRAPHS);
    return FAIL(error, "%s\"%s\" must be %s, not %s", step->key[0] ? "" : "each of ",
                step->key[0] ? step->key : innermost(document)->key, shapes[step->shape],
                shapes[found]);
}

/* OBO drops the same without a word: its header, and what follows a value. */
static bool is_worth_a_notice(Place parent, Text key) {
    return parent == AT_NODE || parent == AT_META ||
           (parent == AT_GRAPH && !text_is(key, "id") && !text_is(key, "lbl") &&
            !text_is(key, "meta"));
}

static bool on_value(Document *document, JsonEvent event, Text text, Error *error) {
    const Place parent = innermost(document)->place;
    const Text key = text_of_buffer(&document->key);
    const Step *step = find_step(parent, key);
    if (event == EVENT_NULL)
        return true;
    if (!step || step->shape != event) {
        document->ignored_depth = event == EVENT_OBJECT || event == EVENT_LIST;
        if (!step && is_worth_a_notice(parent, key))
            obo_items_leave_out(&document->items, key);
        return !step || fail_on_shape(document, step, event, error) ||
               skip_value(document, step, error);
    }
    if (event == EVENT_STRING)
        return keep_string(document, step, text, error) || skip_value(document, step, error);
    ARRAY_PUSH(document->open, step);
    document->has_graphs |= step->place == AT_GRAPHS;
    if (step->place == AT_NODE || step->place == AT_EDGE) {
        document->item = (Item){.line = document->reader->line};
        document->texts.count = 0;
        arena_free(&document->arena);
    }
    return true;
}

static void end_annotation(Document *document) {
    Item *item = &document->item;
    const Text property = item->fields[AT_PROPERTY], value = item->fields[AT_VALUE];
    item->fields[AT_PROPERTY] = item->fields[AT_VALUE] = (Text){0};
    if (!property.data || !value.data)
        return;
    const char *predicate = obo_predicate_of(property);
    if (predicate)
        ARRAY_PUSH(document->texts, (NodeText){predicate, value});
    else if (text_is(property, OBO_SHORTHAND) || text_is(property, "oboInOwl:shorthand"))
        item->shorthand = text_trim(value);
    else if (text_is(property, OBO_OBSOLESCENCE_REASON) && obo_means_merged(value))
        item->merged = true;
    else
        obo_items_leave_out(&document->items, text_of("basicPropertyValues"));
}

static bool end_item(Document *document, Place place, Error *error) {
    const Item *item = &document->item;
    const Text *fields = item->fields;
    const OboNode node = {fields[AT_ID], fields[AT_TYPE],       item->shorthand,
                          item->merged,  document->texts.items, document->texts.count};
    if (item->spoiled) {
        document->reader->reading->skipped += node.text_count;
        return true;
    }
    const bool ok = place == AT_NODE
                        ? obo_items_add_node(&document->items, &node, error)
                        : obo_items_add_edge(&document->items, fields[AT_SUBJECT],
                                             fields[AT_RELATION], fields[AT_OBJECT], error);
    return ok || reader_skip(document->reader, item->line, node.text_count + 1, error);
}

static bool on_end(Document *document, Error *error) {
    const Place place = innermost(document)->place;
    document->open.count--;
    if (place == AT_ANNOTATION)
        end_annotation(document);
    return (place != AT_NODE && place != AT_EDGE) || end_item(document, place, error);
}

static bool on_event(void *context, JsonEvent event, Text text, Error *error) {
    Document *document = context;
    if (document->ignored_depth) {
        document->ignored_depth += event == EVENT_OBJECT || event == EVENT_LIST;
        document->ignored_depth -= event == EVENT_END;
        return true;
    }
    if (event == EVENT_KEY) {
        buffer_add(&document->key, text.data, text.length);
        return true;
    }
    const bool ok =
        event == EVENT_END ? on_end(document, error) : on_value(document, event, text, error);
    buffer_clear(&document->key);
    return ok;
}

bool read_obographs(Reader *reader, Error *error) {
    Document document = {.reader = reader, .items = {.reader = reader}};
    const bool ok =
        json_events_read(reader, on_event, &document, error) &&
        (document.has_graphs || FAIL(error, NOT_OBO_GRAPHS) || reader_fail(reader, 1, error));
    if (ok)
        obo_items_finish(&document.items);
    obo_items_free(&document.items);
    free(document.open.items);
    free(document.texts.items);
    buffer_free(&document.key);
    arena_free(&document.arena);
    return ok;
}

#include "datasets/readers/obographs_items.h"

static uint32_t index_of(OboItems *items, Text iri) {
    const Text id = obo_id_of(&items->obo_ids, iri);
    const uint32_t index = interner_add(&items->ids, id.data, id.length);
    if (index == items->facts.count)
        ARRAY_PUSH(items->facts,
                   (NodeFacts){.kind = obo_is_built_in(iri) ? NODE_OTHER : NODE_UNSEEN});
    return index;
}

static Text id_at(const OboItems *items, uint32_t index) {
    return items->ids.strings.items[index];
}

static Text lasting(OboItems *items, Text text) {
    return (Text){arena_copy(&items->arena, text.data, text.length), text.length};
}

void obo_items_leave_out(OboItems *items, Text name) {
    enum { MOST_NAMES = 100 };
    if (items->unmapped.strings.count < MOST_NAMES)
        interner_add(&items->unmapped, name.data, name.length);
}

static void add_class(OboItems *items, uint32_t index, const OboNode *node) {
    const TermId term = obo_declare_term(items->reader, id_at(items, index));
    for (size_t i = 0; i < node->text_count; i++)
        obo_add_text(items->reader, term, node->texts[i].predicate, node->texts[i].text);
}

static void add_untyped(OboItems *items, uint32_t index, const OboNode *node) {
    ARRAY_PUSH(items->untyped, (WaitingText){.node = index});
    for (size_t i = 0; i < node->text_count; i++) {
        const NodeText said = {node->texts[i].predicate, lasting(items, node->texts[i].text)};
        ARRAY_PUSH(items->untyped, (WaitingText){index, said});
    }
}

bool obo_items_add_node(OboItems *items, const OboNode *node, Error *error) {
    const bool is_class = text_is(node->type, "CLASS"), is_untyped = node->type.length == 0;
    if (node->id.length == 0)
        return FAIL(error, "this node has no \"id\"");
    if (!is_class && !is_untyped && !text_is(node->type, "PROPERTY") &&
        !text_is(node->type, "INDIVIDUAL"))
        return FAIL(error, "the type of %.*s is '%.*s', and not CLASS, PROPERTY or INDIVIDUAL",
                    SHOWN(node->id), SHOWN(node->type));
    const uint32_t index = index_of(items, node->id);
    NodeFacts *facts = &items->facts.items[index];
    if (node->shorthand.length)
        facts->shorthand = lasting(items, node->shorthand);
    if (obo_is_built_in(node->id))
        return true;
    if (node->merged || (!is_class && !is_untyped)) {
        /* One id may name both a class and an individual. */
        facts->kind = facts->kind == NODE_CLASS ? NODE_CLASS : NODE_OTHER;
        obo_items_leave_out(items, node->merged ? text_of("merged classes") : node->type);
    } else if (is_class) {
        facts->kind = NODE_CLASS;
        add_class(items, index, node);
    } else {
        facts->kind = facts->kind == NODE_UNSEEN ? NODE_UNTYPED : facts->kind;
        add_untyped(items, index, node);
    }
    return true;
}

bool obo_items_add_edge(OboItems *items, Text subject, Text relation, Text object, Error *error) {
    const char *lacking = subject.length == 0    ? "sub"
                          : relation.length == 0 ? "pred"
                          : object.length == 0   ? "obj"
                                                 : NULL;
    if (lacking)
        return FAIL(error, "this edge has no \"%s\"", lacking);
    if (text_is(relation, "subPropertyOf") || text_is(relation, "inverseOf") ||
        text_is(relation, "type")) {
        obo_items_leave_out(items, relation);
        return true;
    }
    if (text_is(relation, NS_RDFS "subClassOf") || text_is(relation, "rdfs:subClassOf") ||
        text_is(relation, "subClassOf"))
        relation = text_of("is_a");
    Triple edge = {.s = index_of(items, subject)};
    edge.p = index_of(items, relation);
    edge.o = index_of(items, object);
    ARRAY_PUSH(items->edges, edge);
    return true;
}

static void finish_edge(OboItems *items, Triple edge) {
    Reader *reader = items->reader;
    NodeFacts *facts = items->facts.items;
    if (facts[edge.s].kind == NODE_OTHER || facts[edge.o].kind == NODE_OTHER) {
        facts[edge.s].linked |= obo_is_built_in(id_at(items, edge.o));
        obo_items_leave_out(items, text_of("edges of what is no term"));
        return;
    }
    facts[edge.s].linked = facts[edge.o].linked = true;
    const Text shorthand = facts[edge.p].shorthand;
    reader_add(reader, obo_term(reader, id_at(items, edge.s)),
               reader_name(reader, NS_GO, shorthand.length ? shorthand : id_at(items, edge.p)),
               obo_term(reader, id_at(items, edge.o)));
}

/* Subsets and kinds of synonym come without a type, but so do the classes of some writers. */
static void finish_untyped(OboItems *items, WaitingText waiting) {
    const NodeFacts facts = items->facts.items[waiting.node];
    const Text id = id_at(items, waiting.node);
    if (facts.kind == NODE_OTHER || (facts.kind == NODE_UNTYPED && !facts.linked))
        obo_items_leave_out(items, text_of("nodes without a type or an edge"));
    else if (waiting.said.predicate)
        obo_add_text(items->reader, obo_term(items->reader, id), waiting.said.predicate,
                     waiting.said.text);
    else
        obo_declare_term(items->reader, id);
}

void obo_items_finish(OboItems *items) {
    for (size_t i = 0; i < items->edges.count; i++)
        finish_edge(items, items->edges.items[i]);
    for (size_t i = 0; i < items->untyped.count; i++)
        finish_untyped(items, items->untyped.items[i]);
    obo_report_unmapped(items->reader, &items->unmapped);
}

void obo_items_free(OboItems *items) {
    interner_free(&items->unmapped);
    obo_ids_free(&items->obo_ids);
    interner_free(&items->ids);
    free(items->facts.items);
    free(items->edges.items);
    free(items->untyped.items);
    arena_free(&items->arena);
}

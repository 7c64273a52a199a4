#include "datasets/readers/owl_as_obo.h"

#include "datasets/readers/obo_vocabulary.h"

typedef struct {
    Reader reader;
    const Graph *owl;
    TermId on_property, some_values_from, shorthand, obsolescence_reason;
    bool *is_term; /* for each term of `owl` */
    OboIds ids;
    Interner unmapped;
    Buffer text;
} Mapping;

static bool is_named(const Mapping *mapping, TermId node) {
    return node != NO_ID && term_is_iri(graph_term(mapping->owl, node));
}

static Text iri_of(const Mapping *mapping, TermId node) {
    return term_iri(mapping->owl->terms[node]);
}

static Text id_of(Mapping *mapping, TermId node) {
    return obo_id_of(&mapping->ids, iri_of(mapping, node));
}

/* A literal without its language or datatype, or an IRI as text. */
static Text text_of_value(Mapping *mapping, TermId value) {
    if (is_named(mapping, value))
        return iri_of(mapping, value);
    buffer_clear(&mapping->text);
    term_add_lexical(&mapping->text, mapping->owl->terms[value]);
    return text_of_buffer(&mapping->text);
}

static void leave_out(Mapping *mapping, Text name) {
    interner_add(&mapping->unmapped, name.data, name.length);
}

static TermId only_object(const Mapping *mapping, TermId subject, TermId predicate) {
    const Triples found = graph_with_sp(mapping->owl, subject, predicate);
    return found.count == 1 ? found.items->o : NO_ID;
}

static void mark_class(Mapping *mapping, TermId node) {
    if (!is_named(mapping, node) || obo_is_built_in(iri_of(mapping, node)))
        return;
    FOR_TRIPLES(t, graph_with_sp(mapping->owl, node, mapping->obsolescence_reason)) {
        if (obo_means_merged(text_of_value(mapping, t->o))) {
            leave_out(mapping, text_of("merged classes"));
            return;
        }
    }
    mapping->is_term[node] = true;
}

static void find_terms(Mapping *mapping) {
    static const char *const types[] = {CLASS_TYPES};
    const Graph *owl = mapping->owl;
    /* OWL that was made from OBO gives each term an id, and merely declares other classes. */
    const bool is_from_obo = graph_with_p(owl, graph_find(owl, "<" NS_OBO_IN_OWL "id>")).count > 0;
    for (size_t i = 0; i < COUNT_OF(types); i++)
        FOR_TRIPLES(t, graph_with_po(owl, owl->type, graph_find(owl, types[i])))
            if (!is_from_obo || graph_with_s(owl, t->s).count > 1)
                mark_class(mapping, t->s);
    FOR_TRIPLES(t, graph_with_p(owl, owl->subclass))
        mark_class(mapping, t->s);
}

static TermId relation_of(Mapping *mapping, TermId property) {
    /* Literals sort first. */
    const Triples names = graph_with_sp(mapping->owl, property, mapping->shorthand);
    const Text shorthand = names.count && graph_is_literal(mapping->owl, names.items->o)
                               ? text_trim(text_of_value(mapping, names.items->o))
                               : text_of("");
    return reader_name(&mapping->reader, NS_GO,
                       shorthand.length ? shorthand : id_of(mapping, property));
}

static void map_superclass(Mapping *mapping, TermId term, TermId superclass) {
    Reader *reader = &mapping->reader;
    const bool is_plain = is_named(mapping, superclass);
    const TermId property = only_object(mapping, superclass, mapping->on_property);
    const TermId target =
        is_plain ? superclass : only_object(mapping, superclass, mapping->some_values_from);
    if (!is_named(mapping, target) || (!is_plain && !is_named(mapping, property))) {
        leave_out(mapping, text_of("superclasses other than 'R some D'"));
    } else if (!obo_is_built_in(iri_of(mapping, target))) {
        const TermId relation =
            is_plain ? reader_term(reader, GO("is_a")) : relation_of(mapping, property);
        reader_add(reader, term, relation, obo_term(reader, id_of(mapping, target)));
    }
}

static bool is_in_go_vocabulary(const Mapping *mapping, const Triple *t) {
    const Graph *owl = mapping->owl;
    return text_starts(graph_term(owl, t->p == owl->type ? t->o : t->p), "<" NS_GO);
}

static void map_term(Mapping *mapping, TermId node) {
    const Graph *owl = mapping->owl;
    const TermId term = obo_declare_term(&mapping->reader, id_of(mapping, node));
    FOR_TRIPLES(t, graph_with_s(owl, node)) {
        const Text property = iri_of(mapping, t->p);
        const char *predicate = obo_predicate_of(property);
        if (t->p == owl->subclass)
            map_superclass(mapping, term, t->o);
        else if (predicate && !term_is_blank(graph_term(owl, t->o)))
            obo_add_text(&mapping->reader, term, predicate, text_of_value(mapping, t->o));
        else if (t->p != owl->type && !text_is(property, NS_OBO_IN_OWL "id") &&
                 !is_in_go_vocabulary(mapping, t))
            leave_out(mapping, term_local_name(owl->terms[t->p]));
    }
}

static TermId carry_over(Mapping *mapping, TermId node) {
    const Text term = mapping->owl->terms[node];
    if (mapping->is_term[node])
        return obo_term(&mapping->reader, id_of(mapping, node));
    return term_is_blank(term.data) ? reader_blank(&mapping->reader, text_from(term, 2), true)
                                    : reader_term(&mapping->reader, term.data);
}

/* The notice names a node that is no term by its type. */
static void map_other(Mapping *mapping, const Triple *t) {
    const Graph *owl = mapping->owl;
    if (is_in_go_vocabulary(mapping, t)) {
        const TermId s = carry_over(mapping, t->s), o = carry_over(mapping, t->o);
        reader_add(&mapping->reader, s, reader_term(&mapping->reader, graph_term(owl, t->p)), o);
    } else if (mapping->is_term[t->s] || !is_named(mapping, t->s)) {
        if (t->p == owl->subclass && !mapping->is_term[t->s])
            leave_out(mapping, text_of("subclass axioms of unnamed classes"));
    } else if (t->p == owl->type) {
        if (is_named(mapping, t->o) && !text_equal(graph_term(owl, t->o), OWL("Class")))
            leave_out(mapping, term_local_name(owl->terms[t->o]));
    } else if (graph_with_sp(owl, t->s, owl->type).count == 0) {
        leave_out(mapping, text_of("nodes without a type"));
    }
}

static void map_all(Mapping *mapping) {
    size_t terms = 0;
    find_terms(mapping);
    for (TermId node = 0; node < mapping->owl->term_count; node++) {
        terms += mapping->is_term[node];
        if (mapping->is_term[node])
            map_term(mapping, node);
    }
    FOR_TRIPLES(t, mapping->owl->triples)
        map_other(mapping, t);
    if (terms == 0)
        strings_add(&mapping->reader.reading->notices,
                    "--as-obo finds no class of OWL in the data");
    obo_report_unmapped(&mapping->reader, &mapping->unmapped);
}

void owl_as_obo(const Graph *owl, Reading *reading) {
    Mapping mapping = {.reader = {.reading = reading, .name = "--as-obo"}, .owl = owl};
    mapping.on_property = graph_find(owl, OWL("onProperty"));
    mapping.some_values_from = graph_find(owl, OWL("someValuesFrom"));
    mapping.shorthand = graph_find(owl, "<" OBO_SHORTHAND ">");
    mapping.obsolescence_reason = graph_find(owl, "<" OBO_OBSOLESCENCE_REASON ">");
    mapping.is_term = NEW(bool, owl->term_count);
    reading->blanks = 0; /* so that the labels do not depend on how the OWL was written */
    prefixes_add_all(&reading->builder.prefixes, &owl->prefixes);
    map_all(&mapping);
    reader_free(&mapping.reader);
    free(mapping.is_term);
    obo_ids_free(&mapping.ids);
    interner_free(&mapping.unmapped);
    buffer_free(&mapping.text);
}

#include "datasets/readers/obo_vocabulary.h"

static bool is_number(Text text) {
    for (size_t i = 0; i < text.length; i++)
        if (!char_is_digit(text.data[i]))
            return false;
    return text.length > 0;
}

static Text prefixed_id(OboIds *ids, Text prefix, Text local) {
    buffer_clear(&ids->id);
    buffer_add(&ids->id, prefix.data, prefix.length);
    buffer_add_char(&ids->id, ':');
    buffer_add(&ids->id, local.data, local.length);
    return text_of_buffer(&ids->id);
}

/* Two ontologies may use one fragment. The later keeps its IRI, so that the two stay apart. */
static Text unprefixed_id(OboIds *ids, Text iri, Text fragment) {
    const uint32_t owner = interner_add(&ids->iris, iri.data, iri.length);
    const uint32_t index = interner_add(&ids->fragments, fragment.data, fragment.length);
    if (index == ids->owners.count)
        ARRAY_PUSH(ids->owners, owner);
    return ids->owners.items[index] == owner ? fragment : iri;
}

/* Under the OBO library's namespace, GO_1 is GO:1, GO#_a_b is GO:a_b, and go#name is name. */
Text obo_id_of(OboIds *ids, Text iri) {
    if (!text_has_prefix(iri, text_of(NS_OBO)))
        return iri;
    const Text name = text_from(iri, strlen(NS_OBO));
    const char *hash = memchr(name.data, '#', name.length);
    const char *mark = hash ? hash : memrchr(name.data, '_', name.length);
    if (!mark || mark == name.data || mark == name.data + name.length - 1)
        return iri;
    const Text prefix = {name.data, (size_t)(mark - name.data)};
    const Text local = text_from(name, prefix.length + 1);
    if (hash)
        return local.data[0] == '_' ? prefixed_id(ids, prefix, text_from(local, 1))
                                    : unprefixed_id(ids, iri, local);
    const bool is_canonical =
        text_count(name, '/') == 0 && (text_count(prefix, '_') == 0 || is_number(local));
    return is_canonical ? prefixed_id(ids, prefix, local) : iri;
}

void obo_ids_free(OboIds *ids) {
    buffer_free(&ids->id);
    interner_free(&ids->fragments);
    interner_free(&ids->iris);
    free(ids->owners.items);
}

bool obo_is_built_in(Text iri) {
    return text_is(iri, NS_OWL "Thing") || text_is(iri, NS_OWL "Nothing") ||
           text_is(iri, "owl:Thing") || text_is(iri, "owl:Nothing");
}

bool obo_means_merged(Text reason) {
    return text_is(reason, NS_OBO "IAO_0000227") || text_is(reason, "IAO:0000227");
}

const char *obo_predicate_of(Text property) {
    static const struct {
        const char *property, *predicate;
    } mapped[] = {
        {NS_RDFS "label", GO("name")},
        {NS_RDFS "comment", GO("comment")},
        {NS_OBO "IAO_0000115", GO("definition")},
        {NS_OBO_IN_OWL "hasExactSynonym", GO("synonym")},
        {NS_OBO_IN_OWL "hasBroadSynonym", GO("synonym")},
        {NS_OBO_IN_OWL "hasNarrowSynonym", GO("synonym")},
        {NS_OBO_IN_OWL "hasRelatedSynonym", GO("synonym")},
        {NS_OBO_IN_OWL "hasSynonym", GO("synonym")},
        {NS_OBO_IN_OWL "hasDbXref", GO("dbxref")},
    };
    for (size_t i = 0; i < COUNT_OF(mapped); i++)
        if (text_is(property, mapped[i].property))
            return mapped[i].predicate;
    return NULL;
}

TermId obo_term(Reader *reader, Text id) {
    const bool is_url =
        text_has_prefix(id, text_of("http://")) || text_has_prefix(id, text_of("https://"));
    return reader_name(reader, is_url ? "" : NS_GO_TERM, id);
}

static void add_string(Reader *reader, TermId subject, const char *predicate, Text text) {
    reader_add(reader, subject, reader_term(reader, predicate), reader_string(reader, text));
}

TermId obo_declare_term(Reader *reader, Text id) {
    const TermId term = obo_term(reader, id);
    reader_add(reader, term, reader_term(reader, RDF_TYPE), reader_term(reader, GO("term")));
    add_string(reader, term, GO("accession"), id);
    return term;
}

static void add_xref(Reader *reader, TermId term, Text xref) {
    const TermId node = reader_new_blank(reader);
    reader_add(reader, term, reader_term(reader, GO("dbxref")), node);
    const char *colon = memchr(xref.data, ':', xref.length);
    if (colon) {
        const Text database = {xref.data, (size_t)(colon - xref.data)};
        add_string(reader, node, GO("database_symbol"), text_trim(database));
        xref = text_from(xref, database.length + 1);
    }
    add_string(reader, node, GO("reference"), text_trim(xref));
}

void obo_add_text(Reader *reader, TermId term, const char *predicate, Text text) {
    if (text_equal(predicate, GO("dbxref")))
        add_xref(reader, term, text);
    else
        add_string(reader, term, predicate, text);
}

void obo_report_unmapped(const Reader *reader, const Interner *unmapped) {
    Buffer list = {0};
    for (size_t i = 0; i < unmapped->strings.count && list.length < 300; i++) {
        buffer_separate(&list, ", ");
        buffer_printf(&list, "%.40s", unmapped->strings.items[i].data);
    }
    if (list.length)
        strings_add(&reader->reading->notices, "%s: left out what the GO vocabulary lacks: %s",
                    reader->name, list.data);
    buffer_free(&list);
}

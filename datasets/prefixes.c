#include "datasets/prefixes.h"

#include "datasets/term.h"
#include "datasets/vocabulary.h"

static const struct {
    const char *name, *iri;
} built_in[] = {
    {"rdf", NS_RDF}, {"rdfs", NS_RDFS}, {"owl", NS_OWL}, {"xsd", NS_XSD}, {"skos", NS_SKOS},
    {"dc", NS_DC},   {"go", NS_GO},     {"odp", NS_ODP}, {"ub", NS_UB},
};

void prefixes_set(Prefixes *prefixes, Text name, Text iri) {
    const uint32_t id = interner_add(&prefixes->names, name.data, name.length);
    if (id == prefixes->namespaces.count)
        ARRAY_PUSH(prefixes->namespaces, NULL);
    free(prefixes->namespaces.items[id]);
    prefixes->namespaces.items[id] = text_printf("%.*s", (int)iri.length, iri.data);
}

void prefixes_add_all(Prefixes *prefixes, const Prefixes *more) {
    for (size_t i = 0; i < more->namespaces.count; i++)
        prefixes_set(prefixes, more->names.strings.items[i], text_of(more->namespaces.items[i]));
}

const char *prefixes_find(const Prefixes *prefixes, Text name) {
    const uint32_t id = interner_find(&prefixes->names, name.data, name.length);
    return id == NO_ID ? NULL : prefixes->namespaces.items[id];
}

const char *prefixes_built_in(Text name) {
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        if (text_is(name, built_in[i].name))
            return built_in[i].iri;
    return NULL;
}

static bool is_plain_name(Text name) {
    for (size_t i = 0; i < name.length; i++)
        if (!char_is_letter(name.data[i]) && !char_is_digit(name.data[i]) && name.data[i] != '_')
            return false;
    return name.length > 0;
}

void prefixes_print(Buffer *out, Text term) {
    const size_t length = term_namespace_length(term);
    for (size_t i = 0; length && i < COUNT_OF(built_in); i++) {
        const Text name = term_local_name(term);
        if (text_is((Text){term.data + 1, length - 1}, built_in[i].iri) && is_plain_name(name)) {
            buffer_printf(out, "%s:%.*s", built_in[i].name, (int)name.length, name.data);
            return;
        }
    }
    term_print(out, term);
}

void prefixes_free(Prefixes *prefixes) {
    interner_free(&prefixes->names);
    strings_free(&prefixes->namespaces);
}

#include "datasets/readers/xml_prolog.h"

#include <libxml/SAX2.h>
#include <stdio.h>

enum { LONGEST_PROLOG = 8 << 20 };

typedef struct {
    xmlParserCtxtPtr parser;
    XmlProlog *prolog;
    Interner names;
    Strings values;
    Error *error;
    bool done, failed;
    size_t line;
} Prolog;

static xmlParserInputPtr refuse_to_load(const char *url, const char *id, xmlParserCtxtPtr parser) {
    (void)url, (void)id, (void)parser;
    return NULL;
}

/* From now on, libxml2 opens neither files nor the network. */
static void forbid_loading(void) {
    xmlInitParser();
    xmlSetExternalEntityLoader(refuse_to_load);
}

static void stop(Prolog *state, bool failed) {
    state->done = true;
    state->failed = failed;
    state->line = (size_t)xmlSAX2GetLineNumber(state->parser);
    xmlStopParser(state->parser);
}

// NOLINTBEGIN(readability-non-const-parameter): libxml2 fixes the signature
static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    // NOLINTEND(readability-non-const-parameter)
    (void)public_id, (void)system_id;
    Prolog *state = context;
    if (type != XML_INTERNAL_GENERAL_ENTITY) {
        error_set(state->error, "the entity '%s' is %s", (const char *)name,
                  type == XML_INTERNAL_PARAMETER_ENTITY
                      ? "a parameter entity; expand it first, with `xmllint --noent --dropdtd`"
                      : "external, and reading a file never opens another");
        stop(state, true);
    } else if (interner_add_new(&state->names, name, (size_t)xmlStrlen(name))) {
        strings_add(&state->values, "%s", content ? (const char *)content : "");
    }
}

static void on_root(void *context, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
                    int namespace_count, const xmlChar **namespaces, int attribute_count,
                    int defaulted, const xmlChar **attributes) {
    (void)prefix, (void)defaulted;
    Prolog *state = context;
    XmlProlog *prolog = state->prolog;
    snprintf(prolog->root, sizeof prolog->root, "%s", (const char *)name);
    snprintf(prolog->uri, sizeof prolog->uri, "%s", uri ? (const char *)uri : "");
    for (int i = 0; i < namespace_count; i++) {
        const char *declared = namespaces[2 * i + 1] ? (const char *)namespaces[2 * i + 1] : "";
        prolog->declares_rdf |= text_equal(declared, NS_RDF);
        prolog->declares_odp |=
            strstr(declared, "dmoz.org/rdf") || strstr(declared, "directory.mozilla.org/rdf");
    }
    for (int i = 0; i < attribute_count; i++)
        prolog->has_rdf_attribute |=
            xmlStrEqual(attributes[5 * i + 2], (const xmlChar *)NS_RDF) != 0;
    /* A namespace may be spelled with an entity, which this pass does not expand. */
    prolog->declares_rdf |= state->values.count > 0;
    stop(state, false);
}

static void ignore_error(void *context, XmlProblem problem) {
    (void)context, (void)problem;
}

/* The entity's length with all references expanded, or more than the limit. `left` bounds the
 * work, which also ends a cycle. */
static size_t expanded_length(const Prolog *state, uint32_t entity, size_t depth, size_t *left) {
    enum { DEEPEST = 16, TOO_LONG = READ_LONGEST_ENTITY + 1 };
    const char *value = state->values.items[entity];
    size_t length = strlen(value);
    for (const char *at = value; length < TOO_LONG && (at = strchr(at, '&')); at++) {
        const uint32_t inner = interner_find(&state->names, at + 1, strcspn(at + 1, ";&"));
        if (inner != NO_ID)
            length += depth < DEEPEST && (*left)-- ? expanded_length(state, inner, depth + 1, left)
                                                   : TOO_LONG;
    }
    return length;
}

static bool check_entities(Prolog *state) {
    size_t left = 1 << 20;
    for (uint32_t i = 0; i < state->values.count; i++) {
        const size_t length = expanded_length(state, i, 0, &left);
        state->prolog->longest_entity = MAX(state->prolog->longest_entity, length);
        if (length > READ_LONGEST_ENTITY)
            return FAIL(state->error, "the entity '%s' expands past the limit of %d KiB",
                        state->names.strings.items[i].data, READ_LONGEST_ENTITY >> 10);
    }
    return true;
}

static bool feed_prolog(Prolog *state, Stream *input) {
    Text head;
    for (size_t fed = 0; !state->done; fed = head.length) {
        if (!stream_peek(input, fed + 1, &head, state->error))
            return false;
        if (head.length == fed)
            break;
        if (fed > LONGEST_PROLOG)
            return FAIL(state->error, "no root element in the first %d MiB", LONGEST_PROLOG >> 20);
        xmlParseChunk(state->parser, head.data + fed, (int)(head.length - fed), 0);
    }
    return !state->failed;
}

bool xml_read_prolog(Reader *reader, XmlProlog *prolog, Error *error) {
    *prolog = (XmlProlog){0};
    Text head;
    if (!stream_peek(reader->input, 4096, &head, error))
        return reader_fail(reader, 1, error);
    /* XML allows no space before its declaration. Moving it behind keeps the lines right. */
    const size_t space = strspn(head.data, " \t\n");
    const char *end = text_starts(head.data + space, "<?xml ") ? strstr(head.data, "?>") : NULL;
    if (space && end)
        memset((char *)head.data + space, ' ', (size_t)(end + 2 - head.data) - space);

    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .entityDecl = on_entity,
                             .startElementNs = on_root,
                             .serror = ignore_error};
    Prolog state = {.prolog = prolog, .error = error, .line = 1};
    forbid_loading();
    state.parser = xmlCreatePushParserCtxt(&handler, &state, NULL, 0, NULL);
    if (!state.parser)
        memory_exhausted();
    xmlCtxtUseOptions(state.parser, XML_PARSE_NONET | XML_PARSE_RECOVER);
    const bool ok = feed_prolog(&state, reader->input) && check_entities(&state);
    xmlFreeDoc(state.parser->myDoc);
    xmlFreeParserCtxt(state.parser);
    interner_free(&state.names);
    strings_free(&state.values);
    return ok || reader_fail(reader, state.line, error);
}

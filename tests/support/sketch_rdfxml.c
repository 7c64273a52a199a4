/* A sketch as RDF/XML. */
#include "tests/support/sketch.h"

/* What an element inherits. */
typedef struct {
    SketchIri base;
    const char *language;
    unsigned prefixes; /* declared on this element so far */
} Scope;

typedef struct {
    Sketch *sketch;
    Buffer *out;
    const char *rdf; /* its prefix */
    bool has_entities;
    Interner ids;
} Writer;

void sketch_write_xml_text(Sketch *sketch, Text text, char quote) {
    Buffer *out = &sketch->out;
    uint32_t code = 0;
    for (size_t at = 0, size = 0; at < text.length; at += size) {
        size = utf8_decode(text_from(text, at), &code);
        const char c = text.data[at];
        const bool is_markup = char_in(c, "<&>") || (quote && c == quote);
        const bool changes = c == '\r' || c == '\0' || (quote && char_in(c, "\t\n"));
        if (!quote && sketch_chance(sketch, 3))
            buffer_add_text(out, PICK(sketch, "<!-- <a> ' -->", "<?note \"?>", "<![CDATA[]]>"));
        if (!quote && !changes && sketch_chance(sketch, 5))
            buffer_printf(out, "<![CDATA[%.*s]]>", (int)size, text.data + at);
        else if (is_markup && sketch_chance(sketch, 70))
            buffer_add_text(out, c == '<'   ? "&lt;"
                                 : c == '>' ? "&gt;"
                                 : c == '&' ? "&amp;"
                                 : c == '"' ? "&quot;"
                                            : "&apos;");
        else if (is_markup || changes || sketch_chance(sketch, 5))
            buffer_printf(out, sketch_chance(sketch, 50) ? "&#%u;" : "&#x%X;", code);
        else
            buffer_add(out, text.data + at, size);
    }
}

static void put_attribute(Writer *writer, const char *prefix, const char *local, Text value) {
    Sketch *sketch = writer->sketch;
    const char quote = *PICK(sketch, "\"", "'");
    buffer_printf(writer->out, "%s%s%s%s%s%c", PICK(sketch, " ", "\n", " \t"), prefix,
                  *prefix && *local ? ":" : "", local, PICK(sketch, "=", "=", " = ", "\n="), quote);
    if (writer->has_entities && text_has_prefix(value, text_of("http://e.org"))) {
        buffer_add_text(writer->out, PICK(sketch, "&e;", "&http;e.org"));
        value = text_from(value, strlen("http://e.org"));
    }
    sketch_write_xml_text(sketch, value, quote);
    buffer_add_char(writer->out, quote);
}

static void put_space(Writer *writer) {
    buffer_add_text(writer->out,
                    PICK(writer->sketch, "", "", "\n  ", " ", "<!-- c -->", "\n<?p?>\n"));
}

static void put_reference(Writer *writer, const char *local, SketchIri iri, const Scope *scope) {
    put_attribute(writer, writer->rdf, local,
                  text_of(sketch_reference(writer->sketch, iri, scope->base)));
}

static const char *namespace_of(Writer *writer, SketchIri iri) {
    iri.fragment = "";
    return sketch_absolute(writer->sketch, iri);
}

/* Returns the name, for the end tag. Without `iri` it is rdf:`local`. */
static const char *open_element(Writer *writer, const SketchIri *iri, const char *local,
                                Scope *scope) {
    Sketch *sketch = writer->sketch;
    const char *prefix = iri ? PICK(sketch, "", "e", "t") : writer->rdf;
    const char *name = arena_printf(&sketch->arena, "%s%s%s", prefix, *prefix ? ":" : "",
                                    iri ? iri->fragment : local);
    buffer_printf(writer->out, "<%s", name);
    if (iri)
        put_attribute(writer, "xmlns", prefix, text_of(namespace_of(writer, *iri)));
    scope->prefixes = 0;
    if (sketch_chance(sketch, 15)) {
        const SketchIri base = sketch_iri(sketch);
        put_attribute(writer, "xml", "base", text_of(sketch_reference(sketch, base, scope->base)));
        scope->base = base;
    }
    return name;
}

static void set_language(Writer *writer, const char *wanted, Scope *scope) {
    if (!wanted && sketch_chance(writer->sketch, 20))
        wanted = PICK(writer->sketch, "", "en", "a", "fr");
    if (wanted && (!text_equal(wanted, scope->language) || sketch_chance(writer->sketch, 20)))
        put_attribute(writer, "xml", "lang", text_of(wanted));
    scope->language = wanted ? wanted : scope->language;
}

static void close_element(Writer *writer, const char *name) {
    buffer_printf(writer->out, "</%s%s>", name, PICK(writer->sketch, "", "", " ", "\n"));
}

static void close_empty(Writer *writer, const char *name) {
    if (sketch_chance(writer->sketch, 70)) {
        buffer_add_text(writer->out, PICK(writer->sketch, "/>", " />"));
    } else {
        buffer_add_char(writer->out, '>');
        close_element(writer, name);
    }
}

static bool fits_attribute(const SketchNode *node, size_t i) {
    const bool is_type = text_equal(node->predicates[i].term, RDF_TYPE);
    for (size_t j = 0; j < i; j++)
        if (text_equal(node->predicates[j].term, node->predicates[i].term))
            return false;
    return is_type ? node->objects[i].kind == SKETCH_IRI && !node->objects[i].count
                   : node->objects[i].kind == SKETCH_LITERAL && !node->objects[i].iri.origin;
}

/* Chooses the element's language. Returns the properties that it wrote, as bits. */
static unsigned put_property_attributes(Writer *writer, const SketchNode *node, unsigned wanted,
                                        Scope *scope) {
    const char *language = NULL;
    unsigned done = 0;
    for (size_t i = 0; i < node->count; i++) {
        const SketchNode *object = &node->objects[i];
        if (!(wanted >> i & 1) || !fits_attribute(node, i) ||
            (language && object->language && !text_equal(language, object->language)))
            continue;
        done |= 1U << i;
        if (object->kind == SKETCH_IRI) {
            put_reference(writer, "type", object->iri, scope);
            continue;
        }
        language = object->language;
        const char *prefix = arena_printf(&writer->sketch->arena, "a%u", scope->prefixes++);
        put_attribute(writer, prefix, node->predicates[i].iri.fragment, object->text);
        put_attribute(writer, "xmlns", prefix,
                      text_of(namespace_of(writer, node->predicates[i].iri)));
    }
    set_language(writer, language, scope);
    return done;
}

static void put_node(Writer *writer, const SketchNode *node, Scope scope);
static void put_properties(Writer *writer, const SketchNode *node, unsigned done, Scope scope);

static bool is_all_attributes(const SketchNode *node) {
    bool all = node->kind != SKETCH_LIST && (node->kind != SKETCH_UNNAMED || node->count);
    for (size_t i = 0; all && i < node->count; i++)
        all =
            fits_attribute(node, i) && (!node->objects[i].language || !*node->objects[i].language);
    return all;
}

static void put_resource(Writer *writer, const SketchNode *object, Scope scope) {
    Sketch *sketch = writer->sketch;
    const bool is_resource = object->kind == SKETCH_UNNAMED && sketch_chance(sketch, 50);
    set_language(writer, NULL, &scope);
    if (object->kind == SKETCH_LIST || is_resource)
        put_attribute(writer, writer->rdf, "parseType",
                      text_of(is_resource ? "Resource" : "Collection"));
    buffer_add_char(writer->out, '>');
    if (is_resource)
        put_properties(writer, object, 0, scope);
    else if (object->kind != SKETCH_LIST)
        put_node(writer, object, scope);
    for (size_t i = 0; object->kind == SKETCH_LIST && i < object->count; i++)
        put_node(writer, &object->objects[i], scope);
    put_space(writer);
}

static void put_property(Writer *writer, const SketchIri *predicate, const SketchNode *object,
                         Scope scope) {
    const char *name = open_element(writer, predicate, "li", &scope);
    if (object->kind == SKETCH_LITERAL) {
        set_language(writer, object->iri.origin ? NULL : object->language, &scope);
        if (object->iri.origin)
            put_reference(writer, "datatype", object->iri, &scope);
        if (object->text.length == 0) {
            close_empty(writer, name);
            return;
        }
        buffer_add_char(writer->out, '>');
        sketch_write_xml_text(writer->sketch, object->text, '\0');
    } else if (is_all_attributes(object) && sketch_chance(writer->sketch, 70)) {
        if (object->kind == SKETCH_IRI)
            put_reference(writer, "resource", object->iri, &scope);
        else if (object->kind == SKETCH_BLANK)
            put_attribute(writer, writer->rdf, "nodeID", object->text);
        put_property_attributes(writer, object, ~0U, &scope);
        close_empty(writer, name);
        return;
    } else {
        put_resource(writer, object, scope);
    }
    close_element(writer, name);
}

static void put_properties(Writer *writer, const SketchNode *node, unsigned done, Scope scope) {
    char member[] = RDF("_1");
    for (size_t i = 0; i < node->count; i++) {
        const bool as_item = !(done >> i & 1) && text_equal(node->predicates[i].term, member) &&
                             sketch_chance(writer->sketch, 70);
        member[sizeof member - 3] = (char)(member[sizeof member - 3] + as_item);
        put_space(writer);
        if (!(done >> i & 1))
            put_property(writer, as_item ? NULL : &node->predicates[i].iri, &node->objects[i],
                         scope);
    }
}

static bool has_xml_name(SketchIri iri) {
    return iri.fragment && char_is_letter(iri.fragment[0]) && !strpbrk(iri.fragment, ":',&");
}

static void put_identity(Writer *writer, const SketchNode *node, const Scope *scope) {
    SketchIri own = scope->base;
    own.fragment = node->iri.fragment;
    if (node->kind == SKETCH_BLANK)
        put_attribute(writer, writer->rdf, "nodeID", node->text);
    else if (node->kind != SKETCH_IRI)
        return;
    else if (has_xml_name(own) &&
             text_equal(sketch_absolute(writer->sketch, own),
                        sketch_absolute(writer->sketch, node->iri)) &&
             interner_add_new(&writer->ids, node->term, strlen(node->term)))
        put_attribute(writer, writer->rdf, "ID", text_of(own.fragment));
    else
        put_reference(writer, "about", node->iri, scope);
}

static void put_node(Writer *writer, const SketchNode *node, Scope scope) {
    Sketch *sketch = writer->sketch;
    const bool typed = node->count && text_equal(node->predicates[0].term, RDF_TYPE) &&
                       fits_attribute(node, 0) && has_xml_name(node->objects[0].iri);
    put_space(writer);
    const char *name =
        open_element(writer, typed ? &node->objects[0].iri : NULL, "Description", &scope);
    put_identity(writer, node, &scope);
    const unsigned wanted = (unsigned)random_next(&sketch->random) & ~(unsigned)typed;
    const unsigned done = typed | put_property_attributes(writer, node, wanted, &scope);
    if (done + 1 == 1U << node->count) {
        close_empty(writer, name);
        return;
    }
    buffer_add_char(writer->out, '>');
    put_properties(writer, node, done, scope);
    close_element(writer, name);
}

void sketch_write_rdfxml(Sketch *sketch) {
    Writer writer = {sketch, &sketch->out, PICK(sketch, "rdf", "r"), sketch_chance(sketch, 30)};
    Scope scope = {sketch_base, ""};
    buffer_add_text(writer.out, PICK(sketch, "", "<?xml version='1.0'?>\n",
                                     "<?xml version=\"1.0\" encoding=\"utf-8\" ?><!-- c -->"));
    if (writer.has_entities)
        buffer_add_text(writer.out, "<!DOCTYPE RDF [<!ENTITY http 'http://'> <!-- it's -->\n"
                                    "<!ENTITY e \"&http;e.org\">]>");
    const char *name = open_element(&writer, NULL, "RDF", &scope);
    put_attribute(&writer, "xmlns", writer.rdf, text_of(NS_RDF));
    set_language(&writer, NULL, &scope);
    buffer_add_char(writer.out, '>');
    for (size_t i = 0; i < sketch->subject_count; i++)
        put_node(&writer, &sketch->subjects[i], scope);
    close_element(&writer, name);
    put_space(&writer);
    interner_free(&writer.ids);
}

/* A sketch as N-Triples, N-Quads, Turtle or TriG. */
#include "tests/support/sketch.h"

typedef struct {
    Sketch *sketch;
    Buffer *out;
    bool by_line;
    bool after_word;  /* the last token would run into a name or a number */
    bool after_quote; /* it would run into another quote */
    SketchIri base;
    Prefixes prefixes;
} Writer;

static void put(Writer *writer, const char *token, bool is_word) {
    Sketch *sketch = writer->sketch;
    const bool opens_word =
        !char_in(token[0], "<\"'[](){},;.@^") || char_is_digit(token[token[0] == '.']);
    const bool needs_space =
        (writer->after_word && opens_word) || (writer->after_quote && char_in(token[0], "\"'"));
    const bool spaced = needs_space || sketch_chance(sketch, 50);
    if (spaced)
        buffer_add_text(writer->out, writer->by_line ? PICK(sketch, " ", "\t", "  ")
                                                     : PICK(sketch, " ", " ", "\n", "\t", " \n ",
                                                            "#\n", " # \"a' <b . \\\n"));
    buffer_add_text(writer->out, token);
    writer->after_word = is_word || (writer->after_word && !spaced && text_equal(token, "."));
    writer->after_quote = char_in(token[strlen(token) - 1], "\"'") && !is_word;
}

static void add_escape(Writer *writer, Buffer *out, uint32_t code) {
    const bool wide = code > 0xFFFF || sketch_chance(writer->sketch, 30);
    buffer_printf(out,
                  wide                                ? "\\U%08X"
                  : sketch_chance(writer->sketch, 50) ? "\\u%04X"
                                                      : "\\u%04x",
                  code);
}

static void put_buffer(Writer *writer, Buffer *token, bool is_word) {
    put(writer, arena_take(&writer->sketch->arena, token), is_word);
}

static void put_reference(Writer *writer, const char *reference, bool may_escape) {
    Buffer token = {0};
    buffer_add_char(&token, '<');
    uint32_t code = 0;
    for (size_t size = 0; *reference; reference += size) {
        size = utf8_decode(text_of(reference), &code);
        if (may_escape && sketch_chance(writer->sketch, 3))
            add_escape(writer, &token, code);
        else
            buffer_add(&token, reference, size);
    }
    buffer_add_char(&token, '>');
    put_buffer(writer, &token, false);
}

static void add_local_name(Writer *writer, Buffer *out, const char *local) {
    for (const char *c = local; *c; c++) {
        const bool inner = c > local && (*c != '.' || c[1]);
        const bool optional = *c == '_' || (inner && char_in(*c, ".-")) || (*c == '%' && c[1]);
        if (char_in(*c, "_~.-!$&'()*+,;=/?#@%") && (!optional || sketch_chance(writer->sketch, 30)))
            buffer_add_char(out, '\\');
        buffer_add_char(out, *c);
    }
}

static void put_iri(Writer *writer, SketchIri iri, bool flawed) {
    Sketch *sketch = writer->sketch;
    const char *absolute = sketch_absolute(sketch, iri);
    for (size_t i = 0; !flawed && i < writer->prefixes.namespaces.count; i++) {
        const char *known = writer->prefixes.namespaces.items[i];
        if (!text_starts(absolute, known) || sketch_chance(sketch, 30))
            continue;
        Buffer token = {0};
        buffer_printf(&token, "%s:", writer->prefixes.names.strings.items[i].data);
        add_local_name(writer, &token, absolute + strlen(known));
        put_buffer(writer, &token, true);
        return;
    }
    put_reference(writer, writer->by_line ? absolute : sketch_reference(sketch, iri, writer->base),
                  !flawed);
}

static void put_string(Writer *writer, Text text) {
    static const char special[] = "\t\b\n\r\f\"'\\", letters[] = "tbnrf\"'\\";
    Sketch *sketch = writer->sketch;
    const char *quotes = writer->by_line ? "\"" : PICK(sketch, "\"", "'", "\"\"\"", "'''");
    put(writer, quotes, false);
    uint32_t code = 0;
    for (size_t at = 0, size = 0, run = 0; at < text.length; at += size) {
        size = utf8_decode(text_from(text, at), &code);
        const char c = text.data[at];
        /* A raw CR would be taken for the file's line end, if no LF came before it. */
        const bool is_break = c == '\n' || c == '\r';
        const bool must = c == '\\' || (is_break && !quotes[1]) ||
                          (c == '\r' && !memchr(writer->out->data, '\n', writer->out->length)) ||
                          (c == *quotes && (!quotes[1] || run == 2 || at + 1 == text.length));
        const bool raw = !must && sketch_chance(sketch, 85);
        run = raw && c == *quotes ? run + 1 : 0;
        if (raw)
            buffer_add(writer->out, text.data + at, size);
        else if (char_in(c, special) && sketch_chance(sketch, 70))
            buffer_printf(writer->out, "\\%c", letters[strchr(special, c) - special]);
        else
            add_escape(writer, writer->out, code);
    }
    buffer_add_text(writer->out, quotes);
}

static void put_literal(Writer *writer, const SketchNode *node) {
    const bool has_shorthand = node->iri.origin && strstr(node->iri.origin, "XMLSchema") &&
                               !text_equal(node->iri.fragment, "string");
    if (has_shorthand && !writer->by_line && sketch_chance(writer->sketch, 80)) {
        put(writer, node->text.data, true);
        return;
    }
    put_string(writer, node->text);
    if (*node->language) {
        buffer_printf(writer->out, "@%s", node->language);
        writer->after_word = true;
        writer->after_quote = false;
    } else if (node->iri.origin) {
        put(writer, "^^", false);
        put_iri(writer, node->iri, false);
    }
}

static void put_node(Writer *writer, const SketchNode *node);

static void put_properties(Writer *writer, const SketchNode *node) {
    Sketch *sketch = writer->sketch;
    for (size_t i = 0; i < node->count; i++) {
        const SketchNode *predicate = &node->predicates[i];
        if (i && text_equal(predicate->term, predicate[-1].term) && sketch_chance(sketch, 80)) {
            put(writer, ",", false);
        } else {
            for (bool again = i; again; again = sketch_chance(sketch, 10))
                put(writer, ";", false);
            if (text_equal(predicate->term, RDF_TYPE) && sketch_chance(sketch, 70))
                put(writer, "a", true);
            else
                put_node(writer, predicate);
        }
        put_node(writer, &node->objects[i]);
    }
    while (node->count && sketch_chance(sketch, 15))
        put(writer, ";", false);
}

static void put_node(Writer *writer, const SketchNode *node) {
    if (node->kind == SKETCH_LITERAL) {
        put_literal(writer, node);
    } else if (node->term[0] == '<' && (node->kind == SKETCH_IRI || writer->by_line)) {
        put_iri(writer, node->iri, node->flawed);
    } else if (node->kind == SKETCH_BLANK || writer->by_line) {
        put(writer, node->term, true);
    } else if (node->kind == SKETCH_LIST) {
        put(writer, "(", false);
        for (size_t i = 0; i < node->count; i++)
            put_node(writer, &node->objects[i]);
        put(writer, ")", false);
    } else {
        put(writer, "[", false);
        put_properties(writer, node);
        put(writer, "]", false);
    }
}

static void put_graph_name(Writer *writer) {
    if (sketch_chance(writer->sketch, 30))
        put(writer, writer->by_line || sketch_chance(writer->sketch, 50) ? "_:g" : "[]", true);
    else
        put_iri(writer, sketch_iri(writer->sketch), false);
}

void sketch_write_lines(Sketch *sketch, bool graphs) {
    Writer writer = {sketch, &sketch->out, .by_line = true};
    for (size_t i = 0; i < sketch->statements.count; i++) {
        for (size_t place = 0; place < 3; place++)
            put_node(&writer, &sketch->statements.items[i][place]);
        if (graphs && sketch_chance(sketch, 60))
            put_graph_name(&writer);
        put(&writer, ".", false);
        if (i + 1 < sketch->statements.count || sketch_chance(sketch, 70))
            buffer_add_text(writer.out,
                            PICK(sketch, "\n", "\n", " \n\n", "#c\n", " # <a> \"b .\n# c\n"));
        writer.after_word = false;
    }
}

static void put_directive(Writer *writer) {
    Sketch *sketch = writer->sketch;
    const bool is_base = sketch_chance(sketch, 30), has_dot = sketch_chance(sketch, 50);
    SketchIri iri = sketch_iri(sketch);
    if (is_base) {
        put(writer, has_dot ? "@base" : PICK(sketch, "BASE", "base"), true);
        put_reference(writer, sketch_reference(sketch, iri, writer->base), true);
        writer->base = iri;
    } else {
        const char *name =
            PICK(sketch, "", "a", "true", "falsehood", "base", "é.x", "e5", "w", "bad", "graph");
        const char *known = sketch_chance(sketch, 20) ? PICK(sketch, NS_XSD, NS_RDF)
                            : sketch_chance(sketch, 50)
                                ? PICK(sketch, "http://e.org", "http://e.org/", "http:")
                                : sketch_absolute(sketch, iri);
        put(writer, has_dot ? "@prefix" : PICK(sketch, "PREFIX", "Prefix"), true);
        put(writer, arena_printf(&sketch->arena, "%s:", name), true);
        put_reference(writer, known, true);
        prefixes_set(&writer->prefixes, text_of(name), text_of(known));
    }
    if (has_dot)
        put(writer, ".", false);
}

static void put_subject(Writer *writer, const SketchNode *node) {
    SketchNode inside = *node, outside = *node;
    if (node->kind == SKETCH_UNNAMED) {
        inside.count = random_below(&writer->sketch->random, node->count + 1);
        outside.count -= inside.count;
        outside.predicates += inside.count;
        outside.objects += inside.count;
    }
    put_node(writer, &inside);
    put_properties(writer, &outside);
}

void sketch_write_turtle(Sketch *sketch, bool graphs) {
    Writer writer = {sketch, &sketch->out, .base = sketch_base};
    buffer_add_text(writer.out, "");
    bool in_graph = false;
    for (size_t i = 0; i < sketch->subject_count; i++) {
        while (!in_graph && sketch_chance(sketch, i ? 30 : 80))
            put_directive(&writer);
        if (graphs && !in_graph && (in_graph = sketch_chance(sketch, 60))) {
            const bool has_keyword = sketch_chance(sketch, 30);
            if (has_keyword)
                put(&writer, PICK(sketch, "GRAPH", "graph"), true);
            if (has_keyword || sketch_chance(sketch, 60))
                put_graph_name(&writer);
            put(&writer, "{", false);
        }
        put_subject(&writer, &sketch->subjects[i]);
        const bool closes =
            in_graph && (i + 1 == sketch->subject_count || sketch_chance(sketch, 50));
        if (!closes || sketch_chance(sketch, 50))
            put(&writer, ".", false);
        if (closes)
            put(&writer, "}", false);
        in_graph &= !closes;
    }
    buffer_add_text(writer.out, PICK(sketch, "", "\n", "# end"));
    prefixes_free(&writer.prefixes);
}

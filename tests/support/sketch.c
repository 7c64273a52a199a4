#include "tests/support/sketch.h"

const SketchIri sketch_base = {"http://e.org", {"a", "b"}, .segment_count = 2};

bool sketch_chance(Sketch *sketch, uint32_t percent) {
    return random_percent(&sketch->random, percent);
}

Text sketch_text(Sketch *sketch) {
    const bool any = !sketch->options.xml || sketch->options.controls;
    Buffer text = {0};
    for (uint32_t n = random_below(&sketch->random, sketch_chance(sketch, 2) ? 900 : 7); n; n--) {
        if (any && sketch_chance(sketch, 5))
            utf8_add(&text, sketch_chance(sketch, 80) ? random_below(&sketch->random, 32) : 0xFFFF);
        else
            buffer_add_text(&text,
                            PICK(sketch, "a", "b c", " ", "  ", "\n", "\t", "\r", "\r\n", "\"",
                                 "\"\"\"", "'", "'''", "\\", "\\n", "\\u0041", "n", "u", "#", ".",
                                 ". ", ";", ",", "<", ">", "&", "&amp;", "]]>", "[", "]", "{", "}",
                                 "!", "@en", "^^", "%", "é", "e\u0301", "\u00a0", "日本", "😀",
                                 "\u2028", "\ufdd0", "\ufdd00041", "_:b1", "1"));
    }
    const size_t length = text.length;
    const Text copy = {arena_copy(&sketch->arena, buffer_text(&text), length), length};
    buffer_free(&text);
    return copy;
}

static const char *word(Sketch *sketch) {
    return PICK(sketch, "a", "b", "c", "true", "false", "a.b", "x-1", "_u", "1st", "é", "日本",
                "a:b", "%41", "it's", "(x)", "a,b;c", "a&b=c", "e5", "end.", "-", "~!$*+@",
                "x\u00b7y", "😀");
}

SketchIri sketch_iri(Sketch *sketch) {
    SketchIri iri = {
        PICK(sketch, "http://e.org", "http://e.org", "http://f.org:80", "https://e.org")};
    iri.segment_count = random_below(&sketch->random, 4);
    for (size_t i = 0; i < iri.segment_count; i++)
        iri.segments[i] = sketch_chance(sketch, 50) ? PICK(sketch, "a", "b") : word(sketch);
    if (iri.segment_count && sketch_chance(sketch, 15))
        iri.segments[iri.segment_count - 1] = "";
    iri.query = sketch_chance(sketch, 20) ? PICK(sketch, "", "v=2", "a/../b") : NULL;
    iri.fragment = sketch_chance(sketch, 40) ? sketch_chance(sketch, 10) ? "" : word(sketch) : NULL;
    return iri;
}

static void add_from_segment(Buffer *out, SketchIri iri, size_t first) {
    for (size_t i = first; i < iri.segment_count; i++)
        buffer_printf(out, "%s%s", i > first ? "/" : "", iri.segments[i]);
    if (iri.query)
        buffer_printf(out, "?%s", iri.query);
    if (iri.fragment)
        buffer_printf(out, "#%s", iri.fragment);
}

const char *sketch_absolute(Sketch *sketch, SketchIri iri) {
    Buffer text = {0};
    buffer_printf(&text, "%s%s", iri.origin, iri.segment_count ? "/" : "");
    add_from_segment(&text, iri, 0);
    return arena_take(&sketch->arena, &text);
}

const char *sketch_reference(Sketch *sketch, SketchIri iri, SketchIri base) {
    const char *absolute = sketch_absolute(sketch, iri);
    if (sketch_chance(sketch, 30) || iri.origin[4] != base.origin[4] || iri.origin[0] != 'h')
        return absolute;
    size_t shared = 0;
    while (shared < MIN(iri.segment_count, base.segment_count) &&
           text_equal(iri.segments[shared], base.segments[shared]))
        shared++;
    const bool same_path = shared == iri.segment_count && shared == base.segment_count;
    if (!text_equal(iri.origin, base.origin) || (!same_path && !iri.segment_count))
        return strchr(absolute, '/');
    Buffer text = {0};
    if (same_path && (iri.query || !base.query)) {
        if (iri.query && base.query && text_equal(iri.query, base.query))
            iri.query = NULL;
        add_from_segment(&text, iri, shared);
    } else if (!iri.segment_count) {
        return absolute;
    } else if (sketch_chance(sketch, 30)) {
        buffer_add_text(&text, PICK(sketch, "/", "/./", "/../", "/x/../"));
        add_from_segment(&text, iri, 0);
    } else {
        const size_t folders = base.segment_count ? base.segment_count - 1 : 0;
        shared = MIN(shared, MIN(folders, iri.segment_count - 1));
        for (size_t i = shared; i < folders; i++)
            buffer_add_text(&text, "../");
        const bool needs_dot = !*iri.segments[shared] || strchr(iri.segments[shared], ':');
        buffer_add_text(&text, needs_dot ? "./" : PICK(sketch, "", "", "./", "x/../"));
        add_from_segment(&text, iri, shared);
    }
    return arena_take(&sketch->arena, &text);
}

static SketchNode iri_node(Sketch *sketch, SketchIri iri) {
    return (SketchNode){
        SKETCH_IRI, arena_printf(&sketch->arena, "<%s>", sketch_absolute(sketch, iri)), .iri = iri};
}

static SketchNode standard_node(Sketch *sketch, const char *origin, const char *name) {
    return iri_node(sketch, (SketchIri){origin, .fragment = name});
}

#define RDF_ORIGIN "http://www.w3.org/1999/02/22-rdf-syntax-ns"
#define XSD_ORIGIN "http://www.w3.org/2001/XMLSchema"

static SketchNode draw_iri(Sketch *sketch) {
    SketchIri iri = sketch_iri(sketch);
    if (!sketch->options.flaws || sketch->options.xml || !sketch_chance(sketch, 10))
        return iri_node(sketch, iri);
    const char bad = *PICK(sketch, " ", "\"", "{", "}", "|", "^", "`", "\\", "\t", "<");
    iri.fragment = arena_printf(&sketch->arena, "x%%%02Xy", bad);
    SketchNode node = iri_node(sketch, iri);
    node.iri.fragment = arena_printf(&sketch->arena, "x%cy", bad);
    node.flawed = true;
    return node;
}

/* An XML name must end it. */
static SketchNode draw_predicate(Sketch *sketch) {
    if (sketch_chance(sketch, 15))
        return standard_node(sketch, RDF_ORIGIN, PICK(sketch, "type", "type", "value", "_1", "_2"));
    if (!sketch->options.xml)
        return draw_iri(sketch);
    SketchIri iri = sketch_iri(sketch);
    iri.fragment = PICK(sketch, "p", "q", "é", "a.b", "li", "about", "x-1", "_u", "type");
    return iri_node(sketch, iri);
}

static SketchNode draw_literal(Sketch *sketch) {
    static const char *const values[][2] = {
        {"42", "integer"},   {"-0", "integer"},    {"+007", "integer"}, {"1.50", "decimal"},
        {"-.5", "decimal"},  {".0", "decimal"},    {"1e0", "double"},   {"1.E+5", "double"},
        {".5e-1", "double"}, {"+2.5E3", "double"}, {"true", "boolean"}, {"false", "boolean"}};
    SketchNode node = {SKETCH_LITERAL, .text = sketch_text(sketch), .language = ""};
    if (sketch_chance(sketch, 25)) {
        const char *const *value = values[random_below(&sketch->random, COUNT_OF(values))];
        node.text = text_of(value[0]);
        node.iri = (SketchIri){XSD_ORIGIN, .fragment = value[1]};
    } else if (sketch_chance(sketch, 30)) {
        node.language = PICK(sketch, "en", "EN-gb", "de-1996", "prefix", "a", "zh-Hant-x-a1");
    } else if (sketch_chance(sketch, 20)) {
        node.iri = sketch_chance(sketch, 20) ? (SketchIri){XSD_ORIGIN, .fragment = "string"}
                                             : sketch_iri(sketch);
    }
    Buffer term = {0};
    term_add_literal(&term, node.text, text_of(node.language),
                     text_of(node.iri.origin ? sketch_absolute(sketch, node.iri) : ""));
    node.term = arena_take(&sketch->arena, &term);
    return node;
}

static SketchNode draw_blank(Sketch *sketch) {
    const bool flawed = sketch->options.flaws && sketch->options.xml && sketch_chance(sketch, 40);
    const char *label =
        flawed ? PICK(sketch, "_:g1", "7", "a b", "#1", "genid/1")
        : sketch->options.xml || sketch_chance(sketch, 80)
            ? PICK(sketch, "b1", "B1", "b2", "BB1", "wb1", "genid1", "a.b", "é", "_", "true")
            : PICK(sketch, "1", "0-0");
    return (SketchNode){SKETCH_BLANK, arena_printf(&sketch->arena, "_:%s", label), flawed,
                        .text = text_of(label)};
}

static SketchNode unnamed_node(Sketch *sketch, SketchKind kind) {
    const char *term = arena_printf(&sketch->arena, "_:unnamed%u", ++sketch->unnamed);
    return (SketchNode){kind, term, .text = text_of(term + 2)};
}

static void state(Sketch *sketch, SketchNode s, SketchNode p, SketchNode o) {
    SketchNode *three = ARENA_NEW(&sketch->arena, SketchNode, 3);
    memcpy(three, (SketchNode[]){s, p, o}, 3 * sizeof *three);
    ARRAY_PUSH(sketch->statements, three);
}

static SketchNode draw_node(Sketch *sketch, unsigned depth, bool may_be_literal);

static SketchNode draw_list(Sketch *sketch, unsigned depth) {
    const SketchNode nil = standard_node(sketch, RDF_ORIGIN, "nil");
    const size_t count = random_below(&sketch->random, 4);
    SketchNode list = count ? unnamed_node(sketch, SKETCH_LIST) : nil, cell = list;
    list.kind = SKETCH_LIST;
    list.count = count;
    list.objects = ARENA_NEW(&sketch->arena, SketchNode, count + 1);
    for (size_t i = 0; i < count; i++) {
        do
            list.objects[i] =
                draw_node(sketch, sketch->options.xml ? 9 : depth + 1, !sketch->options.xml);
        while (sketch->options.xml && list.objects[i].kind == SKETCH_LIST);
        const SketchNode next = i + 1 < count ? unnamed_node(sketch, SKETCH_UNNAMED) : nil;
        state(sketch, cell, standard_node(sketch, RDF_ORIGIN, "first"), list.objects[i]);
        state(sketch, cell, standard_node(sketch, RDF_ORIGIN, "rest"), next);
        cell = next;
    }
    return list;
}

static void describe(Sketch *sketch, SketchNode *node, unsigned depth, size_t count) {
    node->count = count;
    node->predicates = ARENA_NEW(&sketch->arena, SketchNode, count + 1);
    node->objects = ARENA_NEW(&sketch->arena, SketchNode, count + 1);
    for (size_t i = 0; i < count; i++) {
        node->predicates[i] =
            i && sketch_chance(sketch, 30) ? node->predicates[i - 1] : draw_predicate(sketch);
        node->objects[i] = draw_node(sketch, depth + 1, true);
        state(sketch, *node, node->predicates[i], node->objects[i]);
    }
}

static SketchNode draw_node(Sketch *sketch, unsigned depth, bool may_be_literal) {
    if (may_be_literal && sketch_chance(sketch, 50))
        return draw_literal(sketch);
    if (depth && depth < 3 && sketch_chance(sketch, 15))
        return draw_list(sketch, depth);
    SketchNode node = sketch_chance(sketch, 25)   ? unnamed_node(sketch, SKETCH_UNNAMED)
                      : sketch_chance(sketch, 30) ? draw_blank(sketch)
                                                  : draw_iri(sketch);
    /* Only XML can describe a named node where it is an object. */
    if (depth == 0)
        describe(sketch, &node, depth, random_between(&sketch->random, 1, 4));
    else if (depth != 3 &&
             (node.kind == SKETCH_UNNAMED || (sketch->options.xml && sketch_chance(sketch, 30))))
        describe(sketch, &node, MIN(depth, 2), random_below(&sketch->random, 3));
    return node;
}

void sketch_draw(Sketch *sketch, uint64_t seed, SketchOptions options) {
    *sketch = (Sketch){.random = {seed}, .options = options};
    sketch->subject_count = random_between(&sketch->random, 1, sketch_chance(sketch, 5) ? 40 : 4);
    sketch->subjects = ARENA_NEW(&sketch->arena, SketchNode, sketch->subject_count);
    for (size_t i = 0; i < sketch->subject_count; i++)
        sketch->subjects[i] = draw_node(sketch, 0, false);
}

Graph sketch_graph(const Sketch *sketch, bool whole, uint64_t *flawed) {
    GraphBuilder builder = {0};
    *flawed = 0;
    for (size_t i = 0; i < sketch->statements.count; i++) {
        const SketchNode *three = sketch->statements.items[i];
        const bool bad = three[0].flawed || three[1].flawed || three[2].flawed;
        *flawed += bad;
        if (whole || !bad)
            builder_add_terms(&builder, three[0].term, three[1].term, three[2].term);
    }
    return builder_finish(&builder);
}

void sketch_free(Sketch *sketch) {
    arena_free(&sketch->arena);
    free(sketch->statements.items);
    buffer_free(&sketch->out);
}

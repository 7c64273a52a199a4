/* OBO files, and the GO and ODP dumps, with the graphs that docs/datasets.md promises for them. */
#include "tests/support/sketch.h"

static const char *literal(Sketch *sketch, Text text) {
    Buffer term = {0};
    term_add_literal(&term, text, (Text){0}, (Text){0});
    return arena_take(&sketch->arena, &term);
}

static const char *any_id(Sketch *sketch) {
    return arena_printf(&sketch->arena, "GO:%u", random_below(&sketch->random, 9));
}

static const char *go_term(Sketch *sketch, const char *id) {
    return arena_printf(&sketch->arena, "<" NS_GO_TERM "%s>", id);
}

static const char *new_blank(Sketch *sketch) {
    return arena_printf(&sketch->arena, "_:unnamed%u", ++sketch->unnamed);
}

/* OBO has no escape for a CR, nor for any control character. */
static Text obo_text(Sketch *sketch, bool quoted) {
    Text text;
    do
        text = sketch_text(sketch);
    while (memchr(text.data, '\r', text.length) || (!quoted && text.length == 0));
    return text;
}

static void put_obo_text(Sketch *sketch, Text text, const char *special) {
    for (size_t i = 0; i < text.length; i++) {
        const char c = text.data[i];
        const bool at_edge = i == 0 || i + 1 == text.length;
        if (c == '\n' || (c == '\t' && at_edge) ||
            (c == ' ' && (at_edge || sketch_chance(sketch, 10))))
            buffer_add_text(&sketch->out, c == '\n' ? "\\n" : c == '\t' ? "\\t" : "\\W");
        else if (c == '\\' || char_in(c, special) ||
                 (char_in(c, ":,[]{}!\"") && sketch_chance(sketch, 30)))
            buffer_printf(&sketch->out, "\\%c", c);
        else
            buffer_printf(&sketch->out, "%s%c",
                          (unsigned char)c < 0x80 && sketch_chance(sketch, 2) ? "\\\n" : "", c);
    }
}

static void put_tag(Sketch *sketch, const char *tag) {
    buffer_printf(&sketch->out, "%s:%s", tag, PICK(sketch, " ", " ", "", "\t "));
}

static void end_obo_line(Sketch *sketch) {
    buffer_printf(&sketch->out, "%s%s\n%s", PICK(sketch, "", "", " {a=\"b ! }\"}", " {x=1, y=2}"),
                  PICK(sketch, "", "", " ", " ! a name", " ! the \"big\" [one]"),
                  PICK(sketch, "", "", "\n", "! a comment\n", "is_obsolete: false\n"));
}

static void put_obo_string(Sketch *sketch, const char *subject, GraphBuilder *expected) {
    const bool is_synonym = sketch_chance(sketch, 50), is_sloppy = sketch_chance(sketch, 20);
    const Text text = is_sloppy ? text_of(PICK(sketch, "the \"big\" one", "2\"-acid", "\"a\"",
                                               "5\" [x] b", "say \"a\" ! \"b\"", "a \"b\" c d"))
                                : obo_text(sketch, true);
    put_tag(sketch, is_synonym ? PICK(sketch, "synonym", "exact_synonym") : "def");
    buffer_add_char(&sketch->out, '"');
    if (is_sloppy)
        buffer_add_text(&sketch->out, text.data);
    else
        put_obo_text(sketch, text, "\"");
    buffer_printf(&sketch->out, "\"%s %s",
                  is_synonym ? PICK(sketch, "", " EXACT", " NARROW kind") : "",
                  PICK(sketch, "[]", "[A:1, B:2]", "[A:1 \"a ] \\\" b\"]", "[A:x[1]]", "[A:\\]]"));
    builder_add_terms(expected, subject, is_synonym ? GO("synonym") : GO("definition"),
                      literal(sketch, text));
}

static void put_obo_property(Sketch *sketch, const char *subject, GraphBuilder *expected) {
    const uint32_t kind = random_below(&sketch->random, 5);
    const Text text = obo_text(sketch, false);
    if (kind == 0) {
        const bool is_name = sketch_chance(sketch, 50);
        put_tag(sketch, is_name ? "name" : "comment");
        put_obo_text(sketch, text, "!{\"");
        builder_add_terms(expected, subject, is_name ? GO("name") : GO("comment"),
                          literal(sketch, text));
    } else if (kind == 1) {
        const char *id = any_id(sketch);
        const bool is_a = sketch_chance(sketch, 50);
        put_tag(sketch, is_a ? "is_a" : "relationship");
        buffer_printf(&sketch->out, "%s%s", is_a ? "" : PICK(sketch, "part_of ", "part_of\t "), id);
        builder_add_terms(expected, subject, is_a ? GO("is_a") : GO("part_of"),
                          go_term(sketch, id));
    } else if (kind == 2) {
        const char *node = new_blank(sketch), *reference = PICK(sketch, "1", "a:b", "x y", "a,b");
        put_tag(sketch, "xref");
        buffer_printf(&sketch->out, "DB:%s%s", reference, PICK(sketch, "", " \"what it is\""));
        builder_add_terms(expected, subject, GO("dbxref"), node);
        builder_add_terms(expected, node, GO("database_symbol"), "\"DB");
        builder_add_terms(expected, node, GO("reference"), literal(sketch, text_of(reference)));
    } else {
        put_obo_string(sketch, subject, expected);
    }
    end_obo_line(sketch);
}

void sketch_write_obo(Sketch *sketch, GraphBuilder *expected) {
    buffer_add_text(&sketch->out,
                    PICK(sketch, "", "format-version: 1.2\n", "! c\nformat-version: 1.4\n\n"));
    for (uint32_t terms = random_between(&sketch->random, 1, 4); terms; terms--) {
        const char *id = any_id(sketch), *subject = go_term(sketch, id);
        buffer_add_text(&sketch->out, PICK(sketch, "[Term]\n", "\n[Term] ! c\n",
                                           "[Typedef]\nid: p\nname: p\n[Term]\n"));
        const uint32_t lines = random_between(&sketch->random, 1, 6),
                       of_id = random_below(&sketch->random, lines);
        for (uint32_t line = 0; line < lines; line++) {
            if (line != of_id) {
                put_obo_property(sketch, subject, expected);
                continue;
            }
            put_tag(sketch, "id");
            buffer_add_text(&sketch->out, id);
            end_obo_line(sketch);
        }
        builder_add_terms(expected, subject, RDF_TYPE, GO("term"));
        builder_add_terms(expected, subject, GO("accession"), literal(sketch, text_of(id)));
    }
}

static void put_gap(Sketch *sketch) {
    buffer_add_text(&sketch->out, PICK(sketch, "", "\n  ", "<!-- c -->", " >\n"));
}

/* Returns the literal. The dumps' own faults are mixed in. */
static const char *put_leaf(Sketch *sketch, const char *name) {
    const bool is_damaged = sketch_chance(sketch, 20);
    const Text text = is_damaged
                          ? text_of(PICK(sketch, "a & b", "a < b", "&nbsp;", "]]>", "\033", "R&D"))
                          : sketch_text(sketch);
    put_gap(sketch);
    buffer_printf(&sketch->out, "<%s%s>", name, PICK(sketch, "", " "));
    if (is_damaged)
        buffer_add_text(&sketch->out, text.data);
    else
        sketch_write_xml_text(sketch, text, '\0');
    buffer_printf(&sketch->out, "</%s>", name);
    return literal(sketch, text);
}

static void put_opening(Sketch *sketch, const char *name_and_key, const char *value,
                        const char *end) {
    const char quote = *PICK(sketch, "\"", "'");
    put_gap(sketch);
    buffer_printf(&sketch->out, "<%s=%c", name_and_key, quote);
    sketch_write_xml_text(sketch, text_of(value), quote);
    buffer_printf(&sketch->out, "%c%s", quote, end);
}

void sketch_write_go(Sketch *sketch, GraphBuilder *expected) {
    const bool has_base = sketch_chance(sketch, 30);
    buffer_printf(&sketch->out, "<go:go xmlns:go='" NS_GO "' xmlns:rdf='" NS_RDF "'><rdf:RDF%s>",
                  has_base ? " xml:base='http://www.geneontology.org/go'" : "");
    const char *start = has_base ? "#" : NS_GO_TERM;
    for (uint32_t terms = random_between(&sketch->random, 1, 4); terms; terms--) {
        const char *id = any_id(sketch), *parent = any_id(sketch), *subject = go_term(sketch, id);
        put_opening(sketch, "go:term rdf:about", arena_printf(&sketch->arena, "%s%s", start, id),
                    " n_associations='3'>");
        builder_add_terms(expected, subject, RDF_TYPE, GO("term"));
        builder_add_terms(expected, subject, GO("n_associations"), "\"3");
        builder_add_terms(expected, subject, GO("name"), put_leaf(sketch, "go:name"));
        put_opening(sketch, "go:is_a rdf:resource",
                    arena_printf(&sketch->arena, "%s%s", start, parent),
                    PICK(sketch, "/>", " />", "></go:is_a>"));
        builder_add_terms(expected, subject, GO("is_a"), go_term(sketch, parent));
        const char *node = new_blank(sketch);
        buffer_add_text(&sketch->out,
                        PICK(sketch, "<go:dbxref>", "<go:dbxref rdf:parseType='Resource'>"));
        builder_add_terms(expected, subject, GO("dbxref"), node);
        builder_add_terms(expected, node, GO("reference"), put_leaf(sketch, "go:reference"));
        buffer_add_text(&sketch->out, "</go:dbxref></go:term>");
    }
    buffer_add_text(&sketch->out, "</rdf:RDF></go:go>");
}

static const char *put_topic(Sketch *sketch, const char *name_and_key, const char *end,
                             GraphBuilder *expected) {
    const char *path = PICK(sketch, "Top", "Top/Arts", "Top/R&D", "Top/It's", "Top/日本");
    const char *term = arena_printf(&sketch->arena, "<" NS_ODP_TOPIC "%s>", path);
    put_opening(sketch, name_and_key, path, end);
    builder_add_terms(expected, term, RDF_TYPE, RDFS("Class"));
    return term;
}

void sketch_write_odp(Sketch *sketch, GraphBuilder *expected) {
    buffer_printf(&sketch->out,
                  "<RDF xmlns:r='http://www.w3.org/TR/RDF/' xmlns:d='" NS_DC "' xmlns='%s'>",
                  PICK(sketch, "http://dmoz.org/rdf", NS_ODP, "http://directory.mozilla.org/rdf"));
    builder_add_terms(expected, DC("title"), RDF_TYPE, RDF("Property"));
    builder_add_terms(expected, DC("title"), RDFS_DOMAIN, RDFS("Resource"));
    builder_add_terms(expected, DC("title"), RDFS_RANGE, RDFS("Literal"));
    for (uint32_t topics = random_between(&sketch->random, 1, 4); topics; topics--) {
        const char *topic = put_topic(sketch, "Topic r:id", ">", expected);
        const char *url = sketch_absolute(sketch, sketch_iri(sketch)),
                   *page = arena_printf(&sketch->arena, "<%s>", url);
        builder_add_terms(expected, topic, DC("title"), put_leaf(sketch, "d:Title"));
        builder_add_terms(expected,
                          put_topic(sketch, PICK(sketch, "narrow r:resource", "narrow2 r:resource"),
                                    "/>", expected),
                          RDFS_SUBCLASS, topic);
        put_opening(sketch, PICK(sketch, "link r:resource", "rss1 r:resource"), url, "/></Topic>");
        builder_add_terms(expected, page, RDF_TYPE, topic);
        put_opening(sketch, "ExternalPage about", url, ">");
        builder_add_terms(expected, page, DC("title"), put_leaf(sketch, "d:Title"));
        buffer_add_text(&sketch->out, "</ExternalPage>");
    }
    buffer_add_text(&sketch->out, "</RDF>\n");
}

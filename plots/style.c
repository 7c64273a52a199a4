#include "plots/style.h"

#include "base/hash.h"
#include "base/text.h"

enum {
    PLUS = 1,
    CROSS,
    STAR,
    SQUARE = 5,
    CIRCLE = 7,
    TRIANGLE = 9,
    NABLA = 11,
    DIAMOND = 13,
    PENTAGON = 15
};
enum { SOLID = 1, DASHED, DOTTED, DASH_DOT };

static const struct {
    const char *name;
    Style style;
} styles[] = {
    {"path", {"#0061a0", CIRCLE, SOLID, false}},
    {"flat", {"#b84400", SQUARE, SOLID, false}},
    {"schema", {"#007a57", TRIANGLE, SOLID, false}},
    {"flat-ids", {"#e69f00", DIAMOND, SOLID, false}},
    {"path-range", {"#000000", NABLA, SOLID, false}},
    {"generic", {"#6a3d9a", PENTAGON, SOLID, false}},
    {"schema-instances", {"#7fc96b", SQUARE, SOLID, false}},
    {"schema-attributes", {"#b5b82e", CIRCLE, SOLID, false}},
    {"multi", {"#56b4e9", NABLA, SOLID, false}},
    {"horizontal", {"#ee8fb0", TRIANGLE, SOLID, false}},
    {"closure", {"#d7191c", PENTAGON, SOLID, false}},
    {"partitioned", {"#00a6a6", DIAMOND, SOLID, false}},
    {"hexastore", {"#b39ddb", PENTAGON, SOLID, false}},
    {"redland:bdb", {"#a8326e", STAR, SOLID, false}},
    {"redland:memory", {"#cc79a7", CROSS, DASH_DOT, false}},
    {"sparql", {"#7a4a1e", DIAMOND, DASH_DOT, false}},
    {"floor", {"#8c8c8c", PLUS, DOTTED, false}},
    {"null", {"#b0b0b0", PENTAGON, DOTTED, false}},
};

/* For the user's own layouts. No built-in backend has one of these colours. */
static const Style spare_styles[SPARE_STYLES] = {
    {"#e6007e", CIRCLE, SOLID, false},   {"#3cb400", DIAMOND, SOLID, false},
    {"#3a3aff", TRIANGLE, SOLID, false}, {"#ff7043", NABLA, SOLID, false},
    {"#4d5d00", PENTAGON, SOLID, false}, {"#b000ff", SQUARE, SOLID, false},
    {"#00c8ff", CIRCLE, SOLID, false},   {"#5c0018", DIAMOND, SOLID, false},
};

static Text layout_of(const char *backend) {
    return (Text){backend, strcspn(backend, ":")};
}

static const Style *built_in_style(const char *backend) {
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        if (text_is(layout_of(backend), styles[i].name) || text_equal(backend, styles[i].name))
            return &styles[i].style;
    return NULL;
}

/* By its name, so that it is the same in every run; or if that one is taken, the next. */
static Style spare_style(Palette *palette, Text layout) {
    const size_t count = COUNT_OF(spare_styles),
                 first = hash_bytes(layout.data, layout.length) % count;
    size_t at = first;
    for (size_t tried = 1;
         tried <= count && palette->owners[at].data && !text_same(palette->owners[at], layout);
         tried++)
        at = (first + tried) % count;
    palette->owners[at] = layout;
    return spare_styles[at];
}

Style style_of(Palette *palette, const char *backend, bool variant) {
    const Style *built_in = built_in_style(backend);
    Style style = built_in ? *built_in : spare_style(palette, layout_of(backend));
    style.is_large = text_ends(backend, ":sharded");
    if (variant || style.is_large || text_ends(backend, ":postgres")) {
        style.marker = style.marker >= SQUARE ? style.marker - 1 : CROSS;
        style.dashes = variant ? DOTTED : style.is_large ? DASH_DOT : DASHED;
    }
    return style;
}

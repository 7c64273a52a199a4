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
    {"path", {"#0061a0", CIRCLE, SOLID}},
    {"flat", {"#b84400", SQUARE, SOLID}},
    {"schema", {"#007a57", TRIANGLE, SOLID}},
    {"flat-ids", {"#e69f00", DIAMOND, SOLID}},
    {"path-range", {"#000000", NABLA, SOLID}},
    {"generic", {"#6a3d9a", PENTAGON, SOLID}},
    {"schema-instances", {"#7fc96b", SQUARE, SOLID}},
    {"schema-attributes", {"#b5b82e", CIRCLE, SOLID}},
    {"multi", {"#56b4e9", NABLA, SOLID}},
    {"horizontal", {"#ee8fb0", TRIANGLE, SOLID}},
    {"redland:bdb", {"#a8326e", STAR, SOLID}},
    {"redland:memory", {"#cc79a7", CROSS, DASH_DOT}},
    {"sparql", {"#7a4a1e", DIAMOND, DASH_DOT}},
    {"floor", {"#8c8c8c", PLUS, DOTTED}},
    {"null", {"#b0b0b0", PENTAGON, DOTTED}},
};

Style style_of(const char *backend, bool variant) {
    const Text layout = {backend, strcspn(backend, ":")};
    Style style = styles[hash_bytes(layout.data, layout.length) % COUNT_OF(styles)].style;
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        if (text_is(layout, styles[i].name) || text_equal(backend, styles[i].name))
            style = styles[i].style;
    if (variant || text_ends(backend, ":postgres")) {
        style.marker = style.marker >= SQUARE ? style.marker - 1 : CROSS;
        style.dashes = variant ? DOTTED : DASHED;
    }
    return style;
}

#include "tests/support/random_algebra.h"

#include "tests/support/stores.h"

/* A value is 0 if unbound, then a resource, then a predicate; from NUMBER on it is an integer. */
enum {
    VARIABLES = 4,
    RESOURCES = 5,
    FIRST_PREDICATE = 20,
    NUMBER = 100,
    MOST_ROWS = 3000,
    ERROR = 2
};

typedef struct {
    int values[VARIABLES];
} Row;

typedef struct {
    const char *text;
    ARRAY(Row) rows;
    unsigned scope; /* a bit for each variable */
} Bag;

typedef struct {
    Random *random;
    const AlgebraData *data;
    Arena arena;
    bool overflowed;
} Making;

static int value_of_node(size_t node) {
    return node < RESOURCES ? (int)node + 1 : NUMBER + (int)node - RESOURCES + 1;
}

static const char *spell(int value, bool in_full) {
    if (value >= NUMBER)
        return format(in_full ? "\"%d\"^^" XSD("integer") : "%d", value - NUMBER);
    return !value ? ""
                  : format(in_full ? "<" EX "%c%d>" : ":%c%d", value < FIRST_PREDICATE ? 'n' : 'p',
                           value);
}

AlgebraData algebra_data(Random *random) {
    AlgebraData data = {.turtle = ""};
    for (size_t i = 0; i < (size_t)3 * ALGEBRA_NODES; i++) {
        const size_t p = random_below(random, ALGEBRA_PREDICATES),
                     s = random_below(random, RESOURCES), o = i % ALGEBRA_NODES;
        data.edges[p][s][o] = true;
        data.turtle =
            format("%s%s %s %s .\n", data.turtle, spell(value_of_node(s), false),
                   spell(FIRST_PREDICATE + (int)p, false), spell(value_of_node(o), false));
    }
    return data;
}

static unsigned pick(Making *making, unsigned count) {
    return random_below(making->random, count);
}

static void add(Making *making, Bag *bag, Row row) {
    making->overflowed |= bag->rows.count == MOST_ROWS;
    if (!making->overflowed)
        ARENA_PUSH(&making->arena, bag->rows, row);
}

typedef struct {
    const char *text;
    unsigned ways[ALGEBRA_NODES][ALGEBRA_NODES];
} Path;

#define FOR_PAIRS(s, o)                                                                            \
    for (size_t pair = 0, (s) = 0, (o) = 0; pair < (size_t)ALGEBRA_NODES * ALGEBRA_NODES;          \
         pair++, (s) = pair / ALGEBRA_NODES, (o) = pair % ALGEBRA_NODES)

static Path repeated(Path path, char mark) {
    for (size_t via = 0; mark != '?' && via < ALGEBRA_NODES; via++)
        FOR_PAIRS(s, o) path.ways[s][o] |= path.ways[s][via] && path.ways[via][o];
    FOR_PAIRS(s, o) path.ways[s][o] = path.ways[s][o] || (s == o && mark != '+');
    path.text = format("(%s)%c", path.text, mark);
    return path;
}

static Path link_path(Making *making, bool negated) {
    const unsigned p = pick(making, ALGEBRA_PREDICATES);
    Path path = {format("%s%s", negated ? "!" : "", spell(FIRST_PREDICATE + (int)p, false)), {{0}}};
    for (unsigned q = 0; q < ALGEBRA_PREDICATES; q++)
        FOR_PAIRS(s, o) path.ways[s][o] += making->data->edges[q][s][o] && (q == p) != negated;
    return path;
}

static Path make_path(Making *making, int depth) {
    const unsigned kind = depth ? pick(making, 7) : 0;
    if (kind < 2)
        return link_path(making, kind);
    const Path first = make_path(making, depth - 1), second = make_path(making, depth - 1);
    if (kind > 4)
        return repeated(first, "*+?"[pick(making, 3)]);
    Path path = {kind == 2 ? format("^(%s)", first.text)
                           : format("((%s)%c(%s))", first.text, kind == 3 ? '|' : '/', second.text),
                 {{0}}};
    FOR_PAIRS(s, o) {
        path.ways[s][o] = kind == 2   ? first.ways[o][s]
                          : kind == 3 ? first.ways[s][o] + second.ways[s][o]
                                      : 0;
        for (size_t via = 0; kind == 4 && via < ALGEBRA_NODES; via++)
            path.ways[s][o] += first.ways[s][via] * second.ways[via][o];
    }
    return path;
}

/* A variable's number, or minus a constant. */
static int make_place(Making *making, unsigned nodes) {
    return pick(making, 6) ? (int)pick(making, VARIABLES) : -value_of_node(pick(making, nodes));
}

static const char *spell_place(int place) {
    return place < 0 ? spell(-place, false) : format("?%c", 'a' + place);
}

static bool fits(Row *row, int place, int value) {
    if (place >= 0 && !row->values[place])
        row->values[place] = value;
    return (place < 0 ? -place : row->values[place]) == value;
}

static Bag make_triple(Making *making) {
    const int from = make_place(making, RESOURCES), to = make_place(making, ALGEBRA_NODES),
              p = pick(making, 8) ? -1 : (int)pick(making, VARIABLES);
    const Path path = make_path(making, pick(making, 3) ? 0 : 2);
    Bag bag = {format("%s %s %s .", spell_place(from), p < 0 ? path.text : spell_place(p),
                      spell_place(to)),
               .scope = 0};
    const int places[] = {from, p, to};
    for (size_t i = 0; i < COUNT_OF(places); i++)
        bag.scope |= places[i] < 0 ? 0 : 1U << places[i];
    FOR_PAIRS(s, o)
    for (unsigned way = 0; way < (p < 0 ? path.ways[s][o] : ALGEBRA_PREDICATES); way++) {
        Row row = {{0}};
        if (fits(&row, from, value_of_node(s)) && fits(&row, to, value_of_node(o)) &&
            (p < 0 ||
             (making->data->edges[way][s][o] && fits(&row, p, FIRST_PREDICATE + (int)way))))
            add(making, &bag, row);
    }
    return bag;
}

/* Returns the number of variables that both bind, or -1 if they differ in one. */
static int merge(Row *a, Row b) {
    int shared = 0;
    for (size_t i = 0; i < VARIABLES; i++) {
        if (a->values[i] && b.values[i] && a->values[i] != b.values[i])
            return -1;
        shared += a->values[i] && b.values[i];
        a->values[i] = a->values[i] ? a->values[i] : b.values[i];
    }
    return shared;
}

typedef enum { BOUND, IS_IRI, EQUAL, UNEQUAL, LESS, SUM_LESS, NOT, AND, OR, EXISTS } TestKind;

typedef struct Test {
    TestKind kind;
    const char *text;
    int a, b;
    const struct Test *first, *second;
    Bag bag;
} Test;

static const Test *make_test(Making *making, int depth) {
    static const char *const symbols[] = {[EQUAL] = "=",        [UNEQUAL] = "!=", [LESS] = "<",
                                          [SUM_LESS] = "+ 1 <", [AND] = "&&",     [OR] = "||"};
    Test *test = ARENA_NEW(&making->arena, Test, 1);
    const unsigned drawn = pick(making, depth ? EXISTS + 3 : NOT);
    const TestKind kind = test->kind = (TestKind)MIN(drawn, EXISTS);
    test->a = (int)pick(making, VARIABLES);
    test->b = make_place(making, ALGEBRA_NODES);
    test->first = kind >= NOT ? make_test(making, depth - 1) : NULL;
    test->second = kind == AND || kind == OR ? make_test(making, depth - 1) : NULL;
    if (kind == EXISTS) {
        test->bag = make_triple(making);
        test->first = pick(making, 2) ? test->first : NULL;
    }
    /* Putting a value into a path that may take no step is not the same as joining it. */
    if (kind == EXISTS && (strstr(test->bag.text, ")*") || strstr(test->bag.text, ")?")))
        return make_test(making, depth);
    test->text =
        kind <= IS_IRI ? format("%s(%s)", kind == BOUND ? "BOUND" : "isIRI", spell_place(test->a))
        : kind < NOT
            ? format("(%s %s %s)", spell_place(test->a), symbols[kind], spell_place(test->b))
        : kind == NOT ? format("(!%s)", test->first->text)
        : kind < EXISTS
            ? format("(%s %s %s)", test->first->text, symbols[kind], test->second->text)
            : format("(EXISTS { %s %s%s })", test->bag.text, test->first ? "FILTER " : "",
                     test->first ? test->first->text : "");
    return test;
}

static int truth(const Test *test, Row row);

static int exists(const Test *test, Row row) {
    for (size_t i = 0; i < test->bag.rows.count; i++) {
        Row both = row;
        if (merge(&both, test->bag.rows.items[i]) >= 0 && truth(test->first, both) == true)
            return true;
    }
    return false;
}

static int compared(TestKind kind, int a, int b) {
    if (kind == IS_IRI)
        return a ? a < NUMBER : ERROR;
    if (kind == EQUAL || kind == UNEQUAL)
        return a && b ? (a == b) == (kind == EQUAL) : ERROR;
    return a >= NUMBER && b >= NUMBER ? a + (kind == SUM_LESS) < b : ERROR;
}

static int truth(const Test *test, Row row) {
    if (!test || test->kind == EXISTS)
        return !test || exists(test, row);
    const int a = row.values[test->a];
    if (test->kind < NOT)
        return test->kind == BOUND
                   ? a != 0
                   : compared(test->kind, a, test->b < 0 ? -test->b : row.values[test->b]);
    const int first = truth(test->first, row), second = truth(test->second, row),
              decisive = test->kind == OR;
    if (test->kind == NOT)
        return first == ERROR ? ERROR : !first;
    return first == decisive || second == decisive ? decisive
           : first == ERROR || second == ERROR     ? ERROR
                                                   : !decisive;
}

typedef enum { JOIN, OPTIONAL, MINUS } Joining;

static Bag joined(Making *making, Bag left, Joining how, Bag right, const Test *test) {
    Bag bag = {format("%s %s", left.text, right.text),
               .scope = left.scope | (how == MINUS ? 0 : right.scope)};
    for (size_t i = 0; i < left.rows.count; i++) {
        bool matched = false;
        for (size_t j = 0; j < right.rows.count && !making->overflowed; j++) {
            Row both = left.rows.items[i];
            if (merge(&both, right.rows.items[j]) < (how == MINUS) || truth(test, both) != true)
                continue;
            matched = true;
            if (how != MINUS)
                add(making, &bag, both);
        }
        if (how != JOIN && !matched)
            add(making, &bag, left.rows.items[i]);
    }
    return bag;
}

static Bag one_empty_row(Making *making) {
    Bag bag = {.text = ""};
    add(making, &bag, (Row){{0}});
    return bag;
}

static Bag make_group(Making *making, int depth);

static Bag make_values(Making *making) {
    const int a = (int)pick(making, VARIABLES), b = (a + 1) % VARIABLES;
    Bag bag = {format("VALUES (%s %s) {", spell_place(a), spell_place(b)),
               .scope = 1U << a | 1U << b};
    for (unsigned rows = pick(making, 5); rows; rows--) {
        Row row = {{0}};
        row.values[a] = value_of_node(pick(making, ALGEBRA_NODES));
        row.values[b] = pick(making, 3) ? (int)pick(making, RESOURCES + 1) + 1 : 0;
        bag.text = format("%s (%s %s)", bag.text, spell(row.values[a], false),
                          row.values[b] ? spell(row.values[b], false) : "UNDEF");
        add(making, &bag, row);
    }
    bag.text = format("%s }", bag.text);
    return bag;
}

static Bag with_bind(Making *making, Bag bag) {
    const int target = (int)pick(making, VARIABLES), source = make_place(making, ALGEBRA_NODES),
              more = (int)pick(making, 2);
    if (bag.scope >> target & 1)
        return bag;
    for (size_t i = 0; i < bag.rows.count; i++) {
        const int value = source < 0 ? -source : bag.rows.items[i].values[source];
        bag.rows.items[i].values[target] = more && value < NUMBER ? 0 : value + more;
    }
    bag.scope |= 1U << target;
    bag.text = format("%s BIND(%s%s AS %s)", bag.text, spell_place(source), more ? " + 1" : "",
                      spell_place(target));
    return bag;
}

static size_t find_row(const Bag *bag, Row row) {
    size_t at = 0;
    while (at < bag->rows.count && memcmp(&bag->rows.items[at], &row, sizeof row) != 0)
        at++;
    return at;
}

static Bag projected(Making *making, Bag inner, unsigned kept, bool distinct) {
    Bag bag = {"", .scope = kept & inner.scope};
    for (int i = 0; i < VARIABLES; i++)
        bag.text = kept >> i & 1 ? format("%s %s", bag.text, spell_place(i)) : bag.text;
    for (size_t i = 0; i < inner.rows.count; i++) {
        Row row = inner.rows.items[i];
        for (size_t j = 0; j < VARIABLES; j++)
            row.values[j] *= (int)(kept >> j & 1);
        if (!distinct || find_row(&bag, row) == bag.rows.count)
            add(making, &bag, row);
    }
    return bag;
}

static Bag make_count(Making *making, Bag inner) {
    const int target = (int)pick(making, VARIABLES), counted = (int)pick(making, VARIABLES),
              kind = (int)pick(making, 3);
    const unsigned keys = pick(making, 1 << VARIABLES) & ~(1U << target);
    Bag bag = projected(making, keys ? inner : one_empty_row(making), keys, true);
    const Bag rows = projected(making, inner, keys | 1U << counted, kind == 2),
              plain = projected(making, rows, keys, false);
    int *counts = ARENA_NEW(&making->arena, int, bag.rows.count + 1);
    for (size_t i = 0; i < plain.rows.count; i++)
        counts[find_row(&bag, plain.rows.items[i])] +=
            kind == 0 || rows.rows.items[i].values[counted];
    for (size_t i = 0; i < bag.rows.count; i++)
        bag.rows.items[i].values[target] = NUMBER + counts[i];
    bag.text = format("SELECT%s (COUNT(%s%s) AS %s) %s%s%s", bag.text, kind == 2 ? "DISTINCT " : "",
                      kind ? spell_place(counted) : "*", spell_place(target), inner.text,
                      keys ? " GROUP BY" : "", bag.text);
    bag.scope |= 1U << target;
    return bag;
}

static Bag make_select(Making *making, int depth) {
    const Bag inner = make_group(making, depth);
    if (pick(making, 4) == 0)
        return make_count(making, inner);
    const bool distinct = pick(making, 2);
    Bag bag = projected(making, inner, 1 + pick(making, (1 << VARIABLES) - 1), distinct);
    bag.text = format("SELECT%s%s %s", distinct ? " DISTINCT" : "", bag.text, inner.text);
    return bag;
}

static Bag make_union(Making *making, int depth) {
    Bag bag = make_group(making, depth);
    const Bag other = make_group(making, depth);
    for (size_t i = 0; i < other.rows.count; i++)
        add(making, &bag, other.rows.items[i]);
    bag.scope |= other.scope;
    bag.text = format("%s UNION %s", bag.text, other.text);
    return bag;
}

static Bag with_element(Making *making, Bag bag, int depth) {
    const unsigned kind = pick(making, depth ? 14 : 7);
    if (kind == 6)
        return with_bind(making, bag);
    if (kind < 6)
        return joined(making, bag, JOIN, kind == 5 ? make_values(making) : make_triple(making),
                      NULL);
    const Test *test = kind == 10 ? make_test(making, 1) : NULL;
    Bag right = kind == 7   ? make_union(making, depth - 1)
                : kind == 8 ? make_select(making, depth - 1)
                            : make_group(making, depth - 1);
    right.text = kind == 8    ? format("{ %s }", right.text)
                 : kind == 13 ? format("MINUS %s", right.text)
                 : kind > 9   ? format("OPTIONAL { %s %s%s }", right.text, test ? "FILTER " : "",
                                     test ? test->text : "")
                              : right.text;
    return joined(making, bag, kind == 13 ? MINUS : kind > 9 ? OPTIONAL : JOIN, right, test);
}

static Bag make_group(Making *making, int depth) {
    Bag bag = pick(making, 4) ? make_triple(making) : one_empty_row(making);
    for (unsigned count = pick(making, 3); count; count--)
        bag = with_element(making, bag, depth);
    const Test *test = pick(making, 4) ? NULL : make_test(making, 2);
    bag = joined(making, bag, JOIN, one_empty_row(making), test);
    bag.text = format("{ %s%s%s }", bag.text, test ? "FILTER " : "", test ? test->text : "");
    return bag;
}

const char *algebra_query(Random *random, const AlgebraData *data, Strings *rows) {
    Making making = {random, data, .overflowed = false};
    const Bag inner = pick(&making, 4) ? make_group(&making, 2) : make_select(&making, 2);
    const unsigned kept = 1 + pick(&making, (1 << VARIABLES) - 1);
    const bool distinct = pick(&making, 2);
    const Bag bag = projected(&making, inner, kept, distinct);
    for (size_t i = 0; !making.overflowed && i < bag.rows.count; i++) {
        Buffer line = {0};
        for (size_t j = 0; j < VARIABLES; j++)
            if (kept >> j & 1)
                buffer_printf(&line, "%s%s", kept & ((1U << j) - 1) ? "\t" : "",
                              spell(bag.rows.items[i].values[j], true));
        ARRAY_PUSH(*rows, buffer_take(&line));
    }
    arena_free(&making.arena);
    return making.overflowed
               ? NULL
               : format("SELECT%s%s { %s }", distinct ? " DISTINCT" : "", bag.text, inner.text);
}

#include "backends/endpoint/translate.h"

#include "datasets/analysis/path_set.h"

typedef struct {
    Buffer *out;
    const Node *rows; /* the projection being written */
    unsigned inner;   /* variables made for the nodes inside paths */
    bool is_inside;   /* a projection */
    bool met_blank, too_long, too_rich;
} Translation;

void translate_term(Buffer *out, Text term) {
    if (term_is_blank(term.data))
        buffer_printf(out, "<" BLANK_NAMESPACE "%.*s>", (int)term.length - 2, term.data + 2);
    else
        term_print(out, term);
}

/* An output variable goes by its first column's name, so that most queries need no BIND. */
static void add_slot(Translation *translation, Slot slot) {
    const Slots *outputs = &translation->rows->outputs;
    size_t column = 0;
    while (column < outputs->count && !slot_is(outputs->items[column], slot.variable))
        column++;
    if (slot.term) {
        translation->met_blank |= term_is_blank(slot.term);
        translate_term(translation->out, text_of(slot.term));
    } else {
        buffer_printf(translation->out, column < outputs->count ? "?c%zu" : "?v%zu",
                      column < outputs->count ? column + 1 : slot.variable);
    }
}

/* In `pattern`, each '@' stands for the next slot. */
static void add(Translation *translation, const char *pattern, const Slot *slots) {
    for (; *pattern; pattern++)
        if (*pattern == '@')
            add_slot(translation, *slots++);
        else
            buffer_add_char(translation->out, *pattern);
}

static void add_predicates(Translation *translation, Step step) {
    buffer_add_text(translation->out, step.count > 1 ? "(" : "");
    for (size_t i = 0; i < step.count; i++)
        add(translation, i ? "|@" : "@", (Slot[]){slot_of(step.predicates[i])});
    buffer_add_text(translation->out, step.count > 1 ? ")" : "");
}

static void add_closure(Translation *translation, const Node *walk) {
    add(translation, walk->route.step_count > 1 || walk->route.steps->inverse ? "@ (" : "@ ",
        &walk->s);
    for (size_t i = 0; i < walk->route.step_count; i++) {
        const Step step = walk->route.steps[i];
        buffer_printf(translation->out, "%s%s", i ? "/" : "", step.inverse ? "^" : "");
        add_predicates(translation, step);
    }
    buffer_printf(translation->out, "%s%c",
                  walk->route.step_count > 1 || walk->route.steps->inverse ? ")" : "",
                  walk->route.least ? '+' : '*');
    add(translation, " @ . ", &walk->o);
}

/* Nested SELECT DISTINCTs are SPARQL's chain of semi-joins. A plain p1/p2/... lists every walk. */
static void add_path(Translation *translation, const Node *walk) {
    const bool backwards = walk->o.term && !walk->s.term;
    const Slot start = backwards ? walk->o : walk->s, end = backwards ? walk->s : walk->o;
    const uint64_t length = (uint64_t)walk->route.step_count * walk->route.most;
    translation->too_long |= length > LONGEST_PATH;
    if (translation->too_long)
        return;
    const bool keeps_start = !start.term && !start.ignored;
    const uint32_t first = translation->inner;
    translation->inner += (unsigned)length;
    for (uint32_t i = (uint32_t)length - 1; i > 0; i--)
        add(translation,
            keeps_start ? "{ SELECT DISTINCT @ @ WHERE { " : "{ SELECT DISTINCT @ WHERE { ",
            (Slot[]){{.variable = first + i}, start});
    for (uint32_t i = 0; i < length; i++) {
        const Step step =
            walk->route.steps[(backwards ? length - 1 - i : i) % walk->route.step_count];
        const Slot from = i ? (Slot){.variable = first + i} : start,
                   to = i + 1 < length ? (Slot){.variable = first + i + 1} : end;
        const bool inverse = step.inverse != backwards;
        add(translation, "@ ", inverse ? &to : &from);
        add_predicates(translation, step);
        add(translation, i + 1 < length ? " @ . } } " : " @ . ", inverse ? &from : &to);
    }
}

static void add_pattern_of_like(Translation *translation, const Expression *like) {
    Buffer pattern = {0}, regex = {0}, literal = {0};
    const Slot *given = expression_slot(like, 1);
    term_add_lexical(&pattern, text_of(given && given->term ? given->term : "\""));
    translation->too_long |= !given || !given->term;
    buffer_add_char(&regex, '^');
    for (size_t i = 0; i < pattern.length; i++)
        buffer_printf(&regex, "%s%c",
                      pattern.data[i] == '*'                       ? "."
                      : char_in(pattern.data[i], "\\.+?()[]{}|^$") ? "\\"
                                                                   : "",
                      pattern.data[i]);
    buffer_add_char(&regex, '$');
    term_add_literal(&literal, text_of_buffer(&regex), (Text){0}, (Text){0});
    add_slot(translation, slot_of(buffer_text(&literal)));
    buffer_free(&pattern);
    buffer_free(&regex);
    buffer_free(&literal);
}

static void add_expression(Translation *translation, const Expression *expression) {
    /* A digit stands for that argument, '@' for the slot, and '~' for like's pattern. */
    static const char *const forms[] = {
        [OP_SLOT] = "@",
        [OP_NOT] = "!(0)",
        [OP_STR] = "STR(0)",
        [OP_LOCAL_NAME] = "REPLACE(STR(0), \"^.*[#/]\", \"\")",
        [OP_IS_LITERAL] = "isLiteral(0)",
        [OP_IS_RESOURCE] = "!isLiteral(0)",
        [OP_SAME] = "sameTerm(0, 1)",
        [OP_DIFFERENT] = "!sameTerm(0, 1)",
        [OP_BETWEEN] = "isLiteral(0) && STR(0) >= 1 && STR(0) <= 2",
        [OP_EQUAL] = "0 = 1",
        [OP_UNEQUAL] = "0 != 1",
        [OP_LESS] = "0 < 1",
        [OP_AT_MOST] = "0 <= 1",
        [OP_CONTAINS] = "CONTAINS(0, 1)",
        [OP_STARTS] = "STRSTARTS(0, 1)",
        [OP_LIKE] = "REGEX(0, ~, \"s\")",
    };
    const char *form = forms[expression->op];
    translation->too_rich |= !form;
    for (const char *c = form ? form : ""; *c; c++)
        if (char_is_digit(*c))
            add_expression(translation, expression->arguments.items[*c - '0']);
        else if (*c == '~')
            add_pattern_of_like(translation, expression);
        else
            add(translation, (char[]){*c, '\0'}, &expression->slot);
}

static void add_repeated_columns(Translation *translation) {
    const Slots *outputs = &translation->rows->outputs;
    for (size_t i = 1; i < outputs->count; i++)
        for (size_t j = 0; j < i; j++)
            if (slot_is(outputs->items[j], outputs->items[i].variable)) {
                buffer_printf(translation->out, "BIND(?c%zu AS ?c%zu) ", j + 1, i + 1);
                break;
            }
}

static void add_node(Translation *translation, const Node *node);

static void add_inputs(Translation *translation, const Node *node) {
    for (size_t i = 0; i < node->inputs.count; i++) {
        const Node *input = node->inputs.items[i];
        const bool is_group = node->kind == NODE_UNION
                                  ? node->inputs.count > 1
                                  : node->kind == NODE_JOIN && input->kind > NODE_WALK;
        buffer_add_text(translation->out, !is_group                       ? ""
                                          : i && node->kind == NODE_UNION ? "UNION { "
                                                                          : "{ ");
        add_node(translation, input);
        buffer_add_text(translation->out, is_group ? "} " : "");
    }
}

static bool counts_distinct_values(const Node *node) {
    const Expression *count = node->expressions.count == 1 ? node->expressions.items[0] : NULL;
    return node->kind == NODE_GROUP && node->outputs.count == 1 && count && count->op == OP_COUNT &&
           count->distinct && count->arguments.count == 1 && expression_slot(count, 0);
}

static void add_count(Translation *translation, const Node *group) {
    add(translation, "{ SELECT @ (COUNT(DISTINCT @) AS @) WHERE { ",
        (Slot[]){group->outputs.items[0], *expression_slot(group->expressions.items[0], 0),
                 group->columns.items[0]});
    add_inputs(translation, group);
    add(translation, "} GROUP BY @ } ", group->outputs.items);
}

/* Templates and RQL have only sets, so a DISTINCT within needs no word. */
static void add_node(Translation *translation, const Node *node) {
    const NodeKind kind = node->kind;
    if (counts_distinct_values(node)) {
        add_count(translation, node);
        return;
    }
    translation->too_rich |= kind != NODE_EDGE && kind != NODE_WALK && kind != NODE_JOIN &&
                             kind != NODE_UNION && kind != NODE_EXTEND && kind != NODE_DISTINCT &&
                             (kind != NODE_PROJECT || translation->is_inside);
    if (translation->too_rich)
        return;
    if (kind == NODE_PROJECT)
        translation->rows = node;
    else if (kind == NODE_EDGE)
        add(translation, "@ @ @ . ", (Slot[]){node->s, node->p, node->o});
    else if (kind == NODE_WALK)
        (node->route.most == ENDLESS ? add_closure : add_path)(translation, node);
    translation->is_inside |= kind == NODE_PROJECT;
    add_inputs(translation, node);
    translation->is_inside &= kind != NODE_PROJECT;
    for (size_t i = 0; i < node->expressions.count; i++) {
        buffer_add_text(translation->out, "BIND(");
        add_expression(translation, node->expressions.items[i]);
        add(translation, " AS @) ", &node->columns.items[i]);
    }
    for (size_t i = 0; i < node->conditions.count; i++) {
        buffer_add_text(translation->out, "FILTER(");
        add_expression(translation, node->conditions.items[i]);
        buffer_add_text(translation->out, ") ");
    }
    if (kind == NODE_PROJECT)
        add_repeated_columns(translation);
}

bool translate_query(const Query *query, const char *graph, bool names_blanks, Buffer *out,
                     Error *error) {
    Translation translation = {.out = out, .rows = query->root, .inner = query->variable_count};
    buffer_add_text(out, query->ask ? "ASK" : "SELECT DISTINCT");
    for (size_t i = 0; i < query->width; i++)
        buffer_printf(out, " ?c%zu", i + 1);
    if (graph)
        buffer_printf(out, " FROM %s", graph);
    buffer_add_text(out, " WHERE { ");
    add_node(&translation, query->root);
    buffer_add_char(out, '}');
    if (translation.too_rich || query->gives_triples || query->root->kind != NODE_DISTINCT)
        return UNSUPPORTED(error, "with --hierarchies, an endpoint gets only sets of rows from "
                                  "patterns, unions and plain filters");
    if (translation.met_blank && !names_blanks)
        return UNSUPPORTED(error, "a query to an endpoint cannot name a blank node");
    return !translation.too_long ||
           UNSUPPORTED(
               error,
               "SPARQL has no way to say this: over %d generations, or `like` with a variable",
               LONGEST_PATH);
}

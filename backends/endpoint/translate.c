#include "backends/endpoint/translate.h"

#include "datasets/analysis/path_set.h"

typedef struct {
    Buffer *out;
    const Branch *branch;
    unsigned inner; /* variables made for the nodes inside paths */
    bool met_blank, too_long;
} Translation;

void translate_term(Buffer *out, Text term) {
    if (term_is_blank(term.data))
        buffer_printf(out, "<" BLANK_NAMESPACE "%.*s>", (int)term.length - 2, term.data + 2);
    else
        term_print(out, term);
}

/* An output variable goes by its first column's name, so that most queries need no BIND. */
static void add_slot(Translation *translation, Slot slot) {
    const Ids *outputs = &translation->branch->outputs;
    size_t column = 0;
    while (column < outputs->count && outputs->items[column] != slot.variable)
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

static void add_closure(Translation *translation, const Atom *atom) {
    add(translation, atom->step_count > 1 || atom->steps->inverse ? "@ (" : "@ ", &atom->s);
    for (size_t i = 0; i < atom->step_count; i++) {
        const Step step = atom->steps[i];
        buffer_printf(translation->out, "%s%s%s", i ? "/" : "", step.inverse ? "^" : "",
                      step.count > 1 ? "(" : "");
        for (size_t j = 0; j < step.count; j++)
            add(translation, j ? "|@" : "@", (Slot[]){slot_of(step.predicates[j])});
        buffer_add_text(translation->out, step.count > 1 ? ")" : "");
    }
    buffer_printf(translation->out, "%s%c", atom->step_count > 1 || atom->steps->inverse ? ")" : "",
                  atom->least ? '+' : '*');
    add(translation, " @ . ", &atom->o);
}

/* Nested SELECT DISTINCTs are SPARQL's chain of semi-joins. A plain p1/p2/... lists every walk. */
static void add_path(Translation *translation, const Atom *atom) {
    const bool backwards = atom->o.term && !atom->s.term;
    const Slot start = backwards ? atom->o : atom->s, end = backwards ? atom->s : atom->o;
    const uint64_t length = (uint64_t)atom->step_count * atom->most;
    translation->too_long |= length > LONGEST_PATH;
    if (translation->too_long)
        return;
    const bool keeps_start = !start.term && !branch_ignores(translation->branch, start);
    const uint32_t first = translation->inner;
    translation->inner += (unsigned)length;
    for (uint32_t i = (uint32_t)length - 1; i > 0; i--)
        add(translation,
            keeps_start ? "{ SELECT DISTINCT @ @ WHERE { " : "{ SELECT DISTINCT @ WHERE { ",
            (Slot[]){{.variable = first + i}, start});
    for (uint32_t i = 0; i < length; i++) {
        const Step step = atom->steps[(backwards ? length - 1 - i : i) % atom->step_count];
        const Slot from = i ? (Slot){.variable = first + i} : start,
                   to = i + 1 < length ? (Slot){.variable = first + i + 1} : end;
        const bool inverse = step.inverse != backwards;
        add(translation, i + 1 < length ? "@ @ @ . } } " : "@ @ @ . ",
            (Slot[]){inverse ? to : from, slot_of(step.predicates[0]), inverse ? from : to});
    }
}

static void add_operand(Translation *translation, Slot slot, View view) {
    add(translation,
        view == VIEW_TERM     ? "@"
        : view == VIEW_STRING ? "STR(@)"
                              : "REPLACE(STR(@), \"^.*[#/]\", \"\")",
        &slot);
}

static void add_like(Translation *translation, const Atom *filter) {
    Buffer pattern = {0}, expression = {0}, literal = {0};
    term_add_lexical(&pattern, text_of(filter->o.term ? filter->o.term : "\""));
    translation->too_long |= !filter->o.term;
    buffer_add_char(&expression, '^');
    for (size_t i = 0; i < pattern.length; i++)
        buffer_printf(&expression, "%s%c",
                      pattern.data[i] == '*'                       ? "."
                      : char_in(pattern.data[i], "\\.+?()[]{}|^$") ? "\\"
                                                                   : "",
                      pattern.data[i]);
    buffer_add_char(&expression, '$');
    term_add_literal(&literal, text_of_buffer(&expression), (Text){0}, (Text){0});
    add(translation, "FILTER(REGEX(", NULL);
    add_operand(translation, filter->s, filter->s_view);
    add(translation, ", @, \"s\")) ", (Slot[]){slot_of(buffer_text(&literal))});
    buffer_free(&pattern);
    buffer_free(&expression);
    buffer_free(&literal);
}

static void add_filter(Translation *translation, const Atom *filter) {
    static const char *const forms[][3] = {
        [TEST_SAME] = {"sameTerm(", ", ", ")"},
        [TEST_DIFFERENT] = {"!sameTerm(", ", ", ")"},
        [TEST_EQUAL] = {"", " = ", ""},
        [TEST_UNEQUAL] = {"", " != ", ""},
        [TEST_LESS] = {"", " < ", ""},
        [TEST_AT_MOST] = {"", " <= ", ""},
        [TEST_CONTAINS] = {"CONTAINS(", ", ", ")"},
        [TEST_STARTS] = {"STRSTARTS(", ", ", ")"},
    };
    if (filter->test == TEST_LITERAL || filter->test == TEST_RESOURCE) {
        add(translation,
            filter->test == TEST_LITERAL ? "FILTER(isLiteral(@)) " : "FILTER(!isLiteral(@)) ",
            &filter->s);
    } else if (filter->test == TEST_BETWEEN) {
        add(translation, "FILTER(isLiteral(@) && STR(@) >= @ && STR(@) <= @) ",
            (Slot[]){filter->s, filter->s, filter->p, filter->s, filter->o});
    } else if (filter->test == TEST_LIKE) {
        add_like(translation, filter);
    } else {
        buffer_printf(translation->out, "FILTER(%s", forms[filter->test][0]);
        add_operand(translation, filter->s, filter->s_view);
        buffer_add_text(translation->out, forms[filter->test][1]);
        add_operand(translation, filter->o, filter->o_view);
        buffer_printf(translation->out, "%s) ", forms[filter->test][2]);
    }
}

static void add_branch(Translation *translation) {
    const Branch *branch = translation->branch;
    for (size_t i = 0; i < branch->atoms.count; i++) {
        const Atom *atom = &branch->atoms.items[i];
        if (atom->kind == ATOM_EDGE)
            add(translation, "@ @ @ . ", (Slot[]){atom->s, atom->p, atom->o});
        else if (atom->kind == ATOM_FILTER)
            add_filter(translation, atom);
        else
            (atom->most == ENDLESS ? add_closure : add_path)(translation, atom);
    }
    for (size_t i = 1; i < branch->outputs.count; i++)
        for (size_t j = 0; j < i; j++)
            if (branch->outputs.items[j] == branch->outputs.items[i]) {
                buffer_printf(translation->out, "BIND(?c%zu AS ?c%zu) ", j + 1, i + 1);
                break;
            }
}

bool translate_query(const Query *query, const char *graph, bool names_blanks, Buffer *out,
                     Error *error) {
    Translation translation = {.out = out, .inner = query->variable_count};
    const bool united = query->branches.count > 1;
    buffer_add_text(out, query->ask ? "ASK" : "SELECT DISTINCT");
    for (size_t i = 0; i < query->width; i++)
        buffer_printf(out, " ?c%zu", i + 1);
    if (graph)
        buffer_printf(out, " FROM %s", graph);
    buffer_add_text(out, " WHERE { ");
    for (size_t i = 0; i < query->branches.count; i++) {
        translation.branch = &query->branches.items[i];
        buffer_add_text(out, i ? "UNION { " : united ? "{ " : "");
        add_branch(&translation);
        buffer_add_text(out, united ? "} " : "");
    }
    buffer_add_char(out, '}');
    if (translation.met_blank && !names_blanks)
        return UNSUPPORTED(error, "a query to an endpoint cannot name a blank node");
    return !translation.too_long ||
           UNSUPPORTED(
               error,
               "SPARQL has no way to say this: over %d generations, or `like` with a variable",
               LONGEST_PATH);
}

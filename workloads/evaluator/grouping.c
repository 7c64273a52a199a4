#include "workloads/evaluator/grouping.h"

#include "datasets/values/compare.h"
#include "datasets/values/number.h"

typedef ARRAY(Text) Texts;

static uint32_t intern_scratch(Grouping *grouping, Interner *interner) {
    const size_t count = grouping->scratch.count;
    ARRAY_PUSH(grouping->scratch, 0); /* so that there are items */
    grouping->scratch.count = 0;
    return interner_add(interner, grouping->scratch.items, count * sizeof(TermId));
}

static Tally *tallies_of(Grouping *grouping, uint32_t group) {
    const size_t each = grouping->group->expressions.count;
    while (grouping->tallies.count < (group + 1) * each)
        ARRAY_PUSH(grouping->tallies, (Tally){0});
    return each ? grouping->tallies.items + group * each : NULL;
}

static TermId argument_of(Grouping *grouping, Computing *computing, const Expressions *arguments) {
    if (arguments->count <= 1)
        return arguments->count ? compute_term(computing, arguments->items[0]) : 0;
    for (size_t i = 0; i < arguments->count; i++)
        ARRAY_PUSH(grouping->scratch, compute_term(computing, arguments->items[i]));
    return intern_scratch(grouping, &grouping->tuples);
}

size_t grouping_add(Grouping *grouping, Computing *computing) {
    const Node *group = grouping->group;
    const size_t before =
        grouping->tallies.count + grouping->keys.strings.count + grouping->tuples.strings.count;
    for (size_t i = 0; i < group->outputs.count; i++)
        ARRAY_PUSH(grouping->scratch, computing->values[group->outputs.items[i].variable]);
    Tally *tallies = tallies_of(grouping, intern_scratch(grouping, &grouping->keys));
    size_t bytes = 0;
    for (size_t i = 0; i < group->expressions.count; i++) {
        const Expression *aggregate = group->expressions.items[i];
        const TermId value = argument_of(grouping, computing, &aggregate->arguments);
        tallies[i].met_error |= value == UNBOUND;
        tallies[i].count += value != UNBOUND;
        if (value != UNBOUND && (aggregate->op != OP_COUNT || aggregate->distinct)) {
            ARRAY_PUSH(tallies[i].values, value);
            bytes += sizeof value;
        }
    }
    return bytes + (grouping->tallies.count + grouping->keys.strings.count +
                    grouping->tuples.strings.count - before) *
                       sizeof(Tally);
}

static int compare_texts(const void *a, const void *b) {
    return text_compare(*(const Text *)a, *(const Text *)b);
}

static bool apply(Buffer *total, char symbol, Text operand) {
    Buffer result = {0};
    Number a, b;
    const bool ok = number_of(text_of_buffer(total), &a) && number_of(operand, &b) &&
                    number_add_result(&result, a, symbol, b);
    buffer_free(total);
    *total = result;
    return ok;
}

static bool add_sum(const Texts *values, bool averages, Buffer *out) {
    number_add_integer(out, 0);
    bool ok = true;
    for (size_t i = 0; ok && i < values->count; i++)
        ok = apply(out, '+', values->items[i]);
    Buffer count = {0};
    number_add_integer(&count, (int64_t)values->count);
    ok = ok && (!averages || !values->count || apply(out, '/', text_of_buffer(&count)));
    buffer_free(&count);
    return ok;
}

static bool add_extreme(const Texts *values, int sign, Buffer *out) {
    SortKey best = sort_key_of(text_of(""));
    for (size_t i = 0; i < values->count; i++) {
        const SortKey key = sort_key_of(values->items[i]);
        best = i == 0 || sort_keys_compare(&key, &best) * sign > 0 ? key : best;
    }
    buffer_add(out, best.term.data, best.term.length);
    return true;
}

static bool add_concatenation(const Texts *values, const char *separator, Buffer *out) {
    buffer_add_char(out, '"');
    for (size_t i = 0; i < values->count; i++) {
        const Text term = values->items[i], between = term_text(text_of(i ? separator : "\""));
        if (term_is_blank(term.data))
            return false;
        const Text text = term_is_iri(term.data) ? term_iri(term) : term_text(term);
        buffer_add(out, between.data, between.length);
        buffer_add(out, text.data, text.length);
    }
    return true;
}

static bool add_result(const Expression *aggregate, const Tally *tally, const Texts *values,
                       Buffer *out) {
    switch (aggregate->op) {
    case OP_COUNT:
        number_add_integer(out,
                           (int64_t)(aggregate->distinct ? tally->values.count : tally->count));
        return true;
    case OP_SUM:
    case OP_AVG:
        return !tally->met_error && add_sum(values, aggregate->op == OP_AVG, out);
    case OP_GROUP_CONCAT:
        return !tally->met_error && add_concatenation(values, aggregate->slot.term, out);
    default:
        return add_extreme(values, aggregate->op == OP_MAX ? 1 : -1, out);
    }
}

static TermId result_of(const Expression *aggregate, Tally *tally, Terms *terms) {
    if (aggregate->distinct)
        ids_make_set(&tally->values);
    Texts values = {0};
    for (size_t i = 0; aggregate->op != OP_COUNT && i < tally->values.count; i++)
        ARRAY_PUSH(values, terms_text(terms, tally->values.items[i]));
    ARRAY_SORT(values, compare_texts);
    Buffer result = {0};
    const TermId id = add_result(aggregate, tally, &values, &result)
                          ? terms_id(terms, text_of_buffer(&result))
                          : UNBOUND;
    buffer_free(&result);
    free(values.items);
    free(tally->values.items);
    return id;
}

void grouping_finish(Grouping *grouping, Terms *terms, Solutions *rows) {
    const Node *group = grouping->group;
    if (group->outputs.count == 0) /* then there is one group, even of no solutions */
        intern_scratch(grouping, &grouping->keys);
    TermId *row = NEW(TermId, rows->width);
    for (uint32_t number = 0; number < grouping->keys.strings.count; number++) {
        const Text key = grouping->keys.strings.items[number];
        Tally *tallies = tallies_of(grouping, number);
        memcpy(row, key.data, key.length);
        for (size_t i = 0; i < group->expressions.count; i++)
            row[group->outputs.count + i] =
                result_of(group->expressions.items[i], &tallies[i], terms);
        solutions_add(rows, row);
    }
    free(row);
    interner_free(&grouping->keys);
    interner_free(&grouping->tuples);
    free(grouping->tallies.items);
    free(grouping->scratch.items);
}

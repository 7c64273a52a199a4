#include "workloads/checking/looseness.h"

#include "workloads/scope.h"

typedef struct {
    Latitude latitude;
    uint32_t variable_count;
    bool is_foreign;
} Survey;

static void survey_node(Survey *survey, const Node *node);

static Looseness own_looseness(const Survey *survey, const Expression *expression) {
    const Operator op = expression->op;
    if (op == OP_SLOT)
        return expression->slot.term ? LOOSE_NOT
                                     : survey->latitude.variables[expression->slot.variable];
    if (expression->function && expression->function->varies)
        return LOOSE_VALUE;
    return !survey->is_foreign     ? LOOSE_NOT
           : op == OP_SAMPLE       ? LOOSE_VALUE
           : op == OP_GROUP_CONCAT ? LOOSE_SEQUENCE
                                   : LOOSE_NUMBER;
}

static Looseness looseness_of(Survey *survey, const Expression *expression) {
    if (expression->function && text_equal(expression->function->name, "BNODE")) {
        survey->latitude.makes_blanks = true;
        return LOOSE_NOT;
    }
    if (expression->pattern) {
        survey_node(survey, expression->pattern);
        bool *mentioned = NEW(bool, survey->variable_count);
        node_mark(expression->pattern, mentioned);
        for (uint32_t i = 0; i < survey->variable_count; i++)
            survey->latitude.rows |= mentioned[i] && survey->latitude.variables[i] > LOOSE_NUMBER;
        free(mentioned);
    }
    Looseness loosest = own_looseness(survey, expression);
    for (size_t i = 0; i < expression->arguments.count; i++)
        if (looseness_of(survey, expression->arguments.items[i]) > LOOSE_NUMBER)
            loosest = LOOSE_VALUE;
    return loosest;
}

static bool is_loose(const Survey *survey, Slot slot) {
    return !slot.term && survey->latitude.variables[slot.variable] > LOOSE_NUMBER;
}

static bool joins_loosely(const Survey *survey, const Node *join) {
    for (uint32_t variable = 0; variable < survey->variable_count; variable++) {
        size_t sides = 0;
        for (size_t i = 0; is_loose(survey, (Slot){.variable = variable}) && i < join->inputs.count;
             i++)
            sides += node_binds(join->inputs.items[i], variable) != BOUND_NEVER;
        if (sides > 1)
            return true;
    }
    return false;
}

static void loosen(Survey *survey, Slot column, Looseness looseness) {
    survey->latitude.variables[column.variable] =
        MAX(survey->latitude.variables[column.variable], looseness);
}

static void survey_node(Survey *survey, const Node *node) {
    Latitude *latitude = &survey->latitude;
    for (size_t i = 0; i < node->inputs.count; i++)
        survey_node(survey, node->inputs.items[i]);
    for (size_t i = 0; i < node->conditions.count; i++)
        latitude->rows |= looseness_of(survey, node->conditions.items[i]) > LOOSE_NUMBER;
    for (size_t i = 0; i < node->expressions.count; i++) {
        const Looseness looseness = looseness_of(survey, node->expressions.items[i]);
        if (node->kind == NODE_ORDER)
            latitude->order |= looseness > LOOSE_NUMBER;
        else
            loosen(survey, node->columns.items[i], looseness);
    }
    for (size_t i = 0; i < node->outputs.count; i++) {
        const Slot output = node->outputs.items[i];
        if (node->kind == NODE_GROUP)
            latitude->rows |= is_loose(survey, output);
        else if (!output.term && node->columns.count)
            loosen(survey, node->columns.items[i % node->columns.count],
                   latitude->variables[output.variable]);
    }
    latitude->rows |=
        (node->kind == NODE_JOIN || node->kind == NODE_LEFT_JOIN) && joins_loosely(survey, node);
}

Latitude latitude_of(const Query *query, bool is_foreign) {
    Survey survey = {
        {NEW(Looseness, query->variable_count), .order = false}, query->variable_count, is_foreign};
    survey_node(&survey, query->root);
    return survey.latitude;
}

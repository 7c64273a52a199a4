#include "records/form.h"

const Form text_form = {FORM_TEXT, .size = sizeof(char *)};
const Form count_form = {FORM_COUNT, .size = sizeof(uint64_t)};
const Form number_form = {FORM_NUMBER, .size = sizeof(double)};
const Form flag_form = {FORM_FLAG, .size = sizeof(bool)};
const Form facts_form = {FORM_FACTS, .size = sizeof(Facts)};
const Form strings_form = LIST_FORM(text_form);

#define MAYBE_FORM(kind, type)                                                                     \
    { kind, sizeof(type), .known_at = offsetof(type, known) }

const Form maybe_count_form = MAYBE_FORM(FORM_COUNT, MaybeCount);
const Form maybe_number_form = MAYBE_FORM(FORM_NUMBER, MaybeNumber);
const Form maybe_flag_form = MAYBE_FORM(FORM_FLAG, MaybeFlag);

AnyList any_list_at(const void *array) {
    AnyList list;
    memcpy(&list, array, sizeof list);
    return list;
}

AnyList any_list_new(void *array, size_t count, size_t size, Arena *arena) {
    const AnyList list = {arena_new(arena, count, size), count, count};
    memcpy(array, &list, sizeof list);
    return list;
}

bool form_is_known(const Form *form, const void *value) {
    if (form->kind == FORM_TEXT)
        return *(const char *const *)value;
    return !form->known_at || *(const bool *)((const char *)value + form->known_at);
}

bool member_applies(const Member *member, const void *record) {
    return !member->applies || member->applies(record);
}

static void keep_list(const Form *element, void *array, Arena *arena) {
    const AnyList old = any_list_at(array),
                  kept = any_list_new(array, old.count, element->size, arena);
    for (size_t at = 0; at < old.count * element->size; at += element->size)
        form_keep(element, memcpy(kept.items + at, old.items + at, element->size), arena);
}

void form_keep(const Form *form, void *value, Arena *arena) {
    static const Member of_fact[] = {{MEMBER(Fact, name)}, {MEMBER(Fact, text)}};
    static const Form fact_form = RECORD_FORM(Fact, of_fact);
    if (form->kind == FORM_TEXT && form_is_known(form, value))
        *(const char **)value = arena_text(arena, *(const char **)value);
    else if (form->kind == FORM_LIST || form->kind == FORM_FACTS)
        keep_list(form->kind == FORM_LIST ? form->element : &fact_form, value, arena);
    for (size_t i = 0; form->kind == FORM_RECORD && i < form->count; i++)
        form_keep(form->members[i].form, (char *)value + form->members[i].offset, arena);
}

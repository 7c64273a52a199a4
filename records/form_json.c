#include "records/form_json.h"

#include <math.h>

#define LARGEST_EXACT 0x1p53

static json_t *text_to_json(const char *text) {
    json_t *json = json_string(text);
    if (json)
        return json;
    char *printable = text_copy(text); /* it was not UTF-8 */
    text_make_printable(printable);
    json = json_string(printable);
    free(printable);
    return json;
}

static json_t *facts_to_json(const Facts *facts) {
    json_t *object = json_object();
    for (size_t i = 0; i < facts->count; i++) {
        const Fact *fact = &facts->items[i];
        json_object_set_new(object, fact->name,
                            fact->kind == FACT_TEXT   ? text_to_json(fact->text)
                            : fact->kind == FACT_FLAG ? json_boolean(fact->count)
                                                      : json_count(fact->count));
    }
    return object;
}

static json_t *list_to_json(const Form *element, AnyList list) {
    json_t *array = json_array();
    for (size_t i = 0; i < list.count; i++)
        json_array_append_new(array, form_to_json(element, list.items + i * element->size));
    return array;
}

/* NULL if it is left out. */
static json_t *member_to_json(const Member *member, const void *value) {
    if (!form_is_known(member->form, value))
        return member->null ? json_null() : NULL;
    if (member->optional && member->form->kind == FORM_LIST && any_list_at(value).count == 0)
        return NULL;
    if (member->whole && fabs(*(const double *)value) < LARGEST_EXACT)
        return json_integer((json_int_t)(*(const double *)value));
    return form_to_json(member->form, value);
}

static json_t *record_to_json(const Form *form, const char *record) {
    json_t *object = json_object();
    for (const Member *member = form->members; member < form->members + form->count; member++) {
        json_t *json =
            member_applies(member, record) ? member_to_json(member, record + member->offset) : NULL;
        if (json && member->key)
            json_object_set_new(object, member->key, json);
        else if (json)
            json_object_update_new(object, json);
    }
    return object;
}

json_t *form_to_json(const Form *form, const void *value) {
    switch (form->kind) {
    case FORM_TEXT:
        return text_to_json(*(const char *const *)value);
    case FORM_COUNT:
        return json_count(*(const uint64_t *)value);
    case FORM_NUMBER:
        return json_real(*(const double *)value);
    case FORM_FLAG:
        return json_boolean(*(const bool *)value);
    case FORM_CHOICE:
        return json_string(form->names[*(const unsigned *)value]);
    case FORM_FACTS:
        return facts_to_json(value);
    case FORM_LIST:
        return list_to_json(form->element, any_list_at(value));
    default:
        return record_to_json(form, value);
    }
}

typedef struct {
    Arena *arena;
    Error *error;
} Reading;

static bool read_value(Reading reading, const char *name, const Form *form, const json_t *json,
                       void *value);

/* NULL if the JSON is of that kind, and otherwise what it should have been. */
static const char *mismatch(FormKind kind, const json_t *json) {
    const double number = json_number_value(json);
    switch (kind) {
    case FORM_TEXT:
    case FORM_CHOICE:
        return json_is_string(json) ? NULL : "text";
    case FORM_COUNT:
        return json_is_integer(json) && number >= 0 ? NULL : "a whole number from 0 up";
    case FORM_NUMBER:
        return json_is_number(json) ? NULL : "a number";
    case FORM_FLAG:
        return json_is_boolean(json) ? NULL : "true or false";
    case FORM_LIST:
        return json_is_array(json) ? NULL : "a list";
    default:
        return json_is_object(json) ? NULL : "an object";
    }
}

static bool read_choice(Reading reading, const char *name, const Form *form, const char *text,
                        unsigned *choice) {
    for (unsigned i = 0; i < form->count; i++)
        if (form->names[i] && text_equal(form->names[i], text)) {
            *choice = i;
            return true;
        }
    return FAIL(reading.error, "unknown %s '%s'", name, text);
}

/* Facts are open-ended, so a value of any other kind is kept as its text. */
static Fact fact_from_json(Arena *arena, char *name, const json_t *json) {
    if (json_is_boolean(json))
        return (Fact){name, FACT_FLAG, NULL, json_is_true(json)};
    if (!mismatch(FORM_COUNT, json))
        return (Fact){name, FACT_COUNT, NULL, (uint64_t)json_integer_value(json)};
    Buffer text = {0};
    json_add_plain(&text, json);
    return (Fact){name, FACT_TEXT, arena_take(arena, &text), 0};
}

static void read_facts(Arena *arena, const json_t *object, Facts *facts) {
    any_list_new(facts, json_object_size(object), sizeof(Fact), arena);
    Fact *next = facts->items;
    const char *name;
    json_t *json;
    json_object_foreach((json_t *)object, name, json)
        *next++ = fact_from_json(arena, arena_text(arena, name), json);
}

static bool read_list(Reading reading, const char *name, const Form *element, const json_t *array,
                      void *value) {
    const AnyList list = any_list_new(value, json_array_size(array), element->size, reading.arena);
    for (size_t i = 0; i < list.count; i++)
        if (!form_from_json(element, json_array_get(array, i), list.items + i * element->size,
                            reading.arena, reading.error))
            return FAIL_AT(reading.error, "entry %zu of %s", i + 1, name);
    return true;
}

static bool read_member(Reading reading, const Member *member, const json_t *object, void *value) {
    if (!member->key)
        return form_from_json(member->form, object, value, reading.arena, reading.error);
    const json_t *json = json_object_get(object, member->key);
    if (!json || json_is_null(json))
        return member->optional || member->form->known_at ||
               FAIL(reading.error, "it has no %s", member->key);
    if (!read_value(reading, member->key, member->form, json, value))
        return member->form->kind == FORM_RECORD && json_is_object(json) &&
               FAIL_AT(reading.error, "%s", member->key);
    return !member->positive || json_number_value(json) > 0 ||
           FAIL(reading.error, "%s is not above 0", member->key);
}

static bool read_record(Reading reading, const Form *form, const json_t *object, char *record) {
    for (const Member *member = form->members; member < form->members + form->count; member++)
        if (member_applies(member, record) &&
            !read_member(reading, member, object, record + member->offset))
            return false;
    return true;
}

static bool read_value(Reading reading, const char *name, const Form *form, const json_t *json,
                       void *value) {
    const char *wanted = mismatch(form->kind, json);
    if (wanted)
        return FAIL(reading.error, "%s is not %s", name, wanted);
    if (form->known_at)
        *(bool *)((char *)value + form->known_at) = true;
    switch (form->kind) {
    case FORM_TEXT:
        *(const char **)value = arena_text(reading.arena, json_string_value(json));
        return true;
    case FORM_COUNT:
        *(uint64_t *)value = (uint64_t)json_integer_value(json);
        return true;
    case FORM_NUMBER:
        *(double *)value = json_number_value(json);
        return true;
    case FORM_FLAG:
        *(bool *)value = json_is_true(json);
        return true;
    case FORM_CHOICE:
        return read_choice(reading, name, form, json_string_value(json), value);
    case FORM_FACTS:
        read_facts(reading.arena, json, value);
        return true;
    case FORM_LIST:
        return read_list(reading, name, form->element, json, value);
    default:
        return read_record(reading, form, json, value);
    }
}

bool form_from_json(const Form *form, const json_t *json, void *value, Arena *arena, Error *error) {
    return read_value((Reading){arena, error}, "it", form, json, value);
}

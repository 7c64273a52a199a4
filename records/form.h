/* The form of a C value: enough to write it, read it back and copy it.
 *
 * A record's form is a table with a row for each member. A row takes its key from the member's
 * name and its form from the member's type, so the compiler checks both. */
#pragma once

#include "base/arena.h"
#include "records/facts.h"

/* Values that a record may lack. A zeroed one is unknown. */
typedef struct {
    uint64_t value;
    bool known;
} MaybeCount;

typedef struct {
    double value;
    bool known;
} MaybeNumber;

typedef struct {
    bool value, known;
} MaybeFlag;

#define KNOWN(type, value) ((type){value, true})

typedef enum {
    FORM_TEXT,   /* const char *; unknown if NULL */
    FORM_COUNT,  /* uint64_t */
    FORM_NUMBER, /* double */
    FORM_FLAG,   /* bool */
    FORM_CHOICE, /* an enum, written by name */
    FORM_FACTS,
    FORM_LIST, /* an ARRAY */
    FORM_RECORD,
} FormKind;

typedef struct Form Form;

typedef struct {
    const char *key; /* NULL for a record whose members stand among its owner's */
    size_t offset;
    const Form *form;
    /* Given the record, with the earlier members read: is this one there? NULL for always. */
    bool (*applies)(const void *record);
    bool optional; /* a file may lack it, as it may lack any Maybe; an empty list is left out */
    bool null;     /* written as null when it is unknown, and not left out */
    bool whole;    /* a number that is written without a fraction */
    bool positive; /* a number that is above 0 */
} Member;

struct Form {
    FormKind kind;
    size_t size;
    size_t known_at; /* the offset of a Maybe's `known`; else 0 */
    const Form *element;
    const Member *members;
    const char *const *names; /* NULL for a value that is never written */
    size_t count;             /* of members or names */
};

extern const Form text_form, count_form, number_form, flag_form, facts_form, maybe_count_form,
    maybe_number_form, maybe_flag_form, strings_form;

// clang-format off
#define FORM_OF(value) _Generic(value, \
    const char *: &text_form, char *: &text_form, uint64_t: &count_form, double: &number_form, \
    bool: &flag_form, Facts: &facts_form, Strings: &strings_form, MaybeCount: &maybe_count_form, \
    MaybeNumber: &maybe_number_form, MaybeFlag: &maybe_flag_form)

/* Each begins a row. MEMBER_OF is for enums, lists and records, whose forms are the caller's. */
#define MEMBER(type, name) MEMBER_AS(type, name, #name)
#define MEMBER_AS(type, path, name) .key = (name), .offset = offsetof(type, path), .form = FORM_OF(((type *)0)->path)
#define MEMBER_OF(type, name, its_form) .key = #name, .offset = offsetof(type, name), .form = &(its_form)
#define MEMBERS_OF(type, name, its_form) .offset = offsetof(type, name), .form = &(its_form)

#define RECORD_FORM(type, table) {FORM_RECORD, sizeof(type), .members = (table), .count = COUNT_OF(table)}
#define CHOICE_FORM(table) {FORM_CHOICE, sizeof(unsigned), .names = (table), .count = COUNT_OF(table)}
#define LIST_FORM(of) {FORM_LIST, sizeof(AnyList), .element = &(of)}
// clang-format on

/* What every ARRAY looks like. */
typedef struct {
    char *items;
    size_t count, capacity;
} AnyList;

AnyList any_list_at(const void *array);
/* Makes `array` a zeroed list in the arena. It must not be pushed to or freed. */
AnyList any_list_new(void *array, size_t count, size_t size, Arena *arena);

bool form_is_known(const Form *form, const void *value);
bool member_applies(const Member *member, const void *record);
/* Points the value's strings and lists at copies in the arena. */
void form_keep(const Form *form, void *value, Arena *arena);

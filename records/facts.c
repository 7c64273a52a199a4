#include "records/facts.h"

const Fact *facts_find(const Facts *facts, const char *name) {
    for (size_t i = 0; i < facts->count; i++)
        if (text_equal(facts->items[i].name, name))
            return &facts->items[i];
    return NULL;
}

static void set(Facts *facts, const char *name, FactKind kind, const char *text, uint64_t count) {
    Fact *known = (Fact *)facts_find(facts, name);
    char *own = text ? text_copy(text) : NULL;
    if (known) {
        char *before = known->text;
        known->kind = kind;
        known->text = own;
        known->count = count;
        free(before);
    } else {
        ARRAY_PUSH(*facts, (Fact){text_copy(name), kind, own, count});
    }
}

void facts_set_text(Facts *facts, const char *name, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    text_make_printable(text.data);
    set(facts, name, FACT_TEXT, buffer_text(&text), 0);
    buffer_free(&text);
}

void facts_set_count(Facts *facts, const char *name, uint64_t count) {
    set(facts, name, FACT_COUNT, NULL, count);
}

void facts_set_flag(Facts *facts, const char *name, bool flag) {
    set(facts, name, FACT_FLAG, NULL, flag);
}

void facts_add_all(Facts *facts, const Facts *more) {
    for (size_t i = 0; i < more->count; i++) {
        const Fact *fact = &more->items[i];
        set(facts, fact->name, fact->kind, fact->text, fact->count);
    }
}

void facts_free(Facts *facts) {
    for (size_t i = 0; i < facts->count; i++) {
        free(facts->items[i].name);
        free(facts->items[i].text);
    }
    free(facts->items);
    *facts = (Facts){0};
}

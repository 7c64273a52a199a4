#include "backends/layouts/file/heading.h"

#include "backends/sql/catalog.h"
#include "base/suggest.h"

#include <ctype.h>

const char *const role_names[ROLES] = {"load", "index", "terms", "triples", "template"};

typedef struct {
    Strings all;
    size_t next;
} Words;

static Words words_of(Text comment) {
    Words words = {0};
    char *text = text_printf("%.*s", (int)comment.length, comment.data);
    for (char *c = text; *c; c++)
        *c = (char)(char_in(*c, "\t:") ? ' ' : tolower((unsigned char)*c));
    strings_split(&words.all, text, ' ');
    free(text);
    return words;
}

static const char *peek(const Words *words, size_t ahead) {
    return words->next + ahead < words->all.count ? words->all.items[words->next + ahead] : "";
}

static bool take(Words *words, const char *word) {
    const bool is_next = text_equal(peek(words, 0), word);
    words->next += is_next;
    return is_next;
}

/* Prose may start with a heading's word too, as in "index the terms". */
static bool is_shaped_like(const Words *words, Role role) {
    const size_t rest = role == ROLE_TEMPLATE ? 2 : 1;
    return words->all.count <= rest || text_equal(peek(words, rest), "for") ||
           text_equal(peek(words, rest), "on");
}

static bool read_template(Words *words, Heading *heading, Error *error) {
    const char *name = peek(words, 0);
    words->next++;
    heading->template = template_named(name);
    return heading->template || template_report_unknown(name, error);
}

static bool read_engine(Words *words, Heading *heading, Error *error) {
    const Engine *engine = engine_named(peek(words, 0), error);
    words->next++;
    heading->engine = engine ? engine->name : NULL;
    return engine;
}

static bool read_rest(Words *words, Heading *heading, Error *error) {
    const Role role = heading->role;
    const bool may_repeat = role != ROLE_TERMS && role != ROLE_TEMPLATE;
    words->next++;
    if (role == ROLE_TEMPLATE && !read_template(words, heading, error))
        return false;
    heading->for_each_predicate = may_repeat && take(words, "for");
    const bool ok =
        !heading->for_each_predicate || (take(words, "each") && take(words, "predicate"));
    if (ok && take(words, "on") && !read_engine(words, heading, error))
        return false;
    return (ok && words->next == words->all.count) ||
           FAIL(error, "expected `-- %s%s [on sqlite|postgres]`", role_names[role],
                role == ROLE_TEMPLATE ? " NAME"
                : may_repeat          ? " [for each predicate]"
                                      : "");
}

static bool read_words(Words *words, size_t line, Heading *heading, Error *error) {
    Suggestion suggestion = {.typed = peek(words, 0)};
    for (size_t i = 0; i < ROLES; i++)
        suggestion_offer(&suggestion, role_names[i]);
    Role role = ROLE_LOAD;
    while (role < ROLES && role_names[role] != suggestion.best)
        role++;
    const bool is_other_word = suggestion.distance > 1 && strlen(suggestion.typed) < 5;
    if (role == ROLES || is_other_word || !is_shaped_like(words, role))
        return true;
    *heading = (Heading){.role = role, .line = line};
    if (suggestion.distance == 0)
        return read_rest(words, heading, error);
    return FAIL(error, "unknown section '%s'; did you mean '%s'?", suggestion.typed,
                suggestion.best);
}

bool heading_read(Text comment, size_t line, Heading *heading, Error *error) {
    Words words = words_of(comment);
    const bool ok = read_words(&words, line, heading, error);
    strings_free(&words.all);
    if (!ok)
        error_set(error, "%s (if this is only a comment, put it in /* */)", error->message);
    return ok;
}

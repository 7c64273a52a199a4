#include "workloads/languages/scanner.h"

#include "datasets/values/compare.h"

#include <strings.h>

void scanner_open(Scanner *scanner, const char *text, const char *source,
                  const WorkloadOptions *options, Arena *arena, Error *error) {
    text += text_starts(text, "\xEF\xBB\xBF") ? 3 : 0; /* as `$(cat FILE)` leaves it */
    *scanner =
        (Scanner){.text = text, .source = source, .at = text, .arena = arena, .error = error};
    if (options->prefixes)
        prefixes_add_all(&scanner->prefixes, options->prefixes);
    scanner->scope =
        (Scope){&scanner->prefixes, &options->graph->prefixes, options->graph, options->base, NULL};
}

void scanner_close(Scanner *scanner) {
    prefixes_free(&scanner->prefixes);
    buffer_free(&scanner->consumed);
}

char scanner_peek(Scanner *scanner) {
    const char *start = scanner->at;
    while (char_is_space(*scanner->at) || *scanner->at == '#')
        scanner->at = *scanner->at == '#' ? strchrnul(scanner->at, '\n') : scanner->at + 1;
    if (scanner->at != start && *scanner->at)
        buffer_separate(&scanner->consumed, " ");
    return *scanner->at;
}

void scanner_take(Scanner *scanner, size_t length) {
    for (; length; length--, scanner->at++) /* only a long string can hold a line break */
        buffer_add(&scanner->consumed, *scanner->at == '\n' ? "\\n" : scanner->at,
                   *scanner->at == '\n' ? 2 : 1);
}

bool scanner_accept(Scanner *scanner, const char *symbol) {
    scanner_peek(scanner);
    if (!text_starts(scanner->at, symbol))
        return false;
    scanner_take(scanner, strlen(symbol));
    return true;
}

bool scanner_expect(Scanner *scanner, const char *symbol) {
    if (scanner_accept(scanner, symbol))
        return true;
    scanner_report_unexpected(scanner, arena_printf(scanner->arena, "'%s'", symbol), "");
    return false;
}

Text scanner_word(Scanner *scanner) {
    scanner_peek(scanner);
    const char *at = scanner->at;
    size_t length = 0;
    while (char_is_letter(at[length]) || char_is_digit(at[length]) || at[length] == '_')
        length++;
    return (Text){at, at[spelling_prefix_length(at)] == ':' ? 0 : length};
}

bool scanner_at_keyword(Scanner *scanner, const char *keyword) {
    const Text word = scanner_word(scanner);
    return word.length == strlen(keyword) && strncasecmp(word.data, keyword, word.length) == 0;
}

bool scanner_keyword(Scanner *scanner, const char *keyword) {
    if (!scanner_at_keyword(scanner, keyword))
        return false;
    scanner_take(scanner, strlen(keyword));
    return true;
}

static size_t digits_at(const char *text) {
    return strspn(text, "0123456789");
}

/* The length of the number at `text`, or 0; sets its datatype. */
static size_t number_length(const char *text, const char **datatype) {
    const size_t sign = char_in(*text, "+-");
    size_t length = sign + digits_at(text + sign);
    *datatype = NS_XSD "integer";
    const bool has_exponent = length > sign && text[length] == '.' &&
                              char_in(text[length + 1], "eE") &&
                              char_in(text[length + 2], "+-0123456789");
    if (text[length] == '.' && (char_is_digit(text[length + 1]) || has_exponent)) {
        length += 1 + digits_at(text + length + 1);
        *datatype = NS_XSD "decimal";
    }
    if (length > sign && char_in(text[length], "eE")) {
        const size_t start = length + 1 + char_in(text[length + 1], "+-");
        if (digits_at(text + start)) {
            length = start + digits_at(text + start);
            *datatype = NS_XSD "double";
        }
    }
    return length > sign ? length : 0;
}

/* Consumes up to `end`, or reports the error that the reading left. */
static bool finish_reading(Scanner *scanner, bool ok, const char *end) {
    if (!ok)
        return SYNTAX_ERROR(scanner, "%s", scanner->error->message);
    scanner_take(scanner, (size_t)(end - scanner->at));
    return true;
}

bool scanner_term(Scanner *scanner, Slot *term) {
    const bool is_true = scanner_keyword(scanner, "true");
    if (is_true || scanner_keyword(scanner, "false")) {
        *term = slot_of(is_true ? TERM_TRUE : TERM_FALSE);
        return true;
    }
    const char *datatype = NULL, *end = scanner->at;
    const size_t length = number_length(end, &datatype);
    Buffer text = {0};
    if (length)
        term_add_literal(&text, (Text){end, length}, (Text){0}, text_of(datatype));
    end += length;
    const bool ok = length || spelling_read_term(&end, &scanner->scope, &text, scanner->error);
    *term = slot_of(arena_take(scanner->arena, &text));
    return finish_reading(scanner, ok, end);
}

bool scanner_iri(Scanner *scanner, const char **iri) {
    scanner_peek(scanner);
    const char *end = scanner->at;
    Buffer text = {0};
    const bool ok = spelling_read_iri(&end, &scanner->scope, &text, scanner->error);
    *iri = arena_take(scanner->arena, &text);
    return finish_reading(scanner, ok, end);
}

bool scanner_comparison(Scanner *scanner, Operator *test, bool *swapped) {
    static const struct {
        const char *symbol;
        Operator test;
    } operators[] = {{"!=", OP_UNEQUAL}, {"<=", OP_AT_MOST}, {">=", OP_AT_MOST},
                     {"=", OP_EQUAL},    {"<", OP_LESS},     {">", OP_LESS}};
    for (size_t i = 0; i < COUNT_OF(operators); i++)
        if (scanner_accept(scanner, operators[i].symbol)) {
            *test = operators[i].test;
            *swapped = operators[i].symbol[0] == '>';
            return true;
        }
    return false;
}

bool scanner_nest(Scanner *scanner) {
    return ++scanner->depth <= DEEPEST_QUERY_NESTING ||
           SYNTAX_ERROR(scanner, "nesting is deeper than the limit of %d", DEEPEST_QUERY_NESTING);
}

void scanner_report(Scanner *scanner, const char *format, ...) {
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);
    size_t line = 1, column = 1;
    for (const char *c = scanner->text; c < scanner->at; c++) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + (((unsigned char)*c & 0xC0) != 0x80);
    }
    error_set(scanner->error, "%s:%zu:%zu: %s", scanner->source, line, column,
              buffer_text(&message));
    buffer_free(&message);
}

void scanner_report_unexpected(Scanner *scanner, const char *expected, const char *refused) {
    const Text word = scanner_word(scanner);
    Strings names = {0};
    strings_split(&names, refused, ' ');
    char *name = NULL;
    for (size_t i = 0; i < names.count; i++) {
        const size_t length = strcspn(names.items[i], "+"); /* a '+' stands for a space */
        if (length == word.length && strncasecmp(word.data, names.items[i], length) == 0) {
            name = names.items[i];
            name[length] = name[length] ? ' ' : '\0';
        }
    }
    const Text found = utf8_cut((Text){scanner->at, strcspn(scanner->at, " \t\r\n")}, 30);
    if (name)
        scanner_report(scanner, "%s is not supported", name);
    else if (found.length)
        scanner_report(scanner, "expected %s, not '%.*s'", expected, (int)found.length, found.data);
    else
        scanner_report(scanner, "expected %s, but the query ends", expected);
    strings_free(&names);
}

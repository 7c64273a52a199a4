#include "backends/layouts/file/sql_text.h"

#include <strings.h>

static bool is_word_character(char c) {
    return char_is_letter(c) || char_is_digit(c) || c == '_' || (unsigned char)c >= 0x80;
}

static const char *past_word(const char *at) {
    while (is_word_character(*at))
        at++;
    return at;
}

static SqlToken token(SqlTokenKind kind, const char *at, const char *past) {
    return past ? (SqlToken){kind, {at, (size_t)(past - at)}}
                : (SqlToken){SQL_UNCLOSED, text_of(at)};
}

static const char *past_closing(const char *at, Text closing) {
    const char *found = memmem(at, strlen(at), closing.data, closing.length);
    return found ? found + closing.length : NULL;
}

static const char *past_escaped_string(const char *at) {
    for (; *at && (*at != '\'' || at[1] == '\''); at++)
        at += char_in(*at, "\\'") && at[1];
    return *at ? at + 1 : NULL;
}

static SqlToken after_dollar(const char *at) {
    const char *past = past_word(at + 1);
    if (char_is_digit(at[1]))
        return token(SQL_ARGUMENT, at, at + 1 + strspn(at + 1, "0123456789"));
    return *past == '$'
               ? token(SQL_QUOTED, at, past_closing(past + 1, (Text){at, (size_t)(past + 1 - at)}))
               : token(SQL_SIGN, at, at + 1);
}

/* A doubled quote reads as two strings in a row, which ends in the same place. */
SqlToken sql_token_at(const char *at) {
    if (!*at)
        return token(SQL_END, at, at);
    if (char_is_space(*at))
        return token(SQL_SPACE, at, at + strspn(at, " \t\r\n"));
    if (text_starts(at, "--"))
        return token(SQL_LINE_COMMENT, at, at + strcspn(at, "\n"));
    if (text_starts(at, "/*"))
        return token(SQL_BLOCK_COMMENT, at, past_closing(at + 2, text_of("*/")));
    if (char_in(*at, "'\"`"))
        return token(SQL_QUOTED, at, past_closing(at + 1, (Text){at, 1}));
    if (char_in(*at, "eE") && at[1] == '\'')
        return token(SQL_QUOTED, at, past_escaped_string(at + 2));
    if (*at == '$')
        return after_dollar(at);
    return is_word_character(*at) ? token(SQL_WORD, at, past_word(at))
                                  : token(SQL_SIGN, at, at + 1);
}

SqlToken sql_token_next(const char **at) {
    SqlToken next;
    do {
        next = sql_token_at(*at);
        *at += next.text.length;
    } while (next.kind == SQL_SPACE || next.kind == SQL_LINE_COMMENT ||
             next.kind == SQL_BLOCK_COMMENT);
    return next;
}

bool sql_token_is(SqlToken token, const char *text) {
    return token.text.length == strlen(text) &&
           strncasecmp(token.text.data, text, token.text.length) == 0;
}

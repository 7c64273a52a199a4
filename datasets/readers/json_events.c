#include "datasets/readers/json_events.h"

#include <ctype.h>
#include <yajl/yajl_parse.h>

enum { ESCAPE_BYTES = 6, PAIR_BYTES = 2 * ESCAPE_BYTES };

typedef struct {
    Reader *reader;
    JsonHandler handle;
    void *context;
    Error *error;
    yajl_handle parser;
    Buffer piece; /* of one line, mended for the parser */
    bool in_string;
    size_t depth, column;
    size_t unfinished; /* bytes given to the parser since the piece of its last event */
} Events;

static int emit(void *context, JsonEvent event, Text text) {
    Events *events = context;
    events->unfinished = 0;
    events->depth += event == EVENT_OBJECT || event == EVENT_LIST;
    events->depth -= event == EVENT_END;
    if (events->depth <= READ_DEEPEST_NESTING)
        return events->handle(events->context, event, text, events->error);
    error_set(events->error, "nesting is deeper than the limit of %d levels", READ_DEEPEST_NESTING);
    return reader_fail(events->reader, events->reader->line, events->error);
}

static int on_null(void *events) {
    return emit(events, EVENT_NULL, text_of(""));
}

static int on_boolean(void *events, int value) {
    return emit(events, EVENT_SCALAR, text_of(value ? "true" : "false"));
}

static int on_number(void *events, const char *digits, size_t length) {
    return emit(events, EVENT_SCALAR, (Text){digits, length});
}

static int on_string(void *events, const unsigned char *bytes, size_t length) {
    return emit(events, EVENT_STRING, (Text){(const char *)bytes, length});
}

static int on_key(void *events, const unsigned char *bytes, size_t length) {
    return emit(events, EVENT_KEY, (Text){(const char *)bytes, length});
}

static int on_object(void *events) {
    return emit(events, EVENT_OBJECT, text_of(""));
}

static int on_list(void *events) {
    return emit(events, EVENT_LIST, text_of(""));
}

static int on_end(void *events) {
    return emit(events, EVENT_END, text_of(""));
}

/* yajl does not check its allocations. */
static void *resize(void *context, void *bytes, size_t size) {
    (void)context;
    return memory_resize(bytes, size, 1);
}

static void *allocate(void *context, size_t size) {
    return resize(context, NULL, size);
}

static void release(void *context, void *bytes) {
    (void)context;
    free(bytes);
}

/* Does `text` start with a \u escape whose first two digits are among these? */
static bool is_code_escape(Text text, const char *first, const char *second) {
    return text.length >= ESCAPE_BYTES && text_has_prefix(text, text_of("\\u")) &&
           (!first || (char_in(text.data[2], first) && char_in(text.data[3], second))) &&
           isxdigit((unsigned char)text.data[2]) && isxdigit((unsigned char)text.data[3]) &&
           isxdigit((unsigned char)text.data[4]) && isxdigit((unsigned char)text.data[5]);
}

/* Adds the escape that starts `text`, and returns its length. */
static size_t add_escape(Events *events, Text text) {
    Reading *reading = events->reader->reading;
    size_t length = text.length > 1 && char_in(text.data[1], "\"\\/bfnrt") ? 2 : 1;
    if (is_code_escape(text, "dD", "89abAB")) {
        if (!is_code_escape(text_from(text, ESCAPE_BYTES), "dD", "cdefCDEF")) {
            /* yajl turns a lone first half into '?'. A lone second half stays, to be noticed. */
            buffer_add_text(&events->piece, "\\uDC00");
            return ESCAPE_BYTES;
        }
        length = PAIR_BYTES;
    } else if (length == 1 && reading->repair && !is_code_escape(text, NULL, NULL)) {
        reading->repairs[REPAIR_BACKSLASH]++;
        buffer_add_char(&events->piece, '\\');
    }
    buffer_add(&events->piece, text.data, length);
    return length;
}

/* Takes up to a line's end, but starts nothing from `end` on. Returns the length taken. */
static size_t take_piece(Events *events, Text ahead, size_t end) {
    Reading *reading = events->reader->reading;
    buffer_clear(&events->piece);
    size_t at = 0, start = 0;
    while (at < end && (at == 0 || ahead.data[at - 1] != '\n')) {
        const char c = ahead.data[at];
        const bool is_mendable = (unsigned char)c < ' ' && c != '\n' && reading->repair;
        events->in_string ^= c == '"';
        if (!events->in_string || (c != '\\' && !is_mendable)) {
            at++;
            continue;
        }
        buffer_add(&events->piece, ahead.data + start, at - start);
        if (is_mendable) {
            reading->repairs[REPAIR_CONTROL]++;
            buffer_printf(&events->piece, "\\u%04X", (unsigned)c);
        }
        at += is_mendable ? 1 : add_escape(events, text_from(ahead, at));
        start = at;
    }
    buffer_add(&events->piece, ahead.data + start, at - start);
    return at;
}

static const char *plain_cause(const Events *events, const char *cause) {
    const size_t at = yajl_get_bytes_consumed(events->parser);
    if (strstr(cause, "invalid character inside string"))
        return at < events->piece.length && events->piece.data[at] == '\n'
                   ? "unterminated string"
                   : "a control character in a string (--repair keeps it)";
    if (strstr(cause, "'\\"))
        return "a backslash that starts no escape (--repair keeps it as text)";
    if (strstr(cause, "comment"))
        return "JSON has no comments";
    if (strstr(cause, "trailing garbage"))
        return "text follows the end of the document";
    if (strstr(cause, "invalid object key"))
        return "expected a key in double quotes";
    if (strstr(cause, "invalid char in json") || strstr(cause, "invalid string in json") ||
        strstr(cause, "unallowed token"))
        return "expected a value, such as a string in double quotes";
    if (strstr(cause, "inside map"))
        return "expected ',' or '}'";
    if (strstr(cause, "after array element"))
        return "expected ',' or ']'";
    const char *colon = strstr(cause, ": ");
    return colon ? colon + 2 : cause;
}

static bool fail_on_syntax(const Events *events) {
    unsigned char *cause = yajl_get_error(events->parser, 0, NULL, 0);
    text_trim_end((char *)cause);
    error_set(events->error, "bad JSON near column %zu: %s",
              events->column + MAX(yajl_get_bytes_consumed(events->parser), 1),
              plain_cause(events, (const char *)cause));
    yajl_free_error(events->parser, cause);
    return reader_fail(events->reader, events->reader->line, events->error);
}

static bool parse_piece(Events *events) {
    const Text piece = text_of_buffer(&events->piece);
    events->unfinished += piece.length;
    const yajl_status status =
        yajl_parse(events->parser, (const unsigned char *)piece.data, piece.length);
    if (status != yajl_status_ok)
        return status == yajl_status_error && fail_on_syntax(events);
    events->column += piece.length;
    if (piece.data[piece.length - 1] == '\n')
        events->column = events->unfinished = 0;
    if (events->unfinished <= READ_LONGEST_STATEMENT)
        return true;
    error_set(events->error, "a value is longer than the limit of %d MiB",
              READ_LONGEST_STATEMENT >> 20);
    return reader_fail(events->reader, events->reader->line, events->error);
}

static bool parse_all(Events *events) {
    Reader *reader = events->reader;
    for (reader->line = 0;;) {
        /* yajl reads an unfinished token again with each piece, so the pieces grow with it. */
        Text ahead;
        if (!stream_peek(reader->input, events->unfinished + 2 * (size_t)PAIR_BYTES, &ahead,
                         events->error))
            return reader_fail(reader, MAX(reader->line, 1), events->error);
        if (ahead.length == 0)
            break;
        reader->line += events->column == 0;
        const size_t end = ahead.length - (reader->input->ended ? 0 : PAIR_BYTES);
        stream_skip(reader->input, take_piece(events, ahead, end));
        if (!parse_piece(events))
            return false;
    }
    const yajl_status status = yajl_complete_parse(events->parser);
    if (status != yajl_status_error)
        return status == yajl_status_ok;
    error_set(events->error, "the JSON ends in the middle of a value; the file may be truncated");
    return reader_fail(reader, MAX(reader->line, 1), events->error);
}

bool json_events_read(Reader *reader, JsonHandler handle, void *context, Error *error) {
    static const yajl_callbacks callbacks = {
        .yajl_null = on_null,
        .yajl_boolean = on_boolean,
        .yajl_number = on_number,
        .yajl_string = on_string,
        .yajl_start_map = on_object,
        .yajl_map_key = on_key,
        .yajl_end_map = on_end,
        .yajl_start_array = on_list,
        .yajl_end_array = on_end,
    };
    Events events = {.reader = reader, .handle = handle, .context = context, .error = error};
    events.parser =
        yajl_alloc(&callbacks, &(yajl_alloc_funcs){allocate, resize, release, NULL}, &events);
    /* Its check passes overlong forms, and its failure could not be skipped. */
    yajl_config(events.parser, yajl_dont_validate_strings, 1);
    const bool ok = parse_all(&events);
    yajl_free(events.parser);
    buffer_free(&events.piece);
    return ok;
}

bool json_events_check_text(Text text, Error *error) {
    const Text rest = text_from(text, utf8_valid_length(text));
    if (rest.length >= 3 && rest.data[0] == '\xed' && ((unsigned char)rest.data[1] & 0xE0) == 0xA0)
        return FAIL(error, "a string holds half of a surrogate pair, which is no character");
    return reader_check_utf8(rest, error);
}

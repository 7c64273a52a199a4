#include "datasets/input/decode.h"

#include "base/files.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <strings.h>

typedef enum { ENDS_UNKNOWN, ENDS_LF, ENDS_CRLF, ENDS_CR } LineEnds;

typedef struct {
    Stream *bytes;
    char encoding[48]; /* empty for UTF-8 */
    iconv_t converter;
    Buffer pending; /* UTF-8 whose line ends are not settled yet */
    LineEnds ends;
    size_t line;
} Decoder;

/* Finds `encoding="..."` in an XML declaration. */
static Text declared_encoding(Text head, Text *whole) {
    head = text_trim(head);
    const char *end = memmem(head.data, MIN(head.length, 200), "?>", 2);
    if (!end || !text_starts(head.data, "<?xml"))
        return (Text){0};
    const char *start = memmem(head.data, (size_t)(end - head.data), "encoding", 8);
    const char *quote = start ? start + 8 + strspn(start + 8, " \t\r\n=") : NULL;
    if (!quote || !char_in(*quote, "\"'"))
        return (Text){0};
    const char *last = memchr(quote + 1, *quote, (size_t)(end - quote - 1));
    if (!last)
        return (Text){0};
    *whole = (Text){start, (size_t)(last + 1 - start)};
    return (Text){quote + 1, (size_t)(last - quote - 1)};
}

static const char *marked_encoding(Text head, size_t *mark_length) {
    static const struct {
        Text mark;
        const char *encoding;
    } marks[] = {{{"\xef\xbb\xbf", 3}, "UTF-8"},
                 {{"\xff\xfe\0\0", 4}, "UTF-32LE"},
                 {{"\0\0\xfe\xff", 4}, "UTF-32BE"},
                 {{"\xff\xfe", 2}, "UTF-16LE"},
                 {{"\xfe\xff", 2}, "UTF-16BE"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (text_same((Text){head.data, MIN(head.length, marks[i].mark.length)}, marks[i].mark)) {
            *mark_length = marks[i].mark.length;
            return marks[i].encoding;
        }
    const char *b = head.data;
    if (head.length >= 4 && b[0] && !b[1] && b[2] && !b[3])
        return "UTF-16LE";
    return head.length >= 4 && !b[0] && b[1] && !b[2] && b[3] ? "UTF-16BE" : NULL;
}

static bool convert(Decoder *decoder, Text *chunk, Error *error) {
    const size_t room = chunk->length * 4;
    char *in = (char *)chunk->data, *start = buffer_room(&decoder->pending, room), *out = start;
    size_t in_left = chunk->length, out_left = room;
    const bool failed = iconv(decoder->converter, &in, &in_left, &out, &out_left) == (size_t)-1;
    const bool invalid = failed && (errno == EILSEQ || (errno == EINVAL && decoder->bytes->ended));
    buffer_resize(&decoder->pending, decoder->pending.length + room - out_left);
    decoder->line += text_count((Text){start, room - out_left}, '\n');
    chunk->length -= in_left;
    return !invalid || FAIL(error, "line %zu is not valid %s", decoder->line, decoder->encoding);
}

/* The first line decides, so that a CR inside a literal of an LF file stays what it is. */
static LineEnds line_ends_of(Text head) {
    const char *feed = memchr(head.data, '\n', head.length);
    if (feed)
        return feed > head.data && feed[-1] == '\r' ? ENDS_CRLF : ENDS_LF;
    const Text inner = text_trim(head);
    const bool many =
        text_count(inner, '\r') > 1 || inner.data + inner.length < head.data + head.length;
    return many && memchr(head.data, '\r', head.length) ? ENDS_CR : ENDS_LF;
}

static void pass_on(Decoder *decoder, Buffer *out, bool last) {
    const Text text = text_of_buffer(&decoder->pending);
    size_t at = 0;
    while (at < text.length) {
        const char *cr =
            decoder->ends == ENDS_LF ? NULL : memchr(text.data + at, '\r', text.length - at);
        const size_t end = cr ? (size_t)(cr - text.data) : text.length;
        buffer_add(out, text.data + at, end - at);
        at = end;
        if (!cr || (at + 1 == text.length && !last))
            break;
        if (cr[1] != '\n')
            buffer_add_char(out, decoder->ends == ENDS_CR ? '\n' : '\r');
        at++;
    }
    buffer_drop_front(&decoder->pending, at);
}

static bool produce(Stream *stream, Error *error) {
    Decoder *decoder = stream->context;
    Text chunk, declaration = {0};
    if (!stream_peek(decoder->bytes, STREAM_CHUNK / 2, &chunk, error))
        return false;
    stream->ended = chunk.length == 0;
    if (!decoder->encoding[0])
        buffer_add(&decoder->pending, chunk.data, chunk.length);
    else if (!convert(decoder, &chunk, error))
        return false;
    stream_skip(decoder->bytes, chunk.length);
    if (decoder->ends == ENDS_UNKNOWN) {
        decoder->ends = line_ends_of(text_of_buffer(&decoder->pending));
        /* The XML parser must not decode the text a second time. */
        if (declared_encoding(text_of_buffer(&decoder->pending), &declaration).data)
            memset((char *)declaration.data, ' ', declaration.length);
    }
    pass_on(decoder, &stream->data, stream->ended);
    return true;
}

bool decode_open(Stream *text, Stream *bytes, const char *encoding, Error *error) {
    Decoder *decoder = NEW(Decoder, 1);
    *decoder = (Decoder){.bytes = bytes, .line = 1};
    *text = (Stream){.produce = produce, .context = decoder, .share = bytes->share};
    Text head, unused;
    if (!stream_peek(bytes, 256, &head, error))
        return false;
    size_t mark_length = 0;
    const char *marked = marked_encoding(head, &mark_length);
    const Text name = marked     ? text_of(marked)
                      : encoding ? text_of(encoding)
                                 : declared_encoding(head, &unused);
    char wanted[sizeof decoder->encoding];
    snprintf(wanted, sizeof wanted, "%.*s", (int)name.length, name.data ? name.data : "");
    stream_skip(bytes, mark_length);
    /* A declaration that could be read as ASCII is not in UTF-16, whatever it says. */
    if (!wanted[0] || strcasecmp(wanted, "UTF-8") == 0 ||
        (!marked && !encoding && strncasecmp(wanted, "UTF", 3) == 0))
        return true;
    decoder->converter = iconv_open("UTF-8", wanted);
    if ((intptr_t)decoder->converter == -1)
        return FAIL(error, "unknown encoding '%s'", wanted);
    memcpy(decoder->encoding, wanted, sizeof wanted);
    return true;
}

void decode_close(Stream *text) {
    Decoder *decoder = text->context;
    if (decoder->encoding[0])
        iconv_close(decoder->converter);
    buffer_free(&decoder->pending);
    free(decoder);
    stream_free(text);
}

bool decode_file(const char *path, Buffer *content, Error *error) {
    Stream bytes = {.ended = true}, text;
    Text all = {"", 0};
    bool ok = file_read(path, &bytes.data, error);
    if (ok) {
        ok = (decode_open(&text, &bytes, NULL, error) &&
              stream_peek(&text, SIZE_MAX, &all, error)) ||
             FAIL_AT(error, "%s", path);
        const Text valid = {all.data, MIN(utf8_valid_length(all), strlen(all.data))};
        if (ok && valid.length < all.length)
            ok = FAIL(error, "%s:%zu: invalid UTF-8; save the file as UTF-8", path,
                      text_count(valid, '\n') + 1);
        buffer_add(content, all.data, all.length);
        decode_close(&text);
    }
    stream_free(&bytes);
    return ok;
}

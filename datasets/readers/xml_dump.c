#include "datasets/readers/xml_dump.h"

typedef struct {
    Reader *reader;
    DumpHandler handler;
    bool in_leaf;
    Buffer text;
} Dump;

bool xml_add_text(Reader *reader, const XmlElement *element, TermId s, TermId p, Text text,
                  Error *error) {
    const TermId o = xml_string(reader, element, text, error);
    if (o == NO_ID)
        return reader_skip(reader, reader->line, 1, error);
    reader_add(reader, s, p, o);
    return true;
}

static void on_text(void *context, Text text) {
    buffer_add(&((Dump *)context)->text, text.data, text.length);
}

/* Between elements the dumps have space and stray '>'. Anything else would be lost text. */
static bool drop_text_between(Dump *dump, Error *error) {
    const Text text = text_trim(text_of_buffer(&dump->text));
    bool ok = true;
    if (strspn(text.data, "> \t\r\n") >= text.length) {
        dump->reader->reading->repairs[REPAIR_STRAY_TEXT] += text_count(text, '>');
    } else {
        error_set(error, "unexpected text between elements: '%.*s'", SHOWN(text));
        ok = reader_skip(dump->reader, dump->reader->line, 1, error);
    }
    buffer_clear(&dump->text);
    return ok;
}

static bool on_start(void *context, const XmlElement *element, Error *error) {
    Dump *dump = context;
    dump->in_leaf = true;
    return drop_text_between(dump, error) &&
           dump->handler.start(dump->handler.context, element, error);
}

static bool on_end(void *context, const XmlElement *element, Error *error) {
    Dump *dump = context;
    const bool ok =
        (dump->in_leaf || drop_text_between(dump, error)) &&
        dump->handler.end(dump->handler.context, element,
                          dump->in_leaf ? text_of_buffer(&dump->text) : (Text){0}, error);
    dump->in_leaf = false;
    buffer_clear(&dump->text);
    return ok;
}

bool xml_read_dump(Reader *reader, DumpHandler handler, Error *error) {
    Dump dump = {.reader = reader, .handler = handler};
    const bool ok = xml_parse(
        reader, XML_MEND_DUMP,
        (XmlHandler){.start = on_start, .end = on_end, .text = on_text, .context = &dump}, error);
    buffer_free(&dump.text);
    return ok;
}

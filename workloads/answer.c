#include "workloads/answer.h"

#include "base/units.h"

void repeat_filter_pass(void *context, const Text *row, size_t width) {
    RepeatFilter *filter = context;
    buffer_clear(&filter->key);
    for (size_t i = 0; i < width; i++) {
        buffer_add(&filter->key, row[i].data, row[i].length);
        buffer_add_char(&filter->key, '\0');
    }
    if (interner_add_new(&filter->seen, buffer_text(&filter->key), filter->key.length))
        sink_row(filter->sink, row, width);
}

void repeat_filter_free(RepeatFilter *filter) {
    interner_free(&filter->seen);
    buffer_free(&filter->key);
}

static void add_line(Strings *lines, const Text *row, size_t width, bool blind) {
    Buffer line = {0};
    for (size_t i = 0; i < width; i++) {
        buffer_add_text(&line, i ? "\t" : "");
        term_print(&line, blind && term_is_blank(row[i].data) ? text_of("_:") : row[i]);
    }
    ARRAY_PUSH(*lines, buffer_take(&line));
}

static void keep_line(void *lines, const Text *row, size_t width) {
    add_line(lines, row, width, false);
}

static void keep_blind_line(void *lines, const Text *row, size_t width) {
    add_line(lines, row, width, true);
}

RowSink sink_to_lines(Strings *lines, bool blind) {
    return (RowSink){.blind = blind, .keep = blind ? keep_blind_line : keep_line, .context = lines};
}

static void describe_surplus(const Strings *these, const Strings *those, const char *word,
                             Buffer *out) {
    size_t count = 0;
    Text example = {0};
    for (size_t i = 0, j = 0; i < these->count; i++) {
        while (j < those->count && strcmp(those->items[j], these->items[i]) < 0)
            j++;
        if (j < those->count && text_equal(those->items[j], these->items[i]))
            j++;
        else if (count++ == 0)
            example = text_of(these->items[i]);
    }
    if (count)
        buffer_printf(out, "; %s %s, such as %s%.*s", units_count(count).text, word,
                      strings_contain(those, example.data) ? "a repeat of " : "",
                      (int)utf8_cut(example, 160).length, example.data);
}

void answer_describe_difference(Strings *expected, Strings *got, Buffer *out) {
    ARRAY_SORT(*expected, strings_compare);
    ARRAY_SORT(*got, strings_compare);
    buffer_printf(out, "%s rows where %s are right", units_count(got->count).text,
                  units_count(expected->count).text);
    describe_surplus(expected, got, "missing", out);
    describe_surplus(got, expected, "too many", out);
}

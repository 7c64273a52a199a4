/* GAF 1.0 to 2.2. Only the first five columns reach the graph, and those mean the same in every
 * version. The others serve to notice a row whose columns have slipped. */
#include "datasets/readers/gaf.h"

#include "datasets/readers/obo_vocabulary.h"

#include <strings.h>

enum { DATABASE, GENE, SYMBOL, QUALIFIER, TERM, REFERENCE, EVIDENCE, WITH, ASPECT };
enum { FEWEST_COLUMNS = ASPECT + 1, REQUIRED_COLUMNS = 15, MOST_COLUMNS = 17 };

typedef struct {
    Text cells[FEWEST_COLUMNS];
    size_t count;  /* of all columns */
    size_t filled; /* up to the last that is not empty */
    bool has_quoted_symbol;
} Row;

static Text take_until(Text *rest, char stop) {
    const char *end = memchr(rest->data, stop, rest->length);
    const Text taken = {rest->data, end ? (size_t)(end - rest->data) : rest->length};
    *rest = text_from(*rest, taken.length + (end != NULL));
    return taken;
}

/* A spreadsheet puts quotes around some cells, or all. */
static bool is_quoted(Text cell) {
    return cell.length >= 2 && cell.data[0] == '"' && cell.data[cell.length - 1] == '"';
}

static Row row_of(Text line) {
    Row row = {.count = text_count(line, '\t') + 1};
    for (size_t i = 0; i < MAX(row.count, FEWEST_COLUMNS); i++) {
        Text cell = text_trim(take_until(&line, '\t'));
        row.has_quoted_symbol |= i == SYMBOL && is_quoted(cell);
        if (is_quoted(cell))
            cell = text_trim((Text){cell.data + 1, cell.length - 2});
        if (i < FEWEST_COLUMNS)
            row.cells[i] = cell;
        row.filled = cell.length ? i + 1 : row.filled;
    }
    return row;
}

static bool is_comment(const Row *row) {
    return text_has_prefix(row->cells[DATABASE], text_of("!"));
}

/* What a header line gives for `tag`; NULL data for any other line. */
static Text header_value(const Row *row, const char *tag) {
    if (!is_comment(row))
        return (Text){0};
    Text rest = text_from(row->cells[DATABASE], 1);
    const Text name = text_trim(take_until(&rest, ':'));
    const bool matches =
        name.length == strlen(tag) && strncasecmp(name.data, tag, name.length) == 0;
    return matches ? text_trim(rest.length ? rest : row->cells[GENE]) : (Text){0};
}

static bool names_sister(const Row *row) {
    return header_value(row, "gpa-version").data || header_value(row, "gpad-version").data ||
           header_value(row, "gpi-version").data;
}

/* Not so with the byte-order mark of a joined file, or the '#' of a row meant as a comment. */
static bool is_database(Text name) {
    for (size_t i = 0; i < name.length; i++)
        if (!char_is_letter(name.data[i]) && !char_is_digit(name.data[i]) &&
            !(i && char_in(name.data[i], "_-./: ")))
            return false;
    return name.length > 0;
}

/* Other ontologies use GAF too, so only GO's own ids must be numbers. */
static bool is_term_id(Text id) {
    const Text prefix = take_until(&id, ':');
    const bool is_go = text_is(prefix, "GO");
    for (size_t i = 0; i < prefix.length; i++)
        if (!char_is_letter(prefix.data[i]) && !(i && char_in(prefix.data[i], "0123456789_.-")))
            return false;
    for (size_t i = 0; i < id.length; i++)
        if (is_go ? !char_is_digit(id.data[i]) : char_in(id.data[i], " |,;\""))
            return false;
    return prefix.length && id.length;
}

static bool check_row(const Row *row, Error *error) {
    const Text *cells = row->cells;
    if (row->count == 1)
        return FAIL(error, "expected columns with tabs between them, or a comment after '!'");
    if (row->count < FEWEST_COLUMNS || row->filled > MOST_COLUMNS)
        return FAIL(error, "a row has %zu columns, and GAF has %d or %d", row->count,
                    REQUIRED_COLUMNS, MOST_COLUMNS);
    if (!is_database(cells[DATABASE]))
        return FAIL(error, "column 1 holds '%.*s', not a database, such as UniProtKB",
                    SHOWN(cells[DATABASE]));
    if (cells[GENE].length == 0)
        return FAIL(error, "column 2, the gene's id, is empty");
    if (text_has_prefix(cells[QUALIFIER], text_of("GO:")))
        return FAIL(error, "column 4 holds the term %.*s, not a qualifier; a tab may be missing",
                    SHOWN(cells[QUALIFIER]));
    if (!is_term_id(cells[TERM]))
        return FAIL(error, "column 5 holds '%.*s', not the id of a term, such as GO:0008150",
                    SHOWN(cells[TERM]));
    if (cells[ASPECT].length > 1)
        return FAIL(error, "column 9 holds '%.*s', not an aspect, such as P, F or C",
                    SHOWN(cells[ASPECT]));
    return true;
}

bool gaf_recognize(Text head) {
    size_t rows = 0, sound = 0;
    while (head.length) {
        const Row row = row_of(take_until(&head, '\n'));
        if (rows == 0 && header_value(&row, "gaf-version").data)
            return true;
        if (row.filled == 0 || is_comment(&row))
            continue;
        rows++;
        sound += row.cells[ASPECT].length == 1 && check_row(&row, &(Error){0});
    }
    return sound && sound * 2 >= rows;
}

bool gaf_recognize_sister(Text head) {
    while (head.length) {
        const Row row = row_of(take_until(&head, '\n'));
        if (names_sister(&row))
            return true;
        if (row.filled && !is_comment(&row))
            break;
    }
    return false;
}

/* NOT stands alone, or beside a relation as in NOT|located_in. */
static bool is_negated(Text qualifier) {
    for (size_t at = 0, start = 0; at <= qualifier.length; at++) {
        if (at < qualifier.length && char_is_letter(qualifier.data[at]))
            continue;
        if (at - start == 3 && strncasecmp(qualifier.data + start, "not", 3) == 0)
            return true;
        start = at + 1;
    }
    return false;
}

static TermId gene_of(Reader *reader, const Row *row, Buffer *scratch) {
    buffer_clear(scratch);
    buffer_add(scratch, row->cells[DATABASE].data, row->cells[DATABASE].length);
    buffer_add_char(scratch, ':');
    if (text_has_prefix(row->cells[GENE], text_of_buffer(scratch)))
        buffer_clear(scratch);
    buffer_add(scratch, row->cells[GENE].data, row->cells[GENE].length);
    return reader_name(reader, NS_GENE, text_of_buffer(scratch));
}

static TermId symbol_of(Reader *reader, const Row *row, Buffer *scratch) {
    const Text symbol = row->cells[SYMBOL];
    buffer_clear(scratch);
    for (size_t i = 0; i < symbol.length; i++) {
        buffer_add_char(scratch, symbol.data[i]);
        i += row->has_quoted_symbol && text_has_prefix(text_from(symbol, i), text_of("\"\""));
    }
    return reader_string(reader, text_of_buffer(scratch));
}

static bool add_row(Reader *reader, const Row *row, Buffer *scratch, Error *error) {
    const TermId gene = gene_of(reader, row, scratch), symbol = symbol_of(reader, row, scratch);
    const TermId term = obo_term(reader, row->cells[TERM]);
    if (!reader_check_terms(reader, error))
        return false;
    const bool negated = is_negated(row->cells[QUALIFIER]);
    reader_add(reader, gene,
               reader_term(reader, negated ? GO("not_annotated_to") : GO("annotated_to")), term);
    if (row->cells[SYMBOL].length)
        reader_add(reader, gene, reader_term(reader, GO("symbol")), symbol);
    if (row->count < REQUIRED_COLUMNS)
        reader_warn(reader, reader->line, "a row ends before column 15; it may have been cut");
    return true;
}

static bool check_header(const Row *row, Error *error) {
    static const char *const known[] = {"1", "1.0", "2", "2.0", "2.1", "2.2"};
    if (names_sister(row))
        return FAIL(error, IS_GPAD);
    const Text version = header_value(row, "gaf-version");
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (text_is(version, known[i]))
            return true;
    return !version.data ||
           FAIL(error, "the version of GAF is '%.*s'; 1.0 to 2.2 are known", SHOWN(version));
}

static bool read_line(Reader *reader, Text line, Buffer *scratch, Error *error) {
    const Row row = row_of(line);
    if (row.filled == 0 || is_comment(&row))
        return check_header(&row, error) || reader_fail(reader, reader->line, error);
    return (reader_check_utf8(line, error) && check_row(&row, error) &&
            add_row(reader, &row, scratch, error)) ||
           reader_skip(reader, reader->line, 1, error);
}

bool read_gaf(Reader *reader, Error *error) {
    Buffer scratch = {0};
    Text line = text_of("");
    bool ok = true;
    for (reader->line = 1; ok && line.data; reader->line++)
        ok = stream_line(reader->input, READ_LONGEST_STATEMENT, &line, error)
                 ? !line.data || read_line(reader, line, &scratch, error)
                 : reader_fail(reader, reader->line, error);
    buffer_free(&scratch);
    return ok;
}

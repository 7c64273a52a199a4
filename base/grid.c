#include "base/grid.h"

void grid_add(Grid *grid, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    char *cell = buffer_take(&text);
    text_make_printable(cell);
    ARRAY_PUSH(grid->cells, cell);
}

void grid_header(Grid *grid, const char *row) {
    strings_split(&grid->cells, row, '|');
    if (grid->columns == 0)
        grid->columns = grid->cells.count;
}

size_t grid_rows(const Grid *grid) {
    return grid->columns ? grid->cells.count / grid->columns : 0;
}

void grid_free(Grid *grid) {
    strings_free(&grid->cells);
}

static const char *cell_at(const Grid *grid, size_t row, size_t column) {
    return grid->cells.items[row * grid->columns + column];
}

static size_t display_width(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += ((unsigned char)*text & 0xC0) != 0x80;
    return width;
}

/* A column of mostly short numbers is set flush right. */
static bool is_numeric(const Grid *grid, size_t column) {
    size_t numbers = 0, filled = 0;
    for (size_t row = 1; row < grid_rows(grid); row++) {
        const char *cell = cell_at(grid, row, column);
        if (strlen(cell) > 28)
            return false;
        filled += cell[0] != '\0' && !text_equal(cell, "-");
        numbers += char_is_digit(cell[0]) || cell[0] == '>';
    }
    return numbers * 2 >= filled && numbers > 0;
}

void grid_write_plain(const Grid *grid, Buffer *out) {
    size_t *widths = NEW(size_t, grid->columns);
    bool *numeric = NEW(bool, grid->columns);
    for (size_t column = 0; column < grid->columns; column++) {
        numeric[column] = is_numeric(grid, column);
        for (size_t row = 0; row < grid_rows(grid); row++)
            widths[column] = MAX(widths[column], display_width(cell_at(grid, row, column)));
    }
    for (size_t row = 0; row < grid_rows(grid); row++) {
        const size_t start = out->length;
        for (size_t column = 0; column < grid->columns; column++) {
            const char *cell = cell_at(grid, row, column);
            const int padding = (int)(widths[column] - display_width(cell));
            buffer_printf(out, "%*s%s%*s  ", numeric[column] ? padding : 0, "", cell,
                          numeric[column] ? 0 : padding, "");
        }
        while (out->length > start && out->data[out->length - 1] == ' ')
            out->length--;
        buffer_add_char(out, '\n');
    }
    free(widths);
    free(numeric);
}

typedef struct {
    const char *start, *between, *end;
    void (*escape)(Buffer *out, const char *text);
} RowStyle;

static void write_rows(const Grid *grid, size_t first, size_t end, RowStyle style, Buffer *out) {
    for (size_t row = first; row < end; row++) {
        for (size_t column = 0; column < grid->columns; column++) {
            buffer_add_text(out, column ? style.between : style.start);
            style.escape(out, cell_at(grid, row, column));
        }
        buffer_add_text(out, style.end);
    }
}

/* A spreadsheet would run a cell that starts like a formula; an apostrophe keeps it text. */
static void escape_csv(Buffer *out, const char *text) {
    const bool quoted = strpbrk(text, ",\";");
    if (quoted)
        buffer_add_char(out, '"');
    if (char_in(text[strspn(text, " ")], "=+-@"))
        buffer_add_char(out, '\'');
    for (; *text; text++)
        buffer_add(out, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    if (quoted)
        buffer_add_char(out, '"');
}

void grid_write_csv(const Grid *grid, Buffer *out) {
    write_rows(grid, 0, grid_rows(grid), (RowStyle){"", ",", "\n", escape_csv}, out);
}

void escape_markdown(Buffer *out, const char *text) {
    for (; *text; text++) {
        if (char_in(*text, "\\`*_[]<>|&~$@!#"))
            buffer_add_char(out, '\\');
        buffer_add_char(out, *text);
    }
}

void grid_write_markdown(const Grid *grid, Buffer *out) {
    const RowStyle style = {"| ", " | ", " |\n", escape_markdown};
    write_rows(grid, 0, 1, style, out);
    for (size_t column = 0; column < grid->columns; column++)
        buffer_add_text(out, is_numeric(grid, column) ? "|--:" : "|---");
    buffer_add_text(out, "|\n");
    write_rows(grid, 1, grid_rows(grid), style, out);
}

static void escape_latex(Buffer *out, const char *text) {
    static const char *const spelled[][2] = {
        {"\\", "\\textbackslash{}"},
        {"~", "\\textasciitilde{}"},
        {"^", "\\textasciicircum{}"},
        {"<", "\\textless{}"},
        {">", "\\textgreater{}"},
        {"|", "\\textbar{}"},
        {"[", "{[}"},
        {"*", "{*}"},
        {"×", "$\\times$"},
        {"µ", "$\\mu$"},
    };
    while (*text) {
        size_t i = 0;
        while (i < COUNT_OF(spelled) && !text_starts(text, spelled[i][0]))
            i++;
        if (i < COUNT_OF(spelled)) {
            buffer_add_text(out, spelled[i][1]);
            text += strlen(spelled[i][0]);
            continue;
        }
        if (char_in(*text, "&%$#_{}"))
            buffer_add_char(out, '\\');
        buffer_add_char(out, *text++);
    }
}

void grid_write_latex(const Grid *grid, Buffer *out) {
    const RowStyle style = {"", " & ", " \\\\\n", escape_latex};
    buffer_add_text(out, "\\begin{tabular}{");
    for (size_t column = 0; column < grid->columns; column++)
        buffer_add_char(out, is_numeric(grid, column) ? 'r' : 'l');
    buffer_add_text(out, "}\n\\hline\n");
    write_rows(grid, 0, 1, style, out);
    buffer_add_text(out, "\\hline\n");
    write_rows(grid, 1, grid_rows(grid), style, out);
    buffer_add_text(out, "\\hline\n\\end{tabular}\n");
}

void escape_markup(Buffer *out, const char *text) {
    for (Text rest = text_of(text); rest.length;) {
        uint32_t code = 0;
        const size_t size = utf8_decode(rest, &code);
        if (char_in(*rest.data, "<>&\"'"))
            buffer_printf(out, "&#%d;", *rest.data);
        else if (size && xml_can_hold(code))
            buffer_add(out, rest.data, size);
        else
            buffer_add_char(out, '?');
        rest = text_from(rest, MAX(size, 1));
    }
}

void grid_write_html(const Grid *grid, Buffer *out) {
    buffer_add_text(out, "<table>\n<thead>");
    write_rows(grid, 0, 1, (RowStyle){"<tr><th>", "</th><th>", "</th></tr>", escape_markup}, out);
    buffer_add_text(out, "</thead>\n<tbody>\n");
    write_rows(grid, 1, grid_rows(grid),
               (RowStyle){"<tr><td>", "</td><td>", "</td></tr>\n", escape_markup}, out);
    buffer_add_text(out, "</tbody>\n</table>\n");
}

#include "base/grid.h"
#include "base/units.h"
#include "tests/support/suite.h"

static const char *written(void (*write)(const Grid *, Buffer *), const char *cell) {
    Grid grid = {0};
    Buffer out = {0};
    grid_header(&grid, "h");
    grid_add(&grid, "%s", cell);
    write(&grid, &out);
    const char *text = format("%s", out.data);
    buffer_free(&out);
    grid_free(&grid);
    return text;
}

static void a_spreadsheet_gets_no_formula(void) {
    CHECK_TEXT(written(grid_write_csv, "=1+1"), "h\n'=1+1\n");
    CHECK_TEXT(written(grid_write_csv, "\t@SUM(A1)"), "h\n' @SUM(A1)\n");
    CHECK_TEXT(written(grid_write_csv, "-a,\"b\""), "h\n\"'-a,\"\"b\"\"\"\n");
}

static void markup_stays_text(void) {
    CHECK(strstr(written(grid_write_markdown, "a|<b>`c`_"), "| a\\|\\<b\\>\\`c\\`\\_ |"));
    CHECK(strstr(written(grid_write_latex, "\\input{x} 5% a_b"),
                 "\\textbackslash{}input\\{x\\} 5\\% a\\_b \\\\"));
    CHECK(strstr(written(grid_write_html, "<i a='\"'>&"),
                 "<td>&#60;i a=&#39;&#34;&#39;&#62;&#38;</td>"));
}

static void utf8_is_strict(void) {
    CHECK(utf8_valid_length(text_of("long enough é遺😀")) == 21);
    CHECK(utf8_valid_length(text_of("a\xc0\x80")) == 1);
    CHECK(utf8_valid_length(text_of("a\xed\xa0\x80")) == 1);
    CHECK(utf8_valid_length(text_of("a\xe9\x81")) == 1);
    CHECK(utf8_cut(text_of("a遺"), 3).length == 1);
}

static void messages_hold_no_control_characters(void) {
    Error error;
    error_set(&error, "a\033[2Jb\xff\nc\n");
    error_locate(&error, "file:%d", 3);
    CHECK_TEXT(error.message, "file:3: a?[2Jb? c");
}

static void quantities_round_across_units(void) {
    CHECK_TEXT(units_count(1770781).text, "1,770,781");
    CHECK_TEXT(units_of(1, "query", "queries").text, "1 query");
    CHECK_TEXT(units_of(1200, "query", "queries").text, "1,200 queries");
    CHECK_TEXT(units_seconds(0.00099996).text, "1.00 ms");
    CHECK_TEXT(units_bytes(18532000).text, "18.5 MB");
    CHECK_TEXT(units_ratio(0.0123).text, "0.0123×");
}

SUITE(TEST(a_spreadsheet_gets_no_formula), TEST(markup_stays_text), TEST(utf8_is_strict),
      TEST(messages_hold_no_control_characters), TEST(quantities_round_across_units))

#include "base/process.h"
#include "plots/gallery.h"
#include "plots/mix_figures.h"
#include "tests/support/suite.h"

#include <unistd.h>

#define ARTISTS " \"$SOURCE\"/tests/data/artists.ttl"
#define HOSTILE "=`touch pwned`\"'@x_^%s\\<script>alert(1)<&{$"

static void run_on_hostile_names(void) {
    shell("mkdir queries");
    write_file(HOSTILE ".nt", "<x:s> <x:p> \"</script><img src=x onerror=alert(1)>\" .\n<x:t> "
                              "<x:p> <x:s> .\n<x:u> <x:p> <x:s> .\n");
    write_file("queries/" HOSTILE ".rq",
               "SELECT ?s { ?s ?p \"</script><img src=x onerror=alert(1)>\" }");
    write_file("queries/all.rq", "SELECT ?s { ?s ?p ?o }");
    write_file("queries/none.rq", "SELECT ?s { ?s ?s ?s }");
    EXPECT_EXIT("rdfbench run --quick -b flat,path -w queries -o out ./*.nt", 0, "Report:");
}

static void text_from_the_data_stays_text(void) {
    run_on_hostile_names();
    EXPECT_OUTPUT("find . -name 'pwned*'; grep -c '<script' out/report.html; grep -c '<img src=x' "
                  "out/report.html; grep -c '^\"*=' out/queries.csv; true",
                  "1\n0\n0\n");
    EXPECT_OK("xmllint --noout out/figures/*.svg");
    EXPECT_EXIT("xmllint --xpath 'string(/)' out/figures/custom-queries.svg", 0,
                "Your queries, hot, on " HOSTILE ".nt");
}

static void a_name_with_a_hash_and_a_digit_is_drawn(void) {
    EXPECT_OK("cp" ARTISTS " 'dump#1.ttl' && rdfbench run --quick -b flat -w instances -o out "
              "'dump#1.ttl' && xmllint --noout out/figures/*.svg");
    EXPECT_EXIT("xmllint --xpath 'string(/)' out/figures/sizes.svg", 0, "sizes on dump#1.ttl");
}

/* Draws the text in every place that takes one, and wants `shown` back from each. */
static void draw(Chart *chart) {
    Gallery gallery;
    gallery_open(&gallery, ".");
    gallery_add_chart(&gallery, chart);
    CHECK_WHY(!gallery.failed, "%s", gallery.error.message);
    gallery_free(&gallery);
}

static void check_drawn(const char *text, const char *shown) {
    for (ChartKind kind = CHART_CATEGORIES; kind <= CHART_BARS; kind++) {
        Chart chart = {kind, "text", text, .x_label = text, .y_label = text, .parts = {text, "b"}};
        strings_add(&chart.categories, "%s", text);
        series_add_value(chart_add_series(&chart, text), 1, 1);
        draw(&chart);
        setenv("SHOWN", shown, true);
        EXPECT_OUTPUT("xmllint --xpath 'string(/)' figures/text.svg | sed 's/\xe2\x80\x8b//g' | "
                      "grep -cF -- \"$SHOWN\"",
                      kind == CHART_BARS ? "4\n" : "5\n");
    }
}

static void any_text_comes_out_of_gnuplot_as_it_went_in(void) {
    static const char *const texts[] = {"#1$23\"4'5;6@7`0\\1#8", "a&#x1;&#xz &#1; &amp; &",
                                        "<![CDATA[]]>]]]>", "\\U+0001 \\n 100% %s%n",
                                        "é_^{}~ <!-- <a>"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        check_drawn(texts[i], texts[i]);
    check_drawn("a\001b\nc\xef\xbf\xbez\xef\xbf\xbfy\xffx", "a b c z y x");
}

#define WORDS_DRAWN "xmllint --xpath '//*[local-name()=\"text\"]//text()' figures/a.svg | xargs"

static void a_linear_axis_has_a_fitting_unit(void) {
    const struct {
        ChartKind kind;
        const char *label;
        double value;
        const char *shown;
    } cases[] = {{CHART_LINES, "Time (ms)", 0.0022, " 1.5 2 2.5 .*Time (µs)"},
                 {CHART_LINES, "Time (ms)", 2200, " 1.5 2 2.5 .*Time (s)"},
                 {CHART_LINES, "Time (s)", 2200, " 1500 2000 2500 .*Time (s)"},
                 {CHART_BARS, "Time (s)", 0.0123, "Time (ms) 12.3 "},
                 {CHART_BARS, "Size (MB)", 7051, "Size (GB) 7.05 "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Chart chart = {cases[i].kind, "a", "A title"};
        *(cases[i].kind == CHART_BARS ? &chart.x_label : &chart.y_label) = cases[i].label;
        series_add_value(chart_add_series(&chart, "flat"), 1, cases[i].value);
        draw(&chart);
        EXPECT_OK(format(WORDS_DRAWN " | grep -q '%s' && grep -qw %g figures/a.dat", cases[i].shown,
                         cases[i].value));
    }
}

static void a_backend_that_timed_out_at_once_stays_in_the_key(void) {
    MixQuery each = {"path p", KNOWN(MaybeCount, 1), .ms = KNOWN(MaybeNumber, 2), .rows = 1};
    Mix late = {"path", "path", STATUS_TIMEOUT},
        done = {"path", "path", STATUS_OK, .each = {&each, 1}};
    Load loads[] = {{.backend = "flat", .mixes = {&late, 1}},
                    {.backend = "path", .mixes = {&done, 1}}};
    Chart chart = mix_figure_path_lengths(&(Measured){.data.name = "d", .loads = {loads, 2}});
    chart.name = "a";
    draw(&chart);
    EXPECT_OK(WORDS_DRAWN " | grep -q 'flat (timed out) .*path'");
    EXPECT_OUTPUT("cd figures && export LC_ALL=C.UTF-8 && gnuplot a.gp 2>&1 && gnuplot -e \"set "
                  "print '-'; stats 'a.dat' "
                  "index 1 using 2 nooutput; print STATS_max\"",
                  "2.0\n");
}

static void a_family_of_empty_answers_is_not_ranked(void) {
    write_file(
        "w", "descendants :Nothing\nancestors :Nothing\ninstances :Painter\ninstances :Nothing\n");
    EXPECT_OK("rdfbench run --quick -b flat,path -w w -o out" ARTISTS " >log");
    EXPECT_OUTPUT("grep 'not ranked' log; cut -d, -f4 out/figures/summary.csv | xargs; grep -oE "
                  "'Best over[^:]*|For [a-z]* queries: not[^<]*' out/report.html",
                  "The hierarchy queries are not ranked, since every answer is empty.\n"
                  "hierarchy empty empty\nBest over the mix of 2 queries\n"
                  "For hierarchy queries: not ranked, since every answer is empty.\n");
    EXPECT_OK("sed -i /Painter/d w && rdfbench run --quick -b flat,path -w w -o none" ARTISTS
              " >log && ! grep × log && ! grep 'Best over' none/report.html && "
              "grep -q 'The backends are not ranked' none/report.html");
}

static void each_figure_stands_alone_in_three_formats(void) {
    EXPECT_OK("rdfbench run --quick --processes 2 -b path,flat -o out" ARTISTS
              " && mkdir alone && cp out/figures/*.gp out/figures/*.dat alone");
    EXPECT_OUTPUT(
        "cd alone; for script in *.gp; do LC_ALL=C.UTF-8 gnuplot $script 2>&1; done; for "
        "f in *.gp; do "
        "f=${f%.gp}; test -s $f.svg -a -s $f.pdf -a -s $f.png && echo $f; done | xargs",
        "answer-size hierarchy-queries instance-queries load-times navigation-queries path-length "
        "schema-queries sizes\n");
    EXPECT_OK(
        "grep -q '00 µs<' alone/path-length.svg && ! grep -q '>0\\.0*1<' alone/path-length.svg");
    EXPECT_OK("test -s out/figures/summary.md -a -s out/figures/summary.tex");
}

static void without_gnuplot_the_results_are_still_written(void) {
    EXPECT_EXIT("PATH=$PROGRAMS rdfbench run --quick -b flat -w instances -o out" ARTISTS, 0,
                "draw the figures with `rdfbench plot out`");
    EXPECT_REFUSAL("PATH=$PROGRAMS rdfbench plot out", "gnuplot is not installed");
    EXPECT_OK("test -s out/queries.csv -a ! -e out/figures/sizes.svg && rdfbench plot out && test "
              "-s out/figures/sizes.svg");
}

/* The page is loaded with a probe at its end, which clicks, and writes down what it then sees. */
static void the_report_works_in_a_browser(void) {
    if (!process_on_path("chromium")) {
        puts("skipped: the browser test, since there is no chromium");
        return;
    }
    run_on_hostile_names();
    write_file(
        "probe.html",
        "<script>addEventListener('load', () => {\n"
        "  const rows = () => [...document.querySelectorAll('.heat tbody tr')].map(row => "
        "row.cells[1].textContent).join('');\n"
        "  const seen = [rows()], heading = document.querySelectorAll('.heat th button')[1];\n"
        "  heading.click(); seen.push(rows()); heading.click(); seen.push(rows());\n"
        "  document.querySelector('.heat tbody tr').cells[2].click();\n"
        "  seen.push(document.querySelector('details[open]').innerText.includes('FROM triple'));\n"
        "  seen.push([...document.images].filter(image => image.naturalWidth > 0).length);\n"
        "  seen.push(performance.getEntriesByType('resource').length, "
        "document.querySelectorAll('[src]:not([src^=data]), [href]:not([href^=data])').length);\n"
        "  console.log('probe ' + seen.join(' '));\n"
        "});</script>\n");
    EXPECT_OUTPUT(
        format("cat out/report.html probe.html >page.html; HOME=$PWD chromium --headless "
               "--disable-gpu --disable-quic --no-first-run --disable-background-networking "
               "--disable-component-update --disable-sync %s --user-data-dir=profile "
               "--enable-logging=stderr --dump-dom file://$PWD/page.html 2>&1 >/dev/null | "
               "grep CONSOLE | cut -d'\"' -f2",
               geteuid() ? "" : "--no-sandbox"),
        "probe 130 013 310 true 4 0 0\n");
}

/* The smallest scale: this checks what is drawn and computed, not what is found. */
static void the_papers_exhibits_are_all_made(void) {
    EXPECT_EXIT("out=$PWD/out; cd \"$SOURCE\"; OUT=$out GO=go-like:0.03 SCALE=0.02 ENGINES=sqlite "
                "RDFBENCH=build/rdfbench ODP=odp:0.0005 LUBM=tests/data/artists.ttl ARGS='--budget "
                "0.001 --processes 1' scripts/paper.sh",
                0, "in the paper: 10,800×");
    EXPECT_OUTPUT(
        "cd out/figures; ls *.png *.tex | grep -v published | cut -d. -f1 | xargs; ls "
        "*-published.{png,tex} | wc -l",
        "causes claims genrepr-table-2 genrepr-table-2 genrepr-table-bytes matono2004-figure-4 "
        "matono2004-table-2 matono2004-table-3 matono2005-figure-6 "
        "matono2005-table-2 matono2005-table-3 matono2005-table-4 rdfs2rdb-figure-4a "
        "rdfs2rdb-figure-4b rdfs2rdb-figure-4c rdfsuite-figure-7a "
        "rdfsuite-figure-7b rdfsuite-figure-8a rdfsuite-figure-8b verdicts\n17\n");
    EXPECT_OK("! grep 'not measured' out/figures/verdicts.md && grep -q 'without recursion | all | "
              "14 of 14 | yes | 0 of 14' out/figures/claims.md");
    /* The first release made only the tuned runs. */
    EXPECT_EXIT("mkdir -p old/genrepr; cp -r out/genrepr/{queries,schema,data} old/genrepr; "
                "rdfbench plot --papers old",
                0, "as published: -; direction: not measured");
    EXPECT_OK("rdfbench plot --speed out/matono2005/paths | grep -E '^. Size over flat-ids . at "
              "most 2 . [0-9]'");
}

SUITE(TEST(text_from_the_data_stays_text), TEST(a_name_with_a_hash_and_a_digit_is_drawn),
      TEST(any_text_comes_out_of_gnuplot_as_it_went_in), TEST(a_linear_axis_has_a_fitting_unit),
      TEST(a_backend_that_timed_out_at_once_stays_in_the_key),
      TEST(a_family_of_empty_answers_is_not_ranked),
      TEST(each_figure_stands_alone_in_three_formats),
      TEST(without_gnuplot_the_results_are_still_written), TEST(the_report_works_in_a_browser),
      TEST(the_papers_exhibits_are_all_made))

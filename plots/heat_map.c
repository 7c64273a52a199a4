#include "plots/heat_map.h"

#include "base/units.h"
#include "plots/ranking.h"

/* A cell has the class hN while its ratio to the best is below the Nth of these. */
static const double shades[] = {1.25, 3, 10, 100, 1000};

static void add_key(Gallery *gallery) {
    buffer_add_text(&gallery->html, "<p class=\"note key\">Click a heading to sort, and a row for "
                                    "its SQL and samples. Relative to the row's best: ");
    for (size_t i = 0; i < COUNT_OF(shades); i++)
        buffer_printf(&gallery->html, "<span class=\"h%zu\">under %g×</span> ", i, shades[i]);
    buffer_printf(&gallery->html, "<span class=\"h%zu\">more</span></p>\n", COUNT_OF(shades));
}

static void add_details(Gallery *gallery, const Load *load, const Cell *cell) {
    gallery_add_text(gallery, "h4", "%s", load->backend);
    Buffer line = {0};
    if (cell->status == STATUS_OK) {
        buffer_printf(&line, "%s, 95%% interval %s to %s; %s",
                      units_seconds(cell->time.median_ms / 1e3).text,
                      units_seconds(cell->time.ci_low_ms / 1e3).text,
                      units_seconds(cell->time.ci_high_ms / 1e3).text,
                      units_of(cell->statements, "statement", "statements").text);
        if (cell->shard_statements.known)
            buffer_printf(&line, "; %s to shards, which gave %s",
                          units_count(cell->shard_statements.value).text,
                          units_of(cell->shard_rows.value, "row", "rows").text);
        if (cell->prepared.in_client)
            buffer_printf(&line, "; in the client: %s", cell->prepared.in_client);
        if (cell->checked)
            buffer_printf(&line, "; checked: %s", cell->checked);
        if (cell->work.known && load->store.work_unit)
            buffer_printf(&line, "; %s %s", units_count(cell->work.value).text,
                          load->store.work_unit);
        for (size_t i = 0; i < cell->samples_ms.count; i++)
            buffer_printf(&line, "%s%.4g",
                          i ? " " : ". Samples in ms: ", cell->samples_ms.items[i]);
    } else {
        buffer_printf(&line, "%s: %s", status_name(cell->status), cell->reason ? cell->reason : "");
    }
    gallery_add_text(gallery, "p class=\"note\"", "%s", line.data);
    if (cell->prepared.sql && *cell->prepared.sql)
        gallery_add_text(gallery, "pre", "%s", cell->prepared.sql);
    buffer_free(&line);
}

static void add_cell(Buffer *html, const Load *load, const Cell *cell, double best) {
    size_t shade = 0;
    while (shade < COUNT_OF(shades) && cell->time.median_ms >= best * shades[shade])
        shade++;
    if (cell->status != STATUS_OK)
        buffer_printf(html, "<td class=\"%s\"", status_name(cell->status));
    else if (load->ranked)
        buffer_printf(html, "<td class=\"h%zu\"", shade);
    else
        buffer_add_text(html, "<td class=\"unranked\"");
    if (cell_has_time(cell))
        buffer_printf(html, " data-value=\"%g\"", cell->time.median_ms);
    buffer_printf(html, ">%s</td>",
                  cell->status == STATUS_OK ? units_seconds(cell->time.median_ms / 1e3).text
                                            : status_name(cell->status));
}

static void add_row(Gallery *gallery, const Measured *measured, size_t index) {
    const QueryInfo *query = &measured->queries.items[index];
    buffer_printf(&gallery->html, "<tr><td data-value=\"%zu\"><details>", index);
    if (query->length)
        gallery_add_text(gallery, "summary", "%s, length %u (%s)", query->template_name,
                         query->length, query->case_name);
    else
        gallery_add_text(gallery, "summary", "%s (%s)", query->template_name, query->case_name);
    gallery_add_text(gallery, "pre", "%s", query->text);
    for (size_t i = 0; i < measured->loads.count; i++)
        add_details(gallery, &measured->loads.items[i], &measured->loads.items[i].cells[index]);
    buffer_printf(&gallery->html, "</details></td><td data-value=\"%.0f\">%s</td>",
                  (double)query->rows, units_count(query->rows).text);
    const double best = ranking_best_time(measured, index);
    for (size_t i = 0; i < measured->loads.count; i++)
        add_cell(&gallery->html, &measured->loads.items[i], &measured->loads.items[i].cells[index],
                 best);
    buffer_add_text(&gallery->html, "</tr>\n");
}

void heat_map_add(Gallery *gallery, const Measured *measured) {
    add_key(gallery);
    buffer_add_text(&gallery->html, "<div class=\"wide\"><table "
                                    "class=\"heat\">\n<thead><tr><th><button>Query</button></"
                                    "th><th><button>Rows</button></th>");
    for (size_t i = 0; i < measured->loads.count; i++) {
        buffer_add_text(&gallery->html, "<th>");
        gallery_add_text(gallery, "button", "%s", measured->loads.items[i].backend);
        buffer_add_text(&gallery->html, "</th>");
    }
    buffer_add_text(&gallery->html, "</tr></thead>\n<tbody>\n");
    for (size_t i = 0; i < measured->queries.count; i++)
        if (*measured->queries.items[i].family)
            add_row(gallery, measured, i);
    buffer_add_text(&gallery->html, "</tbody></table></div>\n");
}

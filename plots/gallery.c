#include "plots/gallery.h"

#include "base/files.h"
#include "base/process.h"
#include "plots/assets.h"

void gallery_open(Gallery *gallery, const char *root) {
    *gallery = (Gallery){.root = root,
                         .folder = text_printf("%s/figures", root),
                         .lacks_gnuplot = !process_on_path("gnuplot")};
    gallery->failed = !folder_create(gallery->folder, &gallery->error);
}

void gallery_add_text(Gallery *gallery, const char *tag, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    buffer_printf(&gallery->html, "<%s>", tag);
    escape_markup(&gallery->html, buffer_text(&text));
    buffer_printf(&gallery->html, "</%.*s>\n", (int)strcspn(tag, " "), tag);
    buffer_free(&text);
}

/* Frees the content. */
static void write_file(Gallery *gallery, const char *name, const char *extension, Buffer *content) {
    char *file = text_printf("%s.%s", name, extension);
    gallery->failed =
        gallery->failed || !file_write_in(gallery->folder, file, content, &gallery->error);
    buffer_free(content);
    free(file);
}

/* As an image, the SVG can neither run a script nor clash with another one's ids. */
static void embed(Gallery *gallery, const Chart *chart, const char *path) {
    Buffer svg = {0};
    gallery->failed = !file_read(path, &svg, &gallery->error);
    buffer_add_text(&gallery->html, "<figure><img alt=\"");
    escape_markup(&gallery->html, chart->title);
    buffer_add_text(&gallery->html, "\" src=\"data:image/svg+xml,");
    for (const char *c = buffer_text(&svg); *c; c++) {
        if (char_is_letter(*c) || char_is_digit(*c) || char_in(*c, " .,=/-()"))
            buffer_add_char(&gallery->html, *c);
        else
            buffer_printf(&gallery->html, "%%%02X", (unsigned char)*c);
    }
    buffer_add_text(&gallery->html, "\">");
    gallery_add_text(gallery, "figcaption", "%s (figures/%s.pdf)",
                     chart->caption ? chart->caption : "", chart->name);
    buffer_add_text(&gallery->html, "</figure>\n");
    buffer_free(&svg);
}

static void draw(Gallery *gallery, Chart *chart) {
    const char *script = arena_printf(&chart->arena, "%s.gp", chart->name);
    if (gallery->lacks_gnuplot)
        gallery_add_text(gallery, "p class=\"note\"",
                         "%s: not drawn, since gnuplot is not installed.", chart->title);
    else if (process_run(&(Program){(const char *[]){"gnuplot", "-d", script, NULL},
                                    .folder = gallery->folder},
                         NULL, &gallery->error))
        embed(gallery, chart,
              arena_printf(&chart->arena, "%s/%s.svg", gallery->folder, chart->name));
    else
        gallery->failed = true;
}

void gallery_add_chart(Gallery *gallery, Chart *chart) {
    Buffer data = {0}, script = {0};
    if (chart_write(chart, &data, &script)) {
        write_file(gallery, chart->name, "dat", &data);
        write_file(gallery, chart->name, "gp", &script);
        if (!gallery->failed)
            draw(gallery, chart);
    }
    chart_free(chart);
}

void gallery_add_table(Gallery *gallery, const char *name, Grid *grid) {
    static const struct {
        const char *extension;
        void (*write)(const Grid *, Buffer *);
    } formats[] = {{"md", grid_write_markdown}, {"tex", grid_write_latex}, {"csv", grid_write_csv}};
    for (size_t i = 0; name && i < COUNT_OF(formats); i++) {
        Buffer text = {0};
        formats[i].write(grid, &text);
        write_file(gallery, name, formats[i].extension, &text);
    }
    buffer_add_text(&gallery->html, "<div class=\"wide\">");
    grid_write_html(grid, &gallery->html);
    buffer_add_text(&gallery->html, "</div>\n");
    grid_free(grid);
}

bool gallery_write_page(Gallery *gallery, const char *title, Error *error) {
    if (gallery->failed) {
        *error = gallery->error;
        return false;
    }
    Buffer page = {0};
    buffer_add_text(&page,
                    "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                    "<link rel=\"icon\" href=\"data:,\">\n<title>");
    escape_markup(&page, title);
    buffer_printf(&page, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1>", asset_report_css);
    escape_markup(&page, title);
    buffer_printf(&page, "</h1>\n%s<script>\n%s</script>\n</body>\n</html>\n",
                  buffer_text(&gallery->html), asset_report_js);
    const bool ok = file_write_in(gallery->root, "report.html", &page, error);
    buffer_free(&page);
    return ok;
}

void gallery_free(Gallery *gallery) {
    buffer_free(&gallery->html);
    free(gallery->folder);
    *gallery = (Gallery){0};
}

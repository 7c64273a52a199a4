#include "harness/gate/history_file.h"

#include "base/files.h"
#include "datasets/input/decode.h"

#include <fcntl.h>
#include <libgen.h>
#include <sys/file.h>
#include <unistd.h>

static bool read_entry(const char *path, size_t number, Text line, json_t *entries, Error *error) {
    json_error_t problem;
    json_t *entry = json_loadb(line.data, line.length, 0, &problem);
    char *place = text_printf("%s:%zu", path, number);
    const char *text;
    bool ok = entry ? results_check_format(entry, place, error)
                    : FAIL(error, "%s: the file is damaged: %s", place, problem.text);
    if (ok && (json_unpack_ex(entry, &problem, 0, "{ss ss ss s[]}", "id", &text, "commit", &text,
                              "started", &text, "cells") != 0))
        ok = FAIL(error, "%s: the file is damaged: %s", place, problem.text);
    if (entry)
        json_array_append_new(entries, entry);
    free(place);
    return ok;
}

static bool read_entries(const char *path, Buffer *text, json_t *entries, Error *error) {
    if (!file_exists(path))
        return true;
    bool ok = decode_file(path, text, error);
    const char *at = buffer_text(text);
    for (size_t number = 1; ok && *at; number++) {
        const Text line = {at, strcspn(at, "\n")};
        ok = text_trim(line).length == 0 || read_entry(path, number, line, entries, error);
        at += line.length + (at[line.length] != '\0');
    }
    return ok;
}

bool history_read(const char *path, json_t *entries, Error *error) {
    Buffer text = {0};
    const bool ok = read_entries(path, &text, entries, error);
    buffer_free(&text);
    return ok;
}

static json_t *entry_of(const Results *results, const char *commit) {
    static const char *const kept[] = {"dataset",   "backend",   "query",      "status",
                                       "median_ms", "ci_low_ms", "ci_high_ms", "work"};
    json_t *cells = json_array();
    for (const Measured *measured = results->datasets.items;
         measured < results->datasets.items + results->datasets.count; measured++)
        for (size_t i = 0; i < measured->loads.count * measured->queries.count; i++) {
            const json_t *full = measured->loads.items[i % measured->loads.count]
                                     .cells[i / measured->loads.count]
                                     .json;
            json_t *cell = json_pack("{ss}", "digest", measured->digest);
            for (size_t j = 0; j < COUNT_OF(kept); j++)
                json_object_set(cell, kept[j], json_object_get(full, kept[j]));
            if (full)
                json_array_append(cells, cell);
            json_decref(cell);
        }
    const json_t *document = results->document;
    return json_pack("{si ss ss ss sO? sf so}", "format_version", RESULTS_FORMAT, "id",
                     json_text_at(document, "id"), "commit",
                     commit ? commit : json_text_at(json_object_get(document, "program"), "commit"),
                     "started", json_text_at(document, "started"), "machine",
                     json_object_get(document, "machine"), "timeout_s", results->timeout_ms / 1e3,
                     "cells", cells);
}

static bool has_run(const json_t *entries, const Results *results) {
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (text_equal(json_text_at(json_array_get(entries, i), "id"),
                       json_text_at(results->document, "id")))
            return true;
    return false;
}

bool history_append(const char *path, const Runs *runs, const char *commit, json_t *entries,
                    Error *error) {
    /* The file itself is replaced, so its folder holds the lock. */
    char *copy = text_copy(path);
    const int lock = open(dirname(copy), O_RDONLY | O_CLOEXEC);
    flock(lock, LOCK_EX);
    Buffer text = {0};
    bool ok = read_entries(path, &text, entries, error);
    for (const Results *results = runs->items; ok && results < runs->items + runs->count;
         results++) {
        ok = results->complete ||
             FAIL(error, "the run in %s is unfinished; `rdfbench run --resume` finishes it",
                  results->folder);
        if (!ok || has_run(entries, results))
            continue;
        json_t *entry = entry_of(results, commit);
        ok = entry || FAIL(error, "the commit is not valid UTF-8");
        buffer_add_text(&text, text.length && text.data[text.length - 1] != '\n' ? "\n" : "");
        json_add_to(&text, entry, JSON_COMPACT);
        buffer_add_char(&text, '\n');
        json_array_append_new(entries, entry);
    }
    ok = ok && file_write(path, text_of_buffer(&text), error) && file_sync(path, error);
    buffer_free(&text);
    free(copy);
    if (lock >= 0)
        close(lock);
    return ok;
}

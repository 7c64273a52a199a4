#include "records/format.h"

#include "records/form_json.h"

static bool check_version(const json_t *document, const char *place, Error *error) {
    const json_int_t version = json_integer_value(json_object_get(document, "format_version"));
    if (version > FORMAT_VERSION)
        return FAIL(error,
                    "%s has format version %lld, and this rdfbench reads up to %d; use a later one",
                    place, version, FORMAT_VERSION);
    return version >= 1 ||
           FAIL(error, "%s is damaged, or not from rdfbench: it has no format_version", place);
}

bool format_read(const char *path, size_t line, Text text, const Form *form, void *value,
                 Arena *arena, Error *error) {
    json_error_t problem;
    json_t *document = json_loadb(text.data, text.length, 0, &problem);
    if (!document)
        return FAIL(error, "%s:%zu: the file is damaged: %s", path,
                    line ? line : (size_t)MAX(problem.line, 1), problem.text);
    char *place = line ? text_printf("%s:%zu", path, line) : text_copy(path);
    const bool ok = check_version(document, place, error) &&
                    (form_from_json(form, document, value, arena, error) ||
                     FAIL_AT(error, "%s is damaged", place));
    free(place);
    json_decref(document);
    return ok;
}

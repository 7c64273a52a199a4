#include "records/form_text.h"

#include "base/grid.h"
#include "records/form_json.h"

#include <assert.h>

void form_write(const Form *form, const void *value, Buffer *out) {
    json_t *json = form_to_json(form, value);
    json_add_to(out, json, JSON_COMPACT);
    json_decref(json);
}

bool form_read(const Form *form, Text text, void *value, Arena *arena, Error *error) {
    json_error_t problem;
    json_t *json = json_loadb(text.data, text.length, 0, &problem);
    const bool ok =
        json ? form_from_json(form, json, value, arena, error) : FAIL(error, "%s", problem.text);
    json_decref(json);
    return ok;
}

void form_add_pairs(const Form *form, const void *value, Buffer *out) {
    json_t *object = form_to_json(form, value), *json;
    const char *key;
    json_object_foreach(object, key, json) {
        buffer_separate(out, "; ");
        buffer_printf(out, "%s: ", key);
        json_add_plain(out, json);
    }
    json_decref(object);
}

static const char *key_at(const Form *record, size_t offset) {
    const Member *member = record->members;
    while (offset < member->offset || offset >= member->offset + member->form->size) {
        member++;
        assert(member < record->members + record->count);
    }
    return member->key ? member->key : key_at(member->form, offset - member->offset);
}

static void add_row(Grid *grid, const Form *form, const void *record) {
    json_t *object = form_to_json(form, record);
    for (size_t column = 0; column < grid->columns; column++) {
        Buffer text = {0};
        json_add_plain(&text, json_object_get(object, grid->cells.items[column]));
        grid_add(grid, "%s", buffer_text(&text));
        buffer_free(&text);
    }
    json_decref(object);
}

void form_write_csv(const Form *record, const void *list, const size_t *columns, size_t count,
                    Buffer *out) {
    const AnyList rows = any_list_at(list);
    Grid grid = {.columns = count};
    for (size_t i = 0; i < count; i++)
        grid_add(&grid, "%s", key_at(record, columns[i]));
    for (size_t i = 0; i < rows.count; i++)
        add_row(&grid, record, rows.items + i * record->size);
    grid_write_csv(&grid, out);
    grid_free(&grid);
}

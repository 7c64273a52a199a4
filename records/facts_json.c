#include "records/facts_json.h"

json_t *facts_to_json(const Facts *facts) {
    json_t *object = json_object();
    for (size_t i = 0; i < facts->count; i++) {
        const Fact *fact = &facts->items[i];
        json_object_set_new(object, fact->name,
                            fact->kind == FACT_TEXT   ? json_string(fact->text)
                            : fact->kind == FACT_FLAG ? json_boolean(fact->count)
                                                      : json_count(fact->count));
    }
    return object;
}

/* Open-ended facts, such as an engine's settings: a list of names and values, in order of arrival.
 */
#pragma once

#include "base/text.h"

typedef enum { FACT_TEXT, FACT_COUNT, FACT_FLAG } FactKind;

typedef struct {
    char *name;
    FactKind kind;
    char *text;
    uint64_t count; /* a flag is 0 or 1 */
} Fact;

/* Owns its strings. A zeroed list is ready. */
typedef ARRAY(Fact) Facts;

/* Each replaces an earlier fact of that name. Text is made printable. */
void facts_set_text(Facts *facts, const char *name, const char *format, ...) PRINTF_LIKE(3);
void facts_set_count(Facts *facts, const char *name, uint64_t count);
void facts_set_flag(Facts *facts, const char *name, bool flag);
void facts_add_all(Facts *facts, const Facts *more);
/* NULL if there is none. */
const Fact *facts_find(const Facts *facts, const char *name);
void facts_free(Facts *facts);

/* Facts as JSON objects. */
#pragma once

#include "base/json.h"
#include "records/facts.h"

/* The caller owns the reference. */
json_t *facts_to_json(const Facts *facts);

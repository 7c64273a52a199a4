/* What `run --resume` needs: the run's arguments, kept in its results without any credential. */
#pragma once

#include "base/json.h"
#include "harness/cli/command.h"

/* Adds "arguments", "sources" and "withheld" to a new run's document. */
void resume_record(const Settings *settings, json_t *document);
/* Sets `resumed` to the recorded settings, completed by what `now` gives again. The strings
 * point into `document`. Free the settings even after a failure. */
bool resume_settings(const Command *command, const Settings *now, const json_t *document,
                     Settings *resumed, Error *error);

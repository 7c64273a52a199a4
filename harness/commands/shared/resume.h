/* What `run --resume` needs: the run's arguments, kept in its results without any credential. */
#pragma once

#include "harness/cli/command.h"
#include "records/run.h"

/* For a new run. What it holds belongs to the arena. */
Invocation resume_invocation(const Settings *settings, const BackendSpecs *specs, Arena *arena);
/* Refuses a layout file whose text is not the one that the run recorded. */
bool resume_check_files(const Run *run, const BackendSpecs *specs, Error *error);
/* Sets `resumed` to the recorded settings, completed by what `now` gives again. The strings
 * point into `recorded`. Free the settings even after a failure. */
bool resume_settings(const Command *command, const Settings *now, const Invocation *recorded,
                     Settings *resumed, Error *error);
bool option_was_given(const Settings *settings, const char *name);

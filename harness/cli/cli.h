/* Finds the command that the arguments name, runs it, and reports its error. */
#pragma once

#include "harness/cli/command.h"

/* Tests pass backends of their own as `known`; anything else passes NULL. */
Outcome cli_main(Commands commands, int count, char **arguments, const BackendSpecs *known);

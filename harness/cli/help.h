/* --help and the man page, both made from the commands' own tables. */
#pragma once

#include "harness/cli/command.h"

#include <stdio.h>

void help_print_overview(FILE *out, Commands commands);
void help_print_command(const Command *command);
void help_print_manual(Commands commands);

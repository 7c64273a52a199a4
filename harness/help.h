/* --help and the man page, both made from the commands' own tables. */
#pragma once

#include "harness/cli.h"

#include <stdio.h>

void help_print_overview(FILE *out, const Command *const *commands, size_t count);
void help_print_command(const Command *command);
void help_print_manual(const Command *const *commands, size_t count);

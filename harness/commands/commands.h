/* The commands. Each is one file here. */
#pragma once

#include "harness/cli/command.h"

extern const Command run_command, query_command, inspect_command, convert_command, generate_command,
    plot_command, compare_command, history_command, validate_command, list_command;
/* In the order of the help. */
extern const Commands all_commands;

/* The commands. Each is one file here. */
#pragma once

#include "harness/cli/command.h"

extern const Command run_command, query_command, inspect_command, convert_command, generate_command,
    plot_command, compare_command, regress_command, history_command, validate_command, list_command;
/* `regress` hands these on. */
extern const Option run_options[];
/* In the order of the help. */
extern const Commands all_commands;

#include "harness/commands/commands.h"

static const Command *const commands[] = {&run_command,      &query_command,    &inspect_command,
                                          &convert_command,  &generate_command, &plot_command,
                                          &compare_command,  &regress_command,  &history_command,
                                          &validate_command, &list_command};

const Commands all_commands = {commands, COUNT_OF(commands)};

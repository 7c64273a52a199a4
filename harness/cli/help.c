#include "harness/cli/help.h"

#include "base/version.h"
#include "harness/cli/options.h"

enum { WIDTH = 88, HELP_COLUMN = 28 };

static const char about[] =
    "loads the same RDF into many storage schemes, times queries on each, and checks every answer";
static const char about_data[] = "DATA is files, folders, URLs or - for standard input, read as "
                                 "one graph; or a named dataset: go, "
                                 "go-classes, go-human, go-like:SCALE, odp:SCALE, lubm:N.";
static const char about_exit[] =
    "Exit status: 0 for success, time-outs and unsupported cells included; 1 for a wrong answer, a "
    "backend's error, a regression or a violation; 2 for bad usage, bad input or a missing "
    "dependency.";

static void print_wrapped(FILE *out, const char *text, int column, int indent) {
    for (bool first = true; *text; first = false) {
        const int length = (int)strcspn(text, " ");
        if (!first && column + 1 + length > WIDTH)
            column = fprintf(out, "\n%*s", indent, "") - 1;
        else if (!first)
            column += fprintf(out, " ");
        column += fprintf(out, "%.*s", length, text);
        text += length + (text[length] == ' ');
    }
    fputc('\n', out);
}

void help_print_overview(FILE *out, Commands commands) {
    print_wrapped(out, about, fprintf(out, "rdfbench "), 0);
    fprintf(out, "\nUsage: rdfbench COMMAND [OPTION...] [OPERAND...]\n       rdfbench COMMAND "
                 "--help\n       rdfbench --version\n\n");
    for (size_t i = 0; i < commands.count; i++)
        fprintf(out, "  %-9s %s\n", commands.items[i]->name, commands.items[i]->summary);
    fprintf(out, "\nTo begin:  rdfbench run --quick lubm:1\n\n");
    print_wrapped(out, about_data, 0, 0);
    print_wrapped(out, about_exit, 0, 0);
}

static const char *heading_of(const Command *command, const Option *list) {
    return list == data_options          ? "Reading data"
           : list == backend_options     ? "Backends"
           : list == command->options[0] ? "Options"
                                         : "Options of `run`";
}

void help_print_command(const Command *command) {
    printf("Usage: rdfbench %s%s %s\n\n", command->name, command->options[0] ? " [OPTION...]" : "",
           command->operands);
    print_wrapped(stdout, command->details, 0, 0);
    if (strstr(command->operands, "DATA"))
        print_wrapped(stdout, about_data, 0, 0);
    for (size_t i = 0; i < COUNT_OF(command->options) && command->options[i]; i++) {
        printf("\n%s:\n", heading_of(command, command->options[i]));
        for (const Option *option = command->options[i]; option->name; option++) {
            int column = option->letter ? printf("  -%c, ", option->letter) : printf("  ");
            column += printf("--%s %s", option->name, option->value_name ? option->value_name : "");
            column += printf("%*s", MAX(HELP_COLUMN - column, 1), "");
            print_wrapped(stdout, option->help, column, HELP_COLUMN);
        }
    }
}

static void print_roff(const char *before, const char *text) {
    printf("%s\\&", before);
    for (; *text; text++)
        printf(*text == '-' || *text == '\\' ? "\\%c" : "%c", *text);
    putchar('\n');
}

static void print_roff_options(const Option *list) {
    for (const Option *option = list; option && option->name; option++) {
        char *names = text_printf("%s%.*s%s--%s %s", option->letter ? "-" : "", option->letter != 0,
                                  &option->letter, option->letter ? ", " : "", option->name,
                                  option->value_name ? option->value_name : "");
        print_roff(".TP\n", names);
        print_roff("", option->help);
        free(names);
    }
}

void help_print_manual(Commands commands) {
    printf(".TH RDFBENCH 1 \"\" \"rdfbench %s\"\n.SH NAME\nrdfbench \\- %s\n", rdfbench_version,
           about);
    printf(".SH SYNOPSIS\n.B rdfbench\nCOMMAND [OPTION...] [OPERAND...]\n");
    print_roff(".SH DESCRIPTION\n", about_data);
    print_roff(".PP\n", about_exit);
    printf(".SH COMMANDS\n");
    for (size_t i = 0; i < commands.count; i++) {
        printf(".SS %s %s\n", commands.items[i]->name, commands.items[i]->operands);
        print_roff("", commands.items[i]->details);
        if (commands.items[i]->options[0] != data_options)
            print_roff_options(commands.items[i]->options[0]);
    }
    printf(".SH OPTIONS FOR READING DATA\n");
    print_roff_options(data_options);
    printf(".SH OPTIONS FOR BACKENDS\n");
    print_roff_options(backend_options);
    printf(".SH ENVIRONMENT\n.TP\nTMPDIR\nwhere the stores are built\n.TP\nXDG_CACHE_HOME\nwhere "
           "downloads are kept\n"
           ".TP\nRDFBENCH_PG_BINDIR\nthe folder of PostgreSQL's initdb and "
           "postgres\n.TP\nNO_COLOR\nturns colour off\n"
           ".SH SEE ALSO\nThe manual, in share/doc/rdfbench.\n");
}

/* What a command is, and what it can be told. */
#pragma once

#include "backends/registry.h"
#include "datasets/dataset.h"

typedef enum {
    EXIT_FINE = 0,
    EXIT_FINDING = 1,   /* a wrong answer, a backend's error, a regression, a violation */
    EXIT_BAD_INPUT = 2, /* also bad usage, or a missing dependency */
} Outcome;

typedef struct Option Option;

typedef struct {
    const Option *option;
    const char *value;
} Given;

/* The options of all commands. Strings point into the arguments. */
typedef struct {
    const BackendSpecs *known;
    DataOptions data; /* its `sources` are any command's operands */
    BackendOptions backend;
    ARRAY(Given) given;
    Strings queries, prefixes;
    const char *backends, *engines, *workload, *output, *resume, *sizes, *part, *only, *path_plan;
    const char *format, *commit, *flagged, *threshold;
    uint64_t seed, clients, mix, loads, processes;
    double timeout, load_timeout, budget, mix_budget, duration;
    const char *results, *query_file, *show;
    struct {
        Strings base_with, new_with;
        const char *base_program, *new_program;
        uint64_t rounds, rounds_again;
        bool full, strict;
    } regress;
    bool quick, force, hierarchies, standard, no_plot, no_disk_check, explain, json, papers, speed,
        work_only, all, help;
} Settings;

typedef enum {
    OPTION_FLAG,
    OPTION_TEXT,
    OPTION_LIST,    /* may be repeated */
    OPTION_QUERY,   /* joins `queries`, behind the option's name unless that is "query" */
    OPTION_WHOLE,   /* 0 or more */
    OPTION_COUNT,   /* 1 or more */
    OPTION_SECONDS, /* above 0 */
} OptionKind;

struct Option {
    const char *name;
    char letter;
    const char *value_name; /* NULL for a flag */
    OptionKind kind;
    size_t offset; /* in Settings */
    const char *help;
};

#define SETTING(field) offsetof(Settings, field)

typedef struct {
    const char *name, *operands, *summary;
    const char *details;
    /* Each list ends with a zeroed option. Unused lists are NULL. */
    const Option *options[4];
    /* Sets the error only with EXIT_BAD_INPUT, or with a finding that it has not printed. */
    Outcome (*run)(Settings *settings, Error *error);
} Command;

typedef struct {
    const Command *const *items;
    size_t count;
} Commands;

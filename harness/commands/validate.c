#include "base/json.h"
#include "base/units.h"
#include "datasets/analysis/validation.h"
#include "harness/cli/console.h"
#include "harness/cli/options.h"
#include "harness/commands/commands.h"
#include "harness/commands/shared/data.h"

#define STRICTER "These are RDFSuite's rules of 2001, which are stricter than today's RDFS."

static void write_json(const Validation *validation, Buffer *out) {
    json_t *constraints = json_array();
    for (const Finding *finding = validation->findings;
         finding < validation->findings + CONSTRAINT_COUNT; finding++) {
        json_t *examples = json_array();
        for (size_t i = 0; i < finding->examples.count; i++)
            json_array_append_new(examples, json_string(finding->examples.items[i]));
        json_array_append_new(constraints,
                              json_pack("{ss ss sI so}", "id", finding->id, "rule", finding->rule,
                                        "violations", (json_int_t)finding->violations, "examples",
                                        examples));
    }
    json_t *report =
        json_pack("{sb sI ss so}", "valid", validation->violations == 0, "violations",
                  (json_int_t)validation->violations, "note", STRICTER, "constraints", constraints);
    json_add_to(out, report, JSON_INDENT(2));
    buffer_add_char(out, '\n');
    json_decref(report);
}

static void write_text(const Validation *validation, Buffer *out) {
    for (const Finding *finding = validation->findings;
         finding < validation->findings + CONSTRAINT_COUNT; finding++) {
        buffer_printf(out, "%-4s %9s  %s\n", finding->id, units_count(finding->violations).text,
                      finding->rule);
        for (size_t i = 0; i < finding->examples.count; i++)
            buffer_printf(out, "%18s%s\n", "", finding->examples.items[i]);
    }
    buffer_printf(out, "\n%s. " STRICTER "\n",
                  units_of(validation->violations, "violation", "violations").text);
}

static Outcome validate(Settings *settings, const Dataset *dataset, Error *error) {
    (void)error;
    Validation validation = validation_of(&dataset->graph);
    Buffer out = {0};
    (settings->json ? write_json : write_text)(&validation, &out);
    console_print(&out);
    validation_free(&validation);
    return validation.violations ? EXIT_FINDING : EXIT_FINE;
}

static Outcome run(Settings *settings, Error *error) {
    return data_with(settings, validate, error);
}

static const Option options[] = {
    {"json", 0, NULL, OPTION_FLAG, SETTING(json), "print JSON"},
    {0},
};

const Command validate_command = {
    .name = "validate",
    .operands = "DATA...",
    .summary = "check RDFSuite's constraints C1 to C7",
    .details = "Prints a count and a few examples for each constraint, and exits 1 on a "
               "violation. " STRICTER,
    .options = {options, data_options},
    .run = run,
};

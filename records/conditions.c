#include "records/conditions.h"

static const Member of_build[] = {{MEMBER(Build, version)}, {MEMBER(Build, commit)}};
const Form build_form = RECORD_FORM(Build, of_build);

static const Member of_machine[] = {
    {MEMBER(Machine, cpu)},          {MEMBER(Machine, cores)},  {MEMBER(Machine, memory_bytes)},
    {MEMBER(Machine, architecture)}, {MEMBER(Machine, system)}, {MEMBER(Machine, kernel)},
};
const Form machine_form = RECORD_FORM(Machine, of_machine);

static const Member of_method[] = {
    {MEMBER(Method, timeout_s), .positive = true},
    {MEMBER(Method, budget_s)},
    {MEMBER(Method, cold)},
    {MEMBER(Method, fewest_samples)},
    {MEMBER(Method, most_samples)},
    {MEMBER(Method, tight)},
    {MEMBER(Method, batch_s)},
    {MEMBER(Method, indexes)},
    {MEMBER(Method, processes)},
    {MEMBER(Method, mix)},
    {MEMBER(Method, mix_budget_s)},
    {MEMBER(Method, loads)},
};
const Form method_form = RECORD_FORM(Method, of_method);

static const Member of_layout_file[] = {
    {MEMBER(LayoutFile, backend)},
    {MEMBER(LayoutFile, path)},
    {MEMBER(LayoutFile, text)},
};
static const Form layout_file_form = RECORD_FORM(LayoutFile, of_layout_file);
static const Form layout_files_form = LIST_FORM(layout_file_form);

static const Member of_invocation[] = {
    {MEMBER(Invocation, seed)},
    {MEMBER(Invocation, arguments)},
    {MEMBER(Invocation, sources)},
    {MEMBER(Invocation, withheld)},
    {MEMBER(Invocation, refused), .optional = true},
    {MEMBER_OF(Invocation, layout_files, layout_files_form), .optional = true},
};
const Form invocation_form = RECORD_FORM(Invocation, of_invocation);

static const Member of_conditions[] = {
    {MEMBER(Conditions, id)},
    {MEMBER(Conditions, started)},
    {MEMBER_OF(Conditions, program, build_form)},
    {MEMBER_OF(Conditions, machine, machine_form)},
    {MEMBER(Conditions, libraries)},
    {MEMBER_OF(Conditions, method, method_form)},
    {MEMBERS_OF(Conditions, invocation, invocation_form)},
};
const Form conditions_form = RECORD_FORM(Conditions, of_conditions);

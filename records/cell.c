#include "records/cell.h"

static const Member of_timing[] = {
    {MEMBER(Timing, median_ms), .positive = true},
    {MEMBER(Timing, ci_low_ms), .positive = true},
    {MEMBER(Timing, ci_high_ms), .positive = true},
};
const Form timing_form = RECORD_FORM(Timing, of_timing);

static const Member of_preparation[] = {
    {MEMBER(Preparation, sql), .optional = true},
    {MEMBER(Preparation, in_client), .optional = true},
    {MEMBER(Preparation, plan), .optional = true},
    {MEMBER(Preparation, recursive)},
    {MEMBER(Preparation, prepare_ms)},
};
const Form preparation_form = RECORD_FORM(Preparation, of_preparation);

/* Nothing of a failed cell may pass for a measurement. */
static bool is_ok(const void *cell) {
    return ((const Cell *)cell)->status == STATUS_OK;
}

const Form samples_form = LIST_FORM(number_form);

static const Member of_cell[] = {
    {MEMBERS_OF(Cell, prepared, preparation_form)},
    {MEMBER(Cell, cold)},
    {MEMBER(Cell, not_cold), .optional = true},
    {MEMBER_OF(Cell, status, status_form)},
    {MEMBER(Cell, reason), .optional = true},
    {MEMBER(Cell, rows)},
    {MEMBERS_OF(Cell, time, timing_form), is_ok},
    {MEMBER(Cell, work), is_ok},
    {MEMBER(Cell, statements), is_ok},
    {MEMBER(Cell, shard_statements), is_ok},
    {MEMBER(Cell, shard_rows), is_ok},
    {MEMBER(Cell, checked), is_ok, .optional = true},
    {MEMBER(Cell, yardstick_ms), is_ok, .optional = true},
    {MEMBER(Cell, batch), is_ok},
    {MEMBER_OF(Cell, samples_ms, samples_form), is_ok},
    {MEMBER_OF(Cell, processes_ms, samples_form), is_ok, .optional = true},
    {MEMBER(Cell, disturbed), is_ok},
    {MEMBER(Cell, retaken), is_ok},
    {MEMBER(Cell, switches), is_ok},
    {MEMBER(Cell, cpu_share), is_ok},
};
const Form cell_form = RECORD_FORM(Cell, of_cell);

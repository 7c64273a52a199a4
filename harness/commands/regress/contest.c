#include "harness/commands/regress/contest.h"

#include "base/files.h"
#include "base/units.h"
#include "harness/cli/console.h"
#include "harness/gate/details.h"
#include "harness/gate/sequential.h"

/* The rounds repeat everything anyway, so a run can be lean. A later one measures little, and
 * mostly pays for its load, so it may as well look closer. */
enum { LEAN_MIX = 6, FIRST_PROCESSES = 2, LATER_PROCESSES = 3 };

/* What both sides do for one pair of backends. */
typedef struct {
    size_t pair, round;
    const Strings *listed; /* the lines for --only; NULL for everything */
    bool has_mix, explains;
} Turn;

static const Strings *backends_of(const Contest *contest, SideIndex side) {
    return &contest->parties[side].backends;
}

static bool both_know(const Contest *contest, const char *option) {
    return party_knows(&contest->parties[BASE_SIDE], option) &&
           party_knows(&contest->parties[NEW_SIDE], option);
}

static bool check_pairs(const Contest *contest, Error *error) {
    if (backends_of(contest, BASE_SIDE)->count == backends_of(contest, NEW_SIDE)->count)
        return true;
    Buffer lists[SIDES] = {{0}};
    for (SideIndex side = 0; side < SIDES; side++)
        for (size_t i = 0; i < backends_of(contest, side)->count; i++) {
            buffer_separate(&lists[side], ",");
            buffer_add_text(&lists[side], backends_of(contest, side)->items[i]);
        }
    error_set(error,
              "backends are paired by their place, so the sides need as many: the base has %s, "
              "and the new side has %s",
              buffer_text(&lists[BASE_SIDE]), buffer_text(&lists[NEW_SIDE]));
    buffer_free(&lists[BASE_SIDE]);
    buffer_free(&lists[NEW_SIDE]);
    return false;
}

/* The quickest of more processes is quicker, so both sides must have as many. A build without
 * --processes has the usual number, or one if it is from before the mix. 0 for the usual. */
static unsigned processes_of(const Contest *contest, const Turn *turn) {
    if (!both_know(contest, "mix"))
        return 1;
    if (!both_know(contest, "processes") || contest->full ||
        contest->parties[NEW_SIDE].settings.backend.cold)
        return 0;
    return turn->explains ? 1 : turn->listed ? LATER_PROCESSES : FIRST_PROCESSES;
}

static Strings defaults_of(const Contest *contest, const Party *party, const Turn *turn) {
    Strings defaults = {0};
    if (!contest->full)
        strings_add(&defaults, "--quick");
    if (!contest->full && party_knows(party, "mix"))
        strings_add(&defaults, "--mix=%d", LEAN_MIX);
    if (processes_of(contest, turn) && party_knows(party, "processes"))
        strings_add(&defaults, "--processes=%u", processes_of(contest, turn));
    return defaults;
}

static bool write_list(const Strings *listed, const char *path, Error *error) {
    Buffer text = {0};
    for (size_t i = 0; i < listed->count; i++)
        buffer_printf(&text, "%s\n", listed->items[i]);
    const bool ok = file_write(path, text_of_buffer(&text), error);
    buffer_free(&text);
    return ok;
}

static bool run_side(Contest *contest, SideIndex side, const Turn *turn, Error *error) {
    Party *party = &contest->parties[side];
    Strings defaults = defaults_of(contest, party, turn), more = {0};
    char *list = text_printf("%s/only.txt", party->scratch);
    /* A build without --processes runs no mix under --only. */
    if (turn->listed && (!turn->has_mix || both_know(contest, "processes")))
        strings_add(&more, "--only=%s", list);
    if (party_knows(party, "mix") && !both_know(contest, "mix"))
        strings_add(&more, "--mix=0");
    if (turn->explains && party_knows(party, "explain"))
        strings_add(&more, "--explain");
    const bool ok =
        (!turn->listed || write_list(turn->listed, list, error)) &&
        party_run(party, turn->pair, &defaults, &more,
                  turn->explains ? &contest->explained[side] : &contest->runs[side], error);
    free(list);
    strings_free(&defaults);
    strings_free(&more);
    return ok;
}

static Run *latest(const Runs *runs) {
    return &runs->items[runs->count - 1];
}

/* Rows are paired by name. A size only counts with all the queries, since `floor` stores them. */
static void align(const Contest *contest, const Turn *turn, Run *run) {
    for (size_t i = 0; i < run->datasets.count; i++)
        for (size_t j = 0; j < run->datasets.items[i].loads.count; j++) {
            Load *load = &run->datasets.items[i].loads.items[j];
            load->backend = backends_of(contest, NEW_SIDE)->items[turn->pair];
            load->bytes = turn->listed ? 0 : load->bytes;
        }
}

/* The order swaps each round, so that drift hits both alike. */
static bool take_turn(Contest *contest, const Turn *turn, Error *error) {
    for (size_t i = 0; i < SIDES; i++) {
        const SideIndex side = (turn->round + i) % 2 ? NEW_SIDE : BASE_SIDE;
        if (!run_side(contest, side, turn, error))
            return false;
        if (!turn->explains)
            align(contest, turn, latest(&contest->runs[side]));
    }
    return true;
}

static bool have_same_options(const Party *base, const Party *next) {
    bool same = base->own->count == next->own->count;
    for (size_t i = 0; same && i < base->own->count; i++)
        same = text_equal(base->own->items[i], next->own->items[i]);
    return same;
}

static bool have_same_libraries(const Run *base, const Run *next) {
    const Facts *ours = &base->conditions.libraries;
    for (size_t i = 0; i < ours->count; i++) {
        const Fact *one = &ours->items[i],
                   *other = facts_find(&next->conditions.libraries, one->name);
        if (other && one->text && other->text && !text_equal(one->text, other->text))
            return false;
    }
    return true;
}

static const char *work_unit_of(const Run *run) {
    const char *unit = run->datasets.items->loads.items->store.work_unit;
    return unit ? unit : "";
}

/* The first round's runs are in the order of the pairs. */
static bool is_strict(const Contest *contest, size_t pair) {
    const Run *base = &contest->runs[BASE_SIDE].items[pair],
              *next = &contest->runs[NEW_SIDE].items[pair];
    return contest->strict ||
           (have_same_options(&contest->parties[BASE_SIDE], &contest->parties[NEW_SIDE]) &&
            text_equal(backends_of(contest, BASE_SIDE)->items[pair],
                       backends_of(contest, NEW_SIDE)->items[pair]) &&
            have_same_libraries(base, next));
}

static bool is_of_pair(const Contest *contest, const Row *row, size_t pair) {
    return text_equal(row->backend, backends_of(contest, NEW_SIDE)->items[pair]);
}

static void forget_unlike_work(Contest *contest, size_t pair) {
    if (text_equal(work_unit_of(&contest->runs[BASE_SIDE].items[pair]),
                   work_unit_of(&contest->runs[NEW_SIDE].items[pair])))
        return;
    for (size_t i = 0; i < contest->comparison.rows.count; i++)
        if (is_of_pair(contest, &contest->comparison.rows.items[i], pair))
            contest->comparison.rows.items[i].base.work = -1;
}

static bool pair_runs(Contest *contest, Error *error) {
    comparison_free(&contest->comparison);
    contest->comparison = (Comparison){.threshold = contest->threshold};
    return comparison_pair(&contest->comparison, &contest->runs[BASE_SIDE],
                           &contest->runs[NEW_SIDE], error);
}

static bool judge(Contest *contest, Error *error) {
    if (!pair_runs(contest, error))
        return false;
    const Strings *names = backends_of(contest, NEW_SIDE);
    Strings strict = {0};
    for (size_t pair = 0; pair < names->count; pair++) {
        forget_unlike_work(contest, pair);
        if (is_strict(contest, pair))
            strings_add(&strict, "%s", names->items[pair]);
    }
    sequential_judge(&contest->comparison,
                     (SequentialRules){contest->rounds + contest->rounds_again, &strict});
    strings_free(&strict);
    return true;
}

/* One backend that fails is a finding. If all do, the side itself is at fault. */
static bool check_loads(const Contest *contest, SideIndex side, Error *error) {
    const Runs *runs = &contest->runs[side];
    for (size_t i = 0; i < runs->count; i++)
        if (runs->items[i].datasets.items->loads.items->status == STATUS_OK)
            return true;
    const Load *first = runs->items->datasets.items->loads.items;
    return FAIL(error, "the %s side could load no backend: %s: %s: %s", contest->parties[side].name,
                backends_of(contest, side)->items[0], status_name(first->status),
                first->reason ? first->reason : "no reason was given");
}

static bool check_queries(const Comparison *comparison, Error *error) {
    bool any = false;
    for (size_t i = 0; i < comparison->rows.count; i++) {
        const Row *row = &comparison->rows.items[i];
        if (row->measure == MEASURE_QUERY && row->base.status != STATUS_MISSING &&
            row->next.status != STATUS_MISSING)
            return true;
        any |= row->measure == MEASURE_QUERY;
    }
    return !any || FAIL(error, "the sides have no query in common, so there is nothing to gate");
}

static bool measure_all(Contest *contest, size_t round, Error *error) {
    const Strings *names = backends_of(contest, NEW_SIDE);
    console_note("round %zu: everything, on %s", round + 1,
                 units_of(names->count, "backend", "backends").text);
    for (size_t pair = 0; pair < names->count; pair++) {
        console_progress("round %zu: %s", round + 1, names->items[pair]);
        if (!take_turn(contest, &(Turn){pair, round, .listed = NULL}, error) ||
            !pair_runs(contest, error) || !check_queries(&contest->comparison, error))
            return false;
    }
    return check_loads(contest, BASE_SIDE, error) && check_loads(contest, NEW_SIDE, error);
}

/* A load's line matches no query, so alone it gives a run that only loads. */
static void list_row(const Row *row, Strings *listed, Turn *turn) {
    strings_add(listed, "%s", row->query);
    turn->has_mix |= row->measure == MEASURE_MIX;
}

static size_t count_doubts(const Comparison *comparison) {
    size_t count = 0;
    for (size_t i = 0; i < comparison->rows.count; i++)
        count += comparison->rows.items[i].in_doubt;
    return count;
}

static bool measure_doubts(Contest *contest, size_t round, Error *error) {
    const Comparison *comparison = &contest->comparison;
    bool ok = true;
    console_note("round %zu: %zu in doubt", round + 1, count_doubts(comparison));
    for (size_t pair = 0; ok && pair < backends_of(contest, NEW_SIDE)->count; pair++) {
        Strings listed = {0};
        Turn turn = {pair, round, .listed = &listed};
        for (size_t i = 0; i < comparison->rows.count; i++) {
            const Row *row = &comparison->rows.items[i];
            if (row->in_doubt && is_of_pair(contest, row, pair))
                list_row(row, &listed, &turn);
        }
        ok = !listed.count || take_turn(contest, &turn, error);
        strings_free(&listed);
    }
    return ok && judge(contest, error);
}

static void add_accounts(Contest *contest, size_t pair) {
    for (size_t i = 0; i < contest->comparison.rows.count; i++) {
        Row *row = &contest->comparison.rows.items[i];
        const char *query = row->details.query;
        if (!query || !is_of_pair(contest, row, pair))
            continue;
        row->details.base = details_account(row, query, latest(&contest->explained[BASE_SIDE]));
        row->details.next = details_account(row, query, latest(&contest->explained[NEW_SIDE]));
    }
}

/* One more run of each side gives the plans of all the pair's regressions. The verdicts stand
 * without them. */
static void describe_pair(Contest *contest, size_t pair) {
    const char *base_name = backends_of(contest, BASE_SIDE)->items[pair];
    Strings listed = {0};
    Turn turn = {pair, .listed = &listed, .explains = true};
    for (size_t i = 0; i < contest->comparison.rows.count; i++) {
        Row *row = &contest->comparison.rows.items[i];
        if (!is_of_pair(contest, row, pair))
            continue;
        row->base_backend = text_equal(base_name, row->backend) ? NULL : base_name;
        row->details.query = details_query(row);
        if (row->details.query) {
            list_row(row, &listed, &turn);
            strings_add(&listed, "%s", row->details.query);
        }
    }
    Error error;
    if (listed.count && take_turn(contest, &turn, &error))
        add_accounts(contest, pair);
    else if (listed.count)
        strings_add(&contest->comparison.notes, "the plans could not be had: %s", error.message);
    strings_free(&listed);
}

bool contest_run(Contest *contest, Error *error) {
    bool ok = check_pairs(contest, error);
    size_t round = 0;
    while (ok && round < contest->rounds)
        ok = measure_all(contest, round++, error);
    ok = ok && judge(contest, error);
    while (ok && round < contest->rounds + contest->rounds_again &&
           count_doubts(&contest->comparison))
        ok = measure_doubts(contest, round++, error);
    for (size_t pair = 0; ok && pair < backends_of(contest, NEW_SIDE)->count; pair++)
        describe_pair(contest, pair);
    if (ok && !both_know(contest, "mix"))
        strings_add(&contest->comparison.notes, "a side's program has no mix, so none was gated");
    return ok;
}

void contest_free(Contest *contest) {
    comparison_free(&contest->comparison);
    for (SideIndex side = 0; side < SIDES; side++) {
        runs_free(&contest->runs[side]);
        runs_free(&contest->explained[side]);
        party_free(&contest->parties[side]);
    }
}

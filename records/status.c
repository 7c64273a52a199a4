#include "records/status.h"

static const char *const status_names[] = {[STATUS_OK] = "ok",
                                           [STATUS_WRONG] = "wrong",
                                           [STATUS_TIMEOUT] = "timeout",
                                           [STATUS_UNSUPPORTED] = "unsupported",
                                           [STATUS_ERROR] = "error"};

const Form status_form = CHOICE_FORM(status_names);

const char *status_name(Status status) {
    return status == STATUS_MISSING ? "missing" : status_names[status];
}

const char *change_name(Change change) {
    static const char *const names[] = {
        [SAME] = "same",    [FASTER] = "faster",   [SLOWER] = "slower", [UNSTABLE] = "unstable",
        [NEW_CELL] = "new", [MISSING] = "missing", [BROKEN] = "broken", [DIFFERS] = "differs"};
    return names[change];
}

const char *verdict_name(Verdict verdict) {
    static const char *const names[] = {[VERDICT_FAILS] = "no",
                                        [VERDICT_HOLDS] = "yes",
                                        [VERDICT_EXCEEDED] = "exceeded",
                                        [VERDICT_UNMEASURED] = "not measured",
                                        [VERDICT_NO_FIGURE] = "no figure"};
    return names[verdict];
}

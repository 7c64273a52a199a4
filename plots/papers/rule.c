#include "plots/papers/rule.h"

static const double TIE = 1.1, SAME_SIZE = 1.5;

static int side_of(double ratio) {
    return (ratio > TIE) - (ratio < 1 / TIE);
}

Verdicts rule_judge(double ours, Published published) {
    const bool has_figure = published.mean > 0;
    const int side = has_figure ? side_of(published.mean) : published.below_one ? -1 : 1;
    const Verdict direction = side_of(ours) == side ? VERDICT_HOLDS : VERDICT_FAILS;
    if (!has_figure)
        return (Verdicts){direction, VERDICT_NO_FIGURE};
    const double share = side < 0 ? published.mean / ours : ours / published.mean;
    if (direction == VERDICT_FAILS || share < 1 / SAME_SIZE)
        return (Verdicts){direction, VERDICT_FAILS};
    return (Verdicts){direction, share > SAME_SIZE ? VERDICT_EXCEEDED : VERDICT_HOLDS};
}

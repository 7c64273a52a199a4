#include "base/units.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

Quantity units_count(uint64_t count) {
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%" PRIu64, count);
    Quantity out = {{0}};
    for (int from = 0, to = 0; from < length; from++) {
        if (from && (length - from) % 3 == 0)
            out.text[to++] = ',';
        out.text[to++] = digits[from];
    }
    return out;
}

Quantity units_of(uint64_t count, const char *one, const char *many) {
    Quantity out;
    snprintf(out.text, sizeof out.text, "%.20s %.18s", units_count(count).text,
             count == 1 ? one : many);
    return out;
}

Quantity units_number(double number) {
    if (number >= 99.95 && number < 1e18)
        return units_count((uint64_t)(number + 0.5));
    const int decimals = number > 1e-9 && number < 100 ? 2 - (int)floor(log10(number * 1.0005)) : 0;
    Quantity out;
    snprintf(out.text, sizeof out.text, "%.*f", decimals, number);
    return out;
}

static Quantity with_unit(double number, const char *unit) {
    Quantity out;
    snprintf(out.text, sizeof out.text, "%.30s%s", units_number(number).text, unit);
    return out;
}

Quantity units_bytes(double bytes) {
    if (bytes >= 999.5e6)
        return with_unit(bytes / 1e9, " GB");
    return bytes >= 999.5e3 ? with_unit(bytes / 1e6, " MB") : with_unit(bytes / 1e3, " kB");
}

Quantity units_seconds(double seconds) {
    if (seconds >= 0.9995)
        return with_unit(seconds, " s");
    return seconds >= 0.9995e-3 ? with_unit(seconds * 1e3, " ms") : with_unit(seconds * 1e6, " µs");
}

Quantity units_ratio(double ratio) {
    return with_unit(ratio, "×");
}

Quantity units_ratio_within(double ratio, double low, double high) {
    Quantity out;
    const int length = snprintf(out.text, sizeof out.text, "%s (%s–%s)", units_ratio(ratio).text,
                                units_number(low).text, units_number(high).text);
    return low < high && length < (int)sizeof out.text ? out : units_ratio(ratio);
}

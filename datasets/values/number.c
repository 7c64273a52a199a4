#include "datasets/values/number.h"

#include "datasets/vocabulary.h"

#include <gmp.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum { QUOTIENT_PLACES = 24, LONGEST_EXPONENT = 4, MOST_DIGITS = 17 };

static const char *const kind_names[] = {"integer", "decimal", "float", "double"};

static bool is_exact(NumberKind kind) {
    return kind <= NUMBER_DECIMAL;
}

static bool is_spelled_as(const char *at, NumberKind kind) {
    if (!is_exact(kind) && text_equal(at, "NaN"))
        return true;
    at += char_in(*at, "+-");
    if (!is_exact(kind) && text_equal(at, "INF"))
        return true;
    size_t digits = strspn(at, "0123456789");
    at += digits;
    if (kind != NUMBER_INTEGER && *at == '.') {
        const size_t places = strspn(++at, "0123456789");
        digits += places;
        at += places;
    }
    if (is_exact(kind) || !char_in(*at, "eE"))
        return digits && !*at;
    at += 1 + char_in(at[1], "+-");
    const size_t exponent = strspn(at, "0123456789");
    return digits && exponent && exponent <= LONGEST_EXPONENT && !at[exponent];
}

static double real_of(Text digits, NumberKind kind) {
    char text[LONGEST_NUMBER + 1];
    memcpy(text, digits.data, digits.length);
    text[digits.length] = '\0';
    return kind == NUMBER_FLOAT ? strtof(text, NULL) : strtod(text, NULL);
}

bool number_parse(Text digits, NumberKind kind, Number *number) {
    char text[LONGEST_NUMBER + 1];
    if (digits.length > LONGEST_NUMBER)
        return false;
    memcpy(text, digits.data, digits.length);
    text[digits.length] = '\0';
    if (!is_spelled_as(text, kind))
        return false;
    *number = (Number){kind, real_of(digits, kind), digits};
    return true;
}

static bool is_ordered(const char *low, Number number, int sign) {
    Number bound;
    int order = 0;
    return !number_parse(text_of(low), NUMBER_INTEGER, &bound) ||
           (number_compare(bound, number, &order) && order * sign <= 0);
}

bool number_of(Text term, Number *number) {
#define RANGE(name, least, greatest) {name, least, greatest},
    static const char *const ranges[][3] = {XSD_INTEGER_RANGES(RANGE)};
#undef RANGE
    const Text type = term_xsd_type(term);
    for (size_t kind = 0; type.length && kind < COUNT_OF(kind_names); kind++)
        if (text_is(type, kind_names[kind]))
            return number_parse(term_text(term), (NumberKind)kind, number);
    for (size_t i = 0; type.length && i < COUNT_OF(ranges); i++)
        if (text_is(type, ranges[i][0]))
            return number_parse(term_text(term), NUMBER_INTEGER, number) &&
                   is_ordered(ranges[i][1], *number, 1) && is_ordered(ranges[i][2], *number, -1);
    return false;
}

/* Initialises `exact`. */
static void read_exact(Text digits, mpq_t exact) {
    char whole[LONGEST_NUMBER + 1];
    size_t length = 0;
    long places = 0;
    for (size_t i = 0; i < digits.length; i++)
        if (digits.data[i] == '.')
            places = (long)(digits.length - i - 1);
        else if (digits.data[i] != '+')
            whole[length++] = digits.data[i];
    whole[length] = '\0';
    mpq_init(exact);
    mpz_set_str(mpq_numref(exact), whole, 10);
    mpz_ui_pow_ui(mpq_denref(exact), 10, (unsigned long)places);
    mpq_canonicalize(exact);
}

static double promoted(Number number, NumberKind kind) {
    return kind == NUMBER_FLOAT && is_exact(number.kind) ? real_of(number.digits, kind)
                                                         : number.real;
}

bool number_compare(Number a, Number b, int *order) {
    const NumberKind kind = MAX(a.kind, b.kind);
    const double first = promoted(a, kind), second = promoted(b, kind);
    *order = ORDER(first, second);
    if (*order == 0 && is_exact(kind) && !text_same(a.digits, b.digits)) {
        mpq_t x, y;
        read_exact(a.digits, x);
        read_exact(b.digits, y);
        const int difference = mpq_cmp(x, y);
        *order = ORDER(difference, 0);
        mpq_clears(x, y, NULL);
    }
    return !isnan(first) && !isnan(second);
}

static void add_type(Buffer *out, NumberKind kind) {
    buffer_printf(out, TERM_ANNOTATION_MARK XSD("%s"), kind_names[kind]);
}

/* With at least `least` places, and no needless zero beyond them. */
static void add_digits(Buffer *out, const mpq_t exact, size_t least, size_t most) {
    mpz_t scaled;
    mpz_init(scaled);
    mpz_ui_pow_ui(scaled, 10, most);
    mpz_mul(scaled, scaled, mpq_numref(exact));
    mpz_tdiv_q(scaled, scaled, mpq_denref(exact));
    buffer_add_text(out, mpz_sgn(scaled) < 0 ? "\"-" : "\"");
    mpz_abs(scaled, scaled);
    char *digits = NULL;
    const size_t whole = (size_t)gmp_asprintf(&digits, "%0*Zd", (int)most + 1, scaled) - most;
    while (most > least && digits[whole + most - 1] == '0')
        most--;
    buffer_printf(out, "%.*s%s%.*s", (int)whole, digits, most ? "." : "", (int)most,
                  digits + whole);
    free(digits);
    mpz_clear(scaled);
}

/* A fraction that has an end needs no more places than its denominator has bits. */
static size_t all_places(const mpq_t exact) {
    return mpz_sizeinbase(mpq_denref(exact), 2);
}

/* Clears `exact`. */
static void add_exact(Buffer *out, mpq_t exact, NumberKind kind, size_t places) {
    add_digits(out, exact, kind == NUMBER_DECIMAL, kind == NUMBER_DECIMAL ? places : 0);
    add_type(out, kind);
    mpq_clear(exact);
}

/* As %E has it, with the fewest digits that read back the same. Returns the exponent. */
static int shortest(double real, NumberKind kind, char mantissa[32]) {
    for (int places = 0; places < MOST_DIGITS; places++) {
        snprintf(mantissa, 32, "%.*E", places, real);
        if (real_of(text_of(mantissa), kind) == real)
            break;
    }
    char *mark = strchr(mantissa, 'E');
    *mark = '\0';
    return (int)strtol(mark + 1, NULL, 10);
}

static void add_scientific(Buffer *out, double real, NumberKind kind) {
    char mantissa[32];
    if (!isfinite(real)) {
        buffer_add_text(out, isnan(real) ? "\"NaN" : real < 0 ? "\"-INF" : "\"INF");
        return;
    }
    const int exponent = shortest(real, kind, mantissa);
    buffer_printf(out, "\"%s%sE%d", mantissa, strchr(mantissa, '.') ? "" : ".0", exponent);
}

void number_add_real(Buffer *out, double real, NumberKind kind) {
    add_scientific(out, kind == NUMBER_FLOAT ? (float)real : real, kind);
    add_type(out, kind);
}

void number_add_integer(Buffer *out, int64_t integer) {
    buffer_printf(out, "\"%" PRId64, integer);
    add_type(out, NUMBER_INTEGER);
}

/* Initialises `exact` with a finite number, as it would be printed. */
static void make_exact(Number number, mpq_t exact) {
    if (is_exact(number.kind)) {
        read_exact(number.digits, exact);
        return;
    }
    char mantissa[32];
    const int exponent = shortest(number.real, number.kind, mantissa);
    mpq_t power;
    mpq_init(power);
    mpz_ui_pow_ui(mpq_numref(power), 10, (unsigned long)abs(exponent));
    read_exact(text_of(mantissa), exact);
    (exponent < 0 ? mpq_div : mpq_mul)(exact, exact, power);
    mpq_clear(power);
}

bool number_add_result(Buffer *out, Number a, char symbol, Number b) {
    const NumberKind kind =
        MAX(MAX(a.kind, b.kind), symbol == '/' ? NUMBER_DECIMAL : NUMBER_INTEGER);
    if (!is_exact(kind)) {
        const double x = promoted(a, kind), y = promoted(b, kind);
        number_add_real(out,
                        symbol == '+'   ? x + y
                        : symbol == '-' ? x - y
                        : symbol == '*' ? x * y
                                        : x / y,
                        kind);
        return true;
    }
    mpq_t x, y;
    read_exact(a.digits, x);
    read_exact(b.digits, y);
    if (symbol == '/' && mpq_sgn(y) == 0) {
        mpq_clears(x, y, NULL);
        return false;
    }
    (symbol == '+'   ? mpq_add
     : symbol == '-' ? mpq_sub
     : symbol == '*' ? mpq_mul
                     : mpq_div)(x, x, y);
    mpq_clear(y);
    add_exact(out, x, kind, symbol == '/' ? QUOTIENT_PLACES : all_places(x));
    return true;
}

static double rounded(double real, Rounding how) {
    switch (how) {
    case TO_CEILING:
        return ceil(real);
    case TO_FLOOR:
        return floor(real);
    case TO_NEAREST: /* a half goes up */
        return real - floor(real) < 0.5 ? floor(real) : ceil(real);
    case TO_ABSOLUTE:
        return fabs(real);
    default:
        return how == TO_NEGATIVE ? -real : real;
    }
}

void number_add_rounded(Buffer *out, Number number, Rounding how) {
    if (!is_exact(number.kind)) {
        number_add_real(out, rounded(number.real, how), number.kind);
        return;
    }
    mpq_t exact;
    read_exact(number.digits, exact);
    mpz_ptr above = mpq_numref(exact), below = mpq_denref(exact);
    if (how == TO_NEAREST) {
        mpz_mul_ui(above, above, 2);
        mpz_add(above, above, below);
        mpz_mul_ui(below, below, 2);
    }
    if (how <= TO_NEAREST) {
        (how == TO_CEILING ? mpz_cdiv_q : mpz_fdiv_q)(above, above, below);
        mpz_set_ui(below, 1);
    } else if (how == TO_NEGATIVE || (how == TO_ABSOLUTE && mpz_sgn(above) < 0)) {
        mpz_neg(above, above);
    }
    add_exact(out, exact, number.kind, all_places(exact));
}

bool number_add_as(Buffer *out, Number number, NumberKind kind) {
    if (!is_exact(kind)) {
        number_add_real(out, promoted(number, kind), kind);
        return true;
    }
    if (!is_exact(number.kind) && !isfinite(number.real))
        return false;
    mpq_t exact;
    make_exact(number, exact);
    add_exact(out, exact, kind, all_places(exact));
    return true;
}

void number_add_string(Buffer *out, Number number) {
    const double size = fabs(number.real);
    if (!is_exact(number.kind) && size != 0 && !(size >= 1e-6 && size < 1e6)) {
        add_scientific(out, number.real, number.kind);
        return;
    }
    mpq_t exact;
    make_exact(number, exact);
    add_digits(out, exact, 0, all_places(exact));
    mpq_clear(exact);
}

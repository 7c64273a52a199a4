#include "backends/engines/postgres_functions.h"

#include "datasets/values/number.h"
#include "datasets/vocabulary.h"

#define FUNCTION(signature, result, body)                                                          \
    signature " RETURNS " result " LANGUAGE sql IMMUTABLE AS $f$ SELECT " body " $f$"
/* For a body that needs a value twice, which SQL would work out twice. */
#define PROCEDURE(signature, result, variables, body)                                              \
    signature " RETURNS " result " LANGUAGE plpgsql IMMUTABLE STRICT AS $f$ DECLARE " variables    \
              " BEGIN " body " END $f$"

#define SPELLED(number) #number
#define TEXT_OF(number) SPELLED(number)
#define IN_RANGE(name, least, greatest)                                                            \
    " WHEN '" name "' THEN rdf_in_range(t, '" least "', '" greatest "')"
#define DECIMAL "[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)"
#define DATE "^(-?(?:[0-9]{4}|[1-9][0-9]{4,8}))-(0[1-9]|1[0-2])-([0-3][0-9])"
#define ZONE "(Z|[+-](?:0[0-9]|1[0-3]):[0-5][0-9]|[+-]14:00)?$"

/* datasets/term.h has the bytes, and datasets/values/ what each of these must agree with. */
// clang-format off
const char *const postgres_functions[] = {
    FUNCTION("rdf_plain(t text)", "text", "split_part(t, E'\\x01\\x01', 1)"),
    FUNCTION("rdf_annotation(t text)", "text", "split_part(t, E'\\x01\\x01', 2)"),
    FUNCTION("rdf_type(t text)", "text",
        "CASE WHEN starts_with(rdf_annotation(t), '<" NS_XSD "') "
        "THEN left(substr(rdf_annotation(t), length('<" NS_XSD "') + 1), -1) ELSE '' END"),
    FUNCTION("rdf_in_range(t text, least_value text, greatest_value text)", "boolean",
        "t::numeric >= coalesce(nullif(least_value, ''), t)::numeric AND "
        "t::numeric <= coalesce(nullif(greatest_value, ''), t)::numeric"),
    /* 1 for an exact number, 2 for a float, 3 for a double. */
    FUNCTION("rdf_number_kind(t text, type text)", "integer",
        "CASE WHEN length(t) > " TEXT_OF(LONGEST_NUMBER) " THEN NULL "
        "WHEN type IN ('float', 'double') THEN CASE WHEN "
        "t ~ '^(" DECIMAL "([eE][+-]?[0-9]{1,4})?|[+-]?INF|NaN)$' THEN 2 + (type = 'double')::integer END "
        "WHEN type = 'decimal' THEN CASE WHEN t ~ '^" DECIMAL "$' THEN 1 END "
        "WHEN t !~ '^[+-]?[0-9]+$' THEN NULL "
        "WHEN CASE type WHEN 'integer' THEN true" XSD_INTEGER_RANGES(IN_RANGE) " END THEN 1 END"),
    /* A cast would fail where the value is too large or too small. */
    FUNCTION("rdf_real(t text, kind integer)", "float8",
        "CASE WHEN t ~ '[FN]' THEN t::float8 "
        "WHEN abs(t::numeric) > CASE kind WHEN 2 THEN 3.4028235677973366e38 ELSE 1.7976931348623158e308 END "
        "THEN sign(t::numeric)::float8 * 'Infinity'::float8 "
        "WHEN abs(t::numeric) < CASE kind WHEN 2 THEN 7.0064923216240862e-46 ELSE 2.4703282292062328e-324 END THEN 0 "
        "WHEN kind = 2 THEN t::float4::float8 ELSE t::float8 END"),
    /* Seconds since a fixed day. The calendar repeats after 400 years. */
    PROCEDURE("rdf_moment(t text, type text)", "numeric", "m text[]; cycles numeric; day date;",
        "m := CASE type WHEN 'date' THEN regexp_match(t, '" DATE "()()()" ZONE "') "
        "WHEN 'dateTime' THEN regexp_match(t, '" DATE "T([01][0-9]|2[0-4]):([0-5][0-9]):([0-5][0-9](?:[.][0-9]+)?)" ZONE "') END; "
        "IF m IS NULL THEN RETURN NULL; END IF; "
        "cycles := floor(m[1]::numeric / 400); "
        "day := make_date((m[1]::numeric - 400 * cycles)::integer + 2000, m[2]::integer, 1) + (m[3]::integer - 1); "
        "IF extract(day FROM day) <> m[3]::integer OR (m[4] = '24' AND (m[5] || m[6])::numeric > 0) THEN RETURN NULL; END IF; "
        "RETURN (cycles * 146097 + (day - date '2000-01-01')) * 86400 + ('0' || m[4])::numeric * 3600 "
        "+ ('0' || m[5])::numeric * 60 + ('0' || m[6])::numeric - CASE WHEN length(m[7]) > 1 THEN "
        "left(m[7], 3)::numeric * 3600 + (left(m[7], 1) || right(m[7], 2))::numeric * 60 ELSE 0 END;"),
    /* NULL for a literal of another type, or a misspelled one. */
    PROCEDURE("rdf_family(a text)", "text", "type text := rdf_type(a); t text := substr(rdf_plain(a), 2);",
        "RETURN CASE WHEN ascii(a) <> 34 OR ascii(rdf_annotation(a)) = 64 THEN 'term' "
        "WHEN rdf_annotation(a) = '' THEN 'string' "
        "WHEN type = 'boolean' THEN CASE WHEN t IN ('true', 'false', '1', '0') THEN type END "
        "WHEN type IN ('date', 'dateTime') THEN CASE WHEN rdf_moment(t, type) IS NOT NULL THEN type END "
        "WHEN rdf_number_kind(t, type) > 0 THEN 'number' END;"),
    PROCEDURE("rdf_order_of_any(a text, b text)", "integer",
        "s text := substr(rdf_plain(a), 2); t text := substr(rdf_plain(b), 2); "
        "first text := rdf_type(a); second text := rdf_type(b); j integer; k integer; x float8; y float8; gap numeric;",
        "IF ascii(a) <> 34 OR ascii(b) <> 34 THEN RETURN NULL; END IF; "
        "IF rdf_annotation(a) = '' AND rdf_annotation(b) = '' THEN "
        "RETURN CASE WHEN a = b THEN 0 WHEN a < b COLLATE \"C\" THEN -1 ELSE 1 END; END IF; "
        "IF first IN ('date', 'dateTime') THEN "
        "gap := CASE WHEN first = second THEN rdf_moment(s, first) - rdf_moment(t, second) END; "
        "RETURN CASE WHEN abs(gap) > 14 * 3600 OR (s ~ '(Z|[+-]..:..)$') = (t ~ '(Z|[+-]..:..)$') THEN sign(gap) END; END IF; "
        "IF first = 'boolean' THEN RETURN CASE WHEN rdf_family(a) = rdf_family(b) "
        "THEN (s IN ('true', '1'))::integer - (t IN ('true', '1'))::integer END; END IF; "
        "j := rdf_number_kind(s, first); k := rdf_number_kind(t, second); "
        "IF j + k IS NULL THEN RETURN NULL; END IF; "
        "IF j + k = 2 THEN RETURN sign(s::numeric - t::numeric); END IF; "
        "x := rdf_real(s, CASE j WHEN 1 THEN k ELSE j END); y := rdf_real(t, CASE k WHEN 1 THEN j ELSE k END); "
        "RETURN CASE WHEN 'NaN' IN (s, t) THEN 2 WHEN x = y THEN 0 WHEN x < y THEN -1 ELSE 1 END;"),
    /* Small integers are the common case, and this much is inlined. */
    FUNCTION("rdf_small(t text)", "bigint",
        "CASE WHEN rdf_annotation(t) = '" XSD("integer") "' AND length(rdf_plain(t)) BETWEEN 2 AND 19 "
        "AND rtrim(rdf_plain(t), '0123456789') = '\"' THEN substr(rdf_plain(t), 2)::bigint END"),
    FUNCTION("rdf_order(a text, b text)", "integer",
        "coalesce(sign(rdf_small(a) - rdf_small(b))::integer, rdf_order_of_any(a, b))"),
    PROCEDURE("rdf_equal(a text, b text)", "boolean", "first text; second text;",
        "IF ascii(a) <> 34 OR ascii(b) <> 34 THEN RETURN a = b; END IF; "
        "first := rdf_family(a); second := rdf_family(b); "
        "RETURN CASE WHEN 'term' IN (first, second) THEN a = b WHEN first = second THEN rdf_order(a, b) = 0 "
        "WHEN a = b THEN true WHEN first <> second THEN false END;"),
    /* Two non-characters stand for the escapes, so that a pattern cannot match half of one. */
    FUNCTION("rdf_text(t text)", "text",
        "CASE WHEN ascii(t) = 34 AND ascii(rdf_annotation(t)) <> 60 THEN replace(replace("
        "substr(rdf_plain(t), 2), E'\\x01\\x02', chr(64976)), E'\\x01\\x03', chr(64977)) END"),
    FUNCTION("rdf_part(a text, b text)", "text",
        "CASE WHEN rdf_annotation(b) IN ('', rdf_annotation(a)) THEN rdf_text(b) END"),
    FUNCTION("rdf_contains(a text, b text)", "boolean", "strpos(rdf_text(a), rdf_part(a, b)) > 0"),
    FUNCTION("rdf_starts(a text, b text)", "boolean", "starts_with(rdf_text(a), rdf_part(a, b))"),
    FUNCTION("rdf_like(a text, b text)", "boolean",
        "rdf_text(a) LIKE replace(regexp_replace(rdf_text(b), '([%_\\\\])', '\\\\\\1', 'g'), '*', '%')"),
    FUNCTION("rdf_string(t text)", "text",
        "CASE ascii(t) WHEN 34 THEN rdf_plain(t) WHEN 60 THEN '\"' || substr(t, 2, length(t) - 2) END"),
    FUNCTION("rdf_name(t text)", "text",
        "CASE ascii(t) WHEN 34 THEN rdf_plain(t) WHEN 60 THEN '\"' || substring(t FROM '([^#/<]*)>$') END"),
    FUNCTION("rdf_language(t text)", "text",
        "CASE WHEN ascii(t) = 34 THEN '\"' || "
        "CASE WHEN ascii(rdf_annotation(t)) = 64 THEN substr(rdf_annotation(t), 2) ELSE '' END END"),
    NULL,
};
// clang-format on

/* R's .C passes every argument by pointer, so each call of the library needs a function here. */
#define R_NO_REMAP
#include <R_ext/Rdynload.h>
#include <Rinternals.h>
#include <math.h>
#include <roundel.h>
#include <stdio.h>

#define MICROSECONDS_PER_DAY INT64_C(86400000000)

/* Signals a roundel_error, and does not return. The index counts from 1. */
static void fail(const char *cause, int status, double index) {
    SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("roundel"))));
    SEXP text = PROTECT(Rf_ScalarString(Rf_mkCharCE(cause, CE_UTF8)));
    SEXP number = PROTECT(Rf_ScalarInteger(status)), place = PROTECT(Rf_ScalarReal(index));
    Rf_eval(PROTECT(Rf_lang4(Rf_install("fail"), text, number, place)), package);
    UNPROTECT(6);
}

static void check(roundel_status status, size_t failed, size_t len) {
    if (status) fail(roundel_status_message(status), status, failed < len ? failed + 1.0 : NA_REAL);
}

static int is_rule(SEXP x) { return TYPEOF(x) == EXTPTRSXP && Rf_inherits(x, "roundel_rule"); }

static void free_rule(SEXP rule) {
    roundel_rule_free(R_ExternalPtrAddr(rule));
    R_ClearExternalPtr(rule);
}

/* A rule is an external pointer that keeps its text. One that was saved, or sent to another
 * process, comes back with only the text, and is parsed again. */
static SEXP make_rule(SEXP rule) {
    if (is_rule(rule)) {
        PROTECT(rule);
    } else {
        rule = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, rule));
        Rf_classgets(rule, PROTECT(Rf_mkString("roundel_rule")));
        UNPROTECT(1);
    }
    if (!R_ExternalPtrAddr(rule)) {
        SEXP text = R_ExternalPtrProtected(rule);
        if (!Rf_isString(text) || XLENGTH(text) != 1 || STRING_ELT(text, 0) == NA_STRING)
            fail("a rule is one string, such as \"2 digits\"", ROUNDEL_ERROR_BAD_RULE, NA_REAL);
        char message[1000];
        roundel_rule *parsed;
        R_RegisterCFinalizer(rule, free_rule);
        roundel_status status = roundel_rule_parse(Rf_translateCharUTF8(STRING_ELT(text, 0)),
                                                   &parsed, message, sizeof message);
        if (status) fail(message, status, NA_REAL);
        R_SetExternalPtrAddr(rule, parsed);
    }
    UNPROTECT(1);
    return rule;
}

static SEXP rule_text(SEXP rule) { return R_ExternalPtrProtected(make_rule(rule)); }

/* This and the next two each protect one object. */
static const roundel_rule *protected_rule(SEXP rule) {
    return R_ExternalPtrAddr(PROTECT(make_rule(rule)));
}

/* A bare NA is logical, and so is a column that holds nothing else. */
static const double *protected_doubles(SEXP x) {
    int is_number = TYPEOF(x) == REALSXP || TYPEOF(x) == INTSXP || TYPEOF(x) == LGLSXP;
    for (R_xlen_t i = 0; TYPEOF(x) == LGLSXP && i < XLENGTH(x); i++)
        is_number &= LOGICAL_ELT(x, i) == NA_LOGICAL;
    if (!is_number) {
        char cause[100];
        snprintf(cause, sizeof cause, "a value of type %s is not taken as a number",
                 Rf_type2char(TYPEOF(x)));
        fail(cause, NA_INTEGER, NA_REAL);
    }
    return REAL_RO(PROTECT(Rf_coerceVector(x, REALSXP)));
}

/* With the names, dimensions and class of x. */
static SEXP protected_like(SEXP x) {
    SEXP result = PROTECT(Rf_allocVector(REALSXP, XLENGTH(x)));
    SHALLOW_DUPLICATE_ATTRIB(result, x);
    return result;
}

/* The library keeps a NaN's bits, so NA stays NA. */
static SEXP apply_numbers(SEXP x, SEXP rule) {
    const roundel_rule *parsed = protected_rule(rule);
    const double *values = protected_doubles(x);
    SEXP result = protected_like(x);
    size_t len = XLENGTH(x), failed = len;
    roundel_status status = len == 1
                                ? roundel_apply(values[0], parsed, REAL(result))
                                : roundel_apply_array(values, len, parsed, REAL(result), &failed);
    check(status, failed, len);
    UNPROTECT(3);
    return result;
}

static SEXP allocate(SEXP total, SEXP weights, SEXP rule) {
    const roundel_rule *parsed = protected_rule(rule);
    const double *amount = protected_doubles(total), *values = protected_doubles(weights);
    if (XLENGTH(total) != 1) fail("the total must be one number", NA_INTEGER, NA_REAL);
    SEXP parts = protected_like(weights);
    size_t len = XLENGTH(weights), failed;
    roundel_status status = roundel_allocate(*amount, values, len, parsed, REAL(parts), &failed);
    check(status, failed, len);
    UNPROTECT(4);
    return parts;
}

/* A date counts as the day that R prints, and a time as its nearest microsecond. NA and the
 * infinities stay. The zone's name is null for dates and durations. */
static SEXP apply_times(SEXP x, SEXP rule, roundel_time_kind kind, const char *zone_name) {
    const roundel_rule *parsed = protected_rule(rule);
    const double *values = protected_doubles(x);
    SEXP result = protected_like(x);
    double *out = REAL(result);
    const int is_date = kind == ROUNDEL_TIME_KIND_DATE;
    size_t len = XLENGTH(x), failed;
    int64_t *ticks = (int64_t *)R_alloc(len, sizeof *ticks);

    for (size_t i = 0; i < len; i++) out[i] = isfinite(values[i]) ? values[i] : 0;
    roundel_status status = roundel_to_fixed_array(
        out, len, is_date ? 0 : 6, is_date ? ROUNDEL_MODE_FLOOR : ROUNDEL_MODE_HALF_AWAY,
        ROUNDEL_READING_WRITTEN, ticks, &failed);
    check(status ? ROUNDEL_ERROR_OUT_OF_RANGE : ROUNDEL_OK, failed, len);
    for (size_t i = 0; i < len; i++) ticks[i] = isfinite(values[i]) ? ticks[i] : INT64_MIN;

    int32_t has_zone;
    roundel_rule_property(parsed, ROUNDEL_PROPERTY_HAS_ZONE, &has_zone);
    if (kind == ROUNDEL_TIME_KIND_DURATION) {
        status = roundel_apply_durations(ticks, len, MICROSECONDS_PER_DAY, parsed, ticks, &failed);
    } else if (is_date || has_zone) {
        const int64_t per_day = is_date ? 1 : MICROSECONDS_PER_DAY;
        status = roundel_apply_timestamps(ticks, len, per_day, parsed, ticks, &failed);
    } else {
        roundel_zone *zone;
        if ((status = roundel_zone_named(zone_name, &zone))) {
            char cause[1000];
            snprintf(cause, sizeof cause, "\"%s\": %s", zone_name, roundel_status_message(status));
            fail(cause, status, NA_REAL);
        }
        status = roundel_apply_zoned(ticks, len, MICROSECONDS_PER_DAY, parsed, zone, ticks, &failed);
        roundel_zone_free(zone);
    }
    check(status, failed, len);

    /* A point is a whole millisecond, so this is one division of exact operands. */
    for (size_t i = 0; i < len; i++)
        out[i] = !isfinite(values[i]) ? values[i] : is_date ? ticks[i] : ticks[i] / 1000 / 1000.0;
    UNPROTECT(3);
    return result;
}

static SEXP apply_dates(SEXP x, SEXP rule) {
    return apply_times(x, rule, ROUNDEL_TIME_KIND_DATE, NULL);
}

static SEXP apply_durations(SEXP x, SEXP rule) {
    return apply_times(x, rule, ROUNDEL_TIME_KIND_DURATION, NULL);
}

static SEXP apply_instants(SEXP x, SEXP rule, SEXP zone) {
    return apply_times(x, rule, ROUNDEL_TIME_KIND_INSTANT, CHAR(Rf_asChar(zone)));
}

/* The first cast is to the one type that a compiler lets any function take. */
#define CALL(name, count) {#name, (DL_FUNC)(void (*)(void))name, count}

void R_init_roundel(DllInfo *dll) {
    static const R_CallMethodDef calls[] = {
        CALL(make_rule, 1),   CALL(rule_text, 1),       CALL(apply_numbers, 2),  CALL(allocate, 3),
        CALL(apply_dates, 2), CALL(apply_durations, 2), CALL(apply_instants, 3), {NULL, NULL, 0},
    };
    R_registerRoutines(dll, NULL, calls, NULL, NULL);
    R_useDynamicSymbols(dll, FALSE);
}

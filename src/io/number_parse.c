#include "io/number_text.h"

#include "base/limits.h"
#include "base/memory.h"
#include "io/span.h"

#include <string.h>

static const char NOT_A_NUMBER[] = "is not a number";
static const char TOO_LONG[] = "has more digits than the limit";
static const char TOO_FAR[] = "has an exponent beyond the limit";

/* The hyphen, the minus sign, and what word processors put in their place. */
static const char *const MINUS[] = {"-", "\u2212", "\u2013", "\u2010", "\u2011", "\uFF0D", NULL};
static const char *const PLUS_MINUS[] = {"+/-", "\u00B1", "+/\u2212", NULL};
static const char *const INFINITE[] = {"infinity", "inf", "\u221E", NULL};

/* Step over a sign, if there is one; −1 or 1. */
static int take_sign(span *s)
{
    if (span_is_empty(*s) || is_digit(*s->start) || span_take(s, "+"))
        return 1;
    return span_take_any(s, MINUS) ? -1 : 1;
}

/* Step over a run of digits, which may be empty, and return it. */
static span take_digits(span *s)
{
    span digits = {s->start, s->start};
    while (digits.end < s->end && is_digit(*digits.end))
        digits.end++;
    s->start = digits.end;
    return digits;
}

/* A run of digits from its first one that is not zero. */
static span without_zeros(span digits)
{
    while (!span_is_empty(digits) && *digits.start == '0')
        digits.start++;
    return digits;
}

/* The integer whose digits are those of high, then those of low. */
static void set_digits(fmpz_t n, span high, span low)
{
    enum { IN_A_WORD = FLINT_BITS == 64 ? 19 : 9 };
    if (span_length(high) + span_length(low) <= IN_A_WORD) {
        ulong value = 0;
        for (const char *c = high.start; c < high.end; c++)
            value = 10 * value + (ulong)(*c - '0');
        for (const char *c = low.start; c < low.end; c++)
            value = 10 * value + (ulong)(*c - '0');
        fmpz_set_ui(n, value);
        return;
    }
    char *digits = mem_new(span_length(high) + span_length(low) + 1, 1);
    memcpy(digits, high.start, span_length(high));
    memcpy(digits + span_length(high), low.start, span_length(low));
    fmpz_set_str(n, digits, 10);
    mem_free(digits);
}

/* The denominator of a fraction, after its slash. */
static const char *take_denominator(number *x, span *s, const number_style *style)
{
    span digits = take_digits(s);
    if (span_is_empty(digits))
        return NOT_A_NUMBER;
    if ((slong)span_length(digits) > style->digits)
        return TOO_LONG;
    if (span_is_empty(without_zeros(digits)))
        return "has a zero denominator";
    set_digits(fmpq_denref(x->mid), digits, (span){digits.end, digits.end});
    _fmpq_canonicalise(fmpq_numref(x->mid), fmpq_denref(x->mid));
    return NULL;
}

/* An exponent, after its letter. */
static const char *take_exponent(slong *exponent, span *s, const number_style *style)
{
    int sign = take_sign(s);
    span digits = take_digits(s);
    if (span_is_empty(digits))
        return NOT_A_NUMBER;
    for (const char *c = digits.start; c < digits.end; c++) {
        *exponent = 10 * *exponent + (*c - '0');
        if (*exponent > style->exponent)
            return TOO_FAR;
    }
    *exponent *= sign;
    return NULL;
}

/* Turn the integer x into the decimal with its digits and this many decimals. */
static void place_point(number *x, slong decimals)
{
    x->kind = NUMBER_DECIMAL;
    x->decimals = decimals;
    if (fmpq_is_zero(x->mid))
        return;
    fmpz *power = fmpq_denref(x->mid);
    fmpz_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(decimals));
    if (decimals < 0) {
        fmpz_mul(fmpq_numref(x->mid), fmpq_numref(x->mid), power);
        fmpz_one(power);
    }
    _fmpq_canonicalise(fmpq_numref(x->mid), fmpq_denref(x->mid));
}

/* Step over an integer, a fraction or a decimal, and set x, which is absent, to it. */
static const char *take_finite(number *x, span *s, const number_style *style)
{
    const char mark[] = {style->mark, '\0'};
    int sign = take_sign(s);
    span whole = take_digits(s);
    bool pointed = span_take(s, mark);
    span part = take_digits(s);
    if (span_is_empty(whole) && span_is_empty(part))
        return NOT_A_NUMBER;
    whole = without_zeros(whole);
    if ((slong)(span_length(whole) + span_length(part)) > style->digits)
        return TOO_LONG;
    x->kind = NUMBER_EXACT;
    set_digits(fmpq_numref(x->mid), whole, part);
    if (sign < 0)
        fmpq_neg(x->mid, x->mid);

    span ahead = span_skip_blanks(*s);
    if (!pointed && span_take(&ahead, "/")) {
        *s = span_skip_blanks(ahead);
        return take_denominator(x, s, style);
    }
    slong exponent = 0;
    bool scaled = span_take(s, "e") || span_take(s, "d"); /* the second is Fortran's */
    const char *cause = scaled ? take_exponent(&exponent, s, style) : NULL;
    if (cause == NULL && (pointed || scaled)) {
        span counted = span_is_empty(whole) ? without_zeros(part) : part;
        x->significant = (slong)(span_length(whole) + span_length(counted));
        place_point(x, (slong)span_length(part) - exponent);
    }
    return cause;
}

/* Step over the rest of a ball, after its opening bracket. */
static const char *take_ball(number *x, span *s, const number_style *style)
{
    static const char NOT_A_BALL[] = "is not an enclosure such as [1.25 +/- 1e-30]";
    const char *cause = NULL;
    *s = span_skip_blanks(*s);
    if (!span_take_any(s, PLUS_MINUS)) {
        cause = take_finite(x, s, style);
        *s = span_skip_blanks(*s);
        if (cause == NULL && !span_take_any(s, PLUS_MINUS))
            cause = NOT_A_BALL;
    }
    number radius;
    number_init(&radius);
    *s = span_skip_blanks(*s);
    if (cause == NULL)
        cause = take_finite(&radius, s, style);
    fmpq_swap(x->radius, radius.mid);
    number_clear(&radius);
    x->kind = NUMBER_BALL;
    x->decimals = x->significant = 0;
    *s = span_skip_blanks(*s);
    if (cause == NOT_A_NUMBER || (cause == NULL && !span_take(s, "]")))
        return NOT_A_BALL;
    return cause == NULL && fmpq_sgn(x->radius) < 0 ? "has a negative radius" : cause;
}

const char *number_parse_as(number *x, const char *bytes, size_t length, const number_style *style)
{
    span s = span_trim((span){bytes, bytes + length});
    number_set_absent(x);
    if (span_is_empty(s))
        return "is empty, where a number belongs";
    span word = s;
    int sign = take_sign(&word);
    const char *cause = NULL;
    if (span_take_any(&word, INFINITE)) {
        number_set_infinite(x, sign);
        s = word;
    } else {
        cause = span_take(&s, "[") ? take_ball(x, &s, style) : take_finite(x, &s, style);
    }
    if (cause == NULL && !span_is_empty(s))
        cause = NOT_A_NUMBER;
    if (cause != NULL)
        number_set_absent(x);
    return cause;
}

const char *number_parse(number *x, const char *bytes, size_t length)
{
    static const number_style DESIGN = {LIMIT_NUMBER_DIGITS, LIMIT_EXPONENT, '.'};
    return number_parse_as(x, bytes, length, &DESIGN);
}

bool number_is_beyond_limit(const char *cause)
{
    return cause == TOO_LONG || cause == TOO_FAR;
}

slong number_size(const number *x)
{
    return (slong)(fmpz_bits(fmpq_numref(x->mid)) + fmpz_bits(fmpq_denref(x->mid)) +
                   fmpz_bits(fmpq_numref(x->radius)) + fmpz_bits(fmpq_denref(x->radius))) *
           3 / 10;
}

#include "io/number_text.h"

#include "base/limits.h"
#include "base/memory.h"

#include <string.h>

/* Decimals below 10 to minus this power are written with an exponent. */
enum { SMALLEST_PLAIN = 5 };

/* Append an integer or a fraction. */
static void add_fraction(text *out, const fmpq_t x)
{
    char *string = fmpq_get_str(NULL, 10, x);
    text_add(out, string);
    mem_free(string);
}

/* Append digits with a point before the last decimals ≥ 0 of them. */
static void add_pointed(text *out, const char *digits, slong decimals)
{
    slong whole = (slong)strlen(digits) - decimals;
    if (whole > 0)
        text_append(out, digits, (size_t)whole);
    else
        text_add(out, "0");
    if (decimals > 0)
        text_add(out, ".");
    for (; whole < 0; whole++)
        text_add(out, "0");
    text_add(out, digits + whole);
}

/* Append n·10^−decimals with just the digits of n. */
static void add_scaled(text *out, const fmpz_t n, slong decimals)
{
    char *string = fmpz_get_str(NULL, 10, n);
    const char *digits = string + (fmpz_sgn(n) < 0);
    slong exponent = (slong)strlen(digits) - 1 - decimals;
    slong smallest = fmpz_is_zero(n) ? 20 : SMALLEST_PLAIN;
    if (decimals >= 0 && exponent >= -smallest)
        exponent = 0;
    exponent = FLINT_MAX(-LIMIT_EXPONENT, FLINT_MIN(exponent, LIMIT_EXPONENT));
    exponent = FLINT_MAX(exponent, -decimals);
    text_append(out, string, (size_t)(digits - string));
    add_pointed(out, digits, decimals + exponent);
    if (exponent != 0)
        text_printf(out, "e%ld", (long)exponent);
    mem_free(string);
}

/* Append x with this many decimals. False, with nothing appended, if that would round it. */
static bool add_decimal(text *out, const fmpq_t x, slong decimals)
{
    fmpq_t scaled;
    fmpq_init(scaled);
    power_of_ten(scaled, decimals);
    fmpq_mul(scaled, scaled, x);
    bool fits = fmpz_is_one(fmpq_denref(scaled));
    if (fits)
        add_scaled(out, fmpq_numref(scaled), decimals);
    fmpq_clear(scaled);
    return fits;
}

/* How often a prime divides n ≠ 0. */
static slong multiplicity(const fmpz_t n, ulong prime)
{
    fmpz_t rest, factor;
    fmpz_init(rest);
    fmpz_init_set_ui(factor, prime);
    slong count = fmpz_remove(rest, n, factor);
    fmpz_clear(rest);
    fmpz_clear(factor);
    return count;
}

/* Append the midpoint or radius of a ball: as its shortest decimal, if it has one that can be read
 * back, and otherwise as a fraction. */
static void add_exactly(text *out, const fmpq_t x)
{
    const fmpz *top = fmpq_numref(x);
    slong twos = multiplicity(fmpq_denref(x), 2);
    slong fives = multiplicity(fmpq_denref(x), 5);
    slong decimals = FLINT_MAX(twos, fives);
    if (decimals == 0 && fmpz_sizeinbase(top, 10) > 20) {
        twos = multiplicity(top, 2);
        fives = multiplicity(top, 5);
        decimals = -FLINT_MIN(FLINT_MIN(twos, fives), LIMIT_EXPONENT);
    }
    bool readable = fmpq_is_zero(x) || (decimals <= LIMIT_NUMBER_DIGITS + LIMIT_EXPONENT &&
                                        decimal_exponent(x) + decimals < LIMIT_NUMBER_DIGITS);
    if (!readable || !add_decimal(out, x, decimals))
        add_fraction(out, x);
}

void number_format(text *out, const number *x)
{
    if (x->kind == NUMBER_INFINITE) {
        text_add(out, fmpq_sgn(x->mid) < 0 ? "-inf" : "inf");
    } else if (x->kind == NUMBER_BALL) {
        text_add(out, "[");
        if (!fmpq_is_zero(x->mid)) {
            add_exactly(out, x->mid);
            text_add(out, " ");
        }
        text_add(out, "+/- ");
        add_exactly(out, x->radius);
        text_add(out, "]");
    } else if (x->kind != NUMBER_DECIMAL || !add_decimal(out, x->mid, x->decimals)) {
        add_fraction(out, x->mid);
    } else if (x->decimals == 0) {
        text_add(out, "."); /* which tells it from an exact integer */
    }
}

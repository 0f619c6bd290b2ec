/* Rationals in base ten. */
#include "design/number.h"

void power_of_ten(fmpq_t r, slong exponent)
{
    fmpq_one(r);
    fmpz *part = exponent >= 0 ? fmpq_numref(r) : fmpq_denref(r);
    fmpz_set_ui(part, 10);
    fmpz_pow_ui(part, part, (ulong)FLINT_ABS(exponent));
}

slong decimal_exponent(const fmpq_t x)
{
    /* Each count of digits may be one too high, so this starts at most three above the answer. */
    slong exponent =
        (slong)fmpz_sizeinbase(fmpq_numref(x), 10) - (slong)fmpz_sizeinbase(fmpq_denref(x), 10) + 1;
    fmpq_t ratio; /* x/10^exponent, not reduced */
    fmpq_init(ratio);
    power_of_ten(ratio, -exponent);
    fmpz *top = fmpq_numref(ratio);
    fmpz *bottom = fmpq_denref(ratio);
    fmpz_mul(top, top, fmpq_numref(x));
    fmpz_mul(bottom, bottom, fmpq_denref(x));
    for (; !fmpz_is_zero(top) && fmpz_cmpabs(top, bottom) < 0; exponent--)
        fmpz_mul_ui(top, top, 10);
    fmpq_clear(ratio);
    return exponent;
}

void decimal_round(fmpq_t r, const fmpq_t x, slong decimals)
{
    fmpq_t scale;
    fmpz_t top;
    fmpz_t bottom;
    fmpz_t rest;
    fmpq_init(scale);
    fmpz_init(top);
    fmpz_init(bottom);
    fmpz_init(rest);
    power_of_ten(scale, decimals);
    fmpz_mul(top, fmpq_numref(x), fmpq_numref(scale));
    fmpz_mul(bottom, fmpq_denref(x), fmpq_denref(scale));
    fmpz_fdiv_qr(top, rest, top, bottom);
    fmpz_mul_2exp(rest, rest, 1);
    int side = fmpz_cmp(rest, bottom);
    if (side > 0 || (side == 0 && fmpz_is_odd(top)))
        fmpz_add_ui(top, top, 1);
    fmpz_mul(top, top, fmpq_denref(scale));
    fmpq_set_fmpz_frac(r, top, fmpq_numref(scale));
    fmpq_clear(scale);
    fmpz_clear(top);
    fmpz_clear(bottom);
    fmpz_clear(rest);
}

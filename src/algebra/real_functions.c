/* Roots and angles of reals. */
#include "algebra/real.h"

void real_sqrt(real *r, const real *x, slong prec)
{
    if (real_is_exact(x) && fmpz_is_square(fmpq_numref(x->exact)) &&
        fmpz_is_square(fmpq_denref(x->exact))) {
        fmpz_sqrt(fmpq_numref(r->exact), fmpq_numref(x->exact));
        fmpz_sqrt(fmpq_denref(r->exact), fmpq_denref(x->exact));
        r->prec = 0;
        return;
    }
    real_get_arb(r->ball, x, prec);
    arb_sqrtpos(r->ball, r->ball, prec);
    r->prec = prec;
}

void real_atan2(real *r, const real *y, const real *x, slong prec)
{
    if (real_is_zero(y) && real_is_positive(x)) {
        real_set_si(r, 0);
        return;
    }
    arb_t rise;
    arb_t run;
    arb_init(rise);
    arb_init(run);
    real_get_arb(rise, y, prec);
    real_get_arb(run, x, prec);
    if (real_is_negative(x) && !real_is_nonzero(y)) {
        /* On the branch cut Arb would answer with the whole circle. */
        arb_div(rise, rise, run, prec);
        arb_atan(rise, rise, prec);
        arb_const_pi(run, prec);
        arb_add(r->ball, run, rise, prec);
    } else if (real_is_nonzero(x) || real_is_nonzero(y)) {
        arb_atan2(r->ball, rise, run, prec);
    } else {
        arb_zero_pm_inf(r->ball); /* Arb would give the origin the angle 0 */
    }
    r->prec = prec;
    arb_clear(rise);
    arb_clear(run);
}

void real_sin_cos(real *sine, real *cosine, const real *x, slong prec)
{
    if (real_is_zero(x)) {
        real_set_si(sine, 0);
        real_set_si(cosine, 1);
        return;
    }
    arb_t angle;
    arb_init(angle);
    real_get_arb(angle, x, prec);
    arb_sin_cos(sine->ball, cosine->ball, angle, prec);
    sine->prec = prec;
    cosine->prec = prec;
    arb_clear(angle);
}

void real_pi(real *r, slong prec)
{
    arb_const_pi(r->ball, prec);
    r->prec = prec;
}

/* Division of dual-quaternion polynomials. */
#include "algebra/dqpoly.h"

void dqpoly_remainder(real r[16], const dqpoly *p, const real quadratic[2])
{
    real work[24];
    reals_init(work, 24);
    /* Horner's rule modulo t² = −bt − c, on a window of three coefficients. */
    for (slong k = 0; k <= p->degree; k++) {
        reals_swap(work, work + 8, 8);
        reals_swap(work + 8, work + 16, 8);
        reals_set(work + 16, p->c + 8 * k, 8);
        reals_submul(work + 8, work, quadratic, 8);
        reals_submul(work + 16, work, quadratic + 1, 8);
    }
    reals_swap(r, work + 8, 16);
    reals_clear(work, 24);
}

void dqpoly_divide_linear(dqpoly *quotient, const dqpoly *p, const real h[8])
{
    dqpoly result;
    dqpoly_init(&result, p->degree - 1);
    reals_set(result.c, p->c, 8);
    for (slong k = 1; k < p->degree; k++) {
        real *c = result.c + 8 * k;
        dq_mul(c, c - 8, h);
        reals_add(c, c, p->c + 8 * k, 8);
    }
    dqpoly_swap(quotient, &result);
    dqpoly_clear(&result);
}

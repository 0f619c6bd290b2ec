#include "design/rounding.h"

static void note_number(rounding *r, const number *x)
{
    if (x->kind == NUMBER_DECIMAL) {
        r->decimals = FLINT_MAX(r->decimals, x->decimals);
        r->significant = FLINT_MAX(r->significant, x->significant);
    }
}

static void note_table(rounding *r, const table *t)
{
    for (slong i = 0; i < t->height * t->width; i++)
        note_number(r, t->cells + i);
}

rounding rounding_of(const design *d, double tol)
{
    rounding r = {.decimals = WORD_MIN, .significant = 0, .tol = tol};
    const table *const tables[] = {&d->poses, &d->weights,      &d->points,     &d->shape,
                                   &d->curve, &d->norm_factors, &d->norm_roots, &d->fit.poses};
    for (size_t i = 0; i < sizeof tables / sizeof(const table *); i++)
        note_table(&r, tables[i]);
    note_number(&r, &d->radius);
    note_number(&r, &d->fit.cost);
    note_number(&r, &d->fit.weighted_cost);
    for (slong i = 0; i < d->division_count; i++) {
        note_table(&r, &d->divisions[i].remainder);
        note_table(&r, &d->divisions[i].root);
    }
    for (slong i = 0; i < d->chain_count; i++)
        note_table(&r, d->chains + i);
    for (slong i = 0; i < d->linkage_count; i++) {
        note_table(&r, &d->linkages[i].axes);
        note_table(&r, &d->linkages[i].dh);
    }
    if (r.decimals == WORD_MIN)
        r.decimals = 0;
    return r;
}

/* Half of the larger of 10^−D and the unit of the decimal's own S-th significant digit. */
static void half_unit(real *half, const number *x, const rounding *r)
{
    slong exponent = -r->decimals;
    if (!fmpq_is_zero(x->mid) && r->significant > 0)
        exponent = FLINT_MAX(exponent, decimal_exponent(x->mid) - r->significant + 1);
    real_set_si(half, 0);
    power_of_ten(half->exact, exponent);
    real_mul_ratio(half, half, 1, 2);
}

void rounding_slack(real *slack, const number *vector, slong n, const rounding *r)
{
    real work[2];
    real *noise = work;
    real *size = work + 1;
    reals_init(work, 2);
    for (slong i = 0; i < n; i++) {
        fmpq_abs(size->exact, vector[i].mid);
        if (vector[i].kind != NUMBER_INFINITE && fmpq_cmp(size->exact, noise->exact) > 0)
            real_set(noise, size);
    }
    real_set_d(size, r->tol);
    real_mul(noise, noise, size);
    for (slong i = 0; i < n; i++) {
        if (vector[i].kind == NUMBER_DECIMAL) {
            half_unit(slack + i, vector + i, r);
            real_add(slack + i, slack + i, noise);
        } else {
            real_set_fmpq(slack + i, vector[i].radius);
        }
    }
    reals_clear(work, 2);
}

void rounding_widen(real *values, const number *vector, slong n, const rounding *r, slong prec)
{
    real *slack = reals_new(n);
    rounding_slack(slack, vector, n, r);
    for (slong i = 0; i < n; i++)
        real_set_interval(values + i, vector[i].mid, slack[i].exact, prec);
    reals_free(slack, n);
}

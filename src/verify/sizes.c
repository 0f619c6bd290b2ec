/* What must be known about a file before any claim is judged. Sizes that merely make a claim false,
 * such as a chain shorter than the curve's degree, are left to the verdicts. */
#include "verify/claims.h"

#include "design/size.h"

enum { LEAST_PRECISION = 192, MOST_ROWS = 2 * LIMIT_DEGREE };

/* The degrees and the lengths of lists. */
static lc_status check_degrees(const design *d, fault *why)
{
    if (d->curve.height > LIMIT_DEGREE + 1 || d->shape.height > LIMIT_DEGREE)
        return fail(why, LC_ERROR, "%s: the degree is above the limit of %d",
                    d->shape.height > LIMIT_DEGREE ? "shape_parameters" : "curve", LIMIT_DEGREE);
    if (d->norm_factors.height > MOST_ROWS || d->norm_roots.height > MOST_ROWS)
        return fail(why, LC_ERROR, "%s: more than %d entries",
                    d->norm_roots.height > MOST_ROWS ? "norm_roots" : "norm_factors", MOST_ROWS);
    for (slong i = 0; i < d->chain_count; i++)
        if (d->chains[i].height < 1 || d->chains[i].height > LIMIT_DEGREE)
            return fail(why, LC_ERROR, "factorizations[%ld]: a chain has 1 to %d factors", (long)i,
                        LIMIT_DEGREE);
    return design_check_size(d, why);
}

/* A linkage may lack its chains only if it has something else to be checked by. */
static lc_status check_linkage(const design *d, slong i, fault *why)
{
    const linkage *l = d->linkages + i;
    if (l->dh.height > MOST_ROWS || l->axes.height > MOST_ROWS)
        return fail(why, LC_ERROR, "linkages[%ld]: more than %d joints", (long)i, MOST_ROWS);
    if (d->chain_count == 0 && (l->dh.height > 0 || l->axes.height > 0))
        return LC_OK;
    for (slong k = 0; k < 2; k++)
        if (l->chains[k] < 0 || l->chains[k] >= d->chain_count)
            return fail(why, LC_ERROR,
                        "linkages[%ld].chains: there is no chain %ld; the file has %ld "
                        "factorizations, counted from 0",
                        (long)i, (long)l->chains[k], (long)d->chain_count);
    return LC_OK;
}

lc_status check_sizes(const design *d, fault *why)
{
    slong poses = d->poses.height;
    if (poses > 0 && d->fit.poses.height > 0 && d->fit.poses.height != poses)
        return fail(why, LC_ERROR,
                    "fit.poses: %ld rows for %ld poses; each pose needs one, the first included",
                    (long)d->fit.poses.height, (long)poses);
    if (poses > 0 && d->weights.height > 0 && d->weights.height != poses)
        return fail(why, LC_ERROR, "weights: %ld weights for %ld poses", (long)d->weights.height,
                    (long)poses);
    for (slong i = 0; i < d->division_count; i++)
        if (d->divisions[i].divisor < 0 || d->divisions[i].divisor >= d->norm_factors.height)
            return fail(why, LC_ERROR,
                        "divisions[%ld].divisor: there is no norm factor %ld; the file has %ld "
                        "norm_factors, counted from 0",
                        (long)i, (long)d->divisions[i].divisor, (long)d->norm_factors.height);
    lc_status status = check_degrees(d, why);
    for (slong i = 0; i < d->linkage_count && status == LC_OK; i++)
        status = check_linkage(d, i, why);
    return status;
}

/* The bits that resolve each decimal and each ball of a table, or bits if that is more. */
static slong bits_of(const table *t, slong bits)
{
    for (slong i = 0; i < t->height * t->width; i++) {
        const number *x = t->cells + i;
        slong size = (slong)fmpz_bits(fmpq_numref(x->mid)) - (slong)fmpz_bits(fmpq_denref(x->mid));
        if (x->kind == NUMBER_DECIMAL)
            bits = FLINT_MAX(bits, x->significant * 10 / 3);
        if (x->kind == NUMBER_BALL)
            bits = FLINT_MAX(bits, size + (slong)fmpz_bits(fmpq_denref(x->radius)));
    }
    return bits;
}

slong first_precision(const design *d)
{
    const table *const tables[] = {&d->poses,        &d->shape,      &d->curve,
                                   &d->norm_factors, &d->norm_roots, &d->fit.poses};
    slong bits = 0;
    for (size_t i = 0; i < sizeof tables / sizeof(const table *); i++)
        bits = bits_of(tables[i], bits);
    for (slong i = 0; i < d->chain_count; i++)
        bits = bits_of(d->chains + i, bits);
    for (slong i = 0; i < d->linkage_count; i++)
        bits = bits_of(&d->linkages[i].dh, bits);
    return FLINT_MIN(FLINT_MAX(bits + 128, LEAST_PRECISION), LIMIT_PRECISION / 4);
}

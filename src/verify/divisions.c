/* Divisions of the curve by a norm factor. */
#include "verify/claims.h"
#include "verify/norms.h"

#include <math.h>

/* Record whether the claimed root is a zero of the claimed remainder, with the divisor's norm.
 * These need no inverse, so they stay tight where the enclosure of the root does not. */
static void find_root_fits(finding *f, const pass *p, const division *claimed,
                           const real divisor[2])
{
    real work[34];
    real *h = work;
    real *r = work + 8;
    real *rest = work + 24;
    real *norm = work + 32;
    reals_init(work, 34);
    rounding_widen(h, claimed->root.cells, 8, p->rounding, p->prec);
    norm_of_joint(norm, h);
    for (slong i = 0; i < 2; i++)
        find_equal(f, norm + i, divisor + i, scale_of(divisor, 2), "%s of the root's own norm",
                   FACTOR_NAMES[i]);
    if (claimed->remainder.height == 2) {
        for (slong i = 0; i < 2; i++)
            rounding_widen(r + 8 * i, table_row(&claimed->remainder, i), 8, p->rounding, p->prec);
        dq_mul(rest, r, h);
        reals_add(rest, rest, r + 8, 8);
        for (slong i = 0; i < 8; i++)
            find_zero(f, rest + i, HUGE_VAL, "%s of r1*root + r2", STUDY_NAMES[i]);
    }
    reals_clear(work, 34);
}

/* Judge a division by the true factor number k. */
static void find_division(finding *f, const pass *p, const division *claimed, slong k)
{
    real work[24];
    real *root = work + 16;
    reals_init(work, 24);
    bool has_root = view_divide(work, root, p->motion, k);
    for (slong i = 0; i < claimed->remainder.height; i++)
        find_vector(f, table_row(&claimed->remainder, i), work + 8 * i, 8, p->rounding, STUDY_NAMES,
                    i == 0 ? "r1" : "r2");
    if (claimed->root.height > 0) {
        if (has_root)
            find_vector(f, claimed->root.cells, root, 8, p->rounding, STUDY_NAMES, "the root");
        else if (reals_are_zero(work, 4))
            find_that(f, MATCH_UNKNOWN, "r1 is not invertible, so it determines no root");
        else
            find_that(f, MATCH_COARSE, "r1 may not be invertible");
        if (!has_root || !p->motion->exact)
            find_root_fits(f, p, claimed, p->motion->quadratics + 2 * k);
    }
    reals_clear(work, 24);
}

/* The divisor is the true factor nearest an entry. Where rounding leaves several that could be, the
 * division is as good as with the best of them. */
static void examine_division(finding *f, const pass *p, slong index)
{
    if (!has_factors(f, p))
        return;
    const division *claimed = p->design->divisions + index;
    slong count = p->motion->count;
    real *gaps = reals_new(count + 2);
    real *given = gaps + count;
    pass_vector(given, p, table_row(&p->design->norm_factors, claimed->divisor), 2);
    for (slong k = 0; k < count; k++)
        pair_gap(gaps + k, given, p->motion->quadratics + 2 * k);

    bool first = true;
    for (slong k = 0; k < count; k++) {
        bool possible = true;
        for (slong j = 0; j < count; j++)
            possible = possible && !real_is_less(gaps + j, gaps + k);
        finding trial;
        finding_init(&trial);
        if (possible)
            find_division(&trial, p, claimed, k);
        if (possible && (first || trial.level < f->level)) {
            finding_swap(f, &trial);
            first = false;
        }
        finding_clear(&trial);
    }
    reals_free(gaps, count + 2);
}

void check_divisions(inquiry *q)
{
    static const question asked = {examine_division,
                                   "is the result of dividing the curve by that norm factor", true};
    for (slong i = 0; i < q->design->division_count; i++) {
        const division *claimed = q->design->divisions + i;
        if (claimed->remainder.height > 0 || claimed->root.height > 0)
            settle(q, &asked, i, "divisions[%ld]", (long)i);
    }
}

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

/* Mark the true factors that could be nearest an entry of norm_factors. False if it takes more
 * precision, or exact data, to tell which of several different ones is. */
static bool mark_divisors(bool *possible, const pass *p, const number claimed[2])
{
    const view *v = p->motion;
    real *gaps = reals_new(v->count + 2);
    real *given = gaps + v->count;
    pass_vector(given, p, claimed, 2);
    for (slong k = 0; k < v->count; k++)
        pair_gap(gaps + k, given, v->quadratics + 2 * k);
    bool several = false;
    for (slong k = 0; k < v->count; k++) {
        possible[k] = true;
        for (slong j = 0; j < v->count; j++)
            possible[k] = possible[k] && !real_is_less(gaps + j, gaps + k);
        for (slong j = 0; j < k && possible[k]; j++)
            several =
                several || (possible[j] && !reals_are_equal(gaps + j, gaps + k, 1) &&
                            reals_are_different(v->quadratics + 2 * j, v->quadratics + 2 * k, 2));
    }
    bool told = !several || (v->exact && !p->wide && !reals_are_exact(given, 2));
    reals_free(gaps, v->count + 2);
    return told;
}

/* The divisor is the true factor nearest an entry. Where several could be, the division is as good
 * as with the best of them. */
static void examine_division(finding *f, const pass *p, slong index)
{
    if (!has_factors(f, p))
        return;
    const division *claimed = p->design->divisions + index;
    bool possible[LIMIT_DEGREE];
    bool told = mark_divisors(possible, p, table_row(&p->design->norm_factors, claimed->divisor));
    bool first = true;
    for (slong k = 0; k < p->motion->count; k++) {
        if (!possible[k])
            continue;
        finding trial;
        finding_init(&trial);
        find_division(&trial, p, claimed, k);
        if (first || trial.level < f->level)
            finding_swap(f, &trial);
        first = false;
        finding_clear(&trial);
    }
    if (!told)
        find_level(f, p->motion->exact && !p->wide ? MATCH_OPEN : MATCH_NEAR);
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

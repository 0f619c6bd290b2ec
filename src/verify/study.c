/* The Study condition of poses and curve, and how the curve was changed. */
#include "verify/claims.h"

#include "verify/show.h"

#include <math.h>

/* Record whether the primal part of a polynomial is non-zero, and x(t)·y(t) zero. */
static void find_study(finding *f, const dqpoly *p)
{
    slong length = 2 * p->degree + 1;
    real *study = reals_new(length);
    bool zero = true;
    bool nonzero = false;
    double primal = 1;
    for (const real *c = p->c; c < p->c + dqpoly_size(p); c += 8) {
        zero = zero && reals_are_zero(c, 4);
        nonzero = nonzero || reals_are_nonzero(c, 4);
        primal = FLINT_MAX(primal, scale_of(c, 4));
    }
    if (!nonzero)
        find_that(f, zero ? MATCH_FALSE : MATCH_COARSE,
                  "the primal part %s zero, which is no displacement", zero ? "is" : "may be");

    double scale = primal * scale_of(p->c, dqpoly_size(p));
    dqpoly_study(study, p);
    if (length == 1)
        find_zero(f, study, scale, "the Study condition fails: x0*y0 + ... + x3*y3");
    for (slong k = 0; length > 1 && k < length; k++)
        find_zero(f, study + k, scale,
                  "the Study condition fails: the t^%ld coefficient of x0*y0 + ... + x3*y3",
                  (long)(length - 1 - k));
    reals_free(study, length);
}

static void examine_pose(finding *f, const pass *p, slong index)
{
    dqpoly pose;
    dqpoly_init(&pose, 0);
    pass_vector(pose.c, p, table_row(&p->design->poses, index), 8);
    find_study(f, &pose);
    dqpoly_clear(&pose);
}

void check_poses(inquiry *q)
{
    static const question asked = {examine_pose, "lies on the Study quadric", false};
    for (slong j = 0; j < q->design->poses.height; j++)
        settle(q, &asked, j, "poses[%ld]", (long)j);
}

static void examine_curve(finding *f, const pass *p, slong index)
{
    (void)index;
    find_study(f, &p->motion->curve);
}

bool is_no_motion(const view *v)
{
    finding f;
    finding_init(&f);
    find_study(&f, &v->curve);
    bool refuted = f.level == MATCH_FALSE;
    finding_clear(&f);
    return refuted;
}

/* change = curve_as_given − real_factor·curve, whose last coefficient has this number. */
static void curve_difference(real *change, slong last, const pass *p)
{
    const design *d = p->design;
    slong terms = FLINT_MAX(d->real_factor.height, 1);
    real *factor = reals_new(terms);
    real *given = pass_table(p, &d->curve_as_given);
    real *curve = pass_table(p, &d->curve);
    real_set_si(factor, 1);
    if (d->real_factor.height > 0)
        pass_vector(factor, p, d->real_factor.cells, terms);
    slong rows = d->curve_as_given.height;
    reals_set(change + 8 * (last + 1 - rows), given, 8 * rows);
    rows = d->curve.height;
    for (slong k = 0; k < terms; k++)
        reals_submul(change + 8 * (last + 2 - rows - terms + k), curve, factor + k, 8 * rows);
    table_values_free(curve, &d->curve);
    table_values_free(given, &d->curve_as_given);
    reals_free(factor, terms);
}

/* Record whether a change is within the bound; a ball's upper end counts. */
static void find_within(finding *f, const real *change, const real *bound, slong power, slong cell)
{
    real excess;
    real_init(&excess);
    real_abs(&excess, change);
    real_sub(&excess, &excess, bound);
    if (real_is_positive(&excess) && f->level != MATCH_FALSE) {
        find_that(f, MATCH_FALSE, "%s of the t^%ld coefficient changed by ", STUDY_NAMES[cell],
                  (long)power);
        show_real(&f->reason, change, 6);
        text_add(&f->reason, ", but curve_change allows only ");
        show_real(&f->reason, bound, 6);
    } else if (!real_is_negative(&excess) && !real_is_zero(&excess)) {
        find_zero(f, &excess, HUGE_VAL, "the excess over curve_change");
    }
    real_clear(&excess);
}

static void examine_change(finding *f, const pass *p, slong index)
{
    (void)index;
    const design *d = p->design;
    slong rows = d->curve.height + FLINT_MAX(d->real_factor.height, 1) - 1;
    rows = FLINT_MAX(rows, d->curve_as_given.height);
    real *change = reals_new(8 * rows);
    real bound;
    real_init(&bound);
    curve_difference(change, rows - 1, p);
    if (d->curve_change.kind == NUMBER_BALL)
        fmpq_add(bound.exact, d->curve_change.mid, d->curve_change.radius);
    else if (number_is_given(&d->curve_change))
        pass_vector(&bound, p, &d->curve_change, 1);
    for (slong i = 0; i < 8 * rows; i++)
        find_within(f, change + i, &bound, rows - 1 - i / 8, i % 8);
    real_clear(&bound);
    reals_free(change, 8 * rows);
}

void check_curve(inquiry *q)
{
    static const question study = {examine_curve, "meets the Study condition for every t", false};
    static const question change = {
        examine_change, "differs from real_factor times curve by at most curve_change", false};
    const design *d = q->design;

    /* A file that rightly calls its curve no motion does not claim that it is one. */
    if (d->curve.height > 0 &&
        !(d->obstruction.kind == OBSTRUCTION_NOT_A_MOTION && is_no_motion(q->wide)))
        settle(q, &study, 0, "curve");

    if (d->curve_as_given.height > 0 && d->curve.height > 0)
        settle(q, &change, 0, "curve_as_given");
    else if (d->curve_as_given.height > 0)
        leave_unchecked(q, "curve", "curve_as_given");
    else if (d->real_factor.height > 0 || number_is_given(&d->curve_change))
        leave_unchecked(q, "curve_as_given", "%s",
                        d->real_factor.height > 0 ? "real_factor" : "curve_change");
}

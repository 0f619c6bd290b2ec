/* Denavit-Hartenberg rows of a closed loop of axes.
 *
 * Each axis is joined to the next by a common normal. Row i turns about axis i from the normal that
 * arrives to the one that leaves, and then follows that normal. Since the last normal arrives at
 * the first axis, the rows close whichever normals are chosen. Nothing is normalised until the end,
 * so that rational rows come out exact. */
#include "certify/loop.h"

#include "base/memory.h"

typedef struct {
    real direction[3];
    real point[3];  /* the one nearest the origin */
    real square;    /* |direction|² */
    real normal[3]; /* along the common normal to the next axis */
    real arrives;   /* the normals meet the axis at point + s·direction, for these two s */
    real leaves;
} axis;

/* Apply reals_init or reals_clear to every field. */
static void axis_each(axis *a, void (*apply)(real *, slong))
{
    apply(a->direction, 3);
    apply(a->point, 3);
    apply(&a->square, 1);
    apply(a->normal, 3);
    apply(&a->arrives, 1);
    apply(&a->leaves, 1);
}

static void axis_set(axis *a, const real h[8], slong prec)
{
    real line[6];
    reals_init(line, 6);
    joint_line(line, h, prec);
    reals_set(a->direction, line, 3);
    reals_dot(&a->square, line, line, 3);
    reals_cross(a->point, line, line + 3);
    reals_divide(a->point, a->point, &a->square, 3);
    reals_clear(line, 6);
}

/* r = (u × v)·w. */
static void triple(real *r, const real u[3], const real v[3], const real w[3])
{
    real product[3];
    reals_init(product, 3);
    reals_cross(product, u, v);
    reals_dot(r, product, w, 3);
    reals_clear(product, 3);
}

static bool is_parallel(pair_kind kind)
{
    return kind == PAIR_PARALLEL || kind == PAIR_COINCIDENT;
}

/* The one common normal of axes that are not parallel, pointing from a to b if they are apart. */
static void join_crossing(axis *a, axis *b)
{
    real work[4];
    real *gap = work;
    real *scalar = work + 3;
    reals_init(work, 4);
    reals_sub(gap, b->point, a->point, 3);
    reals_cross(a->normal, a->direction, b->direction);
    reals_dot(scalar, a->normal, a->normal, 3);
    triple(&a->leaves, gap, b->direction, a->normal);
    triple(&b->arrives, gap, a->direction, a->normal);
    real_div(&a->leaves, &a->leaves, scalar);
    real_div(&b->arrives, &b->arrives, scalar);
    reals_dot(scalar, gap, a->normal, 3);
    if (real_is_negative(scalar))
        reals_neg(a->normal, a->normal, 3);
    reals_clear(work, 4);
}

/* Of the many normals of parallel axes, take the one that makes d zero; on one line, also θ. */
static void join_parallel(const axis *before, axis *a, axis *b, pair_kind kind)
{
    if (kind == PAIR_COINCIDENT)
        reals_set(a->normal, before->normal, 3);
    else
        reals_sub(a->normal, b->point, a->point, 3);
    real_set(&a->leaves, &a->arrives);
    reals_dot(&b->arrives, a->direction, b->direction, 3);
    real_mul(&b->arrives, &b->arrives, &a->leaves);
    real_div(&b->arrives, &b->arrives, &b->square);
}

/* Any normal of an axis. */
static void choose_normal(axis *a)
{
    real unit[3];
    reals_init(unit, 3);
    for (int i = 0; i < 3 && !reals_are_nonzero(a->normal, 3); i++) {
        reals_zero(unit, 3);
        real_set_si(unit + i, 1);
        reals_cross(a->normal, a->direction, unit);
    }
    reals_clear(unit, 3);
}

/* The angle from u to v about an axis of this length, perpendicular to both. */
static void turn(real *r, const real u[3], const real v[3], const real about[3], const real *length,
                 slong prec)
{
    real cosine;
    real_init(&cosine);
    reals_dot(&cosine, u, v, 3);
    triple(r, u, v, about);
    real_div(r, r, length);
    real_atan2(r, r, &cosine, prec);
    real_clear(&cosine);
}

static void set_row(real row[4], const axis *before, const axis *a, const axis *b, pair_kind kind,
                    slong prec)
{
    real work[4];
    real *length = work + 3;
    reals_init(work, 4);
    reals_zero(row, 4);
    real_sqrt(length, &a->square, prec);
    if (kind != PAIR_COINCIDENT)
        turn(row, before->normal, a->normal, a->direction, length, prec);
    if (!is_parallel(kind)) {
        real_sub(row + 1, &a->leaves, &a->arrives);
        real_mul(row + 1, row + 1, length);
    }
    reals_dot(length, a->normal, a->normal, 3);
    real_sqrt(length, length, prec);
    if (kind != PAIR_COINCIDENT && kind != PAIR_INTERSECTING) {
        reals_sub(work, b->point, a->point, 3);
        reals_dot(row + 2, work, a->normal, 3);
        real_div(row + 2, row + 2, length);
    }
    if (is_parallel(kind)) {
        reals_dot(work, a->direction, b->direction, 3);
        real_atan2(row + 3, row + 3, work, prec);
    } else {
        turn(row + 3, a->direction, b->direction, a->normal, length, prec);
    }
    reals_clear(work, 4);
}

/* Start where the normal depends least on the one before it. */
static slong first_pair(const pair_kind *pairs, slong count)
{
    slong start = 0;
    for (slong i = 0; i < count; i++) {
        if (!is_parallel(pairs[i]))
            return i;
        if (pairs[start] == PAIR_COINCIDENT)
            start = i;
    }
    return start;
}

void dh_rows(real *rows, const real *joints, const pair_kind *pairs, slong count, slong prec)
{
    axis *axes = mem_new((size_t)count, sizeof(axis));
    for (slong i = 0; i < count; i++) {
        axis_each(axes + i, reals_init);
        axis_set(axes + i, joints + 8 * i, prec);
    }
    slong start = first_pair(pairs, count);
    if (pairs[start] == PAIR_COINCIDENT)
        choose_normal(axes + (start + count - 1) % count);
    for (slong k = 0; k < count; k++) {
        slong i = (start + k) % count;
        axis *next = axes + (i + 1) % count;
        if (is_parallel(pairs[i]))
            join_parallel(axes + (i + count - 1) % count, axes + i, next, pairs[i]);
        else
            join_crossing(axes + i, next);
    }
    for (slong i = 0; i < count; i++)
        set_row(rows + 4 * i, axes + (i + count - 1) % count, axes + i, axes + (i + 1) % count,
                pairs[i], prec);
    for (slong i = 0; i < count; i++)
        axis_each(axes + i, reals_clear);
    mem_free(axes);
}

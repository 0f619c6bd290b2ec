/* The rank of a loop's axes at one configuration. */
#include "certify/loop.h"

/* The Plücker vectors, each up to a real factor, of a chain's axes at t. */
static void moved_lines(real *lines, const real *joints, slong n, const real *t)
{
    real work[24];
    real *link = work;
    real *moved = work + 8;
    real *factor = work + 16;
    reals_init(work, 24);
    dq_one(link);
    for (slong i = 0; i < n; i++) {
        const real *h = joints + 8 * i;
        reals_set(moved, h, 8);
        if (t != NULL) {
            real_set_si(moved, 0);
            dq_conj(factor, link);
            dq_mul(moved, link, moved);
            dq_mul(moved, moved, factor);
            reals_neg(factor, h, 8);
            real_add(factor, factor, t);
            dq_mul(link, link, factor);
        }
        dq_line(lines + 6 * i, moved);
    }
    reals_clear(work, 24);
}

/* The rank for two chains of n joints that are stored one after the other. */
static slong rank_at(const real *joints, slong n, const real *t)
{
    real *lines = reals_new(12 * n);
    moved_lines(lines, joints, n, t);
    moved_lines(lines + 6 * n, joints + 8 * n, n, t);
    slong rank = reals_rank(lines, 2 * n, 6);
    reals_free(lines, 12 * n);
    return rank;
}

slong loop_rank(const real *first, const real *second, slong n, const real *t, slong prec)
{
    real *joints = reals_new(32 * n);
    real *balls = joints + 16 * n;
    reals_set(joints, first, 8 * n);
    reals_set(joints + 8 * n, second, 8 * n);
    for (slong i = 0; i < 16 * n; i++)
        real_set_ball(balls + i, joints + i, prec);

    /* Balls are quick, and nearly always enough. */
    slong rank = rank_at(balls, n, t);
    if (rank < 2 * n - 1 && reals_are_exact(joints, 16 * n))
        rank = rank_at(joints, n, t);
    reals_free(joints, 32 * n);
    return rank;
}

slong loop_highest_rank(motion_type type, slong count)
{
    if (type.coaxial)
        return 1;
    return FLINT_MIN(type.planar || type.spherical ? 3 : 6, count - 1);
}

slong loop_raise_rank(number *at, slong known, slong highest, const real *first, const real *second,
                      slong n, slong prec)
{
    static const slong trials[][2] = {{0, 1}, {1, 1}, {-1, 2}, {7, 3}, {-22, 7}};
    real t;
    real_init(&t);
    for (size_t i = 0; i < sizeof trials / sizeof trials[0] && known < highest; i++) {
        fmpq_set_si(t.exact, trials[i][0], (ulong)trials[i][1]);
        slong rank = loop_rank(first, second, n, &t, prec);
        if (rank > known) {
            known = rank;
            number_set_fmpq(at, t.exact);
        }
    }
    real_clear(&t);
    return known;
}

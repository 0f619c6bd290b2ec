/* The kind of a loop, and how its neighbouring axes lie. */
#include "certify/loop.h"

#include "certify/chain.h"

const real *loop_joint(const loop *l, slong i)
{
    slong n = l->monic->degree;
    i %= 2 * n;
    return i < n ? l->joints[0] + 8 * i : l->joints[1] + 8 * (2 * n - 1 - i);
}

/* Which of the distinct norm factors joint number i has. */
static slong norm_at(const loop *l, slong i)
{
    slong n = l->monic->degree;
    i %= 2 * n;
    return l->split->first[i < n ? l->order[0][i] : l->order[1][2 * n - 1 - i]];
}

/* An end joint is determined by its norm, and joints with different norms differ. */
bool loop_is_closed(const loop *l)
{
    slong n = l->monic->degree;
    return norm_at(l, 0) != norm_at(l, 2 * n - 1) && norm_at(l, n - 1) != norm_at(l, n);
}

const char *loop_kind(const loop *l)
{
    motion_type type = motion_classify(l->monic);
    if (type.planar)
        return "planar";
    if (type.spherical)
        return "spherical";
    if (l->monic->degree == 2)
        return "bennett";
    bool reversed = norm_at(l, 0) == norm_at(l, 3) && norm_at(l, 1) == norm_at(l, 4);
    return reversed ? "angle-symmetric" : "double-bennett";
}

void joint_line(real line[6], const real h[8], slong prec)
{
    dq_line(line, h);
    bool is_short = true;
    for (int i = 0; i < 6; i++)
        is_short = is_short && real_is_exact(line + i) &&
                   (slong)fmpq_height_bits(line[i].exact) <= prec / 8;
    for (int i = 0; i < 6 && !is_short; i++)
        real_set_ball(line + i, line + i, prec);
}

void joint_axis(real axis[6], const real h[8], slong prec)
{
    real length;
    real_init(&length);
    joint_line(axis, h, prec);
    reals_dot(&length, axis, axis, 3);
    real_sqrt(&length, &length, prec);
    reals_divide(axis, axis, &length, 6);
    real_clear(&length);
}

/* Decide how two lines lie, from their Plücker vectors and from what is known of them. */
static pair_kind decide(const real a[6], const real b[6], motion_type known)
{
    real work[7];
    real *twist = work;
    real *offset = work + 3;
    real *moment = work + 6;
    reals_init(work, 7);
    reals_dot(moment, a, b + 3, 3);
    reals_dot(offset, a + 3, b, 3);
    real_add(moment, moment, offset);
    reals_cross(twist, a, b + 3);
    reals_cross(offset, a + 3, b);
    reals_add(offset, offset, twist, 3);
    reals_cross(twist, a, b);

    pair_kind kind = PAIR_UNKNOWN;
    if (real_is_nonzero(moment)) {
        kind = PAIR_SKEW;
    } else if (reals_are_nonzero(twist, 3)) {
        kind = known.spherical || real_is_zero(moment) ? PAIR_INTERSECTING : PAIR_UNKNOWN;
    } else if (known.parallel || reals_are_zero(twist, 3)) {
        if (reals_are_nonzero(offset, 3))
            kind = PAIR_PARALLEL;
        else if (known.coaxial || reals_are_zero(offset, 3))
            kind = PAIR_COINCIDENT;
    }
    reals_clear(work, 7);
    return kind;
}

/* The type of a motion that has joints i and i + 1 among its own. In a cubic they belong to a
 * quadratic factor at one end, which is rational if the norm of the joint at the other end is. */
static motion_type type_around(const loop *l, slong i)
{
    slong third = norm_at(l, 0) + norm_at(l, 1) + norm_at(l, 2) - norm_at(l, i) - norm_at(l, i + 1);
    if (l->monic->degree != 3 || !reals_are_exact(l->split->quadratics + 2 * third, 2))
        return motion_classify(l->monic);
    dqpoly quadratic;
    real h[8];
    dqpoly_init(&quadratic, 0);
    reals_init(h, 8);
    bool at_tool = 1 <= i && i <= 3;
    bool found = (at_tool ? chain_peel_left : chain_peel_right)(&quadratic, h, l->monic,
                                                                l->split->quadratics + 2 * third);
    motion_type type = motion_classify(found ? &quadratic : l->monic);
    reals_clear(h, 8);
    dqpoly_clear(&quadratic);
    return type;
}

pair_kind loop_pair(const loop *l, slong i, slong prec)
{
    real lines[12];
    reals_init(lines, 12);
    joint_line(lines, loop_joint(l, i), prec);
    joint_line(lines + 6, loop_joint(l, i + 1), prec);
    pair_kind kind = decide(lines, lines + 6, (motion_type){0});
    if (kind == PAIR_UNKNOWN) {
        dq_line(lines, loop_joint(l, i));
        dq_line(lines + 6, loop_joint(l, i + 1));
        kind = decide(lines, lines + 6,
                      reals_are_exact(lines, 12) ? (motion_type){0} : type_around(l, i));
    }
    reals_clear(lines, 12);
    return kind;
}

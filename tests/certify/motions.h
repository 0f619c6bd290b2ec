/* Motions to certify in tests. */
#ifndef TESTS_CERTIFY_MOTIONS_H
#define TESTS_CERTIFY_MOTIONS_H

#include "support/support.h"

#include "certify/certify.h"

/* Certify d with the default options. */
static inline lc_status certify(design *d)
{
    const certify_options options = {.tol = 1e-9};
    fault why;
    return certify_design(d, &options, &why);
}

/* Initialise d with this curve. */
static inline void design_of_curve(design *d, const dqpoly *curve)
{
    design_init(d);
    table_set_dqpoly(&d->curve, curve);
}

/* Initialise d with a curve, given by its coefficients. */
static inline void design_of_coefficients(design *d, slong degree, const char *fractions)
{
    dqpoly curve;
    dqpoly_init(&curve, degree);
    parse_reals(curve.c, dqpoly_size(&curve), fractions);
    design_of_curve(d, &curve);
    dqpoly_clear(&curve);
}

/* Initialise d with shape parameters. */
static inline void design_of_shape(design *d, slong degree, const char *fractions)
{
    real *shape = reals_new(7 * degree);
    parse_reals(shape, 7 * degree, fractions);
    design_init(d);
    table_set_reals(&d->shape, shape, degree, 7, 0);
    reals_free(shape, 7 * degree);
}

/* A product of random joints and a random leading coefficient. */
static inline void random_motion(dqpoly *curve, slong degree, uint64_t *seed)
{
    real *joints = reals_new(8 * degree);
    for (slong i = 0; i < degree; i++)
        random_joint(joints + 8 * i, seed);
    dqpoly_from_chain(curve, joints, degree);
    random_pose(joints, seed);
    dqpoly_mul_right(curve, curve, joints);
    reals_free(joints, 8 * degree);
}

/* The values or enclosures of n numbers. */
static inline void get_values(real *v, const number *x, slong n)
{
    for (slong i = 0; i < n; i++)
        real_set_interval(v + i, x[i].mid, x[i].radius, 1024);
}

#endif

#include "design/metric.h"

enum { RADIUS_DIGITS = 12 };

void metric_init(metric *m)
{
    reals_init(m->mean, 3);
    reals_init(m->second, 9);
}

void metric_clear(metric *m)
{
    reals_clear(m->mean, 3);
    reals_clear(m->second, 9);
}

void metric_set_square_radius(metric *m, const real *square)
{
    reals_zero(m->mean, 3);
    reals_zero(m->second, 9);
    for (slong i = 0; i < 3; i++)
        real_mul_ratio(m->second + 4 * i, square, 1, 3);
}

void metric_set_points(metric *m, const real *points, slong count)
{
    real total;
    real_init(&total);
    real_set_si(&total, count);
    reals_zero(m->mean, 3);
    reals_zero(m->second, 9);
    for (const real *z = points; z < points + 3 * count; z += 3) {
        reals_add(m->mean, m->mean, z, 3);
        for (slong i = 0; i < 3; i++)
            reals_addmul(m->second + 3 * i, z, z + i, 3);
    }
    reals_divide(m->mean, m->mean, &total, 3);
    reals_divide(m->second, m->second, &total, 9);
    real_clear(&total);
}

void metric_of_design(metric *m, const design *d)
{
    slong count = d->points.height;
    slong size = FLINT_MAX(3 * count, 1);
    real *values = reals_new(size);
    if (count > 0) {
        numbers_get_mids(values, d->points.cells, size);
        metric_set_points(m, values, count);
    } else {
        numbers_get_mids(values, &d->radius, 1);
        real_mul(values, values, values);
        metric_set_square_radius(m, values);
    }
    reals_free(values, size);
}

void poses_spread(real centroid[3], real *square, const real *poses, slong count, slong prec)
{
    real work[7];
    real *first = work;
    real *offset = work + 3;
    real *term = work + 6;
    reals_init(work, 7);
    reals_zero(centroid, 3);
    real_set_si(square, 0);

    /* Offsets from the first position stay accurate however far away the world's origin is. */
    dq_position(first, poses);
    for (slong j = 1; j < count; j++) {
        dq_position(offset, poses + 8 * j);
        reals_sub(offset, offset, first, 3);
        reals_loosen(offset, 3, prec);
        reals_add(centroid, centroid, offset, 3);
        reals_dot(term, offset, offset, 3);
        real_add(square, square, term);
        reals_loosen(centroid, 3, prec);
        real_loosen(square, prec);
    }
    real_set_si(term, count);
    reals_divide(centroid, centroid, term, 3);
    real_div(square, square, term);
    reals_dot(term, centroid, centroid, 3);
    real_sub(square, square, term);
    reals_add(centroid, centroid, first, 3);
    reals_clear(work, 7);
}

void design_spread(real centroid[3], real *square, const design *d, slong prec)
{
    slong size = 8 * d->poses.height;
    real *poses = reals_new(size);
    numbers_get_mids(poses, d->poses.cells, size);
    poses_spread(centroid, square, poses, d->poses.height, prec);
    reals_free(poses, size);
}

void design_default_metric(design *d)
{
    if (d->poses.height == 0 || d->points.height > 0 || number_is_given(&d->radius))
        return;
    real work[4];
    real *radius = work + 3;
    reals_init(work, 4);
    design_spread(work, radius, d, 128);
    if (real_is_positive(radius)) {
        real_sqrt(radius, radius, 128);
        if (!real_is_exact(radius))
            arf_get_fmpq(radius->exact, arb_midref(radius->ball));
        slong decimals = RADIUS_DIGITS - 1 - decimal_exponent(radius->exact);
        decimal_round(radius->exact, radius->exact, decimals);
    } else {
        real_set_si(radius, 1);
    }
    number_set_fmpq(&d->radius, radius->exact);
    reals_clear(work, 4);
}

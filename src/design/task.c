#include "design/task.h"

#include "design/metric.h"

bool pose_is_near_quadric(const real q[8])
{
    /* (x·y)² ≤ (1/20)²·|x|²·(|y|² + |x|²/100); the last term spares poses near the origin. */
    real work[4];
    reals_init(work, 4);
    dq_study(work, q);
    real_mul(work, work, work);
    real_mul_ratio(work, work, 400, 1);
    reals_dot(work + 1, q, q, 4);
    reals_dot(work + 2, q + 4, q + 4, 4);
    real_mul_ratio(work + 3, work + 1, 1, 100);
    real_add(work + 2, work + 2, work + 3);
    real_mul(work + 1, work + 1, work + 2);
    bool near = !real_is_less(work + 1, work);
    reals_clear(work, 4);
    return near;
}

/* Move one pose onto the quadric. The result is NULL, or what is wrong with it. */
static const char *settle_pose(design *d, slong j)
{
    const char *wrong = NULL;
    real work[9];
    reals_init(work, 9);
    numbers_get_mids(work, table_row(&d->poses, j), 8);
    dq_study(work + 8, work);
    if (reals_are_zero(work, 4)) {
        wrong = "the rotation part is zero";
    } else if (!real_is_zero(work + 8) && !pose_is_near_quadric(work)) {
        wrong = "it lies far off Study's quadric, so it is not a pose";
    } else if (!real_is_zero(work + 8)) {
        if (d->poses_as_given.height == 0)
            table_set(&d->poses_as_given, &d->poses);
        dq_project(work, work);
        for (slong k = 0; k < 8; k++)
            number_set_fmpq(table_row(&d->poses, j) + k, work[k].exact);
    }
    reals_clear(work, 9);
    return wrong;
}

lc_status task_settle(design *d, fault *why)
{
    if (d->weights.height > 0 && d->weights.height != d->poses.height)
        return fail(why, LC_ERROR, "there are %ld weights for %ld poses", (long)d->weights.height,
                    (long)d->poses.height);
    for (slong j = 0; j < d->poses.height; j++) {
        const char *wrong = settle_pose(d, j);
        if (wrong != NULL)
            return fail(why, LC_ERROR, "poses[%ld]: %s", (long)j, wrong);
    }
    table_make_exact(&d->poses);
    table_make_exact(&d->weights);
    table_make_exact(&d->points);
    if (number_is_given(&d->radius))
        number_set_fmpq(&d->radius, d->radius.mid);
    design_default_metric(d);
    return LC_OK;
}

#include "jobs/snap.h"

#include "algebra/doubles.h"

#include <math.h>

/* The square of the largest angle, or distance over size, that counts as "nearly". */
static const double NEARLY = 1e-6;

/* The squared sine of the angle between the directions of two joints, and their cross product. */
static double spread(double normal[3], const double a[7], const double b[7])
{
    cross_d(normal, a + 1, b + 1);
    return dot_d(normal, normal, 3) / (dot_d(a + 1, a + 1, 3) * dot_d(b + 1, b + 1, 3));
}

static bool share_direction(evolve_motion *m)
{
    const double *first = m->shape[0] + 1;
    for (int i = 1; i < m->degree; i++) {
        double normal[3];
        if (!(spread(normal, m->shape[0], m->shape[i]) < NEARLY))
            return false;
        double multiple = dot_d(m->shape[i] + 1, first, 3) / dot_d(first, first, 3);
        for (int k = 0; k < 3; k++)
            m->shape[i][1 + k] = multiple * first[k];
    }
    return true;
}

/* The p of the first axis that is nearest the axis most across it. */
static void crossing(double p[3], const evolve_motion *m)
{
    const double *first = m->shape[0];
    const double *other = m->shape[1];
    double normal[3];
    for (int i = 2; i < m->degree; i++)
        if (spread(normal, first, m->shape[i]) > spread(normal, first, other))
            other = m->shape[i];
    cross_d(normal, first + 1, other + 1);
    double gap[3];
    double across[3];
    for (int k = 0; k < 3; k++)
        gap[k] = other[4 + k] - first[4 + k];
    cross_d(across, gap, other + 1);
    for (int k = 0; k < 3; k++)
        p[k] = first[4 + k] + first[1 + k] * dot_d(across, normal, 3) / dot_d(normal, normal, 3);
}

static bool share_point(evolve_motion *m, double size)
{
    double p[3];
    crossing(p, m);
    for (int i = 0; i < m->degree; i++) {
        double *x = m->shape[i];
        double gap[3];
        double moment[3];
        for (int k = 0; k < 3; k++) {
            gap[k] = (x[4 + k] - p[k]) / size;
            x[4 + k] = p[k];
        }
        cross_d(moment, gap, x + 1);
        if (!(dot_d(moment, moment, 3) < NEARLY * dot_d(x + 1, x + 1, 3)))
            return false;
    }
    return true;
}

bool snap_motion(evolve_motion *result, const evolve_motion *motion, snap_kind kind, double size)
{
    *result = *motion;
    return motion->degree > 1 &&
           (kind == SNAP_PLANAR ? share_direction(result) : share_point(result, size));
}

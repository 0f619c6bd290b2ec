#include "evolve/symmetry.h"

#include "algebra/doubles.h"
#include "evolve/dense.h"

#include <string.h>

/* How far a pose may be from the symmetry. */
static const double OFF = 1e-9;

/* The displacement from the first pose to pose j. */
static void relative(double q[8], const problem *p, int j)
{
    double back[8];
    dq_conj_d(back, p->poses);
    dq_mul_d(q, p->poses + 8 * j, back);
}

/* Keep the longest vector so far, as a direction and a length. */
static void keep_longest(double direction[3], double *longest, const double v[3])
{
    const double length = sqrt(DOT(v, v));
    for (int k = 0; length > *longest && k < 3; k++)
        direction[k] = v[k] / length;
    *longest = larger(*longest, length);
}

/* The axis of the largest turn or, where nothing turns, the normal of two shifts. Returns how
 * clearly that is defined. */
static double find_normal(double normal[3], const problem *p)
{
    double turn = 0;
    double shift = 0;
    double area = 0;
    double along[3] = {0};
    double q[8];
    for (int j = 1; j < p->count; j++) {
        relative(q, p, j);
        keep_longest(normal, &turn, q + 1);
        keep_longest(along, &shift, q + 5);
    }
    for (int j = 1; turn <= OFF && j < p->count; j++) {
        double across[3];
        relative(q, p, j);
        cross_d(across, along, q + 5);
        keep_longest(normal, &area, across);
    }
    return larger(turn, area);
}

/* Does every displacement turn about the normal and shift across it? */
static bool is_planar(double normal[3], const problem *p)
{
    const double largest = find_normal(normal, p);
    double q[8];
    for (int j = 1; largest > OFF && j < p->count; j++) {
        double tilt[3];
        relative(q, p, j);
        cross_d(tilt, q + 1, normal);
        if (sqrt(DOT(tilt, tilt)) + fabs(q[4]) + fabs(DOT(q + 5, normal)) > OFF)
            return false;
    }
    return largest > OFF;
}

/* Does every displacement fix the point that they move least? */
static bool is_spherical(double centre[LANES], const problem *p)
{
    double matrix[LANES * LANES] = {0};
    double factors[LANES * LANES] = {0};
    double q[8];
    double f[4][3];
    memset(centre, 0, LANES * sizeof *centre);
    for (int j = 1; j < p->count; j++) {
        relative(q, p, j);
        frame_of_pose(f, q);
        for (int i = 0; i < 3; i++)
            f[i][i] -= 1;
        for (int i = 0; i < 3; i++) {
            centre[i] -= DOT(f[i], f[3]);
            for (int k = 0; k < 3; k++)
                matrix[LANES * i + k] += DOT(f[i], f[k]);
        }
    }
    if (!cholesky(factors, matrix, 3, LANES))
        return false;
    cholesky_solve(centre, factors, matrix, 3, LANES);
    for (int j = 1; j < p->count; j++) {
        double moved[3];
        relative(q, p, j);
        dq_place_d(moved, q, centre);
        for (int k = 0; k < 3; k++)
            if (!(fabs(moved[k] - centre[k]) < OFF))
                return false;
    }
    return DOT(centre, centre) < 1e6;
}

symmetry symmetry_of(const problem *p)
{
    symmetry s = {SYMMETRY_NONE, {0}};
    if (is_planar(s.vector, p))
        s.kind = SYMMETRY_PLANAR;
    else if (is_spherical(s.vector, p))
        s.kind = SYMMETRY_SPHERICAL;
    return s;
}

double symmetry_impose(arm *c, const symmetry *s)
{
    double change = 0;
    for (int i = 0; s->kind != SYMMETRY_NONE && i < c->degree; i++) {
        hinge *j = &c->joint[i];
        const hinge old = *j;
        const double b = copysign(sqrt(DOT(j->x, j->x)), DOT(j->x, s->vector));
        for (int k = 0; k < 3; k++) {
            if (s->kind == SYMMETRY_PLANAR)
                j->x[k] = b * s->vector[k];
            else
                j->point[k] = s->vector[k];
        }
        hinge_settle(j);
        for (int k = 0; k < 3; k++)
            change =
                larger(change, fabs((j->x[k] - old.x[k]) / b) + fabs(j->point[k] - old.point[k]));
    }
    return change;
}

bool arm_is_coaxial(const arm *c)
{
    const hinge *first = c->joint;
    for (const hinge *j = first + 1; j < first + c->degree; j++) {
        double tilt[3];
        cross_d(tilt, j->x, first->x);
        double apart = DOT(tilt, tilt) / (DOT(j->x, j->x) * DOT(first->x, first->x));
        for (int k = 0; k < 3; k++)
            apart += (j->point[k] - first->point[k]) * (j->point[k] - first->point[k]);
        if (apart > 1e-8)
            return false;
    }
    return true;
}

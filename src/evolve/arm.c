#include "evolve/arm.h"

#include "algebra/doubles.h"

#include <string.h>

void hinge_to_dq(double h[8], const hinge *j)
{
    h[0] = j->a;
    h[4] = 0;
    for (int k = 0; k < 3; k++)
        h[1 + k] = -j->x[k];
    cross_d(h + 5, j->point, j->x);
}

void hinge_from_dq(hinge *j, const double h[8])
{
    const double square = DOT(h + 1, h + 1);
    j->a = h[0];
    cross_d(j->point, h + 5, h + 1);
    for (int k = 0; k < 3; k++) {
        j->x[k] = -h[1 + k];
        j->point[k] /= square;
    }
}

void hinge_settle(hinge *j)
{
    const double along = DOT(j->point, j->x) / DOT(j->x, j->x);
    for (int k = 0; k < 3; k++)
        j->point[k] -= along * j->x[k];
}

void frame_of_pose(double frame[4][3], const double q[8])
{
    const double twice = 2 / dot_d(q, q, 4);
    const double *v = q + 1;
    const double *y = q + 5;
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        frame[i][i] = 1 - twice * (v[j] * v[j] + v[k] * v[k]);
        frame[i][j] = twice * (v[i] * v[j] + q[0] * v[k]);
        frame[i][k] = twice * (v[i] * v[k] - q[0] * v[j]);
        frame[3][i] = twice * (q[4] * v[i] - q[0] * y[i] + y[j] * v[k] - y[k] * v[j]);
    }
}

void pose_from_parts(double q[8], const double x[4], const double shift[3])
{
    const double half[4] = {0, -shift[0] / 2, -shift[1] / 2, -shift[2] / 2};
    memcpy(q, x, 4 * sizeof *q);
    quat_mul_d(q + 4, half, x);
}

/* A frame on the joint's axis, by the formula of Duff et al. (2017). b is |x|. */
static void frame_of_hinge(double frame[4][3], const hinge *j, double b)
{
    const double inverse = 1 / b;
    const double z[3] = {j->x[0] * inverse, j->x[1] * inverse, j->x[2] * inverse};
    const double sign = copysign(1, z[2]);
    const double k = -1 / (sign + z[2]);
    const double xy = z[0] * z[1] * k;
    const double axes[4][3] = {{1 + sign * z[0] * z[0] * k, sign * xy, -sign * z[0]},
                               {xy, sign + z[1] * z[1] * k, -z[1]},
                               {z[0], z[1], z[2]},
                               {j->point[0], j->point[1], j->point[2]}};
    memcpy(frame, axes, sizeof axes);
}

void rig_set(rig *r, const arm *c)
{
    r->degree = c->degree;
    for (int i = 0; i < c->degree; i++) {
        r->a[i] = c->joint[i].a;
        r->b[i] = sqrt(DOT(c->joint[i].x, c->joint[i].x));
        frame_of_hinge(r->frame[i], &c->joint[i], r->b[i]);
    }
    frame_of_pose(r->frame[c->degree], c->lead);
    memcpy(r->link[0], r->frame[0], sizeof r->link[0]);
    for (int i = 1; i <= c->degree; i++) {
        UNROLLED
        for (int k = 0; k < 3; k++) {
            const double *axis = r->frame[i - 1][k];
            UNROLLED
            for (int m = 0; m < 4; m++)
                r->link[i][m][k] = DOT(axis, r->frame[i][m]);
            r->link[i][3][k] -= DOT(axis, r->frame[i - 1][3]);
        }
    }
}

/* to = from, turned and shifted in its own frame. */
static void lead_step(double to[8], const double from[8], const double step[UNKNOWNS])
{
    const double scale = 1 / sqrt(4 + DOT(step, step));
    const double turn[4] = {2 * scale, step[0] * scale, step[1] * scale, step[2] * scale};
    double move[8];
    pose_from_parts(move, turn, step + 3);
    dq_mul_d(to, from, move);
}

void arm_step(arm *to, const arm *from, const rig *r, const double *step, bool free_lead)
{
    to->degree = from->degree;
    for (int i = 0; i < from->degree; i++, step += UNKNOWNS) {
        const double(*f)[3] = r->frame[i];
        const hinge *old = &from->joint[i];
        hinge *j = &to->joint[i];
        j->a = old->a + r->b[i] * step[0];
        for (int k = 0; k < 3; k++) {
            const double change = step[1] * f[2][k] + step[2] * f[0][k] + step[3] * f[1][k];
            j->x[k] = old->x[k] + r->b[i] * change;
            j->point[k] = old->point[k] + step[4] * f[0][k] + step[5] * f[1][k];
        }
        hinge_settle(j);
    }
    if (free_lead)
        lead_step(to->lead, from->lead, step);
    else
        memcpy(to->lead, from->lead, sizeof to->lead);
}

/* The centre a + ib of the norm's roots in the hyperbolic plane: the root of the sum of the norm
 * factors, each scaled to determinant 1. */
static void find_centre(const arm *c, double *a, double *b)
{
    double sum[3] = {0};
    for (int i = 0; i < c->degree; i++) {
        const hinge *j = &c->joint[i];
        const double inverse = 1 / sqrt(DOT(j->x, j->x));
        sum[0] += inverse;
        sum[1] += j->a * inverse;
    }
    *a = sum[1] / sum[0];
    for (int i = 0; i < c->degree; i++) {
        const hinge *j = &c->joint[i];
        const double square = DOT(j->x, j->x);
        sum[2] += ((j->a - *a) * (j->a - *a) + square) / sqrt(square);
    }
    *b = sqrt(sum[2] / sum[0]);
}

bool arm_centre(arm *c, double *feet, int count, double slack)
{
    double a = 0;
    double b = 1;
    find_centre(c, &a, &b);
    if (a * a + (b - 1) * (b - 1) <= slack * slack * b)
        return false;
    for (int i = 0; i < c->degree; i++) {
        c->joint[i].a = (c->joint[i].a - a) / b;
        for (int k = 0; k < 3; k++)
            c->joint[i].x[k] /= b;
    }
    for (int j = 0; j < count; j++)
        feet[j] = larger(foot_from_t((foot_to_t(feet[j]) - a) / b), j > 0 ? feet[j - 1] : -1);
    return true;
}

void arm_reverse(arm *c)
{
    for (int i = 0; i < c->degree; i++) {
        c->joint[i].a = -c->joint[i].a;
        for (int k = 0; k < 3; k++)
            c->joint[i].x[k] = -c->joint[i].x[k];
    }
}

double foot_to_t(double w)
{
    return fabs(w) >= 1 ? copysign(HUGE_VAL, -w) : -2 * w / ((1 - w) * (1 + w));
}

double foot_from_t(double t)
{
    return fabs(t) > 1e100 ? copysign(1, -t) : -t / (1 + sqrt(1 + t * t));
}

/* Vectors and dual quaternions in double precision, for the search and for pictures. They prove
 * nothing. A result may not alias an input. */
#ifndef ALGEBRA_DOUBLES_H
#define ALGEBRA_DOUBLES_H

/* u·v over n entries. */
static inline double dot_d(const double *u, const double *v, int n)
{
    double sum = 0;
    for (int i = 0; i < n; i++)
        sum += u[i] * v[i];
    return sum;
}

/* r = u × v. */
static inline void cross_d(double r[3], const double u[3], const double v[3])
{
    r[0] = u[1] * v[2] - u[2] * v[1];
    r[1] = u[2] * v[0] - u[0] * v[2];
    r[2] = u[0] * v[1] - u[1] * v[0];
}

/* The quaternion product. */
static inline void quat_mul_d(double r[4], const double a[4], const double b[4])
{
    r[0] = a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
    r[1] = a[0] * b[1] + a[1] * b[0] + a[2] * b[3] - a[3] * b[2];
    r[2] = a[0] * b[2] - a[1] * b[3] + a[2] * b[0] + a[3] * b[1];
    r[3] = a[0] * b[3] + a[1] * b[2] - a[2] * b[1] + a[3] * b[0];
}

/* The dual-quaternion product. */
static inline void dq_mul_d(double r[8], const double a[8], const double b[8])
{
    double other[4];
    quat_mul_d(r, a, b);
    quat_mul_d(r + 4, a, b + 4);
    quat_mul_d(other, a + 4, b);
    for (int i = 0; i < 4; i++)
        r[4 + i] += other[i];
}

/* The conjugate, which is the inverse displacement. */
static inline void dq_conj_d(double r[8], const double a[8])
{
    for (int i = 0; i < 8; i++)
        r[i] = i % 4 == 0 ? a[i] : -a[i];
}

/* Where q = x + εy puts the point z: (x z − 2y) x̄ / |x|². */
static inline void dq_place_d(double r[3], const double q[8], const double z[3])
{
    const double point[4] = {0, z[0], z[1], z[2]};
    const double conjugate[4] = {q[0], -q[1], -q[2], -q[3]};
    double left[4];
    double moved[4];
    quat_mul_d(left, q, point);
    for (int i = 0; i < 4; i++)
        left[i] -= 2 * q[4 + i];
    quat_mul_d(moved, left, conjugate);
    for (int i = 0; i < 3; i++)
        r[i] = moved[1 + i] / dot_d(q, q, 4);
}

#endif

/* Points and directions of pictures. A result may be one of the inputs. */
#ifndef REPORT_DRAW_VECTOR_H
#define REPORT_DRAW_VECTOR_H

#include "algebra/doubles.h"

#include <math.h>

typedef struct {
    double at[3];
} vector;

/* a + k·b. */
static inline vector vector_along(vector a, double k, vector b)
{
    return (vector){{a.at[0] + k * b.at[0], a.at[1] + k * b.at[1], a.at[2] + k * b.at[2]}};
}

/* a − b. */
static inline vector vector_sub(vector a, vector b)
{
    return vector_along(a, -1, b);
}

/* k·a. */
static inline vector vector_scale(double k, vector a)
{
    return vector_along((vector){{0}}, k, a);
}

/* The point at this fraction of the way from a to b. */
static inline vector vector_between(vector a, vector b, double fraction)
{
    return vector_along(a, fraction, vector_sub(b, a));
}

/* a·b. */
static inline double vector_dot(vector a, vector b)
{
    return dot_d(a.at, b.at, 3);
}

/* a × b. */
static inline vector vector_cross(vector a, vector b)
{
    vector r;
    cross_d(r.at, a.at, b.at);
    return r;
}

/* |a|. */
static inline double vector_length(vector a)
{
    return sqrt(vector_dot(a, a));
}

/* |a − b|. */
static inline double vector_distance(vector a, vector b)
{
    return vector_length(vector_sub(a, b));
}

/* To p from the nearest point of the segment from a to b. */
static inline vector vector_from_segment(vector p, vector a, vector b)
{
    const vector along = vector_sub(b, a);
    const double square = vector_dot(along, along);
    const double reach = vector_dot(vector_sub(p, a), along);
    if (reach <= 0)
        return vector_sub(p, a);
    return vector_sub(p, reach >= square ? b : vector_along(a, reach / square, along));
}

/* The unit vector of coordinate axis 0, 1 or 2. */
static inline vector vector_axis(int axis)
{
    vector r = {{0}};
    r.at[axis] = 1;
    return r;
}

/* Where a pose puts a point. */
static inline vector vector_place(const double pose[8], vector point)
{
    vector r;
    dq_place_d(r.at, pose, point.at);
    return r;
}

/* Where a pose turns a direction. */
static inline vector vector_turn(const double pose[8], vector direction)
{
    const double rotation[8] = {pose[0], pose[1], pose[2], pose[3]};
    return vector_place(rotation, direction);
}

#endif

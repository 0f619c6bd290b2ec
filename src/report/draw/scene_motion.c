/* How a scene moves, and what is measured from that. */
#include "report/draw/scene.h"

#include <string.h>

/* Half the angle by which a joint has turned at t: 0 at +∞, and π at −∞. */
static double half_angle(const scene_joint *j, double t)
{
    return atan2(j->im, t - j->re);
}

double joint_parameter(const scene_joint *j, double angle)
{
    return angle <= 0 ? HUGE_VAL : j->re + j->im / tan(angle / 2);
}

void scene_link(double moved[8], const scene *s, int chain, int count, double t)
{
    double product[8] = {1};
    for (int i = 0; i < count; i++) {
        const scene_joint *j = scene_chain(s, chain) + i;
        const vector moment = vector_cross(j->point, j->direction);
        const double angle = half_angle(j, t);
        const double sine = sin(angle);
        double turn[8] = {cos(angle)};
        for (int k = 0; k < 3; k++) {
            turn[1 + k] = -sine * j->direction.at[k];
            turn[5 + k] = sine * moment.at[k];
        }
        dq_mul_d(moved, product, turn);
        memcpy(product, moved, sizeof product);
    }
    memcpy(moved, product, sizeof product);
}

void scene_tool(double pose[8], const scene *s, double t)
{
    double moved[8];
    scene_link(moved, s, 0, s->degree, t);
    dq_mul_d(pose, moved, s->lead);
}

/* Each step goes as far as it can without turning any joint by more than its share. */
int scene_path(vector path[SCENE_SAMPLES], const scene *s, double first, double last)
{
    double total = 0;
    for (int i = 0; i < s->degree; i++)
        total += 2 * (half_angle(s->joints + i, last) - half_angle(s->joints + i, first));
    const double share = fmax(total / (SCENE_SAMPLES - 2), fmin(total / 100, 0.05));
    int count = 0;
    for (double t = first; count < SCENE_SAMPLES;) {
        double pose[8];
        scene_tool(pose, s, t);
        path[count++] = vector_place(pose, s->tracer);
        if (t <= last)
            break;
        double next = last;
        for (int i = 0; i < s->degree && count < SCENE_SAMPLES - 1; i++) {
            const double angle = 2 * half_angle(s->joints + i, t) + share;
            if (angle < 2 * M_PI)
                next = fmax(next, joint_parameter(s->joints + i, angle));
        }
        t = next;
    }
    return count;
}

/* From a point to the nearest point of a joint's axis. */
static vector to_axis(const scene_joint *j, vector point)
{
    const vector offset = vector_sub(j->point, point);
    return vector_along(offset, -vector_dot(offset, j->direction), j->direction);
}

/* Least squares by Cramer's rule. The damping settles parallel axes, and repeating the step takes
 * its bias out again. */
double scene_waist(vector *point, const scene *s)
{
    vector rows[3];
    for (int k = 0; k < 3; k++) {
        rows[k] = vector_scale(s->degree + 1e-6, vector_axis(k));
        for (int i = 0; i < s->degree; i++)
            rows[k] = vector_along(rows[k], -s->joints[i].direction.at[k], s->joints[i].direction);
    }
    const double determinant = vector_dot(rows[0], vector_cross(rows[1], rows[2]));
    double square = 0;
    *point = (vector){{0}};
    for (int pass = 0; pass < 5; pass++) {
        vector pull = {{0}};
        square = 0;
        for (int i = 0; i < s->degree; i++) {
            const vector offset = to_axis(s->joints + i, *point);
            pull = vector_along(pull, 1, offset);
            square += vector_dot(offset, offset);
        }
        for (int k = 0; k < 3; k++)
            point->at[k] +=
                vector_dot(pull, vector_cross(rows[(k + 1) % 3], rows[(k + 2) % 3])) / determinant;
    }
    return sqrt(square / s->degree);
}

/* Are all axes of the first chain parallel, as far as a picture can tell? */
static bool axes_are_parallel(const scene *s)
{
    for (int i = 1; i < s->degree; i++)
        if (vector_length(vector_cross(s->joints[0].direction, s->joints[i].direction)) > 1e-3)
            return false;
    return true;
}

/* Set the range of parameters that holds the targets. */
static void measure_range(scene *s)
{
    s->first = -HUGE_VAL;
    s->last = HUGE_VAL;
    for (int i = 0; i < s->target_count; i++) {
        s->first = fmax(s->first, s->targets[i].t);
        s->last = fmin(s->last, s->targets[i].t);
    }
    if (s->first <= s->last) {
        s->first = HUGE_VAL;
        s->last = -HUGE_VAL;
    }
}

/* How far the tracer gets from where it starts. */
static double tracer_travel(const scene *s)
{
    vector path[SCENE_SAMPLES];
    const int count = scene_path(path, s, s->first, s->last);
    double travel = 0;
    for (int i = 1; i < count; i++)
        travel = fmax(travel, vector_distance(path[i], path[0]));
    return travel;
}

/* Move the tracer by the scene's size, along that axis of the tool which makes it travel most. */
static void move_tracer(scene *s)
{
    const vector start = s->tracer;
    vector best = start;
    double most = 0;
    for (int k = 0; k < 3; k++) {
        s->tracer = vector_along(start, s->size, vector_axis(k));
        const double travel = tracer_travel(s);
        if (travel > 1.01 * most) {
            most = travel;
            best = s->tracer;
        }
    }
    s->tracer = best;
    s->tracer_moved = true;
}

void scene_measure(scene *s, double radius)
{
    const vector home = vector_place(s->lead, (vector){{0}});
    const double waist = scene_waist(&s->pivot, s);
    const double arm = vector_distance(home, s->pivot);
    double span = radius;
    for (int i = 0; i < s->target_count; i++)
        span = fmax(span, vector_distance(vector_place(s->targets[i].pose, s->tracer), home) / 2);

    const bool meet = waist <= (s->target_count > 0 ? 1e-3 * span : 1e-12 * arm);
    s->planar = axes_are_parallel(s);
    s->spherical = meet && !s->planar;
    s->size = meet ? arm : 2 * waist;
    if (s->target_count > 0)
        s->size = span;
    if (!(s->size > 0))
        s->size = 1;
    measure_range(s);

    if (s->target_count == 0 && arm > 5 * s->size) {
        double inverse[8];
        dq_conj_d(inverse, s->lead);
        s->tracer = vector_place(inverse, s->pivot);
        move_tracer(s);
    } else if (tracer_travel(s) < 0.05 * s->size) {
        move_tracer(s);
    }
    s->path_count = scene_path(s->path, s, s->first, s->last);
}

/* From where, and in which posture, a mechanism is easiest to read. */
#include "report/draw/mechanism.h"

enum { PATH_POINTS = 5 };

typedef struct {
    const mechanism *m;
    int count; /* of points */
    const vector *directions;
    vector
        points[MECHANISM_JOINTS + 1 + PATH_POINTS]; /* the hubs, the tool, then any targets' path */
} sitting;

/* Let the mechanism sit in this posture. */
static void sit(sitting *subject, const posture *p, const scene *s)
{
    subject->directions = p->directions;
    for (int i = 0; i < subject->m->count; i++)
        subject->points[i] = p->hubs[i];
    subject->points[subject->m->count] = vector_place(p->tool, s->tracer);
}

/* How much two things disturb each other at this square of a distance on paper. */
static double disturbance(double square)
{
    return 1 / (2e-3 + square);
}

/* How much the bar from point first to point last disturbs the others; the path counts less. */
static double bar_clutter(const sitting *subject, const vector *flat, int first, int last)
{
    const vector bar = vector_sub(flat[last], flat[first]);
    double clutter = 2 * disturbance(vector_dot(bar, bar));
    for (int i = 0; i < subject->count; i++) {
        const vector gap = vector_from_segment(flat[i], flat[first], flat[last]);
        if (i != first && i != last)
            clutter += (i > subject->m->count ? 0.1 : 1) * disturbance(vector_dot(gap, gap));
    }
    return clutter;
}

/* How well a posture reads: hubs and tool should keep clear of the bars that are not theirs, the
 * path should spread out, and no axis should point at the reader. Above 0.14 is good. */
static double legibility(const view *v, const void *data)
{
    const sitting *subject = data;
    const int count = subject->m->count;
    const bool closed = mechanism_is_closed(subject->m);
    bounds box = bounds_empty();
    bounds_add(&box, v, subject->points, subject->count);
    const double scale = bounds_scale(&box, 1, 0.85);
    vector flat[MECHANISM_JOINTS + 1 + PATH_POINTS] = {{{0}}};
    for (int i = 0; i < subject->count; i++)
        flat[i] = vector_scale(scale, view_flatten(v, subject->points[i]));

    double clutter = 0;
    double end_on = 0;
    for (int i = 0; i < count; i++) {
        clutter += bar_clutter(subject, flat, i, closed ? (i + 1) % count : i + 1);
        end_on += fabs(vector_dot(v->toward, subject->directions[i])) > 0.9;
    }
    for (int i = count / 2 - 1; closed && i <= count / 2; i++)
        clutter += 0.5 * bar_clutter(subject, flat, i, count);
    for (int i = count + 2; i < subject->count; i++) {
        const vector gap = vector_sub(flat[i], flat[i - 1]);
        clutter += 0.5 * disturbance(vector_dot(gap, gap));
    }
    return (1 - 0.4 * end_on / count) * (count + 1) / sqrt(clutter);
}

void mechanism_choose_portrait(mechanism *m, const scene *s)
{
    sitting subject = {.m = m, .count = m->count + 1};
    for (int i = 0; i < PATH_POINTS && s->target_count > 0; i++)
        subject.points[subject.count++] = s->path[i * (s->path_count - 1) / (PATH_POINTS - 1)];
    sit(&subject, &m->home, s);
    const double at_home = view_choose(&m->view, legibility, &subject);
    double needed = 1.3 * at_home;
    for (int turn = 60; turn < 360 && at_home < 0.14; turn += 60) {
        view v;
        posture p;
        mechanism_turn(&p, m, s, turn);
        sit(&subject, &p, s);
        const double score = view_choose(&v, legibility, &subject);
        if (score > needed) {
            needed = 1.1 * score;
            m->view = v;
            m->turn = turn;
        }
    }
}

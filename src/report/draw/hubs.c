/* Where on its axis each joint is built. */
#include "report/draw/mechanism.h"

typedef struct {
    mechanism *m;
    const scene *s;
    vector tool;
    double clearance; /* that a hub keeps from the others and from the tool */
} workshop;

/* How much the arms to the tool count against the links. */
static const double arm_weight = 0.3;

/* The hub after or before hub i, or −1 at the end of an open chain. */
static int neighbour(const mechanism *m, int i, int step)
{
    const int other = i + step;
    if (mechanism_is_closed(m))
        return (other + m->count) % m->count;
    return other < m->count ? other : -1;
}

/* Does an arm run from this hub to the tool? */
static bool holds_tool(const workshop *w, int i)
{
    return i == w->s->degree - 1 || i == w->s->degree;
}

/* Slide hub i to where the squares of its links and its arm have the least sum. */
static void shorten(workshop *w, int i)
{
    vector *hubs = w->m->home.hubs;
    double weight = holds_tool(w, i) ? arm_weight : 0;
    vector pull = vector_scale(weight, vector_sub(w->tool, hubs[i]));
    for (int step = -1; step <= 1; step += 2) {
        const int other = neighbour(w->m, i, step);
        if (other >= 0) {
            pull = vector_along(pull, 1, vector_sub(hubs[other], hubs[i]));
            weight += 1;
        }
    }
    const vector direction = w->m->home.directions[i];
    hubs[i] = vector_along(hubs[i], vector_dot(pull, direction) / weight, direction);
}

/* The penalty for two parts at this distance, as a square of a length. */
static double crowding(const workshop *w, double distance)
{
    return distance < w->clearance ? 20 * (w->clearance - distance) * (w->clearance - distance) : 0;
}

/* What shorten lowers, plus the penalties, if hub i were at this place. */
static double strain(const workshop *w, int i, vector place)
{
    const double arm = vector_distance(place, w->tool);
    double sum = crowding(w, arm) + (holds_tool(w, i) ? arm_weight * arm * arm : 0);
    for (int other = 0; other < w->m->count; other++) {
        const double distance = vector_distance(place, w->m->home.hubs[other]);
        if (other != i)
            sum += crowding(w, distance);
        if (other == neighbour(w->m, i, 1) || other == neighbour(w->m, i, -1))
            sum += distance * distance;
    }
    return sum;
}

/* Slide hub i to the place of least strain among a few, step apart. */
static void relieve(workshop *w, int i, double step)
{
    const vector start = w->m->home.hubs[i];
    double least = strain(w, i, start);
    for (int k = -4; k <= 4; k++) {
        const vector place = vector_along(start, k * step, w->m->home.directions[i]);
        const double value = strain(w, i, place);
        if (value < least * (1 - 1e-9)) {
            least = value;
            w->m->home.hubs[i] = place;
        }
    }
}

/* The general case: shortest links first, then room for the hubs that this has pushed together. */
static void place_compactly(workshop *w)
{
    const mechanism *m = w->m;
    for (int sweep = 0; sweep < 60; sweep++)
        for (int i = 0; i < m->count; i++)
            shorten(w, i);
    double longest = 0.6 * w->s->size;
    for (int i = 0; i < mechanism_links(m); i++)
        longest = fmax(longest, vector_distance(m->home.hubs[i], m->home.hubs[(i + 1) % m->count]));
    w->clearance = 0.3 * longest;
    for (int sweep = 0; sweep < 6; sweep++)
        for (int i = 0; i < m->count; i++)
            relieve(w, i, w->clearance / (2 + 2 * sweep));
}

/* Shortest links would shrink a spherical linkage to its pivot. Put the hubs on one sphere instead,
 * each on the side of the pivot that is nearer the last one. */
static void place_on_sphere(workshop *w)
{
    posture *home = &w->m->home;
    const vector outward = vector_sub(w->tool, w->s->pivot);
    const double radius = 0.75 * fmax(vector_length(outward), 0.5 * w->s->size);
    for (int k = 0; k < w->m->count; k++) {
        const int n = w->s->degree;
        const int i = k < n ? n - 1 - k : k; /* from the tool down to the base, chain by chain */
        const int last = k < n ? i + 1 : i - 1;
        const vector near = k == 0 ? outward : vector_sub(home->hubs[last], w->s->pivot);
        const vector direction = home->directions[i];
        const double slide = vector_dot(vector_sub(w->s->pivot, home->hubs[i]), direction);
        const double side = vector_dot(near, direction) < 0 ? -1 : 1;
        home->hubs[i] = vector_along(home->hubs[i], slide + side * radius, direction);
    }
}

void mechanism_place_hubs(mechanism *m, const scene *s)
{
    workshop w = {.m = m, .s = s, .tool = vector_place(s->lead, s->tracer)};
    if (s->spherical)
        place_on_sphere(&w);
    else
        place_compactly(&w);

    double extent = s->size;
    double shortest = HUGE_VAL;
    for (int i = 0; i < m->count; i++) {
        extent = fmax(extent, vector_distance(m->home.hubs[i], w.tool));
        for (int k = 0; k < i; k++) {
            const double distance = vector_distance(m->home.hubs[i], m->home.hubs[k]);
            extent = fmax(extent, distance);
            shortest = fmin(shortest, distance);
        }
    }
    m->hub_radius = fmax(0.014 * extent, fmin(0.026 * extent, 0.16 * shortest));

    /* In a plane the links of the two chains would cut each other, so each chain gets a layer. */
    for (int i = 0; i < s->degree - 1 && s->planar && mechanism_is_closed(m); i++) {
        m->lifts[i] = m->hub_radius;
        m->lifts[s->degree + i] = -m->hub_radius;
    }
}

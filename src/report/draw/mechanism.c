#include "report/draw/mechanism.h"

#include "base/memory.h"

/* Which chain joint i belongs to, and its place there. */
static int joint_chain(int *place, const mechanism *m, const scene *s, int i)
{
    *place = i < s->degree ? i : m->count - 1 - i;
    return m->chains[i >= s->degree];
}

void mechanism_turn(posture *p, const mechanism *m, const scene *s, int degrees)
{
    const double t = joint_parameter(scene_chain(s, m->chains[0]), degrees * M_PI / 180);
    for (int i = 0; i < m->count; i++) {
        int place;
        double moved[8];
        const int chain = joint_chain(&place, m, s, i);
        scene_link(moved, s, chain, place, t);
        p->hubs[i] = vector_place(moved, m->home.hubs[i]);
        p->directions[i] = vector_turn(moved, m->home.directions[i]);
    }
    scene_tool(p->tool, s, t);
}

void mechanism_link(vector points[LINK_POINTS], const mechanism *m, const posture *p,
                    const scene *s, int i)
{
    const double radius = vector_distance(p->hubs[i], s->pivot);
    for (int k = 0; k < LINK_POINTS; k++) {
        points[k] =
            vector_between(p->hubs[i], p->hubs[(i + 1) % m->count], k / (LINK_POINTS - 1.0));
        const double distance = vector_distance(points[k], s->pivot);
        if (s->spherical && distance > 0)
            points[k] = vector_between(s->pivot, points[k], radius / distance);
    }
}

/* The mechanism of one chain or two. */
static void mechanism_init(mechanism *m, const scene *s, int first, int second)
{
    *m = (mechanism){.chains = {first, second}, .count = second < 0 ? s->degree : 2 * s->degree};
    for (int i = 0; i < m->count; i++) {
        int place;
        const scene_joint *chain = scene_chain(s, joint_chain(&place, m, s, i));
        m->home.hubs[i] = chain[place].point;
        m->home.directions[i] = chain[place].direction;
    }
    scene_tool(m->home.tool, s, HUGE_VAL);
    mechanism_place_hubs(m, s);
    mechanism_choose_portrait(m, s);
}

mechanism *mechanisms_new(int *count, const scene *s, const design *d)
{
    const bool closed = d->linkage_count > 0 && 2 * s->degree <= MECHANISM_JOINTS;
    *count = closed ? (int)d->linkage_count : s->chain_count;
    mechanism *all = mem_new((size_t)*count, sizeof *all);
    for (int i = 0; i < *count; i++) {
        if (closed)
            mechanism_init(all + i, s, (int)d->linkages[i].chains[0],
                           (int)d->linkages[i].chains[1]);
        else
            mechanism_init(all + i, s, i, -1);
    }
    return all;
}

/* A loop or an open chain as it might be built. Kinematics fixes only the axes; here each joint
 * gets a hub on its axis, so that the links between the hubs are short and no two hubs collide. */
#ifndef REPORT_DRAW_MECHANISM_H
#define REPORT_DRAW_MECHANISM_H

#include "report/draw/scene.h"
#include "report/draw/view.h"

enum {
    MECHANISM_JOINTS = LIMIT_DEGREE, /* a loop has at most 6 */
    LINK_POINTS = 9
};

/* Where the parts are at one moment. The joints run h1…hn and, in a loop, on through kn…k1. */
typedef struct {
    vector hubs[MECHANISM_JOINTS];
    vector directions[MECHANISM_JOINTS];
    double tool[8];
} posture;

typedef struct {
    int chains[2]; /* the second is −1 for an open chain */
    int count;     /* of joints */
    posture home;
    double hub_radius;
    double lifts[MECHANISM_JOINTS]; /* of each link along the first axis, off the hubs' centres */

    /* How it is best shown at rest. */
    view view;
    int turn; /* of the first joint from home, in degrees */
} mechanism;

/* The design's loops, or where it has none its chains; free them with mem_free. */
mechanism *mechanisms_new(int *count, const scene *s, const design *d);

/* Is it a loop? */
static inline bool mechanism_is_closed(const mechanism *m)
{
    return m->chains[1] >= 0;
}

/* Link i joins the hubs i and i + 1. In a loop, link degree − 1 carries the tool and the last link
 * is the base. */
static inline int mechanism_links(const mechanism *m)
{
    return mechanism_is_closed(m) ? m->count : m->count - 1;
}

/* The posture with the first joint turned by so many degrees from home. */
void mechanism_turn(posture *p, const mechanism *m, const scene *s, int degrees);

/* Points along link i, which is straight or, in a spherical scene, an arc. */
void mechanism_link(vector points[LINK_POINTS], const mechanism *m, const posture *p,
                    const scene *s, int i);

/* Slide the hubs of m->home along their axes to where a designer would put them. */
void mechanism_place_hubs(mechanism *m, const scene *s);

/* Choose the view and the turn. The mechanism stays at home, unless its links fold up there. */
void mechanism_choose_portrait(mechanism *m, const scene *s);

#endif

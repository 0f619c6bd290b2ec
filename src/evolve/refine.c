#include "evolve/refine.h"

#include "evolve/paper.h"

#include <string.h>

/* The last descent ends when a step gains less than this share of the cost. */
static const double POLISH = 1e-10;

/* With many poses the feet part and join one by one, for ever smaller gains. */
static const double POLISH_DENSE = 1e-6;

/* The minima of a thinned problem that are tried on the full one, if they are usable there. */
enum { CONTENDERS = 3 };

/* Pass a request to stop on to the descent. */
static bool keep_going(void *user, const candidate *c)
{
    (void)c;
    return progress_continue(((const search *)user)->options->progress, "refining", 1);
}

/* Give every pose a foot, from a sketch that has feet for the chosen ones. */
static void spread(descent *d, const sketch *s, const int *chosen, int count)
{
    d->now->arm = s->arm;
    for (int k = 0; k < count; k++)
        d->now->feet[chosen[k]] = s->feet[k];
    for (int k = 0; k + 1 < count; k++)
        spread_feet(d->now->feet, d->problem, chosen[k], chosen[k + 1]);
}

/* Converge from d->now. True if the result is usable and cheaper than rival. */
static bool converge(descent *d, const search *s, double rival)
{
    const bool thinned = d->problem->count > s->plan.problem->count;
    if (s->plan.method == EVOLVE_PAPER)
        return (thinned ? paper_evolve(d, false, rival) : descent_usable(d)) &&
               d->now->cost < rival;
    descent_begin(d, 1e-3);
    if (thinned)
        descent_explore(d, rival);
    else
        d->solver.stiffness *= 1e3;
    return descent_finish(d, thinned ? POLISH_DENSE : POLISH, rival);
}

/* Make d->now exactly planar or spherical if the task is, and if that costs nothing. A cubic is
 * left alone unless it is nearly so already, since its symmetric loops have too much freedom. */
static void prefer_symmetry(descent *d, candidate *kept, const search *s)
{
    const double allowed = larger(d->now->cost * (1 + 1e-6), EXACT_COST);
    candidate_set(kept, d->problem, &d->now->arm, d->now->feet);
    if (symmetry_impose(&d->now->arm, &s->plan.symmetry) < 1e-2 || s->plan.degree <= 2) {
        converge(d, s, allowed);
        symmetry_impose(&d->now->arm, &s->plan.symmetry);
        if (descent_usable(d) && d->now->cost <= allowed)
            return;
    }
    candidate_set(d->now, d->problem, &kept->arm, kept->feet);
}

/* Try the contenders, and keep the best. */
static void choose(descent *d, candidate *kept, const minimum **origin, const search *s,
                   const int *chosen)
{
    const minima *all = &s->minima;
    const int count = s->plan.problem->count;
    double least = HUGE_VAL;
    for (int k = 0, tried = 0; k < all->count && !d->stopped; k++) {
        const minimum *m = &all->list[k];
        const bool rivals = count < d->problem->count && tried < CONTENDERS &&
                            m->cost < minima_rival(all) && m->cost > 1.001 * m[k > 0 ? -1 : 0].cost;
        if (least < HUGE_VAL && !rivals)
            continue;
        tried++;
        spread(d, &m->finished, chosen, count);
        bool usable = converge(d, s, least);
        if (!usable && count == d->problem->count && m->cost < HUGE_VAL) {
            spread(d, &m->finished, chosen, count);
            usable = descent_usable(d);
        }
        if (usable) {
            least = d->now->cost;
            *origin = m;
            candidate_set(kept, d->problem, &d->now->arm, d->now->feet);
        }
    }
}

lc_status refine(descent *d, const minimum **origin, const search *s, const int *chosen)
{
    const observer watch = {keep_going, (void *)s};
    candidate kept;
    lc_status status = LC_ERROR;
    *origin = NULL;
    d->watch = d->problem->count > s->plan.problem->count ? &watch : NULL;
    if (candidate_init(&kept, d->problem)) {
        choose(d, &kept, origin, s, chosen);
        status = *origin == NULL ? LC_NO : LC_OK;
    }
    if (status == LC_OK) {
        candidate_set(d->now, d->problem, &kept.arm, kept.feet);
        if (descent_usable(d) && s->plan.symmetry.kind != SYMMETRY_NONE)
            prefer_symmetry(d, &kept, s);
    }
    d->watch = NULL;
    candidate_clear(&kept);
    return d->stopped ? LC_CANCELLED : status;
}

#include "evolve/attempt.h"

#include "evolve/paper.h"

#include <string.h>

void attempt_draw(attempt *a, const plan *from, int64_t number)
{
    const problem *p = from->problem;
    chance dice = chance_stream(from->seed, (uint64_t)number * 8 + from->degree);
    const sketch *base = NULL;
    const double kind = chance_uniform(&dice);
    a->number = number;
    if (from->given != NULL && number == from->given_at)
        base = from->given;
    else if (from->lower != NULL && kind < .1)
        base = from->lower;
    a->warm = base != NULL && base->arm.degree == from->degree;
    if (base != NULL) {
        a->start = *base;
        start_extend(&a->start, p, from->degree, &dice);
        return;
    }
    if (from->best != NULL && kind < .1 + 0) {
        a->start = *from->best;
        start_vary(&a->start, p, &dice);
        return;
    }
    if (kind > 1 - .25 && start_interpolant(&a->start, p, from->degree, &dice))
        return;
    start_random(&a->start, p, from->degree, &dice);
    if (number % 4 == 0 && (from->degree <= 2 || p->count > 2 * from->degree + 1))
        symmetry_impose(&a->start.arm, &from->symmetry);
}

void sketch_of(sketch *s, const candidate *c, const problem *p)
{
    s->arm = c->arm;
    memcpy(s->feet, c->feet, p->count * sizeof(double));
}

void attempt_explore(attempt *a, descent *d, evolve_method method, double rival)
{
    candidate_set(d->now, d->problem, &a->start.arm, a->start.feet);
    if (method == EVOLVE_PAPER) {
        a->estimate = paper_evolve(d, !a->warm, rival) ? d->now->cost : HUGE_VAL;
    } else {
        descent_begin(d, a->warm ? 1e-2 : 1);
        a->estimate = smaller(descent_explore(d, rival), HUGE_VAL);
    }
    a->steps = d->steps;
    sketch_of(&a->end, d->now, d->problem);
}

bool attempt_finish(const sketch *s, descent *d, evolve_method method, double rival)
{
    candidate_set(d->now, d->problem, &s->arm, s->feet);
    descent_begin(d, 1e-3);
    return method == EVOLVE_PAPER ? descent_usable(d) : descent_finish(d, 1e-6, rival);
}

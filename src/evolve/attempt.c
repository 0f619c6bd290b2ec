#include "evolve/attempt.h"

#include "evolve/paper.h"

#include <string.h>

/* The starts before this number are of the kinds that most often succeed. */
enum { GENTLE_STARTS = 16 };

void attempt_draw(attempt *a, const plan *from, int64_t number)
{
    const problem *p = from->problem;
    const int degree = from->degree;
    const bool bold = number >= GENTLE_STARTS;
    const bool given = from->given != NULL && number == from->given_at;
    const bool extended = from->lower != NULL && number % (bold ? 8 : 2) == 0;
    const bool interpolated = number % (p->count == degree + 1 ? 2 : 8) == 1;
    chance dice = chance_stream(from->seed, (uint64_t)number * 8 + degree);
    a->number = number;
    a->warm = given && from->given->arm.degree == degree;
    if (given || extended) {
        a->start = given ? *from->given : *from->lower;
        start_extend(&a->start, p, degree, &dice);
    } else if (!interpolated || !start_interpolant(&a->start, p, degree, &dice)) {
        start_random(&a->start, p, degree, bold, &dice);
        /* Symmetric cubics have too much freedom to be sought where others do as well. */
        if (number % 4 == 3 && (degree <= 2 || p->count > 2 * degree + 1))
            symmetry_impose(&a->start.arm, &from->symmetry);
    }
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
    a->work = d->work;
    sketch_of(&a->end, d->now, d->problem);
}

bool attempt_finish(const sketch *s, descent *d, evolve_method method, double rival)
{
    candidate_set(d->now, d->problem, &s->arm, s->feet);
    descent_begin(d, 1e-3);
    return method == EVOLVE_PAPER ? descent_usable(d)
                                  : descent_finish(d, (effort){1e-6, 300}, rival);
}

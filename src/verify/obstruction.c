/* The claim that a curve cannot be factored by division, and why. */
#include "verify/claims.h"

#include "base/memory.h"
#include "certify/motion.h"

/* Compare a claimed obstruction with that of an exact motion. */
static void compare_obstruction(finding *f, const obstruction *claimed, const dqpoly *curve)
{
    obstruction found = {0};
    dqpoly reduced;
    fmpq_poly_t factor;
    dqpoly_init(&reduced, 0);
    fmpq_poly_init(factor);
    motion_reduce(&reduced, factor, curve);
    motion_obstruction(&found, &reduced);
    if (found.kind == OBSTRUCTION_NONE)
        find_that(f, MATCH_FALSE, "given as %s, but the curve is a motion that division factors",
                  obstruction_name(claimed->kind));
    else if (found.kind != claimed->kind)
        find_that(f, MATCH_FALSE, "given as %s, but it is %s. %s", obstruction_name(claimed->kind),
                  obstruction_name(found.kind), found.detail);
    else if (claimed->factorizable != ANSWER_ABSENT && found.factorizable == ANSWER_ABSENT)
        find_that(f, MATCH_UNKNOWN, "it is %s, where factorizable is not decided",
                  obstruction_name(found.kind));
    else if (claimed->factorizable != ANSWER_ABSENT && claimed->factorizable != found.factorizable)
        find_that(f, MATCH_FALSE, "factorizable is given as %s. %s",
                  claimed->factorizable == ANSWER_YES ? "true" : "false", found.detail);
    mem_free(found.detail);
    fmpq_poly_clear(factor);
    dqpoly_clear(&reduced);
}

/* Is every curve of a view proved to be free of this obstruction? */
static bool is_free_of(obstruction_kind kind, view *v, slong prec)
{
    real work[24];
    reals_init(work, 24);
    view_factor(v, prec);
    bool is_free = v->count == v->curve.degree && reals_are_nonzero(v->curve.c, 4);
    for (slong k = 0; is_free && k < v->count; k++)
        is_free = real_is_positive(v->roots + 2 * k + 1) &&
                  (kind == OBSTRUCTION_UNBOUNDED || view_divide(work, work + 16, v, k));
    reals_clear(work, 24);
    return is_free;
}

static void examine_obstruction(finding *f, const pass *p, slong index)
{
    (void)index;
    const obstruction *claimed = &p->design->obstruction;
    const char *name = obstruction_name(claimed->kind);
    const view *written = p->inquiry->written;
    if (claimed->kind == OBSTRUCTION_NOT_A_MOTION) {
        if (claimed->factorizable == ANSWER_YES)
            find_that(f, MATCH_FALSE, "what is not a motion cannot be factorizable into motions");
        if (is_no_motion(p->inquiry->wide))
            return;
        if (motion_is_proved(&written->curve) && !is_no_motion(written))
            find_that(f, MATCH_FALSE, "given as %s, but the curve meets the Study condition", name);
        else
            find_that(f, MATCH_UNKNOWN,
                      "the curve misses the Study quadric by no more than its "
                      "rounding");
    } else if (is_no_motion(p->motion)) {
        find_that(f, MATCH_FALSE, "given as %s, but the curve is not a motion", name);
    } else if (p->motion->exact) {
        compare_obstruction(f, claimed, &p->motion->curve);
    } else if (is_free_of(claimed->kind, p->motion, p->prec)) {
        find_that(f, MATCH_FALSE, "given as %s, but no curve within its rounding is so", name);
    } else {
        find_that(f, MATCH_UNKNOWN, "only an exact curve can be proved to be %s", name);
    }
}

void check_obstruction(inquiry *q)
{
    static const question asked = {examine_obstruction, "is the obstruction that the curve has",
                                   false};
    if (q->design->obstruction.kind == OBSTRUCTION_NONE)
        return;
    if (q->written == NULL)
        leave_unchecked(q, NO_MOTION, "obstruction");
    else
        settle(q, &asked, 0, "obstruction");
}

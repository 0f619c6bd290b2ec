/* Keep the best of several results of one task, such as the parts of a split search. */
#ifndef JOBS_BEST_H
#define JOBS_BEST_H

#include "base/progress.h"
#include "design/design.h"

typedef struct {
    design winner;
    char *name;  /* of the winner's file */
    slong count; /* results entered */
} contest;

void contest_init(contest *c);
void contest_clear(contest *c);

/* Enter a result of job_synth that was read from the file called name. The winner has the lowest
 * certified cost, and does not depend on the order of entry.
 *
 * LC_NO or LC_UNDECIDED: one of its claims is refuted or undecided. LC_ERROR: it is no such result,
 * or its task or limits are not those of the others. */
lc_status contest_enter(contest *c, const design *d, const char *name, double tol,
                        const progress *p, fault *why);

#endif

/* What the checks of norm factors and of divisions share. */
#ifndef VERIFY_NORMS_H
#define VERIFY_NORMS_H

#include "verify/inquiry.h"

/* b and c. */
extern const char *const FACTOR_NAMES[2];

/* The squared distance of two pairs. */
void pair_gap(real *r, const real x[2], const real y[2]);

/* Factor the motion of a pass. False, with the finding made, if there are no factors to go by. */
bool has_factors(finding *f, const pass *p);

#endif

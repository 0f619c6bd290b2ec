/* How well a motion meets its target poses. */
#ifndef CERTIFY_FIT_H
#define CERTIFY_FIT_H

#include "design/metric.h"

/* The distance of the tool origins, the angle of the relative rotation, and the mean squared
 * distance of the feature points. Either pose may hold balls, and need not lie on the quadric. */
void pose_error(real *distance, real *angle, real *cost, const real reached[8],
                const real target[8], const metric *m, slong prec);

/* Do the curve parameters of a fit, as written, never rise? */
bool fit_is_in_order(const fit *f);

/* Fill in the errors, cost and order of d->fit for an exact curve, from its parameters t.
 * False if prec is too low for these digits. */
bool fit_measure(design *d, const dqpoly *curve, slong digits, slong prec);

/* A short rational t, or infinity, next to the point of an exact bounded motion that is nearest an
 * exact target, by isolating the real roots of the distance's derivative. */
void fit_foot(number *t, const dqpoly *curve, const real target[8], const metric *m);

#endif

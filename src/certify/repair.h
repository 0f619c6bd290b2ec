/* Move a curve in rounded decimals onto Study's quadric. */
#ifndef CERTIFY_REPAIR_H
#define CERTIFY_REPAIR_H

#include "algebra/dqpoly.h"

/* Replace an exact curve with a nearby exact motion. slack says how far each entry may be off, and
 * entries without slack move only if nothing else helps. True if no entry moved beyond its slack.
 * The result is a candidate: the caller proves it. */
bool repair_curve(dqpoly *curve, const real *slack);

#endif

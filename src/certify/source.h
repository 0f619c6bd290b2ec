/* From what a design gives to one exact curve. */
#ifndef CERTIFY_SOURCE_H
#define CERTIFY_SOURCE_H

#include "design/rounding.h"

/* Set curve and d->curve to the exact, reduced motion that d describes, and record in d how far
 * that is from what was given, or that it is not a motion. Shape parameters stay only if they
 * multiply out to it. chain, an empty table, receives the joints that d gave, if any; they are no
 * claim. The poses of d must be settled. */
lc_status source_take(dqpoly *curve, table *chain, design *d, const rounding *r, fault *why);

/* Where d has a curve_as_given, bound its difference from curve anew, rounded up to two digits, and
 * say so in the notes. */
void source_record_change(design *d, const dqpoly *curve);

#endif

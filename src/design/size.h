/* How long the numbers of a motion may be. The digits of an exact joint grow with those of the
 * curve times its degree, so that product is what bounds time, memory and the size of the result.
 */
#ifndef DESIGN_SIZE_H
#define DESIGN_SIZE_H

#include "design/design.h"

/* That product for a curve, or some value beyond LIMIT_MOTION_DIGITS. */
slong curve_size(const table *curve);

/* Refuse a motion beyond the limit: the curve, else the shape parameters, else the first chain.
 * An error names the place, but not the file. */
lc_status motion_check_size(const design *d, fault *why);

#endif

/* How long the numbers of a motion may be. The digits of an exact joint grow with those of the
 * curve times its degree, so that product is what bounds time, memory and the size of the result.
 */
#ifndef DESIGN_SIZE_H
#define DESIGN_SIZE_H

#include "design/design.h"

/* Refuse a curve, shape parameters, or a first chain in place of both, beyond LIMIT_MOTION_DIGITS.
 * An error names the place, but not the file. */
lc_status motion_check_size(const design *d, fault *why);

#endif

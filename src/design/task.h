/* The task of a design: its poses, weights and metric. */
#ifndef DESIGN_TASK_H
#define DESIGN_TASK_H

#include "design/design.h"

/* Is x·y at most a small share of |x||y|, as rounding would leave it? */
bool pose_is_near_quadric(const real q[8]);

/* Take every number of the task as written, move the poses onto the quadric, and give them the
 * default metric if they have none. An error names the place, but not the file. */
lc_status task_settle(design *d, fault *why);

#endif

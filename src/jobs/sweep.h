/* The trade-off between position and orientation, which the feature radius sets. */
#ifndef JOBS_SWEEP_H
#define JOBS_SWEEP_H

#include "jobs/frame.h"
#include "jobs/jobs.h"

/* Fill in the sweep of a synthesised design. Each row is what synthesis with that radius, and
 * otherwise the same options, gives. */
lc_status sweep_add(design *d, const frame *f, const synth_options *options, fault *why);

#endif

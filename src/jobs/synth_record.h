/* What a design records of the search that found it. None of it is a claim. */
#ifndef JOBS_SYNTH_RECORD_H
#define JOBS_SYNTH_RECORD_H

#include "jobs/frame.h"

/* Add the options, the counts, the trace and the notes to a certified design. */
void synth_record(design *d, const frame *f, const evolve_result *found,
                  const evolve_options *options);

#endif

/* What a design records of the run that made it. None of it is a claim. */
#ifndef JOBS_RECORD_H
#define JOBS_RECORD_H

#include "certify/certify.h"
#include "jobs/frame.h"

/* Drop the record of an earlier run, all but how the task was read. */
void record_restart(design *d);

/* Record the version, the command and, unless it is the default, the precision. */
void record_run(design *d, const char *command, const certify_options *options);

/* The digits that the enclosures of a design were asked for. */
slong recorded_digits(const design *d);

/* Record the options, the counts and the trace of the search for a certified design. */
void record_search(design *d, const frame *f, const evolve_result *found,
                   const evolve_options *options);

/* Add the notes that follow from the record of a search. */
void record_notes(design *d);

#endif

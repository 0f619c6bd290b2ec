/* Many starts, side by side, until the best minimum is confirmed. */
#ifndef EVOLVE_SEARCH_H
#define EVOLVE_SEARCH_H

#include "evolve/minima.h"

typedef struct {
    plan plan;
    const evolve_options *options;
    minima minima;
    int64_t starts; /* run so far */
    int64_t steps;  /* spent on exploring them */
} search;

/* Run the starts. The plan, the options and the minima's band must be set, and the rest zeroed.
 * LC_CANCELLED, or LC_ERROR if memory runs out. */
lc_status search_run(search *s);

#endif

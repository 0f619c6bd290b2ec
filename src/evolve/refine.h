/* From the best minima of a search to the best design for all poses. */
#ifndef EVOLVE_REFINE_H
#define EVOLVE_REFINE_H

#include "evolve/search.h"

/* Leave the best design in d->now, and name the minimum that it came from. d is a descent for the
 * full problem, and the search's pose k is that problem's pose chosen[k]. LC_NO if none is usable:
 * d->now is then the last one tried. LC_CANCELLED, or LC_ERROR if memory runs out. */
lc_status refine(descent *d, const minimum **origin, const search *s, const int *chosen);

#endif

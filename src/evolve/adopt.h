/* Make a start of the user's own motion. */
#ifndef EVOLVE_ADOPT_H
#define EVOLVE_ADOPT_H

#include "evolve/starts.h"

/* The motion may have any home and run in either direction: it is given a parameter that begins at
 * the first pose and passes the others in order, as nearly as it can. False if one of its factors
 * is no rotation. */
bool adopt_motion(sketch *s, const problem *p, const evolve_motion *motion);

#endif

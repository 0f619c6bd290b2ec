/* The course of the best start, for pictures. It is run a second time, and watched. */
#ifndef EVOLVE_TRACE_H
#define EVOLVE_TRACE_H

#include "evolve/attempt.h"

/* Set the stages and costs of a result that is otherwise complete. False if memory runs out. */
bool trace_attempt(evolve_result *result, const attempt *best, const plan *from);

#endif

/* Planar and spherical tasks, and the arms that share their symmetry. */
#ifndef EVOLVE_SYMMETRY_H
#define EVOLVE_SYMMETRY_H

#include "evolve/problem.h"

typedef struct {
    enum { SYMMETRY_NONE, SYMMETRY_PLANAR, SYMMETRY_SPHERICAL } kind;
    double vector[LANES]; /* the plane's unit normal, or the sphere's centre */
} symmetry;

/* The symmetry that the poses have, up to rounding. Translations alone have none. */
symmetry symmetry_of(const problem *p);

/* Turn all axes onto the normal, or shift them through the centre. Returns the largest change. */
double symmetry_impose(arm *c, const symmetry *s);

#endif

/* What the tests share: cmocka, seeded random values, and their data files. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

/* This comes first because cmocka has a macro named fail. */
#include "design/design.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* The state of the generator (SplitMix64) is its seed. */
uint64_t random_bits(uint64_t *state);

/* Uniform in [low, high], and in [−1, 1). */
slong random_between(uint64_t *state, slong low, slong high);
double random_double(uint64_t *state);

/* Small fractions. */
void random_reals(real *v, slong n, uint64_t *state);

/* A rational revolute joint, and a rational pose. */
void random_joint(real h[8], uint64_t *state);
void random_pose(real q[8], uint64_t *state);

/* A monic rational motion whose norm is, as a rule, irreducible over ℚ. */
void random_irrational_motion(dqpoly *p, slong degree, uint64_t *state);

/* The displacement z ↦ rotation·z + shift of q, the matrix by rows. */
void dq_displacement(real rotation[9], real shift[3], const real q[8]);

/* Parse n fractions such as "1 -2/3 0". */
void parse_reals(real *v, slong n, const char *fractions);

/* Does the ball, or exact value, x contain the exact value y? */
bool real_contains(const real *x, const real *y);

/* The path of a file of the source tree, such as "examples/paper.csv"; good until the next call. */
const char *source_path(const char *relative);

/* A group teardown that frees FLINT's caches, for the leak checker. */
int release_caches(void **state);

#endif

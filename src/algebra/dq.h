/* Quaternions (4 reals) and dual quaternions (8 reals, x + εy), scalar parts first.
 * A result may be one of the inputs. docs/mathematics.md has the conventions. */
#ifndef ALGEBRA_DQ_H
#define ALGEBRA_DQ_H

#include "algebra/reals.h"

void quat_mul(real r[4], const real a[4], const real b[4]);
void quat_conj(real r[4], const real a[4]);

void dq_one(real r[8]);
void dq_mul(real r[8], const real a[8], const real b[8]);
void dq_conj(real r[8], const real a[8]);

/* False, with r unchanged, unless the primal part is proved non-zero. */
bool dq_inv(real r[8], const real a[8]);

/* x·y, which is zero on Study's quadric. */
void dq_study(real *r, const real q[8]);

/* Move q onto the quadric without changing its displacement. Its primal part must be non-zero. */
void dq_project(real r[8], const real q[8]);

/* Where q = x + εy puts the origin: −2·vec(y·x̄)/|x|². */
void dq_position(real shift[3], const real q[8]);

/* The pose with this position and this rotation quaternion, of any length. */
void dq_from_pose(real r[8], const real position[3], const real rotation[4]);

/* h = x0 − x + ε(x × p) from the shape parameters (x0, x, p). No aliasing. */
void dq_from_shape(real h[8], const real shape[7]);

/* Shape parameters of the joint h, with p perpendicular to its axis. No aliasing. */
void dq_to_shape(real shape[7], const real h[8]);

/* Plücker vector (v, −w) of the joint h = h0 + v + εw; not normalised. No aliasing. */
void dq_line(real line[6], const real h[8]);

#endif

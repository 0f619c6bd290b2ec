/* The open chain that evolves: n revolute joints and the tool's pose at home. */
#ifndef EVOLVE_ARM_H
#define EVOLVE_ARM_H

#include "base/limits.h"
#include "evolve/lanes.h"

/* The factor t − a + x + ε(x × point). It turns about x by 2·atan2(|x|, t − a), and its norm has
 * the root a + i|x|. */
typedef struct {
    double a;
    double x[3];
    double point[3]; /* of the axis, nearest the origin */
} hinge;

typedef struct {
    int degree;
    hinge joint[LIMIT_DEGREE];
    double lead[8]; /* with a unit primal part */
} arm;

/* The unknowns of a step. A joint has six: a and |x| in units of |x|, two tilts, and two shifts
 * of its axis. A free lead has six more: its turn and its shift, in its own frame. */
enum { UNKNOWNS = 6, MAX_WIDTH = LANES * ((UNKNOWNS * (LIMIT_SYNTH_DEGREE + 1)) / LANES + 1) };

/* An arm as rigid links, which is how the kernels read it. A frame is three axes and an origin. */
typedef struct {
    int degree;
    double a[LIMIT_DEGREE];
    double b[LIMIT_DEGREE];               /* |x| */
    double frame[LIMIT_DEGREE + 1][4][3]; /* of each joint, z on its axis; then of the tool */
    double link[LIMIT_DEGREE + 1][4][3];  /* each of those, seen from the one before */
} rig;

/* The joint h of the factor t − h, and back. h must not be real. */
void hinge_to_dq(double h[8], const hinge *j);
void hinge_from_dq(hinge *j, const double h[8]);

/* Slide the joint's point along its axis, to where it is nearest the origin. */
void hinge_settle(hinge *j);

/* The frame that the displacement q makes of the standard one. */
void frame_of_pose(double frame[4][3], const double q[8]);

/* The unit dual quaternion that turns by the unit quaternion x, then moves by shift. */
void pose_from_parts(double q[8], const double x[4], const double shift[3]);

/* The inverse of a dual quaternion whose primal part is not zero. */
static inline void pose_invert(double inverse[8], const double q[8])
{
    const double scale = 1 / (q[0] * q[0] + DOT(q + 1, q + 1));
    const double dual = 2 * scale * (q[0] * q[4] + DOT(q + 1, q + 5));
    UNROLLED
    for (int k = 0; k < 4; k++) {
        const double factor = k == 0 ? scale : -scale;
        inverse[k] = factor * q[k];
        inverse[4 + k] = factor * (q[4 + k] - dual * q[k]);
    }
}

void rig_set(rig *r, const arm *c);

/* to = from, whose rig is r, moved by a step. */
void arm_step(arm *to, const arm *from, const rig *r, const double *step, bool free_lead);

/* Change the parameter to (t − a)/b, for the arm and for count feet, so that the norm's roots are
 * centred on i; the motion stays the same. False, with no change, if they are within slack of that.
 */
bool arm_centre(arm *c, double *feet, int count, double slack);

/* Let t run the other way. */
void arm_reverse(arm *c);

/* A foot w runs from −1 to 1 as t = −2w/(1 − w²) falls from ∞ to −∞. */
double foot_to_t(double w);
double foot_from_t(double t);

#endif

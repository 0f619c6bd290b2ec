#include "io/pose_numbers.h"

#include "algebra/doubles.h"
#include "algebra/dq.h"
#include "io/rotation.h"

#include <math.h>

/* The decimals of a quaternion that is computed from a matrix or from angles. */
enum { QUATERNION_DECIMALS = 15 };

static const double LARGEST = 1e60;
_Static_assert(LIMIT_MAGNITUDE == 60, "LARGEST and the messages name this");

bool is_too_large(const number *x)
{
    slong bits = (slong)fmpz_bits(fmpq_numref(x->mid)) - (slong)fmpz_bits(fmpq_denref(x->mid));
    return bits > 3 * LIMIT_MAGNITUDE && fabs(number_get_d(x)) > LARGEST;
}

/* Estimates of n numbers. */
static void estimate(double *v, const number *x, int n)
{
    for (int i = 0; i < n; i++)
        v[i] = number_get_d(x + i);
}

/* Half a unit in the last place of the longest decimal among n numbers; 0 if all are exact. */
static double rounding_error(const number *x, slong n)
{
    slong decimals = -1;
    for (slong i = 0; i < n; i++)
        if (x[i].kind == NUMBER_DECIMAL)
            decimals = FLINT_MAX(decimals, x[i].decimals);
    return decimals > 0 ? 0.5 * pow(10, -(double)decimals) : 0;
}

/* Refuse a quaternion that is zero, or as good as zero. */
static const char *check_rotation_part(const number q[4])
{
    bool zero = true;
    for (int i = 0; i < 4; i++) {
        slong bits =
            (slong)fmpz_bits(fmpq_numref(q[i].mid)) - (slong)fmpz_bits(fmpq_denref(q[i].mid));
        if (!fmpq_is_zero(q[i].mid) &&
            (bits > -3 * LIMIT_MAGNITUDE || fabs(number_get_d(q + i)) >= 1 / LARGEST))
            return NULL;
        zero = zero && fmpq_is_zero(q[i].mid);
    }
    return zero ? "the rotation part is zero, so this is no pose"
                : "the rotation part is smaller than the limit of 1e-60";
}

/* The quaternion of the count numbers of a matrix layout. */
static const char *rotation_of_matrix(double q[4], const number *values, int count)
{
    static const double LEAST_TOLERANCE = 2e-3; /* three decimals, padded with zeros */
    double v[MOST_NUMBERS] = {0};
    estimate(v + 3, values + 3, count - 3);
    double tolerance = fmax(LEAST_TOLERANCE, 4 * rounding_error(values + 3, 9));
    if (count == 16 && !is_affine_row(v + 12))
        return "the matrix is no displacement: its row that belongs to no axis must be 0 0 0 1, or "
               "1 0 0 0 if it comes first";
    if (!(rotation_defect(v + 3) <= fmin(tolerance, LARGEST_DEFECT)))
        return "the matrix is no rotation: it is not orthogonal, even allowing for its printed "
               "digits";
    if (determinant(v + 3) < 0)
        return "the matrix is a reflection (its determinant is -1), not a rotation";
    quaternion_of_matrix(q, v + 3);
    return NULL;
}

/* The quaternion of roll, pitch and yaw in these units. */
static const char *rotation_of_angles(double q[4], const number values[3], const unit units[3])
{
    double angles[3];
    estimate(angles, values, 3);
    for (int i = 0; i < 3; i++) {
        if (fabs(angles[i]) > 1e6)
            return "an angle is larger than the limit of 1e6";
        if (unit_as_angle(units[i]) == ANGLES_DEGREES)
            angles[i] = remainder(angles[i], 360) * (M_PI / 180);
    }
    quaternion_of_angles(q, angles);
    return NULL;
}

/* Set x to value, which is at most 1 in size, rounded to QUATERNION_DECIMALS. */
static void set_rounded(real *x, double value)
{
    double scale = pow(10, QUATERNION_DECIMALS);
    fmpq_t rounded;
    fmpq_init(rounded);
    fmpz_set_d(fmpq_numref(rounded), rint(value * scale));
    fmpz_set_d(fmpq_denref(rounded), scale);
    _fmpq_canonicalise(fmpq_numref(rounded), fmpq_denref(rounded));
    real_set_fmpq(x, rounded);
    fmpq_clear(rounded);
}

const char *pose_from_numbers(number pose[8], const number *values, const layout *l, dual_sign sign)
{
    if (l->kind == KIND_STUDY) {
        for (int i = 0; i < 8; i++) {
            number_set(pose + i, values + i);
            if (i >= 4 && sign == DUAL_PLUS)
                fmpq_neg(pose[i].mid, pose[i].mid);
        }
        return check_rotation_part(pose);
    }
    double q[4] = {0};
    const char *cause = NULL;
    if (l->kind == KIND_MATRIX)
        cause = rotation_of_matrix(q, values, l->count);
    else if (l->kind == KIND_RPY)
        cause = rotation_of_angles(q, values + 3, l->units + 3);
    else
        cause = check_rotation_part(values + 3);
    if (cause != NULL)
        return cause;

    real given[7], study[8];
    reals_init(given, 7);
    reals_init(study, 8);
    numbers_get_mids(given, values, l->kind == KIND_QUATERNION ? 7 : 3);
    for (int i = 0; i < 4 && l->kind != KIND_QUATERNION; i++)
        set_rounded(given + 3 + i, q[i]);
    dq_from_pose(study, given, given + 3);
    for (int i = 0; i < 8; i++)
        number_set_fmpq(pose + i, study[i].exact);
    reals_clear(given, 7);
    reals_clear(study, 8);
    return NULL;
}

/* Find a pose that misses the quadric by more than 1% of |x||y|, its printed digits and
 * floating-point error explain, or that lies too far away. */
static const char *check_study_vectors(const table *poses, slong *culprit)
{
    double error = rounding_error(poses->cells, 8 * poses->height);
    double size = 1;
    double q[8];
    for (*culprit = 0; *culprit < poses->height; ++*culprit) {
        estimate(q, table_row(poses, *culprit), 8);
        size = fmax(size, sqrt(dot_d(q + 4, q + 4, 4) / dot_d(q, q, 4)));
        if (size > LARGEST)
            return "the position " TOO_LARGE;
    }
    for (*culprit = 0; *culprit < poses->height; ++*culprit) {
        estimate(q, table_row(poses, *culprit), 8);
        double x = sqrt(dot_d(q, q, 4));
        double y = sqrt(dot_d(q + 4, q + 4, 4));
        double allowed = 0.01 * x * y + 2 * fmin(error, 0.005 * x) * (x + y) + 1e-9 * size * x * x;
        if (fabs(dot_d(q, q + 4, 4)) > allowed)
            return "the pose is far off the Study quadric: x0·y0 + x1·y1 + x2·y2 + x3·y3 must be "
                   "0, and rounding does not explain its value";
    }
    return NULL;
}

const char *settle_study_vectors(design *d, slong *culprit)
{
    const char *cause = check_study_vectors(&d->poses, culprit);
    if (cause != NULL)
        return cause;
    table_set(&d->poses_as_given, &d->poses);
    d->poses_in_fractions = true;
    bool moved = false;
    real q[8];
    reals_init(q, 8);
    for (slong k = 0; k < d->poses.height; k++) {
        number *pose = table_row(&d->poses, k);
        numbers_get_mids(q, pose, 8);
        dq_project(q, q);
        for (int i = 0; i < 8; i++) {
            d->poses_in_fractions = d->poses_in_fractions && pose[i].kind == NUMBER_EXACT;
            moved = moved || !fmpq_equal(pose[i].mid, q[i].exact);
            number_set_fmpq(pose + i, q[i].exact);
        }
    }
    reals_clear(q, 8);
    if (!moved)
        table_clear(&d->poses_as_given);
    return NULL;
}

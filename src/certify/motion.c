/* The Study condition, and the type of a motion. */
#include "certify/motion.h"

bool motion_is_proved(const dqpoly *curve)
{
    slong length = 2 * curve->degree + 1;
    real *study = reals_new(length);
    dqpoly_study(study, curve);
    bool proved = reals_are_zero(study, length);
    reals_free(study, length);
    return proved;
}

slong motion_defect(real *value, const dqpoly *curve)
{
    slong length = 2 * curve->degree + 1;
    real *study = reals_new(length);
    dqpoly_study(study, curve);
    slong k = 0;
    while (k < length && !real_is_nonzero(study + k))
        k++;
    if (k < length)
        real_set(value, study + k);
    reals_free(study, length);
    return length - 1 - k;
}

/* The rank of the matrix whose rows are these components of each coefficient. */
static slong span(const dqpoly *p, const int *components, slong width)
{
    slong height = p->degree + 1;
    real *matrix = reals_new(height * width);
    for (slong i = 0; i < height * width; i++)
        real_set(matrix + i, p->c + 8 * (i / width) + components[i % width]);
    slong rank = reals_rank(matrix, height, width);
    reals_free(matrix, height * width);
    return rank;
}

/* Is the dual vector of every coefficient perpendicular to the primal vector of every other? */
static bool has_no_travel(const dqpoly *p)
{
    real product;
    real_init(&product);
    for (slong i = 0; i <= p->degree && real_is_zero(&product); i++)
        for (slong j = 0; j <= p->degree && real_is_zero(&product); j++)
            reals_dot(&product, p->c + 8 * i + 1, p->c + 8 * j + 5, 3);
    bool none = real_is_zero(&product);
    real_clear(&product);
    return none;
}

/* Is there one point z with w = v × z for the vector parts v + εw of every coefficient? */
static bool has_centre(const dqpoly *p)
{
    /* The transposed system: a row for each coordinate of z, then the right-hand side. */
    slong width = 3 * (p->degree + 1);
    real *matrix = reals_new(4 * width);
    real unit[3];
    reals_init(unit, 3);
    for (slong k = 0; k <= p->degree; k++) {
        for (slong i = 0; i < 3; i++) {
            reals_zero(unit, 3);
            real_set_si(unit + i, 1);
            reals_cross(matrix + i * width + 3 * k, p->c + 8 * k + 1, unit);
        }
        reals_set(matrix + 3 * width + 3 * k, p->c + 8 * k + 5, 3);
    }
    bool solvable = reals_rank(matrix, 4, width) == reals_rank(matrix, 3, width);
    reals_clear(unit, 3);
    reals_free(matrix, 4 * width);
    return solvable;
}

/* Each type is a subalgebra. Division never leaves it, so the joints lie in it if the curve does.
 */
motion_type motion_classify(const dqpoly *monic)
{
    static const int line[] = {1, 2, 3, 5, 6, 7};
    static const int dual_scalar[] = {4};
    motion_type type = {.parallel = span(monic, line, 3) <= 1};
    if (span(monic, dual_scalar, 1) == 0) {
        type.planar = type.parallel && has_no_travel(monic);
        type.spherical = has_centre(monic);
        type.coaxial = type.planar && span(monic, line, 6) <= 1;
    }
    return type;
}

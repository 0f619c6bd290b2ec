#include "support.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

uint64_t random_bits(uint64_t *state)
{
    uint64_t z = *state += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return z ^ (z >> 31U);
}

slong random_between(uint64_t *state, slong low, slong high)
{
    return low + (slong)(random_bits(state) % (uint64_t)(high - low + 1));
}

double random_double(uint64_t *state)
{
    return (double)(random_bits(state) >> 11U) * 0x1p-52 - 1;
}

void random_reals(real *v, slong n, uint64_t *state)
{
    for (slong i = 0; i < n; i++) {
        real_set_si(v + i, random_between(state, -40, 40));
        real_mul_ratio(v + i, v + i, 1, random_between(state, 7, 20));
    }
}

void random_joint(real h[8], uint64_t *state)
{
    real shape[7];
    reals_init(shape, 7);
    do {
        random_reals(shape, 7, state);
    } while (reals_are_zero(shape + 1, 3));
    dq_from_shape(h, shape);
    reals_clear(shape, 7);
}

void random_pose(real q[8], uint64_t *state)
{
    do {
        random_reals(q, 8, state);
    } while (reals_are_zero(q, 4));
    dq_project(q, q);
}

/* The matrix that takes the dual coefficients after the first to those of x(t)·y(t). */
static void study_matrix(fmpq_mat_t matrix, const dqpoly *p)
{
    for (slong i = 0; i <= p->degree; i++)
        for (slong j = 0; j < p->degree; j++)
            for (slong k = 0; k < 4; k++)
                fmpq_set(fmpq_mat_entry(matrix, i + j, 4 * j + k), p->c[8 * i + k].exact);
}

void random_irrational_motion(dqpoly *p, slong degree, uint64_t *state)
{
    dqpoly_clear(p);
    dqpoly_init(p, degree);
    dq_one(p->c);
    random_reals(p->c + 8, 8 * degree, state);

    /* The Study condition is linear in the dual part: solve it for the pivot entries. */
    fmpq_mat_t matrix;
    fmpq_mat_init(matrix, 2 * degree, 4 * degree);
    study_matrix(matrix, p);
    for (slong row = fmpq_mat_rref(matrix, matrix) - 1; row >= 0; row--) {
        real *pivot = NULL;
        for (slong column = 0; column < 4 * degree; column++) {
            real *y = p->c + 12 + 8 * (column / 4) + column % 4;
            if (pivot != NULL) {
                fmpq_submul(pivot->exact, fmpq_mat_entry(matrix, row, column), y->exact);
            } else if (!fmpq_is_zero(fmpq_mat_entry(matrix, row, column))) {
                pivot = y;
                real_set_si(pivot, 0);
            }
        }
    }
    fmpq_mat_clear(matrix);
}

void dq_displacement(real rotation[9], real shift[3], const real q[8])
{
    real work[9];
    real *conjugate = work + 4;
    real *norm = work + 8;
    reals_init(work, 9);
    quat_conj(conjugate, q);
    reals_dot(norm, q, q, 4);
    for (slong j = 0; j < 3; j++) {
        reals_zero(work, 4);
        real_set_si(work + 1 + j, 1);
        quat_mul(work, q, work);
        quat_mul(work, work, conjugate);
        for (slong i = 0; i < 3; i++)
            real_div(rotation + 3 * i + j, work + 1 + i, norm);
    }
    dq_position(shift, q);
    reals_clear(work, 9);
}

void parse_reals(real *v, slong n, const char *fractions)
{
    char *copy = mem_string(fractions);
    char *rest = NULL;
    slong count = 0;
    for (char *word = strtok_r(copy, " ", &rest); word != NULL; word = strtok_r(NULL, " ", &rest)) {
        assert_true(count < n);
        real_set_si(v + count, 0);
        assert_int_equal(fmpq_set_str(v[count].exact, word, 10), 0);
        fmpq_canonicalise(v[count++].exact);
    }
    assert_int_equal(count, n);
    mem_free(copy);
}

bool real_contains(const real *x, const real *y)
{
    assert_true(real_is_exact(y));
    return real_is_exact(x) ? fmpq_equal(x->exact, y->exact) : arb_contains_fmpq(x->ball, y->exact);
}

const char *source_path(const char *relative)
{
    static char path[4096];
    const char *root = getenv("srcdir");
    int length = snprintf(path, sizeof path, "%s/%s", root != NULL ? root : ".", relative);
    assert_in_range(length, 0, sizeof path - 1);
    return path;
}

int release_caches(void **state)
{
    (void)state;
    flint_cleanup();
    return 0;
}

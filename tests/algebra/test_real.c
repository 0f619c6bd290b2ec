/* Balls contain what exact arithmetic gives, and predicates claim only what is proved. */
#include "support/support.h"

#include <math.h>

typedef void operation(real *, const real *, const real *);

static void balls_contain_the_exact_result(void **state)
{
    (void)state;
    operation *const operations[] = {real_add, real_sub,    real_mul,
                                     real_div, real_addmul, real_submul};
    uint64_t seed = 1;
    real v[6];
    reals_init(v, 6);
    for (int trial = 0; trial < 6000; trial++) {
        random_reals(v, 3, &seed);
        if (real_is_zero(v + 2))
            continue;
        for (int i = 0; i < 3; i++) {
            real_set(v + 3 + i, v + i);
            if (random_between(&seed, 0, 1) == 1)
                real_set_ball(v + 3 + i, v + i, random_between(&seed, 8, 100));
        }
        slong result = random_between(&seed, 0, 2); /* may alias an operand */
        operations[trial % 6](v + result, v + 1, v + 2);
        operations[trial % 6](v + 3 + result, v + 4, v + 5);
        if (!real_contains(v + 3 + result, v + result))
            fail_msg("trial %d, operation %d, result in %ld", trial, trial % 6, (long)result);
    }
    reals_clear(v, 6);
}

static void a_ball_around_zero_proves_nothing(void **state)
{
    (void)state;
    real v[4];
    reals_init(v, 4);
    parse_reals(v, 2, "0 1/1000");
    real_set_interval(v + 2, v[0].exact, v[1].exact, 64);
    assert_false(real_is_zero(v + 2));
    assert_false(real_is_nonzero(v + 2));
    assert_false(reals_are_equal(v + 2, v + 2, 1));
    assert_false(reals_are_different(v + 2, v, 1));
    assert_int_equal(reals_rank(v + 2, 1, 1), 0);
    for (int i = 0; i <= 2; i += 2) {
        real_div(v + 3, v, v + i);
        assert_false(real_is_exact(v + 3) || arb_is_finite(v[3].ball));
    }
    real_atan2(v + 3, v, v, 64);
    assert_false(real_is_exact(v + 3) || arb_is_finite(v[3].ball));
    real_mul(v + 3, v, v + 2);
    assert_true(real_is_zero(v + 3));
    reals_clear(v, 4);
}

static void roots_of_squares_are_exact(void **state)
{
    (void)state;
    real v[4];
    reals_init(v, 4);
    parse_reals(v, 3, "49/4 7/2 2");
    real_sqrt(v, v, 64);
    assert_true(reals_are_equal(v, v + 1, 1));
    real_sqrt(v + 3, v + 2, 64);
    assert_false(real_is_exact(v + 3));
    real_mul(v + 3, v + 3, v + 3);
    assert_true(real_contains(v + 3, v + 2));
    reals_clear(v, 4);
}

static void angles_stay_tight_on_the_branch_cut(void **state)
{
    (void)state;
    real v[4];
    reals_init(v, 4);
    parse_reals(v, 3, "0 1/1000000000000 -2");
    real_set_interval(v, v[0].exact, v[1].exact, 64);
    real_atan2(v + 3, v, v + 2, 64);
    assert_true(fabs(real_get_d(v + 3) - M_PI) < 1e-11);
    assert_true(mag_get_d(arb_radref(v[3].ball)) < 1e-11);
    reals_clear(v, 4);
}

static void rank_is_that_of_a_product(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (slong rank = 0; rank <= 6; rank++) {
        real *v = reals_new(36 + 12);
        for (slong k = 0; k < rank; k++) {
            random_reals(v + 36, 12, &seed);
            for (slong i = 0; i < 6; i++)
                reals_addmul(v + 6 * i, v + 36, v + 42 + i, 6);
        }
        assert_int_equal(reals_rank(v, 6, 6), rank);
        for (slong i = 0; i < 36; i++)
            real_set_ball(v + i, v + i, 100);
        assert_int_equal(reals_rank(v, 6, 6), rank);
        reals_free(v, 36 + 12);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(balls_contain_the_exact_result),
        cmocka_unit_test(a_ball_around_zero_proves_nothing),
        cmocka_unit_test(roots_of_squares_are_exact),
        cmocka_unit_test(angles_stay_tight_on_the_branch_cut),
        cmocka_unit_test(rank_is_that_of_a_product),
    };
    return cmocka_run_group_tests(tests, NULL, release_caches);
}

/* The paper's printed numbers, another program's results, and what factor makes of awkward curves.
 */
#include "verify/designs.h"

static void the_paper_has_three_false_norm_factors(void **state)
{
    (void)state;
    design d;
    audit a = {0};
    fault why;
    design_of_case(&d, "paper-as-printed");
    assert_int_equal(verify_design(&a, &d, 1e-9, NULL, &why), LC_NO);
    assert_int_equal(a.count, 4);
    assert_claim(&d, "norm_factors[0]", VERDICT_REFUTED, "-12.165");
    assert_claim(&d, "norm_factors[1]", VERDICT_REFUTED, "-11.648");
    assert_claim(&d, "norm_factors[2]", VERDICT_REFUTED, "24.45498");
    assert_claim(&d, "divisions[0]", VERDICT_CONSISTENT, "");

    /* Three decimals are enough to tell a wrong sign in the root. */
    fmpq_neg(d.divisions->root.cells[5].mid, d.divisions->root.cells[5].mid);
    assert_claim(&d, "divisions[0]", VERDICT_REFUTED, "y1");
    audit_clear(&a);
    design_clear(&d);
}

/* Move each number in turn by about a millionth of its vector. */
static void assert_every_number_counts(design *d)
{
    vector list[MOST_VECTORS];
    slong count = list_vectors(list, d);
    fmpq_t step;
    fmpq_init(step);
    for (const vector *v = list; v < list + count; v++) {
        relative_step(step, v, -6);
        for (number *x = v->first; x < v->first + v->length; x++) {
            fmpq_add(x->mid, x->mid, step);
            if (worst_verdict(d) != VERDICT_REFUTED)
                assert_worst(d, VERDICT_REFUTED, VERDICT_REFUTED);
            fmpq_sub(x->mid, x->mid, step);
        }
    }
    fmpq_clear(step);
}

static void peer_results_pass_until_a_number_changes(void **state)
{
    (void)state;
    static const char *const names[] = {"peer-6r-exact", "peer-6r-float", "peer-irreducible-norm",
                                        "peer-planar-fourbar", "peer-bennett"};
    for (size_t i = 0; i < sizeof names / sizeof names[0]; i++) {
        design d;
        design_of_case(&d, names[i]);
        assert_worst(&d, VERDICT_CONSISTENT, VERDICT_CONSISTENT);
        assert_every_number_counts(&d);
        design_clear(&d);
    }
}

static void open_dh_rows_are_refuted_and_nothing_else(void **state)
{
    (void)state;
    design d;
    design_of_case(&d, "peer-6r-open-dh");
    assert_claim(&d, "linkages[0].dh", VERDICT_REFUTED, "do not close");
    table_clear(&d.linkages->dh);
    assert_worst(&d, VERDICT_PROVED, VERDICT_PROVED);
    design_clear(&d);
}

static void what_factor_writes_is_proved(void **state)
{
    (void)state;
    static const char *const names[] = {"curve-circular-translation",
                                        "curve-elliptic-translation",
                                        "curve-close-norms",
                                        "curve-not-a-motion",
                                        "curve-repeated-norm",
                                        "curve-translation-factor",
                                        "paper-as-printed",
                                        "peer-6r-open-dh",
                                        "peer-bennett",
                                        "peer-irreducible-norm",
                                        "peer-planar-fourbar"};
    for (size_t i = 0; i < 2 * (sizeof names / sizeof names[0]); i++) {
        design d;
        design_of_case(&d, names[i / 2]);
        if (i % 2 == 1)
            round_design(&d, 5, true);
        assert_in_range(certify(&d), LC_OK, LC_NO);
        assert_worst(&d, VERDICT_PROVED, VERDICT_PROVED);
        design_clear(&d);
    }
}

/* Make one number of d zero, huge, or a ball that says nothing. */
static void wreck(number *x, uint64_t *seed)
{
    slong way = random_between(seed, 0, 3);
    number_set_fmpq(x, x->mid);
    if (way <= 1)
        power_of_ten(x->mid, way == 0 ? 400 : -400);
    if (way == 2)
        fmpq_zero(x->mid);
    if (way == 3) {
        x->kind = NUMBER_BALL;
        power_of_ten(x->radius, random_between(seed, -1, 400));
    }
}

static void wrecked_files_get_a_verdict(void **state)
{
    (void)state;
    uint64_t seed = 10;
    for (slong i = 0; i < 60; i++) {
        design d;
        vector list[MOST_VECTORS];
        random_design(&d, (family)(i % FAMILIES), 1 + i % 2, &seed);
        if (i % 3 == 0)
            table_clear(&d.curve);
        slong count = list_vectors(list, &d);
        for (slong k = 0; k < 4; k++) {
            const vector *v = list + random_between(&seed, 0, count - 1);
            for (slong j = 0; j < v->length; j++)
                if (k % 2 == 0)
                    wreck(v->first + j, &seed);
                else
                    fmpq_zero(v->first[j].mid);
        }
        assert_worst(&d, VERDICT_CONSISTENT, VERDICT_REFUTED);
        design_clear(&d);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_paper_has_three_false_norm_factors),
        cmocka_unit_test(peer_results_pass_until_a_number_changes),
        cmocka_unit_test(open_dh_rows_are_refuted_and_nothing_else),
        cmocka_unit_test(what_factor_writes_is_proved),
        cmocka_unit_test(wrecked_files_get_a_verdict),
    };
    return cmocka_run_group_tests(tests, NULL, release_caches);
}

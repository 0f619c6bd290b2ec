/* Correct rounding, against exact rational arithmetic. */
#include "report/digits.h"

#include "support/support.h"

#include <string.h>

static void set_ball(number *x, const char *mid, const char *radius)
{
    number_init(x);
    assert_int_equal(fmpq_set_str(x->mid, mid, 10), 0);
    assert_int_equal(fmpq_set_str(x->radius, radius, 10), 0);
    x->kind = fmpq_is_zero(x->radius) ? NUMBER_EXACT : NUMBER_BALL;
}

static void known_cases(void **state)
{
    static const struct {
        const char *mid, *radius;
        slong decimals;
        const char *printed;
        digits_outcome outcome;
        bool degrees;
    } cases[] = {
        {"1/8", "0", 2, "0.12", DIGITS_ROUNDED, false},
        {"3/8", "0", 2, "0.38", DIGITS_ROUNDED, false},
        {"-5/2", "0", 0, "-2", DIGITS_ROUNDED, false},
        {"-1/2", "0", 0, "0", DIGITS_ROUNDED, false},
        {"3/20", "0", 1, "0.2", DIGITS_ROUNDED, false}, /* a double lies below this tie */
        {"-1/10000", "0", 3, "0.000", DIGITS_ROUNDED, false},
        {"0", "1/1000000", 3, "0.000", DIGITS_ROUNDED, false},
        {"-19999/2000", "0", 3, "-10.000", DIGITS_ROUNDED, false},
        {"-7/1000", "0", 5, "-0.00700", DIGITS_ROUNDED, false},
        {"1/8", "1/1000000", 2, "0.125", DIGITS_LONGER, false},
        {"1/8", "1/100", 2, "", DIGITS_UNKNOWN, false},
        {"1", "0", 20, "57.29577951308232087680", DIGITS_ROUNDED, true},
        {"-355/113", "1/1000000", 3, "-180.000", DIGITS_ROUNDED, true},
        {"355/904", "1/1000000", 0, "22.5", DIGITS_LONGER, true},
        {"0", "0", 1, "0.0", DIGITS_ROUNDED, true},
    };
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        number x;
        text out = {0};
        set_ball(&x, cases[i].mid, cases[i].radius);
        digits_outcome outcome = digits_print(&out, &x, cases[i].decimals, cases[i].degrees);
        assert_string_equal(text_string(&out), cases[i].printed);
        assert_int_equal(outcome, cases[i].outcome);
        text_clear(&out);
        number_clear(&x);
    }
}

/* The digits, without their point, are the integer rounded·10^decimals. */
static void assert_prints(const char *printed, const fmpq_t rounded, slong decimals)
{
    text units = {0};
    size_t whole = strcspn(printed, ".");
    assert_int_equal(strlen(printed), whole + (decimals > 0 ? (size_t)decimals + 1 : 0));
    text_printf(&units, "%.*s%s", (int)whole, printed, printed + whole + (decimals > 0));
    fmpq_t value;
    fmpq_t unit;
    fmpq_init(value);
    fmpq_init(unit);
    assert_int_equal(fmpq_set_str(value, units.bytes, 10), 0);
    power_of_ten(unit, -decimals);
    fmpq_mul(value, value, unit);
    if (!fmpq_equal(value, rounded) || (printed[0] == '-') != (fmpq_sgn(rounded) < 0))
        fail_msg("%s is printed for %s", printed, fmpq_get_str(NULL, 10, rounded));
    fmpq_clear(value);
    fmpq_clear(unit);
    text_clear(&units);
}

/* Numbers on a tie, or off it by as little as 10^−300, where rounding twice would go wrong. */
static void near_ties_round_as_exact_arithmetic_does(void **state)
{
    uint64_t seed = 1;
    number x;
    fmpq_t other;
    (void)state;
    set_ball(&x, "0", "0");
    fmpq_init(other);
    for (int trial = 0; trial < 5000; trial++) {
        slong decimals = random_between(&seed, 0, 100);
        slong size = (slong)1 << random_between(&seed, 0, 50);
        power_of_ten(other, -decimals);
        fmpq_set_si(x.mid, 2 * random_between(&seed, -size, size) + 1, 2);
        fmpq_mul(x.mid, x.mid, other);
        power_of_ten(other, -random_between(&seed, 0, 300));
        fmpq_mul_si(other, other, random_between(&seed, -1, 1));
        fmpq_add(x.mid, x.mid, other);

        text out = {0};
        assert_int_equal(digits_print(&out, &x, decimals, false), DIGITS_ROUNDED);
        decimal_round(other, x.mid, decimals);
        assert_prints(out.bytes, other, decimals);
        text_clear(&out);
    }
    fmpq_clear(other);
    number_clear(&x);
}

static void assert_bound(const char *mid, const char *radius, bool degrees, int tenths,
                         slong exponent)
{
    number x;
    int found_tenths = 0;
    slong found_exponent = 0;
    set_ball(&x, mid, radius);
    digits_bound(&found_tenths, &found_exponent, &x, degrees);
    assert_int_equal(found_tenths, tenths);
    assert_int_equal(found_exponent, exponent);
    number_clear(&x);
}

static void bounds_round_up(void **state)
{
    (void)state;
    assert_bound("12/100000", "0", false, 12, -4);
    assert_bound("12/100000", "1/1000000000", false, 13, -4);
    assert_bound("-991/1000000", "0", false, 10, -3);
    assert_bound("0", "1/1000", true, 58, -2);
}

static void decimals_in_full_are_counted(void **state)
{
    table t = {0};
    (void)state;
    table_reset(&t, 1, 2);
    fmpq_set_si(t.cells[0].mid, 7, 125);
    assert_int_equal(digits_needed(&t), 3);
    fmpq_set_si(t.cells[1].mid, -1, 160);
    assert_int_equal(digits_needed(&t), 5);
    fmpq_set_si(t.cells[0].radius, 1, 1000000000);
    assert_int_equal(digits_needed(&t), -1);
    fmpq_zero(t.cells[0].radius);
    fmpq_set_si(t.cells[1].mid, 1, 30);
    assert_int_equal(digits_needed(&t), -1);
    table_clear(&t);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_cases),
        cmocka_unit_test(near_ties_round_as_exact_arithmetic_does),
        cmocka_unit_test(bounds_round_up),
        cmocka_unit_test(decimals_in_full_are_counted),
    };
    return cmocka_run_group_tests(tests, NULL, release_caches);
}

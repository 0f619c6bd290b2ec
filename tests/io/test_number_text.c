/* Numbers keep their value, kind and digits through text. */
#include "io/helpers.h"

#include "base/limits.h"
#include "io/number_text.h"

static void numbers_are_read_as_written(void **state)
{
    (void)state;
    static const struct {
        const char *given, *value, *written;
        number_kind kind;
        slong decimals, significant;
    } CASES[] = {
        {" +007 ", "7", "7", NUMBER_EXACT, 0, 0},
        {"\u22126 / 14", "-3/7", "-3/7", NUMBER_EXACT, 0, 0},
        {"18446744073709551616", "18446744073709551616", "18446744073709551616", NUMBER_EXACT, 0,
         0},
        {"5.820", "291/50", "5.820", NUMBER_DECIMAL, 3, 4},
        {"-.050", "-1/20", "-0.050", NUMBER_DECIMAL, 3, 2},
        {"5.", "5", "5.", NUMBER_DECIMAL, 0, 1},
        {"-0.00", "0", "0.00", NUMBER_DECIMAL, 2, 0},
        {"1e-3", "1/1000", "0.001", NUMBER_DECIMAL, 3, 1},
        {"1.50D+04", "15000", "1.50e4", NUMBER_DECIMAL, -2, 3},
        {"25E\u22129", "1/40000000", "2.5e-8", NUMBER_DECIMAL, 9, 2},
        {"[1.25 +/- 1e-30]", "5/4", "[1.25 +/- 1e-30]", NUMBER_BALL, 0, 0},
        {"[ +/- 3.0e-30 ]", "0", "[+/- 3e-30]", NUMBER_BALL, 0, 0},
        {"[-1/3\u00B10]", "-1/3", "[-1/3 +/- 0]", NUMBER_BALL, 0, 0},
        {"-Infinity", "-1", "-inf", NUMBER_INFINITE, 0, 0},
    };
    number x;
    number_init(&x);
    for (size_t i = 0; i < COUNT(CASES); i++) {
        assert_null(number_parse(&x, CASES[i].given, strlen(CASES[i].given)));
        text out = {0};
        number_format(&out, &x);
        assert_string_equal(out.bytes, CASES[i].written);
        assert_true(number_equals(&x, CASES[i].value));
        assert_int_equal(x.kind, CASES[i].kind);
        assert_int_equal(x.decimals, CASES[i].decimals);
        assert_int_equal(x.significant, CASES[i].significant);
        text_clear(&out);
    }
    number_clear(&x);
}

static void what_is_no_number_is_refused(void **state)
{
    (void)state;
    static const char *const CASES[][2] = {
        {"", "empty"},
        {"NaN", "not a number"},
        {"-", "not a number"},
        {".", "not a number"},
        {"1e", "not a number"},
        {"1 2", "not a number"},
        {"1,5", "not a number"},
        {"0x10", "not a number"},
        {"--1", "not a number"},
        {"1-", "not a number"},
        {"1.5/2", "not a number"},
        {"infx", "not a number"},
        {"1/0", "denominator"},
        {"1e20001", "exponent"},
        {"1e-99999999999999999999", "exponent"},
        {"[1]", "enclosure"},
        {"[1 +/- 2", "enclosure"},
        {"[inf +/- 1]", "enclosure"},
        {"[1 +/- -1]", "negative radius"},
    };
    number x;
    number_init(&x);
    for (size_t i = 0; i < COUNT(CASES); i++) {
        const char *cause = number_parse(&x, CASES[i][0], strlen(CASES[i][0]));
        assert_says(cause != NULL ? cause : "accepted", CASES[i][1], CASES[i][0]);
        assert_false(number_is_given(&x));
    }
    number_clear(&x);
}

/* Read a text, write it, and read that. */
static void assert_round_trip(const text *given)
{
    number x, y;
    number_init(&x);
    number_init(&y);
    text out = {0};
    assert_null(number_parse(&x, given->bytes, given->length));
    number_format(&out, &x);
    if (number_parse(&y, out.bytes, out.length) != NULL || x.kind != y.kind ||
        !fmpq_equal(x.mid, y.mid) || !fmpq_equal(x.radius, y.radius) || x.decimals != y.decimals ||
        x.significant != y.significant)
        fail_msg("%.100s became %.100s", given->bytes, out.bytes);
    text_clear(&out);
    number_clear(&x);
    number_clear(&y);
}

/* Append a random decimal or fraction, with many zeros. */
static void add_random(text *t, uint64_t *seed)
{
    const char *separator = random_between(seed, 0, 3) == 0 ? "/1" : ".";
    for (int part = 0; part < 2; part++) {
        for (slong n = random_between(seed, 1, 25); n > 0; n--)
            text_append(t, &"000000000000123456789"[random_between(seed, 0, 20)], 1);
        text_add(t, part == 0 ? separator : "");
    }
    if (separator[0] == '.')
        text_printf(t, "e%ld", (long)random_between(seed, -40, 40));
}

static void random_numbers_come_back_the_same(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int trial = 0; trial < 4000; trial++) {
        text t = {0};
        text_printf(&t, "%s%s", trial % 2 == 0 ? "[" : "", trial % 3 == 0 ? "-" : "");
        add_random(&t, &seed);
        if (trial % 2 == 0) {
            text_add(&t, " +/- ");
            add_random(&t, &seed);
            text_add(&t, "]");
        }
        assert_round_trip(&t);
        text_clear(&t);
    }
}

static void numbers_at_the_limits_come_back_the_same(void **state)
{
    (void)state;
    static const char *const AROUND[][3] = {
        {"", "7", "1"},
        {"1/", "7", "1"},
        {"[.", "0", "1e-20000 +/- 1]"},
        {".", "0", "1e-20000"},
        {"", "9", "9e20000"},
        {".", "0", "0e-20000"},
        {"[", "9", "9e20000 +/- 1e20000]"},
    };
    for (size_t i = 0; i < COUNT(AROUND); i++) {
        text t = {0};
        text_add(&t, AROUND[i][0]);
        for (int n = 1; n < LIMIT_NUMBER_DIGITS; n++)
            text_add(&t, AROUND[i][1]);
        text_add(&t, AROUND[i][2]);
        assert_round_trip(&t);
        text_clear(&t);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_read_as_written),
        cmocka_unit_test(what_is_no_number_is_refused),
        cmocka_unit_test(random_numbers_come_back_the_same),
        cmocka_unit_test(numbers_at_the_limits_come_back_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, release_caches);
}

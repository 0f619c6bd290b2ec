/* Foot points: where a motion comes nearest each target.
 *
 * The squared distance is a ratio E/N of polynomials of degree 2n, so it is least at a real root of
 * E′N − EN′, of degree 4n − 2, or at infinity. Every such root is isolated, and the distances there
 * are compared exactly. */
#include "certify/fit.h"
#include "certify/roots.h"

enum { FOOT_BITS = 72 };

/* The search for one target's foot point. */
typedef struct {
    fmpz_poly_t error; /* E and N, with a common factor */
    fmpz_poly_t norm;
    slong degree;           /* 2n */
    const number *previous; /* the foot before, or NULL */
    number *best;           /* the foot so far, and E/N there */
    fmpq_t least;
    bool negate; /* the chart in which roots are reported: t = ±x or ±1/x */
    bool invert;
} search;

/* Set E and N for a target, with E/N the squared distance. */
static void set_distance(search *s, const dqpoly *curve, const number *target, const metric *m)
{
    slong length = s->degree + 1;
    real *both = reals_new(2 * length);
    real work[9];
    real *term = work + 8;
    dqpoly seen;
    reals_init(work, 9);
    dqpoly_init(&seen, 0);
    numbers_get_mids(work, target, 8);
    dq_conj(work, work);
    dqpoly_mul_left(&seen, work, curve);
    reals_clear_denominators(seen.c, term, seen.c, dqpoly_size(&seen));
    for (slong i = 0; i <= seen.degree; i++) {
        for (slong j = 0; j <= seen.degree; j++) {
            error_form(term, seen.c + 8 * i, seen.c + 8 * j, m);
            real_add(both + i + j, both + i + j, term);
        }
    }
    dqpoly_norm(both + length, &seen);
    reals_clear_denominators(both, term, both, 2 * length);
    reals_get_integer_poly(s->error, both, length);
    reals_get_integer_poly(s->norm, both + length, length);
    dqpoly_clear(&seen);
    reals_clear(work, 9);
    reals_free(both, 2 * length);
}

static void distance_at(fmpq_t r, const search *s, const number *t)
{
    fmpq_t norm;
    fmpq_init(norm);
    if (t->kind == NUMBER_INFINITE) {
        fmpq_zero(r);
        fmpz_poly_get_coeff_fmpz(fmpq_numref(r), s->error, s->degree);
        fmpz_poly_get_coeff_fmpz(fmpq_numref(norm), s->norm, s->degree);
    } else {
        fmpz_poly_evaluate_fmpq(r, s->error, t->mid);
        fmpz_poly_evaluate_fmpq(norm, s->norm, t->mid);
    }
    fmpq_div(r, r, norm);
    fmpq_clear(norm);
}

/* Of two equally near points, take the next one in order. */
static bool comes_sooner(const search *s, const number *t)
{
    bool fits = s->previous == NULL || number_cmp(t, s->previous) <= 0;
    bool best_fits = s->previous == NULL || number_cmp(s->best, s->previous) <= 0;
    return fits != best_fits ? fits : number_cmp(t, s->best) > 0;
}

static void consider(search *s, const number *t)
{
    fmpq_t distance;
    fmpq_init(distance);
    distance_at(distance, s, t);
    int order = number_is_given(s->best) ? fmpq_cmp(distance, s->least) : -1;
    if (order < 0 || (order == 0 && comes_sooner(s, t))) {
        number_set(s->best, t);
        fmpq_swap(s->least, distance);
    }
    fmpq_clear(distance);
}

/* Consider the point x of the current chart. */
static void consider_root(void *user, const fmpq_t x)
{
    search *s = user;
    number t;
    number_init(&t);
    number_set_fmpq(&t, x);
    if (s->invert && fmpq_is_zero(x))
        number_set_infinite(&t, 1);
    else if (s->invert)
        fmpq_inv(t.mid, t.mid);
    if (s->negate)
        fmpq_neg(t.mid, t.mid);
    consider(s, &t);
    number_clear(&t);
}

/* Consider the roots of the derivative in the four charts, and the ends of each chart. */
static void find_foot(search *s)
{
    fmpz_poly_t slope;
    fmpz_poly_t chart;
    fmpq_t end;
    fmpz_poly_init(slope);
    fmpz_poly_init(chart);
    fmpq_init(end);
    fmpz_poly_derivative(slope, s->error);
    fmpz_poly_mul(slope, slope, s->norm);
    fmpz_poly_derivative(chart, s->norm);
    fmpz_poly_mul(chart, chart, s->error);
    fmpz_poly_sub(slope, slope, chart);
    fmpz_poly_primitive_part(slope, slope);
    for (int k = 0; k < 4; k++) {
        s->negate = k >= 2;
        s->invert = k % 2 == 1;
        fmpz_poly_set(chart, slope);
        for (slong i = 1; s->negate && i < chart->length; i += 2)
            fmpz_neg(chart->coeffs + i, chart->coeffs + i);
        if (s->invert)
            fmpz_poly_reverse(chart, chart, chart->length);
        if (!fmpz_poly_is_zero(chart))
            roots_in_unit_interval(chart, FOOT_BITS, consider_root, s);
        for (slong x = 0; x <= 1; x++) {
            fmpq_set_si(end, x, 1);
            consider_root(s, end);
        }
    }
    fmpz_poly_clear(slope);
    fmpz_poly_clear(chart);
    fmpq_clear(end);
}

/* Rounding can put the foot of a first or last pose that is meant to be home just beyond infinity.
 * Move it back if it is out of order with its neighbour, and that adds under 1e-4 of the squared
 * distance to the neighbour's foot. */
static void pull_home(search *s, const number *neighbour, int sign)
{
    if (number_cmp(s->best, neighbour) * sign >= 0)
        return;
    number home;
    fmpq_t loss;
    fmpq_t step;
    number_init(&home);
    fmpq_init(loss);
    fmpq_init(step);
    number_set_infinite(&home, sign);
    distance_at(loss, s, &home);
    distance_at(step, s, s->best);
    fmpq_sub(loss, loss, step);
    fmpq_mul_si(loss, loss, 10000);
    distance_at(step, s, neighbour);
    if (fmpq_cmp(loss, step) <= 0)
        number_set(s->best, &home);
    number_clear(&home);
    fmpq_clear(loss);
    fmpq_clear(step);
}

bool fit_find_feet(design *d, const dqpoly *curve, const progress *p)
{
    slong count = d->poses.height;
    search s = {.degree = 2 * curve->degree};
    metric m;
    fmpz_poly_init(s.error);
    fmpz_poly_init(s.norm);
    fmpq_init(s.least);
    metric_init(&m);
    metric_of_design(&m, d);
    table_reset(&d->fit.poses, count, FIT_WIDTH);

    slong j = 0;
    for (; j < count && progress_continue(p, "finding foot points", (double)j / (double)count);
         j++) {
        s.previous = s.best;
        s.best = table_row(&d->fit.poses, j) + FIT_T;
        set_distance(&s, curve, table_row(&d->poses, j), &m);
        find_foot(&s);
    }
    if (j == count && count > 1) {
        pull_home(&s, s.previous, -1);
        s.best = table_row(&d->fit.poses, 0) + FIT_T;
        set_distance(&s, curve, table_row(&d->poses, 0), &m);
        pull_home(&s, table_row(&d->fit.poses, 1) + FIT_T, 1);
    }
    metric_clear(&m);
    fmpq_clear(s.least);
    fmpz_poly_clear(s.error);
    fmpz_poly_clear(s.norm);
    return j == count;
}

/* Real roots by Descartes' rule of signs and bisection, in integers. */
#include "certify/roots.h"

/* Roots below 2^−DEPTH_LIMIT are visited as zero. */
enum { DEPTH_LIMIT = 2048 };

typedef struct {
    slong bits;
    root_visitor *visit;
    void *user;
} search;

/* Visit the simplest fraction in [left, left + width]/2^depth. */
static void visit_interval(const search *s, const fmpz_t left, ulong width, slong depth)
{
    fmpq_t low;
    fmpq_t high;
    fmpq_t simplest;
    fmpq_init(low);
    fmpq_init(high);
    fmpq_init(simplest);
    fmpz_set(fmpq_numref(low), left);
    fmpz_add_ui(fmpq_numref(high), left, width);
    fmpq_div_2exp(low, low, (ulong)depth);
    fmpq_div_2exp(high, high, (ulong)depth);
    fmpq_simplest_between(simplest, low, high);
    s->visit(s->user, simplest);
    fmpq_clear(low);
    fmpq_clear(high);
    fmpq_clear(simplest);
}

static bool is_narrow(const search *s, const fmpz_t left, slong depth)
{
    return (slong)fmpz_bits(left) > s->bits || depth >= DEPTH_LIMIT;
}

/* Descartes' bound on the number of roots in (0, 1), which is exact if it is 0 or 1. */
static slong root_bound(const fmpz_poly_t p)
{
    fmpz_poly_t image;
    fmpz_t one;
    fmpz_poly_init(image);
    fmpz_init_set_ui(one, 1);
    fmpz_poly_reverse(image, p, p->length);
    fmpz_poly_taylor_shift(image, image, one);
    slong changes = 0;
    int last = 0;
    for (slong i = 0; i < image->length; i++) {
        int sign = fmpz_sgn(image->coeffs + i);
        changes += sign * last < 0;
        last = sign != 0 ? sign : last;
    }
    fmpz_poly_clear(image);
    fmpz_clear(one);
    return changes;
}

/* The sign of p at x/2^depth. */
static int sign_at(const fmpz_poly_t p, const fmpz_t x, slong depth)
{
    fmpz_t value;
    fmpz_t term;
    fmpz_init(value);
    fmpz_init(term);
    for (slong i = 0; i < p->length; i++) {
        fmpz_mul_2exp(term, p->coeffs + p->length - 1 - i, (ulong)(i * depth));
        fmpz_addmul(term, value, x);
        fmpz_swap(value, term);
    }
    int sign = fmpz_sgn(value);
    fmpz_clear(value);
    fmpz_clear(term);
    return sign;
}

/* Narrow down the one simple root that p has in (0, 1), which stands for the given interval. */
static void refine(const search *s, const fmpz_poly_t p, const fmpz_t start, slong depth)
{
    int first = 0; /* the sign just right of 0 */
    for (slong i = 0; first == 0; i++)
        first = fmpz_sgn(p->coeffs + i);
    fmpz_t left;
    fmpz_t local;
    fmpz_init_set(left, start);
    fmpz_init(local);
    slong steps = 0;
    while (!is_narrow(s, left, depth + steps)) {
        fmpz_mul_2exp(local, local, 1);
        fmpz_add_ui(local, local, 1);
        if (sign_at(p, local, ++steps) != first)
            fmpz_sub_ui(local, local, 1);
        fmpz_mul_2exp(left, start, (ulong)steps);
        fmpz_add(left, left, local);
    }
    visit_interval(s, left, 1, depth + steps);
    fmpz_clear(left);
    fmpz_clear(local);
}

/* Find the roots of p in (0, 1), which stands for (left, left + 1)/2^depth. Overwrites p. */
static void isolate(const search *s, fmpz_poly_t p, const fmpz_t left, slong depth)
{
    slong bound = root_bound(p);
    if (bound == 1)
        refine(s, p, left, depth);
    if (bound <= 1)
        return;
    if (is_narrow(s, left, depth)) {
        visit_interval(s, left, 1, depth);
        return;
    }
    fmpz_poly_t right;
    fmpz_t child;
    fmpz_poly_init(right);
    fmpz_init_set_ui(child, 1);
    for (slong i = 0; i < p->length; i++)
        fmpz_mul_2exp(p->coeffs + i, p->coeffs + i, (ulong)(p->length - 1 - i));
    fmpz_poly_taylor_shift(right, p, child);
    fmpz_addmul_ui(child, left, 2);
    if (fmpz_is_zero(right->coeffs))
        visit_interval(s, child, 0, depth + 1);
    isolate(s, right, child, depth + 1);
    fmpz_poly_clear(right);
    fmpz_sub_ui(child, child, 1);
    isolate(s, p, child, depth + 1);
    fmpz_clear(child);
}

void roots_in_unit_interval(const fmpz_poly_t p, slong bits, root_visitor *visit, void *user)
{
    const search s = {bits, visit, user};
    fmpz_poly_t copy;
    fmpz_t zero;
    fmpz_poly_init(copy);
    fmpz_init(zero);
    fmpz_poly_set(copy, p);
    isolate(&s, copy, zero, 0);
    fmpz_poly_clear(copy);
    fmpz_clear(zero);
}

/* Hints for refuted claims: the file is converted as if it followed some other common convention,
 * and the refuted claims are judged again. Their verdict stays; only the detail grows. */
#include "verify/claims.h"

#include "base/memory.h"

#include <string.h>

/* A hint is worth only so many claims at a time, and so many bits. */
enum { MOST_HINTS = 200, HINT_PRECISION = 1024 };

/* The tables that a convention changes. */
enum {
    IN_POSES = 1,
    IN_CURVE = 2,
    IN_CHAINS = 4,
    IN_DIVISIONS = 8,
    IN_SHAPE = 16,
    IN_NORMS = 32,
    IN_DH = 64,
    IN_FIT = 128,
    IN_RESULTS = IN_CHAINS | IN_DIVISIONS,
    IN_VECTORS = IN_POSES | IN_CURVE | IN_RESULTS
};

/* Convert one table to our convention. The meaning of the argument is the conversion's own. */
typedef void conversion(table *t, int argument, const rounding *r);

static void swap_numbers(number *x, number *y)
{
    number other = *x;
    *x = *y;
    *y = other;
}

/* Negate the columns from this one on. */
static void negate_from(table *t, int column, const rounding *r)
{
    (void)r;
    for (slong i = 0; i < t->height * t->width; i++)
        if (i % t->width >= column)
            fmpq_neg(t->cells[i].mid, t->cells[i].mid);
}

/* Move the last of every four cells to their front. */
static void scalar_to_front(table *t, int unused, const rounding *r)
{
    (void)unused;
    (void)r;
    for (number *x = t->cells; x < t->cells + t->height * t->width; x += 4)
        for (slong i = 3; i > 0; i--)
            swap_numbers(x + i, x + i - 1);
}

static void reverse_rows(table *t, int unused, const rounding *r)
{
    (void)unused;
    (void)r;
    for (slong i = 0; i < t->height / 2; i++)
        for (slong k = 0; k < t->width; k++)
            swap_numbers(table_row(t, i) + k, table_row(t, t->height - 1 - i) + k);
}

/* Swap the columns that are given as pairs of decimal digits, counted from 1. */
static void swap_columns(table *t, int pairs, const rounding *r)
{
    (void)r;
    for (; pairs > 0; pairs /= 100)
        for (slong i = 0; i < t->height; i++)
            swap_numbers(table_row(t, i) + pairs % 10 - 1, table_row(t, i) + pairs / 10 % 10 - 1);
}

/* Move the columns from this one on up by a row, and their first row to the end. */
static void roll_from(table *t, int column, const rounding *r)
{
    (void)r;
    for (slong i = 0; i + 1 < t->height; i++)
        for (slong k = column; k < t->width; k++)
            swap_numbers(table_row(t, i) + k, table_row(t, i + 1) + k);
}

static void roll_rows(table *t, int steps, const rounding *r)
{
    for (int i = 0; i < steps; i++)
        roll_from(t, 0, r);
}

/* Turn the columns with these bits from degrees into balls in radians. */
static void from_degrees(table *t, int columns, const rounding *r)
{
    real work[3];
    real *degree = work + 2;
    reals_init(work, 3);
    real_pi(degree, 256);
    real_mul_ratio(degree, degree, 1, 180);
    for (slong i = 0; i < t->height * t->width; i++) {
        number *x = t->cells + i;
        if (!(columns >> (i % t->width) & 1) || !number_is_given(x))
            continue;
        rounding_widen(work, x, 1, r, 256);
        real_mul(work, work, degree);
        if (real_is_exact(work))
            continue;
        x->kind = NUMBER_BALL;
        arf_get_fmpq(x->mid, arb_midref(work->ball));
        mag_get_fmpq(x->radius, arb_radref(work->ball));
    }
    reals_clear(work, 3);
}

typedef struct {
    conversion *convert; /* NULL: the leading coefficient changes sides */
    int argument;
    int places;
    const char *description;
} convention;

static const convention CONVENTIONS[] = {
    {negate_from, 4, IN_RESULTS, "the opposite sign of the dual part in chains and divisions"},
    {negate_from, 4, IN_POSES, "the opposite sign of the dual part in the poses"},
    {negate_from, 4, IN_CURVE, "the opposite sign of the dual part in the curve"},
    {negate_from, 4, IN_SHAPE, "the opposite sign of the dual part in the shape parameters"},
    {scalar_to_front, 0, IN_VECTORS, "the scalar last in every quaternion"},
    {scalar_to_front, 0, IN_RESULTS, "the scalar last in chains and divisions"},
    {scalar_to_front, 0, IN_POSES, "the scalar last in the poses"},
    {scalar_to_front, 0, IN_CURVE, "the scalar last in the curve"},
    {reverse_rows, 0, IN_CHAINS, "the factors in reversed order, tool joint first"},
    {reverse_rows, 0, IN_SHAPE, "the shape parameters' factors in reversed order"},
    {reverse_rows, 0, IN_CURVE, "the curve's coefficients in reversed order, lowest power first"},
    {reverse_rows, 0, IN_DIVISIONS, "the remainder's coefficients in reversed order"},
    {swap_columns, 12, IN_NORMS, "the coefficients in reversed order, [c, b]"},
    {NULL, 0, IN_POSES | IN_CURVE, "the leading coefficient on the other side (lead_side)"},
    {negate_from, 0, IN_CHAINS, "factors written as t + h, not t - h"},
    {from_degrees, 1 << FIT_ANGLE, IN_FIT, "angles in degrees"},
    {from_degrees, 1 | 1 << 3, IN_DH, "angles in degrees"},
    {swap_columns, 342314, IN_DH, "the columns in the order a, alpha, d, theta"},
    {swap_columns, 12, IN_DH, "the columns in the order d, theta, a, alpha"},
    {roll_from, 2, IN_DH, "modified DH rows, whose a and alpha lead to the row's axis"},
    {roll_rows, 1, IN_DH, "the rows starting at another joint"},
    {roll_rows, 2, IN_DH, "the rows starting at another joint"},
    {roll_rows, 3, IN_DH, "the rows starting at another joint"},
    {roll_rows, 4, IN_DH, "the rows starting at another joint"},
    {roll_rows, 5, IN_DH, "the rows starting at another joint"}};

/* Convert a table if it is in one of the convention's places; count it if it is not empty. */
static slong convert(table *t, int place, const convention *c, const rounding *r)
{
    if (!(c->places & place) || t->height == 0)
        return 0;
    if (c->convert != NULL)
        c->convert(t, c->argument, r);
    return 1;
}

/* Read a design under a convention. False if it has nothing that the convention is about. */
static bool adopt(design *d, const convention *c, const rounding *r)
{
    slong changed = convert(&d->poses, IN_POSES, c, r) + convert(&d->curve, IN_CURVE, c, r) +
                    convert(&d->shape, IN_SHAPE, c, r) + convert(&d->fit.poses, IN_FIT, c, r) +
                    convert(&d->norm_factors, IN_NORMS, c, r);
    for (slong i = 0; i < d->chain_count; i++)
        changed += convert(d->chains + i, IN_CHAINS, c, r);
    for (slong i = 0; i < d->division_count; i++)
        changed += convert(&d->divisions[i].remainder, IN_DIVISIONS, c, r) +
                   convert(&d->divisions[i].root, IN_DIVISIONS, c, r);
    for (slong i = 0; i < d->linkage_count; i++)
        changed += convert(&d->linkages[i].dh, IN_DH, c, r);
    if (c->convert == NULL)
        d->lead_left = !d->lead_left;
    return changed > 0;
}

/* The places whose conventions could bear on a claim. */
static int places_of(const char *name)
{
    if (strncmp(name, "fit.", 4) == 0)
        return IN_POSES | IN_CURVE | IN_SHAPE | IN_CHAINS | IN_FIT;
    if (strncmp(name, "linkages", 8) == 0)
        return IN_CHAINS | (strstr(name, ".dh") != NULL ? IN_DH : 0);
    if (strncmp(name, "poses", 5) == 0 || strncmp(name, "curve", 5) == 0)
        return 0; /* no convention changes the Study condition */
    return IN_CURVE | IN_SHAPE | IN_RESULTS | IN_NORMS;
}

/* Judge these claims again under a convention, and name it where they then hold. */
static void retry(inquiry *q, const convention *c, const audit *wanted, bool *hinted)
{
    /* Only claims about the fit need more poses than the first. */
    design needed = *q->design;
    if (strncmp(wanted->claims[wanted->count - 1].name, "fit.", 4) != 0) {
        needed.poses.height = FLINT_MIN(needed.poses.height, 1);
        needed.fit.poses = needed.weights = needed.poses_as_given = (table){0};
    }
    design d;
    audit result = {0};
    design_init(&d);
    design_set(&d, &needed);
    inquiry again = {.design = &d,
                     .rounding = q->rounding,
                     .prec = FLINT_MIN(q->prec, HINT_PRECISION / 2),
                     .ceiling = HINT_PRECISION,
                     .result = &result,
                     .retry = wanted};
    if (adopt(&d, c, &q->rounding))
        run_checks(&again);
    for (const claim *x = result.claims; x != NULL && x < result.claims + result.count; x++) {
        claim *refuted = audit_find(q->result, x->name);
        if (x->verdict > VERDICT_CONSISTENT)
            continue;
        text detail = {0};
        text_printf(&detail, "%s. It would be %s under another convention: %s", refuted->detail,
                    verdict_name(x->verdict), c->description);
        mem_free(refuted->detail);
        refuted->detail = text_take(&detail);
        hinted[refuted - q->result->claims] = true;
    }
    audit_clear(&result);
    design_clear(&d);
}

void name_conventions(inquiry *q)
{
    const audit *a = q->result;
    size_t count = sizeof CONVENTIONS / sizeof CONVENTIONS[0];
    bool *hinted = mem_new((size_t)a->count, sizeof(bool));
    for (size_t k = 0; k < count && !q->cancelled; k++) {
        audit wanted = {0};
        for (slong i = 0; i < a->count && wanted.count < MOST_HINTS; i++)
            if (a->claims[i].verdict == VERDICT_REFUTED && !hinted[i] &&
                (places_of(a->claims[i].name) & CONVENTIONS[k].places))
                audit_add(&wanted, a->claims[i].name, VERDICT_REFUTED, "");
        if (wanted.count > 0)
            retry(q, CONVENTIONS + k, &wanted, hinted);
        audit_clear(&wanted);
        q->cancelled =
            !progress_continue(q->progress, "trying other conventions", (double)k / (double)count);
    }
    mem_free(hinted);
}

/* Norm factors and their roots. */
#include "verify/norms.h"

#include "verify/claims.h"

#include <math.h>

enum { MOST_ROWS = 2 * LIMIT_DEGREE };

const char *const FACTOR_NAMES[2] = {"b", "c"};
static const char *const ROOT_NAMES[] = {"the real part", "the imaginary part"};

/* The entries of a list against the true factors. Each factor can serve one entry only. */
typedef struct {
    match levels[MOST_ROWS][LIMIT_DEGREE];
    slong owner[LIMIT_DEGREE]; /* the entry that a factor serves, or −1 */
    slong factors;
} pairing;

/* Give an entry a factor that it matches at least this well, moving other entries if need be. */
static bool assign(pairing *m, slong row, match level, bool *visited)
{
    for (slong k = 0; k < m->factors; k++) {
        if (visited[k] || m->levels[row][k] > level)
            continue;
        visited[k] = true;
        if (m->owner[k] < 0 || assign(m, m->owner[k], level, visited)) {
            m->owner[k] = row;
            return true;
        }
    }
    return false;
}

/* The factor that serves entry number wanted, or −1. Entries that match better choose first. */
static slong partner_of(pairing *m, slong rows, slong wanted)
{
    bool placed[MOST_ROWS] = {false};
    for (slong k = 0; k < m->factors; k++)
        m->owner[k] = -1;
    for (match level = MATCH_PROVED; level < MATCH_FALSE && !placed[wanted]; level++) {
        for (slong row = 0; row < rows && !placed[wanted]; row++) {
            bool visited[LIMIT_DEGREE] = {false};
            placed[row] = placed[row] || assign(m, row, level, visited);
        }
    }
    for (slong k = 0; k < m->factors; k++)
        if (m->owner[k] == wanted)
            return k;
    return -1;
}

void pair_gap(real *r, const real x[2], const real y[2])
{
    real work[2];
    reals_init(work, 2);
    reals_sub(work, x, y, 2);
    reals_dot(r, work, work, 2);
    reals_clear(work, 2);
}

/* The pair among count that seems nearest a claimed one. */
static slong seeming_nearest(const number claimed[2], const real *pairs, slong count)
{
    real work[3];
    reals_init(work, 3);
    numbers_get_mids(work, claimed, 2);
    slong nearest = 0;
    double least = HUGE_VAL;
    for (slong k = 0; k < count; k++) {
        pair_gap(work + 2, work, pairs + 2 * k);
        if (real_get_d(work + 2) < least) {
            least = real_get_d(work + 2);
            nearest = k;
        }
    }
    reals_clear(work, 3);
    return nearest;
}

bool has_factors(finding *f, const pass *p)
{
    view_factor(p->motion, p->prec);
    if (p->motion->count < 0)
        find_that(f, MATCH_UNKNOWN,
                  "the norm cannot be factored: it has irrational real roots, or its leading "
                  "coefficient may be zero");
    else if (p->motion->count == 0)
        find_that(f, MATCH_FALSE, "the norm is constant, so it has no factors");
    return p->motion->count > 0;
}

/* Judge one entry of a list against the true pairs of a factored motion. */
static void find_entry(finding *f, const pass *p, const table *list, slong index, const real *pairs,
                       const char *const *names)
{
    pairing m = {.factors = p->motion->count};
    for (slong row = 0; row < list->height; row++)
        for (slong k = 0; k < m.factors; k++)
            m.levels[row][k] = match_vector(table_row(list, row), pairs + 2 * k, 2, p->rounding);
    const number *claimed = table_row(list, index);
    slong partner = partner_of(&m, list->height, index);
    slong k = partner >= 0 ? partner : seeming_nearest(claimed, pairs, m.factors);
    find_vector(f, claimed, pairs + 2 * k, 2, p->rounding, names, NULL);
    if (partner < 0)
        find_that(f, MATCH_FALSE, "it is listed more often than it occurs in the norm");
}

static void examine_factor(finding *f, const pass *p, slong index)
{
    if (has_factors(f, p))
        find_entry(f, p, &p->design->norm_factors, index, p->motion->quadratics, FACTOR_NAMES);
}

/* Could a root and the factor in the same place of the other list belong together? */
static bool is_own_root(const pass *p, slong index)
{
    const design *d = p->design;
    const view *v = p->motion;
    bool factor_is_true = false;
    for (slong k = 0; k < v->count; k++) {
        if (match_vector(table_row(&d->norm_factors, index), v->quadratics + 2 * k, 2,
                         p->rounding) == MATCH_FALSE)
            continue;
        factor_is_true = true;
        if (match_vector(table_row(&d->norm_roots, index), v->roots + 2 * k, 2, p->rounding) !=
            MATCH_FALSE)
            return true;
    }
    return !factor_is_true; /* then the factor is refuted, not its root */
}

static void examine_root(finding *f, const pass *p, slong index)
{
    const design *d = p->design;
    if (!has_factors(f, p))
        return;
    find_entry(f, p, &d->norm_roots, index, p->motion->roots, ROOT_NAMES);
    if (d->norm_factors.height == d->norm_roots.height && !is_own_root(p, index))
        find_that(f, MATCH_FALSE, "it is the root of another factor than norm_factors[%ld]",
                  (long)index);
}

/* Without a motion, a root can still be compared with its factor. */
static void examine_root_alone(finding *f, const pass *p, slong index)
{
    real work[4];
    real *root = work + 2;
    reals_init(work, 4);
    pass_vector(work, p, table_row(&p->design->norm_factors, index), 2);
    real_mul_ratio(root, work, -1, 2);
    real_set(root + 1, work + 1);
    real_submul(root + 1, root, root);
    if (real_is_negative(root + 1)) {
        find_that(f, MATCH_FALSE, "norm_factors[%ld] has two real roots", (long)index);
    } else {
        norm_root(root, work, p->prec);
        find_vector(f, table_row(&p->design->norm_roots, index), root, 2, p->rounding, ROOT_NAMES,
                    NULL);
    }
    reals_clear(work, 4);
}

void check_norms(inquiry *q)
{
    static const question factor = {examine_factor, "is a quadratic factor of the norm", true};
    static const question root = {examine_root, "is an upper root of the norm", true};
    static const question alone = {examine_root_alone, "is the upper root of its factor", false};
    const design *d = q->design;
    bool by_factors = q->written == NULL && d->norm_factors.height == d->norm_roots.height;
    for (slong i = 0; i < d->norm_factors.height; i++)
        settle(q, &factor, i, "norm_factors[%ld]", (long)i);
    for (slong i = 0; i < d->norm_roots.height; i++)
        settle(q, by_factors ? &alone : &root, i, "norm_roots[%ld]", (long)i);
}

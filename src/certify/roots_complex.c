/* Complex roots by Arb's Durand-Kerner iteration, whose enclosures are rigorous. Arb's own driver
 * raises the precision without end; this one gives up. */
#include "certify/roots.h"

/* Spread the first guesses on a circle around the roots' centroid that holds them all. */
static void first_guesses(acb_ptr roots, const acb_poly_t p, slong prec)
{
    slong n = acb_poly_degree(p);
    acb_poly_t centred;
    acb_t centre;
    acb_t turn;
    mag_t radius;
    acb_poly_init(centred);
    acb_init(centre);
    acb_init(turn);
    mag_init(radius);
    acb_div(centre, p->coeffs + n - 1, p->coeffs + n, prec);
    acb_div_si(centre, centre, -n, prec);
    acb_get_mid(centre, centre);
    acb_poly_taylor_shift(centred, p, centre, prec);
    acb_poly_root_bound_fujiwara(radius, centred);
    for (slong k = 0; k < n; k++) {
        /* The offset breaks the symmetry about the real axis. */
        acb_set_d(turn, (2.0 * (double)k + 0.37) / (double)n);
        acb_exp_pi_i(turn, turn, 32);
        acb_mul_2exp_fmpz(turn, turn, MAG_EXPREF(radius));
        acb_mul_2exp_si(turn, turn, -2);
        acb_add(roots + k, centre, turn, prec);
        acb_get_mid(roots + k, roots + k);
    }
    acb_poly_clear(centred);
    acb_clear(centre);
    acb_clear(turn);
    mag_clear(radius);
}

bool roots_complex(acb_ptr roots, const fmpz_poly_t p, slong prec)
{
    slong n = fmpz_poly_degree(p);
    acb_poly_t balls;
    acb_poly_init(balls);
    acb_poly_set_fmpz_poly(balls, p, prec);
    first_guesses(roots, balls, prec);

    /* Cheap steps first. A cluster of roots takes about a step for each bit of its narrowness. */
    slong isolated = 0;
    for (slong bits = FLINT_MIN(64, prec);; bits = FLINT_MIN(3 * bits, prec)) {
        slong steps = FLINT_MAX(8, FLINT_MIN(bits, (WORD(1) << 27) / (n * n * bits)));
        acb_poly_set_fmpz_poly(balls, p, bits);
        isolated = acb_poly_find_roots(roots, balls, roots, steps, bits);
        if (bits == prec)
            break;
        if (!arf_is_finite(arb_midref(acb_realref(roots))))
            first_guesses(roots, balls, bits);
    }
    acb_poly_clear(balls);
    return isolated == n;
}

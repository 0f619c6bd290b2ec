/* Norm factors, divisions, chains and loops of a motion, written into its design. */
#ifndef CERTIFY_FACTORS_H
#define CERTIFY_FACTORS_H

#include "certify/certify.h"
#include "certify/orders.h"

/* One attempt at one working precision. */
typedef struct {
    dqpoly monic;
    norm_split split;
    order_list list;
    real *joints; /* 8n reals for each order */
    slong digits;
    slong prec;
} factoring;

static inline real *factoring_chain(const factoring *f, slong k)
{
    return f->joints + 8 * f->monic.degree * k;
}

/* Add them for an exact motion without an obstruction; chain is as in order_list_set.
 * LC_UNDECIDED, with what is still open, if this precision is too low. */
lc_status factors_add(design *d, const dqpoly *curve, const table *chain,
                      const certify_options *options, slong prec, fault *why);

/* Add every closed loop of two listed chains, most compact first. The same for LC_UNDECIDED. */
lc_status linkages_add(design *d, const factoring *f, const dqpoly *curve, fault *why);

#endif

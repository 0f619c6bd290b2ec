/* Which factorizations to list. Each is named by the order of its norm factors. */
#ifndef CERTIFY_ORDERS_H
#define CERTIFY_ORDERS_H

#include "certify/norm.h"
#include "design/design.h"

/* Distinct orders. A repeated factor always appears by its lowest index. Empty when zeroed. */
typedef struct {
    slong (*orders)[LIMIT_DEGREE];
    slong count;
} order_list;

void order_list_clear(order_list *list);

/* The orders that certify_options.orders asks for. By default that of the given chain, which may be
 * empty, comes first. */
lc_status order_list_set(order_list *list, const char *request, const table *chain,
                         const norm_split *split, fault *why);

/* How many distinct orders there are. */
slong order_total(const norm_split *split);

#endif

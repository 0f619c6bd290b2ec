#include "certify/orders.h"

#include "base/memory.h"
#include "certify/certify.h"

#include <string.h>

void order_list_clear(order_list *list)
{
    mem_free(list->orders);
    *list = (order_list){0};
}

/* Append an order of n factors, unless it is listed. */
static void add(order_list *list, const slong *order, slong n)
{
    size_t size = (size_t)n * sizeof(slong);
    for (slong i = 0; i < list->count; i++)
        if (memcmp(list->orders[i], order, size) == 0)
            return;
    list->orders = mem_grow(list->orders, (size_t)list->count, sizeof list->orders[0]);
    memcpy(list->orders[list->count++], order, size);
}

/* Does the order use each factor as often as it occurs? */
static bool is_complete(const slong *order, const norm_split *split)
{
    slong balance[LIMIT_DEGREE] = {0};
    for (slong i = 0; i < split->count; i++) {
        balance[split->first[i]]++;
        balance[order[i]]--;
    }
    for (slong i = 0; i < split->count; i++)
        if (balance[i] != 0)
            return false;
    return true;
}

/* For each joint of a chain, the factor nearest its norm. */
static void order_of_chain(slong *order, const table *chain, const norm_split *split)
{
    real work[10];
    reals_init(work, 10);
    for (slong i = 0; i < chain->height; i++) {
        numbers_get_mids(work, table_row(chain, i), 8);
        norm_of_joint(work + 8, work);
        order[i] = norm_nearest(split, work + 8);
    }
    reals_clear(work, 10);
}

static void exchange(slong *x, slong *y)
{
    slong other = *x;
    *x = *y;
    *y = other;
}

static void reverse(slong *order, slong n)
{
    for (slong i = 0; i < n / 2; i++)
        exchange(order + i, order + n - 1 - i);
}

/* Step to the next order in lexicographic order; false after the last. */
static bool advance(slong *order, slong n)
{
    slong i = n - 2;
    while (i >= 0 && order[i] >= order[i + 1])
        i--;
    if (i < 0)
        return false;
    slong j = n - 1;
    while (order[j] <= order[i])
        j--;
    exchange(order + i, order + j);
    reverse(order + i + 1, n - i - 1);
    return true;
}

static void add_defaults(order_list *list, const table *chain, const norm_split *split)
{
    slong n = split->count;
    slong order[LIMIT_DEGREE] = {0};
    if (chain->height == n)
        order_of_chain(order, chain, split);
    if (chain->height != n || !is_complete(order, split))
        memcpy(order, split->first, (size_t)n * sizeof(slong));
    add(list, order, n);
    if (n > LIMIT_ALL_ORDERS) {
        reverse(order, n);
        add(list, order, n);
        return;
    }
    memcpy(order, split->first, (size_t)n * sizeof(slong));
    do {
        add(list, order, n);
    } while (advance(order, n));
}

/* Read one order, up to a semicolon or the end. NULL if it is not n indices with commas between. */
static const char *read_order(slong *order, const char *at, const norm_split *split)
{
    for (slong i = 0; i < split->count; i++) {
        if (i > 0 && *at == ',')
            at++;
        at += strspn(at, " ");
        size_t length = strspn(at, "0123456789");
        if (length == 0 || length > 2)
            return NULL;
        slong index = length == 1 ? at[0] - '0' : 10 * (at[0] - '0') + at[1] - '0';
        if (index >= split->count)
            return NULL;
        order[i] = split->first[index];
        at += length + strspn(at + length, " ");
    }
    return *at == ';' || *at == '\0' ? at : NULL;
}

lc_status order_list_set(order_list *list, const char *request, const table *chain,
                         const norm_split *split, fault *why)
{
    order_list_clear(list);
    if (request == NULL) {
        add_defaults(list, chain, split);
        return LC_OK;
    }
    const char *at = request;
    for (long place = 1;; place++) {
        slong order[LIMIT_DEGREE] = {0};
        at = read_order(order, at, split);
        if (at == NULL || !is_complete(order, split))
            return fail(why, LC_ERROR,
                        "--orders: order %ld must list each index from 0 to %ld once, with commas "
                        "between indices and semicolons between orders",
                        place, (long)split->count - 1);
        add(list, order, split->count);
        if (list->count > LIMIT_CHAINS)
            return fail(why, LC_ERROR, "--orders: more than the limit of %d", LIMIT_CHAINS);
        if (*at++ == '\0')
            return LC_OK;
    }
}

slong order_total(const norm_split *split)
{
    slong total = 1;
    for (slong i = 0; i < split->count; i++)
        total = total * (i + 1) / (i - split->first[i] + 1);
    return total;
}

char *certified_orders(const design *d)
{
    norm_split split;
    text list = {0};
    norm_split_init(&split);
    split.count = d->norm_factors.height;
    numbers_get_mids(split.quadratics, d->norm_factors.cells, 2 * split.count);
    for (slong i = 0; i < split.count; i++)
        split.first[i] = i;
    for (slong k = 0; k < d->chain_count; k++) {
        slong order[LIMIT_DEGREE] = {0};
        order_of_chain(order, d->chains + k, &split);
        text_add(&list, k > 0 ? ";" : "");
        for (slong i = 0; i < split.count; i++)
            text_printf(&list, "%s%ld", i > 0 ? "," : "", (long)order[i]);
    }
    norm_split_clear(&split);
    return list.length > 0 ? text_take(&list) : NULL;
}

/* Deep copies of a design. */
#include "base/memory.h"
#include "design/design.h"

#include <string.h>

void grid_set(grid *g, const grid *from)
{
    grid_reset(g, from->height, from->width);
    if (from->height > 0)
        memcpy(g->cells, from->cells, (size_t)(from->height * from->width) * sizeof(double));
}

/* Copy into an empty linkage. */
static void linkage_set(linkage *l, const linkage *from)
{
    l->chains[0] = from->chains[0];
    l->chains[1] = from->chains[1];
    l->kind = mem_string(from->kind);
    table_set(&l->axes, &from->axes);
    table_set(&l->dh, &from->dh);
    if (from->neighbours != NULL) {
        l->neighbours = mem_new((size_t)from->neighbour_count, sizeof(pair_kind));
        memcpy(l->neighbours, from->neighbours, (size_t)from->neighbour_count * sizeof(pair_kind));
        l->neighbour_count = from->neighbour_count;
    }
    l->rank = from->rank;
    number_set(&l->rank_at, &from->rank_at);
    l->one_dof = from->one_dof;
}

void design_set_task(design *d, const design *from)
{
    design_clear(d);
    design_init(d);
    d->title = mem_string(from->title);
    if (from->labels != NULL) {
        d->labels = mem_new((size_t)from->label_count, sizeof(char *));
        for (; d->label_count < from->label_count; d->label_count++)
            d->labels[d->label_count] = mem_string(from->labels[d->label_count]);
    }
    table_set(&d->poses, &from->poses);
    table_set(&d->poses_as_given, &from->poses_as_given);
    d->poses_in_fractions = from->poses_in_fractions;
    table_set(&d->weights, &from->weights);
    number_set(&d->radius, &from->radius);
    table_set(&d->points, &from->points);
    entries_copy(&d->made, &from->made);
}

/* Copy what follows from the motion into a design that has none of it. */
static void copy_results(design *d, const design *from)
{
    table_set(&d->norm_factors, &from->norm_factors);
    table_set(&d->norm_roots, &from->norm_roots);
    for (slong i = 0; i < from->division_count; i++) {
        division *copy = design_add_division(d);
        copy->divisor = from->divisions[i].divisor;
        table_set(&copy->remainder, &from->divisions[i].remainder);
        table_set(&copy->root, &from->divisions[i].root);
    }
    for (slong i = 0; i < from->chain_count; i++)
        table_set(design_add_chain(d), from->chains + i);
    for (slong i = 0; i < from->linkage_count; i++)
        linkage_set(design_add_linkage(d), from->linkages + i);
    table_set(&d->fit.poses, &from->fit.poses);
    number_set(&d->fit.cost, &from->fit.cost);
    number_set(&d->fit.weighted_cost, &from->fit.weighted_cost);
    d->fit.in_order = from->fit.in_order;
    d->obstruction = from->obstruction;
    d->obstruction.detail = mem_string(from->obstruction.detail);
}

void design_set(design *d, const design *from)
{
    if (d == from)
        return;
    design_set_task(d, from);
    table_set(&d->shape, &from->shape);
    table_set(&d->curve, &from->curve);
    d->lead_left = from->lead_left;
    table_set(&d->curve_as_given, &from->curve_as_given);
    table_set(&d->real_factor, &from->real_factor);
    number_set(&d->curve_change, &from->curve_change);
    copy_results(d, from);
    entries_copy(&d->proofs, &from->proofs);
    entries_copy(&d->notes, &from->notes);
    d->detour = from->detour;
    d->reach = from->reach;
    grid_set(&d->stages, &from->stages);
    grid_set(&d->convergence, &from->convergence);
    grid_set(&d->sweep, &from->sweep);
}

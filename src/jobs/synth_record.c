#include "jobs/synth_record.h"

#include <inttypes.h>
#include <math.h>

static void record_limit(entries *made, const char *key, double limit)
{
    if (isfinite(limit))
        entries_set(made, key, "%.15g", limit);
    else
        entries_set(made, key, "none");
}

/* The number of threads is left out: it does not change the result. */
static void record_search(entries *made, const evolve_result *found, const evolve_options *options)
{
    entries_set(made, "version", "%s", PACKAGE_VERSION);
    entries_set(made, "command", "synth");
    entries_set(made, "degree", "%d", options->degree);
    entries_set(made, "method", "%s", options->method == EVOLVE_PAPER ? "paper" : "lm");
    entries_set(made, "seed", "%" PRIu64, options->seed);
    entries_set(made, "first_start", "%" PRId64, options->first_start);
    entries_set(made, "starts", "%" PRId64, found->starts);
    entries_set(made, "found", "%" PRId64, found->found);
    entries_set(made, "best_start", "%" PRId64, found->best_start);
    record_limit(made, "max_detour", options->max_detour);
    record_limit(made, "max_reach", options->max_reach);
    entries_set(made, "free_first", "%s", options->free_first ? "yes" : "no");
    if (options->init != NULL)
        entries_set(made, "init", "yes");
}

/* The world coefficients of one stage of the evolution. */
static void record_stage(double *row, const frame *f, const evolve_motion *motion)
{
    slong size = 7 * (slong)motion->degree + 11;
    real *values = reals_new(size);
    real *position = values + 8;
    real *shape = values + 11;
    dqpoly curve;
    dqpoly_init(&curve, 0);
    frame_world(shape, values, position, f, motion);
    for (slong i = 0; i < size; i++)
        real_set_ball(values + i, values + i, 64);
    dq_from_pose(values, position, values);
    dqpoly_from_shape(&curve, shape, motion->degree, values);
    for (slong i = 0; i < dqpoly_size(&curve); i++)
        row[i] = real_get_d(curve.c + i);
    dqpoly_clear(&curve);
    reals_free(values, size);
}

static void record_trace(design *d, const frame *f, const evolve_result *found)
{
    grid_reset(&d->stages, found->stage_count, 1 + 8 * ((slong)found->motion.degree + 1));
    slong kept = 0;
    for (int i = 0; i < found->stage_count; i++) {
        if (found->stages[i].degree != found->motion.degree || !motion_is_finite(found->stages + i))
            continue;
        double *row = d->stages.cells + kept++ * d->stages.width;
        row[0] = found->stage_steps[i];
        record_stage(row + 1, f, found->stages + i);
    }
    d->stages.height = kept;
    grid_reset(&d->convergence, found->step_count, 2);
    for (slong i = 0; i < found->step_count; i++) {
        d->convergence.cells[2 * i] = (double)i;
        d->convergence.cells[2 * i + 1] = found->costs[i];
    }
}

static void record_notes(design *d, const evolve_result *found, const evolve_options *options)
{
    long count = (long)d->poses.height;
    if (!found->exact && options->degree >= 2 && count <= options->degree + 1)
        entries_set(&d->notes, "interpolation",
                    "No motion of degree %d was found that passes through all %ld poses in order "
                    "and within the limits. This is the best approximation found.",
                    options->degree, count);
    if (found->detour_binds)
        entries_set(&d->notes, "detour",
                    "The design lies on the detour limit; a higher --max-detour may fit better.");
    if (found->reach_binds)
        entries_set(&d->notes, "reach",
                    "The design lies on the reach limit; a higher --max-reach may fit better.");
    if (found->order_binds)
        entries_set(&d->notes, "shared point",
                    "To keep their order, some neighbouring poses share one point of the motion.");
}

void synth_record(design *d, const frame *f, const evolve_result *found,
                  const evolve_options *options)
{
    record_search(&d->made, found, options);
    record_trace(d, f, found);
    record_notes(d, found, options);
}

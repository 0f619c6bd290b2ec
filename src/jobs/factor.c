/* Certify a given motion. */
#include "base/memory.h"
#include "jobs/frame.h"
#include "jobs/jobs.h"

#include <math.h>

/* Estimate detour and reach for a factored design with poses, where doubles can hold it. */
static void add_estimates(design *d)
{
    frame f;
    evolve_motion motion;
    double *feet = mem_new((size_t)d->poses.height, sizeof(double));
    for (slong j = 0; j < d->poses.height; j++)
        feet[j] = number_get_d(table_row(&d->fit.poses, j) + FIT_T);
    bool holds = frame_init(&f, d);
    frame_motion_of_design(&motion, &f, d);
    if (holds && motion_is_finite(&motion)) {
        evolve_quality quality = evolve_assess(&f.task, &motion, feet, false);
        if (d->fit.in_order == ANSWER_YES && isfinite(quality.detour))
            d->detour = quality.detour;
        if (isfinite(quality.reach))
            d->reach = quality.reach;
    }
    frame_clear(&f);
    mem_free(feet);
}

/* Drop the record of the run that made the input; it may no longer describe the motion. */
static void start_record(design *d, const design *input)
{
    static const char *const kept[] = {"source", "reading", "features", "length_unit"};
    d->detour = 0;
    d->reach = 0;
    grid_reset(&d->stages, 0, 0);
    grid_reset(&d->convergence, 0, 0);
    grid_reset(&d->sweep, 0, 0);
    entries_clear(&d->made);
    entries_set(&d->made, "version", "%s", PACKAGE_VERSION);
    entries_set(&d->made, "command", "factor");
    for (size_t i = 0; i < sizeof kept / sizeof kept[0]; i++)
        if (entries_get(&input->made, kept[i]) != NULL)
            entries_set(&d->made, kept[i], "%s", entries_get(&input->made, kept[i]));
}

lc_status job_factor(design *result, const design *input, const certify_options *options,
                     fault *why)
{
    design_set(result, input);
    start_record(result, input);
    lc_status status = certify_design(result, options, why);
    if (status == LC_OK && result->poses.height > 1 && result->chain_count > 0)
        add_estimates(result);
    if (status != LC_OK && status != LC_NO) {
        design_clear(result);
        design_init(result);
    }
    return status;
}

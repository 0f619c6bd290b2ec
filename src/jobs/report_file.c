#include "jobs/report_file.h"

#include "base/memory.h"
#include "jobs/jobs.h"
#include "jobs/record.h"

/* Shape parameters alone are data, about which nothing is claimed. */
static bool makes_claims(const design *d)
{
    return d->poses.height > 0 || d->curve.height > 0 || d->norm_factors.height > 0 ||
           d->norm_roots.height > 0 || d->division_count > 0 || d->chain_count > 0 ||
           d->linkage_count > 0 || d->fit.poses.height > 0 || number_is_given(&d->fit.cost) ||
           d->obstruction.kind != OBSTRUCTION_NONE;
}

lc_status file_judge(audit *verdicts, const design *input, const char *source,
                     const report_options *options, entries *warnings, fault *why)
{
    if (!makes_claims(input))
        return LC_OK;
    fault reason;
    lc_status status = verify_design(verdicts, input, options->tol, options->progress, &reason);
    if (status == LC_ERROR || status == LC_CANCELLED)
        return fail(why, status, "%s: %s", source, reason.message);

    const claim *worst = verdicts->claims;
    while (worst->verdict != verdicts->worst)
        worst++;
    if (status == LC_NO)
        return fail(why, LC_NO,
                    "%s: %s is refuted, so no report is written. `linkcert verify` lists every "
                    "claim, and `linkcert factor` computes them afresh",
                    source, worst->name);
    if (worst->verdict != VERDICT_PROVED)
        entries_set(warnings, "verdict",
                    "%s: %s is %s, not proved; the report shows values that were certified afresh, "
                    "not those of the file",
                    source, worst->name, verdict_name(worst->verdict));
    return LC_OK;
}

/* Do two vectors, as written, displace every point alike? */
static bool is_same_pose(const number *first, const number *second)
{
    real work[32];
    real *pose = work + 24;
    bool valid = true;
    reals_init(work, 32);
    for (int i = 0; i < 2 && valid; i++) {
        numbers_get_mids(pose, i == 0 ? first : second, 8);
        valid = reals_are_nonzero(pose, 4);
        if (valid)
            dq_displacement(work + 12 * i, work + 12 * i + 9, pose);
    }
    bool same = valid && reals_are_equal(work, work + 12, 12);
    reals_clear(work, 32);
    return same;
}

/* poses_as_given is no claim, so nothing has checked it; yet it is printed as the targets. */
static void check_poses_as_given(design *d, const char *source, entries *warnings)
{
    bool same = d->poses_as_given.height == 0 || d->poses_as_given.height == d->poses.height;
    for (slong j = 0; same && j < d->poses_as_given.height; j++)
        same = is_same_pose(table_row(&d->poses_as_given, j), table_row(&d->poses, j));
    if (same)
        return;
    table_clear(&d->poses_as_given);
    d->poses_in_fractions = false;
    entries_set(warnings, "poses_as_given",
                "%s: poses_as_given are other displacements than poses, and are left out", source);
}

lc_status file_certify(design *result, const design *input, const char *source,
                       const report_options *options, entries *warnings, fault *why)
{
    bool ours = entries_get(&input->made, "command") != NULL && input->curve.height > 0;
    bool has_orders = ours && input->norm_factors.height == input->curve.height - 1;
    for (slong k = 0; k < input->chain_count; k++)
        has_orders = has_orders && input->chains[k].height == input->norm_factors.height;
    char *orders = has_orders ? certified_orders(input) : NULL;
    certify_options afresh = {.digits = recorded_digits(input),
                              .tol = options->tol,
                              .orders = orders,
                              .keep_feet = true,
                              .progress = options->progress};
    fault reason;
    lc_status status = job_factor(result, input, &afresh, &reason);
    if (status == LC_ERROR && orders != NULL) { /* the file was edited, and they no longer apply */
        afresh.orders = NULL;
        status = job_factor(result, input, &afresh, &reason);
    }
    mem_free(orders);

    if (status == LC_OK || status == LC_NO) {
        check_poses_as_given(result, source, warnings);
        if (ours) {
            entries_copy(&result->made, &input->made);
            grid_set(&result->stages, &input->stages);
            grid_set(&result->convergence, &input->convergence);
            grid_set(&result->sweep, &input->sweep);
            record_notes(result);
        }
    }
    return status == LC_OK ? LC_OK : fail(why, status, "%s: %s", source, reason.message);
}

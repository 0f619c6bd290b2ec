/* Fit a linkage to a pose file and print its DH table.
 *
 *     cc synth.c $(pkg-config --cflags --libs linkcert) -o synth && ./synth paper.csv 100 */
#include <linkcert/linkcert.h>

#include <stdio.h>

static void print_linkage(const lc_result *result)
{
    double dh[6][4];
    size_t joints = lc_result_numbers(result, "linkages[0].dh", &dh[0][0], 24) / 4;
    printf("cost %.4f, certified as %s\n", lc_result_number(result, "fit.cost"),
           lc_result_text(result, "fit.cost"));
    printf("%zu loops; the most compact has theta, d, a, alpha:\n",
           lc_result_count(result, "linkages"));
    for (size_t i = 0; i < joints && i < 6; i++)
        printf("%10.4f %10.4f %10.4f %10.4f\n", dh[i][0], dh[i][1], dh[i][2], dh[i][3]);
}

int main(int argc, char **argv)
{
    if (argc != 2 && argc != 3) {
        fprintf(stderr, "usage: synth POSES [RADIUS]\n");
        return LC_ERROR;
    }
    lc_job *job = lc_job_new("synth");
    lc_result *result = NULL;
    lc_status status = lc_job_set(job, "input", argv[1]);
    if (status == LC_OK && argc == 3)
        status = lc_job_set(job, "radius", argv[2]);
    if (status == LC_OK)
        status = lc_job_run(job, &result);

    if (status == LC_OK)
        print_linkage(result);
    else
        fprintf(stderr, "%s\n", lc_job_message(job));
    lc_result_free(result);
    lc_job_free(job);
    return (int)status;
}

/* What the tests of the public interface share. */
#ifndef TESTS_API_RUNNING_H
#define TESTS_API_RUNNING_H

#include "support/support.h"

#include <linkcert/linkcert.h>

#include <string.h>

#define BENNETT_CURVE "\"curve\": [[1,0,0,0,0,0,0,0], [-1,-2,-1,0,0,-1,1,0], [-1,1,0,1,-1,0,0,-1]]"

#define assert_says(string, part) assert_non_null(strstr(string, part))

/* A job whose input is this text. */
static inline lc_job *job_on_text(const char *command, const char *input)
{
    lc_job *job = lc_job_new(command);
    assert_int_equal(lc_job_set_data(job, "input", "typed", input, strlen(input)), LC_OK);
    return job;
}

/* A job whose input is a file of the source tree. */
static inline lc_job *job_on_file(const char *command, const char *path)
{
    lc_job *job = lc_job_new(command);
    assert_int_equal(lc_job_set(job, "input", source_path(path)), LC_OK);
    return job;
}

/* Run a job that must end with this status, and free it. */
static inline lc_result *finish(lc_job *job, lc_status expected)
{
    lc_result *result = NULL;
    lc_status status = lc_job_run(job, &result);
    if (status != expected)
        print_error("%s\n", lc_job_message(job));
    assert_int_equal(status, expected);
    assert_int_equal(lc_job_message(job)[0] == '\0', status == LC_OK);
    lc_job_free(job);
    return result;
}

#endif

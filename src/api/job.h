/* The handle of a job. Between calls it holds only strings and bytes, and nothing of FLINT's. */
#ifndef API_JOB_H
#define API_JOB_H

#include "api/options.h"
#include "base/progress.h"

#include <locale.h>

/* What an option was given. */
typedef struct {
    char *value; /* NULL if it was not given, "" if its value was left out */
    text data;   /* a file's contents, unless data.bytes is NULL; value is then its name */
} setting;

struct lc_job {
    command_id command;
    setting settings[OPTION_COUNT]; /* except for OPTION_INPUT */
    setting *inputs;
    size_t input_count;
    progress progress;
    char *message;
};

/* Every call that computes or formats lies between these two. The first switches the thread to the
 * C locale, and returns the caller's. The second switches back and frees the thread's caches in
 * FLINT, which would be lost if the thread ended. */
locale_t call_begin(void);
void call_end(locale_t callers);

/* Keep the message for a status, and return the status. */
lc_status job_conclude(lc_job *job, lc_status status, const fault *why);

bool job_has(const lc_job *job, option_id id);

/* The value of an option, else its fallback, else NULL or 0. A limit of "none" is HUGE_VAL. */
const char *job_text(const lc_job *job, option_id id);
unsigned long long job_whole(const lc_job *job, option_id id);
double job_real(const lc_job *job, option_id id);

/* Refuse a job that lacks something, or whose options do not go together. */
lc_status job_check(const lc_job *job, fault *why);

#endif

/* Progress and cancellation of long jobs. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    int (*callback)(void *user, const char *stage, double fraction); /* non-zero cancels */
    void *user;
} progress;

/* Report progress, from the thread that started the job. False means "stop". */
static inline bool progress_continue(const progress *p, const char *stage, double fraction)
{
    return p == NULL || p->callback == NULL || p->callback(p->user, stage, fraction) == 0;
}

#endif

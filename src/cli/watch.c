/* Progress and signals. Until the job writes, nothing can be left half done, so a signal ends the
 * process at once. After that it cancels the job, which leaves the folder whole. */
#include "cli/cli.h"

#include <signal.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double FIRST_SHOWN = 0.5; /* seconds */
static const double INTERVAL = 0.1;
static const char CLEAR_LINE[] = "\r\033[K";

static volatile sig_atomic_t writing;
static volatile sig_atomic_t line_shown;
static volatile sig_atomic_t caught;
static double next_shown; /* when to show progress next; 0 for never */

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* This and the next function are safe in a signal handler. */
static void clear_line(void)
{
    if (line_shown && write(STDERR_FILENO, CLEAR_LINE, sizeof CLEAR_LINE - 1) > 0)
        line_shown = 0;
}

/* End by the signal itself, so that a calling shell stops too. */
static void end_by(int number)
{
    clear_line();
    signal(number, SIG_DFL);
    raise(number);
}

static void on_signal(int number)
{
    caught = number;
    if (!writing)
        end_by(number);
}

static int on_progress(void *user, const char *stage, double fraction)
{
    (void)user;
    if (strcmp(stage, "writing") == 0)
        writing = 1;
    if (next_shown > 0 && now() >= next_shown) {
        next_shown = now() + INTERVAL;
        line_shown = 1;
        fprintf(stderr, "%s%s: %.0f%%", CLEAR_LINE, stage, 100 * fraction);
    }
    return caught;
}

void watch_begin(lc_job *job, bool show_progress)
{
    static const int stopping[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = on_signal}, before;
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < sizeof stopping / sizeof *stopping; i++)
        if (sigaction(stopping[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(stopping[i], &action, NULL);
    if (show_progress && isatty(STDERR_FILENO))
        next_shown = now() + FIRST_SHOWN;
    lc_job_on_progress(job, on_progress, NULL);
}

void watch_end(void)
{
    writing = 0;
    clear_line();
    if (caught)
        end_by(caught);
}

/* The command linkcert. */
#include "cli/cli.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <string.h>

void complain(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("linkcert: ", stderr);
    vfprintf(stderr, format, arguments);
    fputs("\n", stderr);
    va_end(arguments);
}

static void print_warnings(const char *lines)
{
    while (*lines != '\0') {
        int length = (int)strcspn(lines, "\n");
        complain("warning: %.*s", length, lines);
        lines += length + 1;
    }
}

/* Run a job, and print what it found. */
static lc_status run(lc_job *job)
{
    bool quiet = lc_job_get(job, "quiet") != NULL;
    bool json = lc_job_get(job, "json") != NULL;
    lc_result *result = NULL;
    watch_begin(job, !quiet);
    lc_status status = lc_job_run(job, &result);
    watch_end();

    if (!quiet)
        print_warnings(lc_result_warnings(result));
    bool summarised = result != NULL && !json && !quiet;
    if (json || summarised)
        fputs(json ? lc_result_json(result) : lc_result_summary(result), stdout);
    /* A summary explains a "no" better than the message does. */
    if (status == LC_ERROR || (status != LC_OK && !summarised)) {
        fflush(stdout);
        complain("%s", lc_job_message(job));
    }
    lc_result_free(result);
    return status;
}

/* Run a command, or with help print its help. */
static lc_status run_command(const char *command, bool help, int count, char **arguments)
{
    lc_job *job = lc_job_new(command);
    lc_status status = LC_ERROR;
    if (lc_describe(command, NULL, "purpose") == NULL) {
        complain("%s", lc_job_message(job));
    } else if (help) {
        print_help(stdout, command);
        status = LC_OK;
    } else if (apply_arguments(job, command, count, arguments)) {
        status = run(job);
    }
    lc_job_free(job);
    return status;
}

static lc_status dispatch(int count, char **arguments)
{
    if (count == 0) {
        print_overview(stderr);
        return LC_ERROR;
    }
    if (has_option(count, arguments, "--version", "-V")) {
        printf("linkcert %s\n", lc_version());
        return LC_OK;
    }
    if (strcmp(arguments[0], "help") == 0 || has_option(1, arguments, "--help", "-h")) {
        if (count > 1)
            return run_command(arguments[1], true, 0, NULL);
        print_overview(stdout);
        return LC_OK;
    }
    return run_command(arguments[0], has_option(count, arguments, "--help", "-h"), count - 1,
                       arguments + 1);
}

int main(int argc, char **argv)
{
    /* A closed pipe or a limit on file size is a failed write like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    lc_status status = dispatch(argc > 0 ? argc - 1 : 0, argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain("standard output: cannot write: %s", strerror(errno));
        status = LC_ERROR;
    }
    return (int)status;
}

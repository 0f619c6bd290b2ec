/* The parts of the command. It knows the library through the public header alone. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include <linkcert/linkcert.h>

#include <stdbool.h>
#include <stdio.h>

/* Give a job the arguments that follow its command. False if they are wrong, which has been said.
 */
bool apply_arguments(lc_job *job, const char *command, int count, char **arguments);

/* Is one of two names among the arguments before "--"? */
bool has_option(int count, char **arguments, const char *name, const char *other);

void print_overview(FILE *out);
void print_help(FILE *out, const char *command);

/* Handle signals while a job runs, and show its progress if asked to and on a terminal. */
void watch_begin(lc_job *job, bool show_progress);

/* Clear the progress line. If a signal has cancelled the job, end the process by it. */
void watch_end(void);

/* Print a message on standard error. It must be safe for a terminal. */
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif

/* From the words of a command line to options: "--name value", "--name=value", "-o DIR", "--". */
#include "cli/cli.h"

#include <string.h>

bool has_option(int count, char **arguments, const char *name, const char *other)
{
    for (int i = 0; i < count && strcmp(arguments[i], "--") != 0; i++)
        if (strcmp(arguments[i], name) == 0 || strcmp(arguments[i], other) == 0)
            return true;
    return false;
}

/* Is the next word, which may be NULL, the value of an option? Where a value may be left out, only
 * numbers are. */
static bool is_value(const char *command, const char *option, const char *next)
{
    const char *wanted = lc_describe(command, option, "value");
    if (wanted == NULL || next == NULL)
        return false;
    if (wanted[0] == '[')
        return next[strspn(next, "0123456789.,eE+-/")] == '\0' && strpbrk(next, "0123456789");
    return strncmp(next, "--", 2) != 0 && strcmp(next, "-o") != 0 && strcmp(next, "-q") != 0;
}

/* Set the option in a word that begins with a dash. Returns how many words it took, or 0. */
static int apply_option(lc_job *job, const char *command, char *word, const char *next)
{
    const char *name = word + (word[1] == '-' ? 2 : 1);
    const char *value = NULL;
    char *equals = strchr(word, '=');
    if (equals != NULL) {
        *equals = '\0';
        value = equals + 1;
    }
    if (strcmp(word, "-o") == 0)
        name = "output";
    else if (strcmp(word, "-q") == 0)
        name = "quiet";
    bool takes_next = value == NULL && is_value(command, name, next);
    return lc_job_set(job, name, takes_next ? next : value) == LC_OK ? 1 + takes_next : 0;
}

bool apply_arguments(lc_job *job, const char *command, int count, char **arguments)
{
    bool one_input = strstr(lc_describe(command, NULL, "input"), "...") == NULL;
    bool only_files = false;
    for (int i = 0, taken = 1; i < count; i += taken) {
        char *word = arguments[i];
        taken = 1;
        if (!only_files && strcmp(word, "--") == 0) {
            only_files = true;
        } else if (!only_files && word[0] == '-' && word[1] != '\0') {
            taken = apply_option(job, command, word, i + 1 < count ? arguments[i + 1] : NULL);
        } else if (one_input && lc_job_get(job, "input") != NULL) {
            complain("%s takes one file, but argument %d is a second one", command, i + 2);
            return false;
        } else {
            taken = lc_job_set(job, "input", word) == LC_OK;
        }
        if (taken == 0) {
            complain("%s", lc_job_message(job));
            return false;
        }
    }
    return true;
}

/* Changes to a folder that can all be taken back. Names are relative to that folder. Each change
 * returns false, with errno set, if it failed and left things as they were. */
#ifndef IO_JOURNAL_H
#define IO_JOURNAL_H

#include "base/text.h"

#include <stdbool.h>

typedef struct {
    enum { MADE_FOLDER, MADE_FILE, MOVED } kind;
    char *name;
    char *origin; /* where a file that was moved came from */
} journal_step;

typedef struct {
    int folder; /* open, or AT_FDCWD */
    journal_step *steps;
    size_t count;
} journal;

/* Make the folders that are missing along a path, up to its last slash. */
bool journal_make_parents(journal *j, const char *path);

/* Write a file that does not exist yet. */
bool journal_write(journal *j, const char *name, const text *contents);

/* Move a file to a name that is free. */
bool journal_move(journal *j, const char *origin, const char *name);

/* Take back every change, the last first. False if a file could not be moved back. */
bool journal_undo(journal *j);

/* Forget the changes, which stay. */
void journal_clear(journal *j);

#endif

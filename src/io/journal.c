#include "io/journal.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Record a change that was made. */
static void note(journal *j, journal_step step)
{
    j->steps = mem_grow(j->steps, j->count, sizeof(journal_step));
    j->steps[j->count++] = step;
}

/* Make one folder, unless it is there. */
static bool make_folder(journal *j, const char *name)
{
    struct stat info;
    if (mkdirat(j->folder, name, 0777) == 0) {
        note(j, (journal_step){MADE_FOLDER, mem_string(name), NULL});
        return true;
    }
    int error = errno;
    if (fstatat(j->folder, name, &info, 0) != 0) {
        errno = error;
        return false;
    }
    errno = ENOTDIR;
    return S_ISDIR(info.st_mode);
}

bool journal_make_parents(journal *j, const char *path)
{
    char *copy = mem_string(path);
    bool made = true;
    for (char *slash = strchr(copy, '/'); slash != NULL && made; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        made = slash == copy || make_folder(j, copy);
        *slash = '/';
    }
    int error = errno;
    mem_free(copy);
    errno = error;
    return made;
}

bool journal_write(journal *j, const char *name, const text *contents)
{
    int file = openat(j->folder, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        return false;
    int error = 0;
    for (size_t done = 0; done < contents->length && error == 0;) {
        ssize_t written = write(file, contents->bytes + done, contents->length - done);
        if (written > 0)
            done += (size_t)written;
        else if (written == 0 || errno != EINTR)
            error = written == 0 ? ENOSPC : errno;
    }
    if (close(file) != 0 && error == 0) /* where a network disk reports that it is full */
        error = errno;
    if (error == 0)
        note(j, (journal_step){MADE_FILE, mem_string(name), NULL});
    else
        (void)unlinkat(j->folder, name, 0);
    errno = error;
    return error == 0;
}

bool journal_move(journal *j, const char *origin, const char *name)
{
    if (renameat(j->folder, origin, j->folder, name) != 0)
        return false;
    note(j, (journal_step){MOVED, mem_string(name), mem_string(origin)});
    return true;
}

bool journal_undo(journal *j)
{
    bool whole = true;
    for (size_t i = j->count; i-- > 0;) {
        const journal_step *step = &j->steps[i];
        if (step->kind == MOVED)
            whole = renameat(j->folder, step->name, j->folder, step->origin) == 0 && whole;
        else
            (void)unlinkat(j->folder, step->name, step->kind == MADE_FOLDER ? AT_REMOVEDIR : 0);
    }
    journal_clear(j);
    return whole;
}

void journal_clear(journal *j)
{
    for (size_t i = 0; i < j->count; i++) {
        mem_free(j->steps[i].name);
        mem_free(j->steps[i].origin);
    }
    mem_free(j->steps);
    j->steps = NULL;
    j->count = 0;
}

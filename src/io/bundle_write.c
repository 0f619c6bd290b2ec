/* Every file is first written into a staging folder within the target. Only then are the old files
 * moved out and the new ones in, by renaming, which needs no room and can be taken back. */
#include "io/bundle.h"

#include "base/memory.h"
#include "io/journal.h"
#include "io/manifest.h"
#include "io/signals.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define STAGING ".linkcert-staging"

typedef struct {
    const bundle *bundle;
    const char *path; /* of the folder */
    journal journal;
    entries before, after; /* the manifest */
    text remarks;
    const progress *progress;
    fault *why;
} job;

typedef struct {
    char string[64];
} staged_name;

/* The name of a file in the staging folder. */
static staged_name staged(const char *kind, size_t index)
{
    staged_name name;
    (void)snprintf(name.string, sizeof name.string, STAGING "/%s-%zu", kind, index);
    return name;
}

/* Report errno for a file in the folder, or with name NULL for the folder itself. */
static lc_status cannot_write(const job *j, const char *name)
{
    const char *cause = strerror(errno);
    if (errno == ENOTDIR || errno == EISDIR)
        cause = errno == EISDIR ? "a folder is in the way" : "a file stands where a folder must be";
    bool slash = name != NULL && j->path[strlen(j->path) - 1] != '/';
    return fail(j->why, LC_ERROR, "%s%s%s: cannot write: %s; nothing was changed", j->path,
                slash ? "/" : "", name != NULL ? name : "", cause);
}

/* Ask the caller whether to go on. */
static lc_status go_on(const job *j, double fraction)
{
    if (progress_continue(j->progress, "writing", fraction))
        return LC_OK;
    return fail(j->why, LC_CANCELLED, "cancelled; nothing in %s was changed", j->path);
}

/* Remove the staging folder: ours, or that of a run that was killed. */
static void remove_staging(int folder)
{
    int descriptor = openat(folder, STAGING, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *listing = descriptor >= 0 ? fdopendir(descriptor) : NULL;
    if (listing == NULL) {
        if (descriptor >= 0)
            (void)close(descriptor);
        return;
    }
    for (const struct dirent *e = readdir(listing); e != NULL; e = readdir(listing))
        if (strncmp(e->d_name, "new-", 4) == 0 || strncmp(e->d_name, "old-", 4) == 0)
            (void)unlinkat(descriptor, e->d_name, 0);
    (void)closedir(listing);
    (void)unlinkat(folder, STAGING, AT_REMOVEDIR);
}

/* The name with one ending in place of another; empty if it has not that ending. */
static text with_ending(const char *name, const char *old, const char *ending)
{
    text changed = {0};
    const char *dot = strrchr(name, '.');
    if (dot != NULL && strcmp(dot, old) == 0)
        text_printf(&changed, "%.*s%s", (int)(dot - name), name, ending);
    return changed;
}

/* Does the bundle outdate a recorded file? A new design outdates all, and a LaTeX file its PDF. */
static bool supersedes(const bundle *b, const char *name)
{
    text source = with_ending(name, ".pdf", ".tex");
    bool stale =
        bundle_find(b, "result.json") != NULL || bundle_find(b, text_string(&source)) != NULL;
    text_clear(&source);
    return stale;
}

/* Write the files and their manifest into the staging folder. */
static lc_status stage(job *j)
{
    const bundle *b = j->bundle;
    remove_staging(j->journal.folder);
    if (!journal_make_parents(&j->journal, STAGING "/"))
        return cannot_write(j, NULL);
    for (const entry *e = j->before.items; e != NULL && e < j->before.items + j->before.count; e++)
        if (!supersedes(b, e->key))
            entries_set(&j->after, e->key, "%s", e->value);
    for (size_t i = 0; i < b->count; i++) {
        const bundle_file *file = &b->files[i];
        if (go_on(j, (double)i / (double)b->count) != LC_OK)
            return LC_CANCELLED;
        if (!journal_make_parents(&j->journal, file->name) ||
            !journal_write(&j->journal, staged("new", i).string, &file->contents))
            return cannot_write(j, file->name);
        entries_set(&j->after, file->name, "%s", fingerprint_of(&file->contents).string);
    }
    text manifest = {0};
    manifest_write(&manifest, &j->after);
    bool written = journal_write(&j->journal, staged("new", b->count).string, &manifest);
    lc_status status = written ? go_on(j, 1) : cannot_write(j, MANIFEST_NAME);
    text_clear(&manifest);
    return status;
}

/* Keep a file that is not ours under a free name beside its own. */
static bool keep_aside(job *j, const char *name)
{
    text kept = {0};
    struct stat info;
    text_printf(&kept, "%s.bak", name);
    for (int n = 2; fstatat(j->journal.folder, kept.bytes, &info, AT_SYMLINK_NOFOLLOW) == 0; n++) {
        text_clear(&kept);
        text_printf(&kept, "%s.bak%d", name, n);
    }
    text_printf(&j->remarks, "%s in %s was not as linkcert wrote it, and is kept as %s\n", name,
                j->path, kept.bytes);
    bool moved = journal_move(&j->journal, name, kept.bytes);
    text_clear(&kept);
    return moved;
}

/* Move what has this name out of the way, if anything does. */
static bool vacate(job *j, const char *name)
{
    struct stat info;
    if (fstatat(j->journal.folder, name, &info, AT_SYMLINK_NOFOLLOW) != 0)
        return errno == ENOENT || errno == ENOTDIR;
    const char *before = entries_get(&j->before, name);
    const char *after = entries_get(&j->after, name);
    bool manifest = strcmp(name, MANIFEST_NAME) == 0;
    if (S_ISDIR(info.st_mode)) {
        errno = EISDIR;
        return after == NULL && !manifest;
    }
    fingerprint found = fingerprint_of_file(j->journal.folder, name);
    bool ours = manifest || (before != NULL && strcmp(found.string, before) == 0) ||
                (after != NULL && strcmp(found.string, after) == 0);
    if (!ours)
        return keep_aside(j, name);
    return journal_move(&j->journal, name, staged("old", j->journal.count).string);
}

/* Move the stale files out, and the staged ones in; the manifest goes last. */
static lc_status commit(job *j)
{
    for (size_t i = 0; i < j->before.count; i++) {
        const char *name = j->before.items[i].key;
        if (entries_get(&j->after, name) == NULL && !vacate(j, name))
            return cannot_write(j, name);
    }
    for (size_t i = 0; i <= j->bundle->count; i++) {
        const char *name = i < j->bundle->count ? j->bundle->files[i].name : MANIFEST_NAME;
        if (!vacate(j, name) || !journal_move(&j->journal, staged("new", i).string, name))
            return cannot_write(j, name);
    }
    return LC_OK;
}

/* If the results changed, warn of each PDF that the user compiled from one of our files. */
static void remark_on_pdfs(job *j)
{
    bool changed = false;
    for (size_t i = 0; i < j->before.count; i++) {
        const char *now = entries_get(&j->after, j->before.items[i].key);
        changed = changed || now == NULL || strcmp(now, j->before.items[i].value) != 0;
    }
    for (size_t i = 0; changed && i < j->bundle->count; i++) {
        const char *name = j->bundle->files[i].name;
        text pdf = with_ending(name, ".tex", ".pdf");
        if (pdf.length > 0 && entries_get(&j->after, pdf.bytes) == NULL &&
            faccessat(j->journal.folder, pdf.bytes, F_OK, 0) == 0)
            text_printf(&j->remarks, "%s in %s is from an earlier run; compile %s again\n",
                        pdf.bytes, j->path, name);
        text_clear(&pdf);
    }
}

/* Remove the folders that held only stale files. */
static void remove_emptied(const job *j)
{
    for (size_t i = 0; i < j->before.count; i++) {
        char *name = mem_string(j->before.items[i].key);
        for (char *slash = strrchr(name, '/'); slash != NULL; slash = strrchr(name, '/')) {
            *slash = '\0';
            (void)unlinkat(j->journal.folder, name, AT_REMOVEDIR);
        }
        mem_free(name);
    }
}

/* Wait until no other run writes into the folder. A file system without locks is taken as free. */
static lc_status lock(const job *j)
{
    const struct timespec pause = {.tv_nsec = 20000000};
    for (int tries = 0; flock(j->journal.folder, LOCK_EX | LOCK_NB) != 0; tries++) {
        if (errno != EWOULDBLOCK)
            break;
        if (tries == 250)
            return fail(j->why, LC_ERROR, "%s: another run is writing into this folder", j->path);
        (void)nanosleep(&pause, NULL);
    }
    return LC_OK;
}

/* Write into the folder, which is open. */
static lc_status write_into(job *j)
{
    if (lock(j) != LC_OK)
        return LC_ERROR;
    manifest_read(&j->before, j->journal.folder);
    lc_status status = stage(j);
    if (status == LC_OK)
        status = commit(j);
    if (status == LC_OK) {
        remove_staging(j->journal.folder);
        remove_emptied(j);
        remark_on_pdfs(j);
    } else if (!journal_undo(&j->journal)) {
        status = fail(j->why, LC_ERROR,
                      "%s: cannot write, nor put back all earlier files; look "
                      "for them in " STAGING,
                      j->path);
    }
    return status;
}

/* Make and open the folder, and write into it. */
static lc_status write_folder(job *j)
{
    journal outer = {.folder = AT_FDCWD};
    text inside = {0};
    text_printf(&inside, "%s/", j->path);
    bool made = journal_make_parents(&outer, inside.bytes);
    j->journal.folder = made ? open(j->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    lc_status status = j->journal.folder >= 0 ? write_into(j) : cannot_write(j, NULL);
    if (j->journal.folder >= 0)
        (void)close(j->journal.folder);
    if (status != LC_OK)
        (void)journal_undo(&outer);
    journal_clear(&outer);
    text_clear(&inside);
    return status;
}

lc_status bundle_write(const bundle *b, const char *folder, text *remarks, const progress *p,
                       fault *why)
{
    if (folder[0] == '\0')
        return fail(why, LC_ERROR, "the name of the output folder is empty");
    for (size_t i = 0; i < b->count; i++)
        if (!is_plain_name(b->files[i].name))
            return fail(why, LC_ERROR, "\"%s\" is no name for an output file", b->files[i].name);
    job j = {.bundle = b, .path = folder, .progress = p, .why = why};
    sigset_t previous;
    hold_signals(&previous);
    lc_status status = write_folder(&j);
    release_signals(&previous);
    if (status == LC_OK && remarks != NULL && j.remarks.length > 0)
        text_add(remarks, j.remarks.bytes);
    journal_clear(&j.journal);
    entries_clear(&j.before);
    entries_clear(&j.after);
    text_clear(&j.remarks);
    return status;
}

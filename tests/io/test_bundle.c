/* Output is written whole or not at all, and never at the cost of a user's file. */
#include "io/helpers.h"

#include "io/bundle.h"
#include "io/input.h"

#include <dirent.h>
#include <ftw.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define OLD "result.json=1 report.pdf=1 figures/path.tex=1 tables/poses.tex=1"
#define NEW "result.json=2 tables/poses.tex=2 tables/csv/errors.csv=2"
#define OLD_TREE "figures/ path.tex=1 report.pdf=1 result.json=1 tables/ poses.tex=1 "
#define NEW_TREE "result.json=2 tables/ csv/ errors.csv=2 poses.tex=2 "

static char scratch[64];
static fault why;

/* Each test runs in a folder of its own. */
static int enter_scratch(void **state)
{
    (void)state;
    (void)snprintf(scratch, sizeof scratch, "bundle-XXXXXX");
    return mkdtemp(scratch) == NULL || chdir(scratch) != 0;
}

static int remove_one(const char *path, const struct stat *info, int type, struct FTW *walk)
{
    (void)info, (void)type, (void)walk;
    return remove(path);
}

static int leave_scratch(void **state)
{
    (void)state;
    return chdir("..") != 0 || nftw(scratch, remove_one, 8, FTW_DEPTH | FTW_PHYS) != 0;
}

/* Write the files "name=contents name=contents" into a folder. */
static lc_status write_files(const char *files, const char *folder, text *remarks,
                             const progress *p)
{
    bundle b = {0};
    char name[64];
    char contents[64];
    int used = 0;
    for (; sscanf(files, " %63[^=]=%63s%n", name, contents, &used) == 2; files += used)
        text_add(bundle_add(&b, name), contents);
    lc_status status = bundle_write(&b, folder, remarks, p, &why);
    bundle_clear(&b);
    return status;
}

static void put_file(const char *path, const char *contents)
{
    FILE *file = fopen(path, "w");
    assert_true(file != NULL && fputs(contents, file) >= 0 && fclose(file) == 0);
}

/* Append all that a folder holds, apart from the manifest, in alphabetical order. */
static void list_tree(text *out, const char *folder)
{
    struct dirent **names = NULL;
    int count = scandir(folder, &names, NULL, alphasort);
    for (int i = 0; i < count; free(names[i++])) {
        const char *name = names[i]->d_name;
        if (strspn(name, ".") == strlen(name) || strcmp(name, ".linkcert-files") == 0)
            continue;
        text path = {0};
        text contents = {0};
        fault unreadable;
        text_printf(&path, "%s/%s", folder, name);
        if (input_read(&contents, path.bytes, &unreadable) == LC_OK) {
            text_printf(out, "%s=%s ", name, text_string(&contents));
        } else {
            text_printf(out, "%s/ ", name);
            list_tree(out, path.bytes);
        }
        text_clear(&path);
        text_clear(&contents);
    }
    free(names);
}

static void assert_tree(const char *folder, const char *expected)
{
    text tree = {0};
    list_tree(&tree, folder);
    assert_string_equal(text_string(&tree), expected);
    text_clear(&tree);
}

static void a_new_result_leaves_nothing_stale(void **state)
{
    (void)state;
    assert_int_equal(write_files(OLD, "a/b/", NULL, NULL), LC_OK);
    assert_int_equal(write_files("verdicts.tex=u verdicts.pdf=u", "a/b", NULL, NULL), LC_OK);
    assert_int_equal(write_files("verdicts.tex=v", "a/b", NULL, NULL), LC_OK);
    assert_tree("a/b", OLD_TREE "verdicts.tex=v ");
    assert_int_equal(write_files(NEW, "a/b", NULL, NULL), LC_OK);
    assert_tree("a/b", NEW_TREE);
}

static void users_files_are_never_lost(void **state)
{
    (void)state;
    assert_int_equal(write_files(OLD, "out", NULL, NULL), LC_OK);
    put_file("out/figures/mine.tex", "mine");
    put_file("out/report.pdf", "annotated");
    put_file("out/tables/poses.tex", "edited");
    put_file("out/tables/poses.tex.bak", "older");
    put_file("out/tables/poses.pdf", "compiled");
    text remarks = {0};
    assert_int_equal(write_files(NEW, "out", &remarks, NULL), LC_OK);
    assert_tree(
        "out",
        "figures/ mine.tex=mine report.pdf.bak=annotated result.json=2 tables/ csv/ "
        "errors.csv=2 poses.pdf=compiled poses.tex=2 poses.tex.bak=older poses.tex.bak2=edited ");
    assert_says(text_string(&remarks), "is kept as tables/poses.tex.bak2\n", "");
    assert_says(text_string(&remarks), "tables/poses.pdf in out is from an earlier run", "");
    text_clear(&remarks);
}

static void nothing_outside_the_folder_is_touched(void **state)
{
    (void)state;
    assert_int_equal(write_files("result.json=1", ".", NULL, NULL), LC_OK);
    assert_int_equal(mkdir("out", 0777) | symlink("../result.json", "out/result.json"), 0);
    text manifest = {0};
    text moved = {0};
    assert_int_equal(input_read(&manifest, ".linkcert-files", &why), LC_OK);
    const char *name = strstr(manifest.bytes, "result.json");
    text_printf(&moved, "%.*s../%s", (int)(name - manifest.bytes), manifest.bytes, name);
    put_file("out/.linkcert-files", moved.bytes);
    assert_int_equal(write_files("result.json=2", "out", NULL, NULL), LC_OK);
    assert_int_equal(write_files("../escape=1", "out", NULL, NULL), LC_ERROR);
    assert_tree(".", "out/ result.json=2 result.json.bak=1 result.json=1 ");
    text_clear(&manifest);
    text_clear(&moved);
}

static void something_in_the_way_changes_nothing(void **state)
{
    (void)state;
    assert_int_equal(write_files(OLD, "out", NULL, NULL), LC_OK);
    assert_int_equal(write_files(NEW " report.pdf/x=2", "out", NULL, NULL), LC_ERROR);
    assert_says(why.message, "out/report.pdf/x: cannot write: a file stands where a folder", "");
    assert_tree("out", OLD_TREE);
    /* This one fails only after the others have been moved into place. */
    assert_int_equal(write_files(NEW " figures=2", "out", NULL, NULL), LC_ERROR);
    assert_says(why.message, "out/figures: cannot write: a folder is in the way", "");
    assert_tree("out", OLD_TREE);
    assert_int_equal(write_files(NEW, "out/result.json", NULL, NULL), LC_ERROR);
    assert_int_equal(write_files(NEW, "", NULL, NULL), LC_ERROR);
    assert_int_equal(write_files(NEW, "out", NULL, NULL), LC_OK);
    assert_tree("out", NEW_TREE);
}

/* The progress callback counts down, and then cancels or raises a signal. */
typedef struct {
    int calls_left;
    int signal;
} countdown;

static int count_down(void *user, const char *stage, double fraction)
{
    (void)stage, (void)fraction;
    countdown *c = user;
    if (c->calls_left-- != 0)
        return 0;
    return c->signal != 0 ? raise(c->signal) : 1;
}

static void cancelling_at_any_moment_changes_nothing(void **state)
{
    (void)state;
    assert_int_equal(write_files(OLD, "out", NULL, NULL), LC_OK);
    for (int moment = 0; moment < 8; moment++) {
        progress p = {count_down, &(countdown){moment / 2, 0}};
        assert_int_equal(write_files(NEW, moment % 2 == 0 ? "out" : "x/y", NULL, &p), LC_CANCELLED);
        assert_tree(".", "out/ " OLD_TREE);
    }
}

/* Write NEW into "out" from a child process that has been prepared, and return how it ended. */
static int write_in_child(bool (*prepare)(void), countdown c)
{
    pid_t child = fork();
    if (child == 0) {
        progress p = {count_down, &c};
        _exit(prepare() ? (int)write_files(NEW, "out", NULL, &p) : 99);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

/* The files fit, and their manifest does not. */
static bool fill_the_disk(void)
{
    return setrlimit(RLIMIT_FSIZE, &(struct rlimit){20, 20}) == 0;
}

/* Root may write anywhere. */
static bool give_up_privileges(void)
{
    return geteuid() != 0 || setuid(65534) == 0;
}

static bool die_of_interrupts(void)
{
    return signal(SIGINT, SIG_DFL) != SIG_ERR;
}

static void a_full_disk_or_a_locked_folder_changes_nothing(void **state)
{
    (void)state;
    const countdown never = {-1, 0};
    assert_int_equal(write_in_child(fill_the_disk, never), LC_ERROR);
    assert_tree(".", "");
    assert_int_equal(write_files(OLD, "out", NULL, NULL), LC_OK);
    assert_int_equal(write_in_child(fill_the_disk, never), LC_ERROR);
    assert_tree("out", OLD_TREE);

    assert_int_equal(chmod(".", 0755) | chmod("out", 0555), 0);
    assert_int_equal(write_in_child(give_up_privileges, never), LC_ERROR);
    assert_int_equal(chmod("out", 0777) | chmod("out/figures", 0777) | chmod("out/tables", 0555),
                     0);
    assert_int_equal(write_in_child(give_up_privileges, never), LC_ERROR);
    assert_int_equal(chmod("out/tables", 0755), 0);
    assert_tree("out", OLD_TREE);
}

static void a_signal_never_leaves_half_a_result(void **state)
{
    (void)state;
    assert_int_equal(write_files(OLD, "out", NULL, NULL), LC_OK);
    assert_int_equal(write_in_child(die_of_interrupts, (countdown){1, SIGKILL}), -SIGKILL);
    assert_tree("out", ".linkcert-staging/ new-0=2 " OLD_TREE);
    assert_int_equal(write_in_child(die_of_interrupts, (countdown){1, SIGINT}), -SIGINT);
    assert_tree("out", NEW_TREE);
}

#define IN_SCRATCH(test) cmocka_unit_test_setup_teardown(test, enter_scratch, leave_scratch)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SCRATCH(a_new_result_leaves_nothing_stale),
        IN_SCRATCH(users_files_are_never_lost),
        IN_SCRATCH(nothing_outside_the_folder_is_touched),
        IN_SCRATCH(something_in_the_way_changes_nothing),
        IN_SCRATCH(cancelling_at_any_moment_changes_nothing),
        IN_SCRATCH(a_full_disk_or_a_locked_folder_changes_nothing),
        IN_SCRATCH(a_signal_never_leaves_half_a_result),
    };
    return cmocka_run_group_tests(tests, NULL, release_caches);
}

/* Options, inputs from memory, progress and cancelling. */
#include "api/running.h"

#include "io/input.h"

#include <stdlib.h>
#include <unistd.h>

static void null_and_unknown_arguments_are_safe(void **state)
{
    (void)state;
    lc_result *result = (lc_result *)&result;
    assert_int_equal(lc_job_set(NULL, "seed", "1"), LC_ERROR);
    assert_int_equal(lc_job_set_data(NULL, "input", "x", "x", 1), LC_ERROR);
    assert_int_equal(lc_job_run(NULL, &result), LC_ERROR);
    assert_null(result);
    assert_null(lc_job_get(NULL, "seed"));
    assert_says(lc_job_message(NULL), "null");
    lc_job_on_progress(NULL, NULL, NULL);
    lc_job_free(NULL);

    lc_job *job = lc_job_new("synth");
    assert_int_equal(lc_job_set(job, NULL, "1"), LC_ERROR);
    assert_int_equal(lc_job_set(job, "seed", NULL), LC_ERROR);
    assert_int_equal(lc_job_set(job, "input", NULL), LC_ERROR);
    assert_int_equal(lc_job_set_data(job, "input", NULL, NULL, 5), LC_ERROR);
    assert_int_equal(lc_job_set_data(job, "input", NULL, "", (size_t)-1), LC_ERROR);
    assert_int_equal(lc_job_set_data(job, "seed", "1", "1", 1), LC_ERROR);
    assert_null(lc_job_get(job, NULL));
    assert_int_equal(lc_job_run(job, NULL), LC_ERROR);
    assert_says(lc_job_message(job), "no input");
    lc_job_free(job);

    assert_null(lc_command_name((size_t)-1));
    assert_null(lc_option_name(NULL, 0));
    assert_null(lc_option_name("synth", (size_t)-1));
    assert_null(lc_describe(NULL, NULL, NULL));
    assert_null(lc_describe("synth", NULL, NULL));
    assert_null(lc_describe("synth", "seed", "colour"));
    assert_null(lc_describe("verify", "seed", "purpose"));
}

static void a_job_for_an_unknown_command_keeps_saying_so(void **state)
{
    (void)state;
    const char *names[] = {"verfy", "", NULL};
    for (size_t i = 0; i < 3; i++) {
        lc_job *job = lc_job_new(names[i]);
        assert_int_equal(lc_job_set(job, "input", "x"), LC_ERROR);
        assert_null(lc_job_get(job, "input"));
        assert_int_equal(lc_job_run(job, NULL), LC_ERROR);
        assert_says(lc_job_message(job), i == 0 ? "did you mean 'verify'" : "unknown command");
        lc_job_free(job);
    }
}

static void a_refused_value_leaves_the_option_as_it_was(void **state)
{
    (void)state;
    lc_job *job = lc_job_new("synth");
    assert_int_equal(lc_job_set(job, "degree", "2"), LC_OK);
    assert_int_equal(lc_job_set(job, "degree", "7"), LC_ERROR);
    assert_string_equal(lc_job_get(job, "degree"), "2");
    assert_int_equal(lc_job_set(job, "degree", lc_job_get(job, "degree")), LC_OK);
    assert_string_equal(lc_job_message(job), "");

    assert_int_equal(lc_job_set(job, "free-first", NULL), LC_OK);
    assert_string_equal(lc_job_get(job, "free-first"), "true");
    assert_int_equal(lc_job_set(job, "free-first", "false"), LC_OK);
    assert_null(lc_job_get(job, "free-first"));
    lc_job_free(job);
}

static void every_option_is_described_and_takes_its_default(void **state)
{
    (void)state;
    size_t defaults = 0;
    for (size_t c = 0; lc_command_name(c) != NULL; c++) {
        const char *command = lc_command_name(c), *name = NULL;
        lc_job *job = lc_job_new(command);
        for (size_t i = 0; (name = lc_option_name(command, i)) != NULL; i++) {
            const char *fallback = lc_describe(command, name, "default");
            assert_non_null(lc_describe(command, name, "purpose"));
            if (fallback != NULL)
                assert_int_equal(lc_job_set(job, name, fallback), LC_OK);
            defaults += fallback != NULL;
        }
        lc_job_free(job);
    }
    assert_true(defaults > 0);
}

static void memory_gives_the_same_result_as_a_file(void **state)
{
    (void)state;
    static const char points[] = "x,y,z\n100,0,0\n-100,0,0\n0,100,0\n0,-100,0\n0,0,100\n0,0,-100\n";
    text poses = {0};
    fault why;
    assert_int_equal(input_read(&poses, source_path("examples/paper.csv"), &why), LC_OK);
    lc_job *jobs[] = {job_on_file("synth", "examples/paper.csv"), lc_job_new("synth")};
    assert_int_equal(lc_job_set_data(jobs[1], "input", "paper.csv", poses.bytes, poses.length),
                     LC_OK);
    text_clear(&poses);

    lc_result *results[2];
    for (int i = 0; i < 2; i++) {
        assert_int_equal(lc_job_set_data(jobs[i], "features", NULL, points, strlen(points)), LC_OK);
        results[i] = finish(jobs[i], LC_OK);
    }
    assert_string_equal(lc_result_json(results[0]), lc_result_json(results[1]));
    assert_int_equal(lc_result_count(results[1], "metric.points"), 6);
    assert_true(lc_result_number(results[1], "fit.cost") <= 32.84);

    lc_result *verdicts = finish(job_on_text("verify", lc_result_json(results[1])), LC_OK);
    assert_string_equal(lc_result_text(verdicts, "verdict"), "proved");
    lc_result_free(verdicts);
    lc_result_free(results[0]);
    lc_result_free(results[1]);
}

static void a_job_can_be_changed_and_run_again(void **state)
{
    (void)state;
    lc_job *job = job_on_text("factor", "{" BENNETT_CURVE "}");
    lc_result *all = NULL;
    assert_int_equal(lc_job_run(job, &all), LC_OK);
    assert_int_equal(lc_job_set(job, "orders", "1,0"), LC_OK);
    lc_result *one = finish(job, LC_OK);
    assert_int_equal(lc_result_count(all, "factorizations"), 2);
    assert_int_equal(lc_result_count(one, "factorizations"), 1);
    lc_result_free(all);
    lc_result_free(one);
}

typedef struct {
    int calls;
    int cancel_at; /* the call that first asks to stop, from 1; 0 for none */
} watcher;

static int watch(void *user, const char *stage, double fraction)
{
    watcher *w = user;
    assert_true(stage[0] != '\0' && fraction >= 0 && fraction <= 1);
    return ++w->calls >= w->cancel_at && w->cancel_at > 0;
}

/* Cancel a job at its first call of the callback, at its last, and at some between. */
static void cancel_throughout(lc_job *job, const char *folder)
{
    watcher whole = {0};
    lc_job_on_progress(job, watch, &whole);
    assert_int_equal(lc_job_run(job, NULL), LC_OK);
    assert_int_equal(lc_job_set(job, "output", folder), LC_OK);
    for (int part = 0; part <= 8; part++) {
        watcher w = {.cancel_at = 1 + whole.calls * part / 8};
        lc_result *result = NULL;
        lc_job_on_progress(job, watch, &w);
        assert_int_equal(lc_job_run(job, &result), LC_CANCELLED);
        assert_null(result);
        assert_string_equal(lc_job_message(job), "cancelled");
        assert_int_not_equal(access(folder, F_OK), 0);
    }
    lc_job_free(job);
}

static void cancelling_gives_no_result_and_no_files(void **state)
{
    (void)state;
    char parent[] = "/tmp/linkcert-api-XXXXXX";
    assert_non_null(mkdtemp(parent));
    text folder = {0};
    text_printf(&folder, "%s/out", parent);
    lc_job *synth = job_on_file("synth", "examples/paper.csv");
    assert_int_equal(lc_job_set(synth, "threads", "1"), LC_OK);
    cancel_throughout(synth, folder.bytes);
    cancel_throughout(job_on_file("factor", "tests/data/cases/peer-6r-exact.json"), folder.bytes);
    cancel_throughout(job_on_file("verify", "tests/data/cases/peer-6r-exact.json"), folder.bytes);
    assert_int_equal(rmdir(parent), 0);
    text_clear(&folder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(null_and_unknown_arguments_are_safe),
        cmocka_unit_test(a_job_for_an_unknown_command_keeps_saying_so),
        cmocka_unit_test(a_refused_value_leaves_the_option_as_it_was),
        cmocka_unit_test(every_option_is_described_and_takes_its_default),
        cmocka_unit_test(memory_gives_the_same_result_as_a_file),
        cmocka_unit_test(a_job_can_be_changed_and_run_again),
        cmocka_unit_test(cancelling_gives_no_result_and_no_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// A C++ program that runs synth in the locale of its environment: client POSES FOLDER.
#include <linkcert/linkcert.h>

#include <clocale>
#include <cstdio>
#include <memory>

int main(int argc, char **argv)
{
    if (argc != 3 || std::setlocale(LC_ALL, "") == nullptr)
        return 9;
    std::unique_ptr<lc_job, decltype(&lc_job_free)> job(lc_job_new("synth"), lc_job_free);
    char in_callback[16] = "";
    lc_job_on_progress(
        job.get(),
        [](void *user, const char *, double) {
            std::snprintf(static_cast<char *>(user), sizeof in_callback, "%.1f", 0.5);
            return 0;
        },
        in_callback);
    lc_job_set(job.get(), "input", argv[1]);
    lc_job_set(job.get(), "output", argv[2]);
    lc_job_set(job.get(), "radius", "99.5");
    lc_job_set(job.get(), "max-detour", "2.5");

    lc_result *result = nullptr;
    lc_status status = lc_job_run(job.get(), &result);
    std::printf("%s %s %.0f %.1f\n%s", lc_version(), in_callback,
                1e6 * lc_result_number(result, "fit.cost"), 0.5, lc_result_summary(result));
    lc_result_free(result);
    return status;
}

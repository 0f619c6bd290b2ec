/* Run a harness on its corpus without libFuzzer, so that every finding stays a test. */
#include "fuzz/fuzz.h"

#include "base/flint.h"
#include "io/input.h"

#include <glob.h>

int main(void)
{
    const char *root = getenv("srcdir");
    text pattern = {0};
    text_printf(&pattern, "%s/tests/fuzz/corpus/%s/*", root != NULL ? root : ".", CORPUS);
    glob_t found;
    require(glob(pattern.bytes, 0, NULL, &found) == 0, "the corpus is there");
    for (size_t i = 0; i < found.gl_pathc; i++) {
        text bytes = {0};
        fault why = {{0}};
        (void)fprintf(stderr, "%s\n", found.gl_pathv[i]);
        require(input_read(&bytes, found.gl_pathv[i], &why) == LC_OK, why.message);
        (void)LLVMFuzzerTestOneInput((const uint8_t *)text_string(&bytes), bytes.length);
        text_clear(&bytes);
    }
    globfree(&found);
    text_clear(&pattern);
    flint_cleanup_master();
    return 0;
}

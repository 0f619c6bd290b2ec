/* A number that is read comes back the same from its text, which is then settled. */
#include "fuzz/fuzz.h"

#include "io/number_text.h"

const char CORPUS[] = "number";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    number x, y;
    number_init(&x);
    number_init(&y);
    const number_style commas = {20, 30, ','};
    (void)number_parse_as(&x, (const char *)data, size, &commas);
    const char *cause = number_parse(&x, (const char *)data, size);
    require((cause == NULL) == number_is_given(&x), "a number is given unless it is refused");
    if (cause == NULL) {
        text written = {0};
        number_format(&written, &x);
        require(number_parse(&y, written.bytes, written.length) == NULL, "what we write is read");
        require(fmpq_is_canonical(x.mid) && fmpq_sgn(x.radius) >= 0, "the value is well formed");
        require(x.kind == y.kind && fmpq_equal(x.mid, y.mid) && fmpq_equal(x.radius, y.radius) &&
                    x.decimals == y.decimals && x.significant == y.significant,
                "nothing is lost");
        text_clear(&written);
    }
    number_clear(&x);
    number_clear(&y);
    return 0;
}

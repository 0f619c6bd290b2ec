/* Correctly rounded decimals. Nothing else in a report turns a certified number into digits. */
#ifndef REPORT_DIGITS_H
#define REPORT_DIGITS_H

#include "base/text.h"
#include "design/number.h"

/* From best to worst. */
typedef enum {
    DIGITS_ROUNDED, /* every value in the enclosure rounds to these digits */
    DIGITS_LONGER, /* the enclosure holds a tie, but all of it rounds alike with one decimal more */
    DIGITS_UNKNOWN /* the enclosure is too wide, and nothing is printed */
} digits_outcome;

/* Append a finite number, rounded to nearest with ties to even, and never as "-0.000". With
 * to_degrees it is an angle in radians, and is printed in degrees. */
digits_outcome digits_print(text *out, const number *x, slong decimals, bool to_degrees);

/* The least bound of the form tenths/10 · 10^exponent, with tenths from 10 to 99, on the size of
 * every value in the enclosure of a finite number that is not exactly zero. */
void digits_bound(int *tenths, slong *exponent, const number *x, bool to_degrees);

/* The number of decimals that print a table in full, or −1 if there is none. */
slong digits_needed(const table *t);

#endif

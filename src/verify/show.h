/* Numbers in the sentences of a verdict. Every bound is rounded outwards. */
#ifndef VERIFY_SHOW_H
#define VERIFY_SHOW_H

#include "base/text.h"
#include "design/number.h"

enum { SHOW_MOST_DIGITS = 60 };

/* An upper bound, to two digits. */
void show_bound(text *out, const mag_t bound);

/* A finite number as the file has it; a long one is cut to about digits digits. */
void show_number(text *out, const number *x, int digits);

/* A short fraction, or a range "in [low, high]" that holds x. */
void show_real(text *out, const real *x, int digits);

/* How many digits tell x from y, up to SHOW_MOST_DIGITS. */
int digits_to_tell(const real *x, const real *y);

#endif

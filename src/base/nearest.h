/* "Did you mean": the known word that a mistyped one most resembles. */
#ifndef BASE_NEAREST_H
#define BASE_NEAREST_H

#include "base/text.h"

/* The nearest of words, a list that ends with NULL, or NULL if none is near. Letter case and the
 * difference between '-', '_' and ' ' do not count. */
const char *nearest_word(const char *word, const char *const *words);

/* Append `did you mean "NEAREST"?`, or if none is near "expected" and all the words. */
void hint_at_words(text *hint, const char *word, const char *const *words);

#endif

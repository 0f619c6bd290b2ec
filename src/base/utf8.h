/* Reading UTF-8 that may be damaged. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdint.h>

enum { UTF8_REPLACEMENT = 0xFFFD };

/* Take one character from a string that is not empty. A byte that begins no valid character is
 * taken alone, as UTF8_REPLACEMENT. */
uint32_t utf8_next(const char **string);

#endif

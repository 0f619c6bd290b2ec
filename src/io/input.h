/* From a path to UTF-8 text: the one place where files are read and decoded. */
#ifndef IO_INPUT_H
#define IO_INPUT_H

#include "base/text.h"

#include <stdbool.h>

/* What messages call a path: "standard input" for "-". */
const char *input_name(const char *path);

/* Replace bytes with a file, or for "-" with standard input, of at most LIMIT_FILE_BYTES. */
lc_status input_read(text *bytes, const char *path, fault *why);

/* Replace bytes with a copy of length bytes, at most LIMIT_FILE_BYTES of them. */
lc_status input_copy(text *bytes, const char *from, size_t length, const char *name, fault *why);

/* Turn the bytes of t into valid UTF-8 without byte-order mark or zero bytes, its lines ended by
 * '\n'. encoding is a name that iconv knows, or NULL to detect it. Text that is not Unicode is then
 * taken as Windows-1252, and *guessed is set. */
lc_status input_decode(text *t, bool *guessed, const char *encoding, const char *name, fault *why);

#endif

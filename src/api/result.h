/* The handle of a result. It holds only text, so any thread may read or free it. */
#ifndef API_RESULT_H
#define API_RESULT_H

#include "base/text.h"

/* A result that takes over these three texts. */
lc_result *result_new(text *json, text *summary, text *warnings);

#endif

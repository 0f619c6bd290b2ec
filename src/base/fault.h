/* How a failure travels to the caller: a status, and one message for people. */
#ifndef BASE_FAULT_H
#define BASE_FAULT_H

#include <linkcert/linkcert.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))

typedef struct {
    char message[1024];
} fault;

/* Write the message ("file:line: cause" where there is a place) and return status. */
lc_status fail(fault *why, lc_status status, const char *format, ...) PRINTF_LIKE(3, 4);

#endif

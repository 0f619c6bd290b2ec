#include "base/fault.h"

#include <stdarg.h>
#include <stdio.h>

lc_status fail(fault *why, lc_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(why->message, sizeof why->message, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof why->message) {
        /* Cut between characters, so that the message stays UTF-8. */
        size_t end = sizeof why->message - sizeof "...";
        while (end > 0 && ((unsigned char)why->message[end] & 0xC0U) == 0x80U)
            end--;
        (void)snprintf(why->message + end, sizeof "...", "...");
    }
    return status;
}

#include "api/layout.h"

#include <stdbool.h>
#include <string.h>

enum { WIDTH = 80, INDENT = 12, HANGING_INDENT = 14 };

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xC0U) == 0x80U;
}

/* Is a code point one that a terminal shows, rather than obeys? */
static bool is_shown(unsigned code)
{
    bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
    bool reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    bool invalid = (code >= 0xD800 && code <= 0xDFFF) || code > 0x10FFFF;
    return !control && !reorders && !invalid;
}

/* The length of the printable character at the start of a string, or 0. */
static size_t printable_length(const char *string)
{
    static const unsigned least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned code = (unsigned char)string[0];
    if (code < 0x80)
        return is_shown(code);
    if (code < 0xC0 || code >= 0xF8)
        return 0;
    size_t length = 2 + (code >= 0xE0) + (code >= 0xF0);
    code &= 0x7FU >> length;
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(string[i]))
            return 0;
        code = code << 6U | ((unsigned char)string[i] & 0x3FU);
    }
    return code >= least[length] && is_shown(code) ? length : 0;
}

void add_printable(text *out, const char *string)
{
    while (*string != '\0') {
        size_t length = printable_length(string);
        if (length > 0)
            text_append(out, string, length);
        else
            text_printf(out, "\\x%02x", (unsigned char)*string);
        string += length > 0 ? length : 1;
    }
}

/* Append the words of a printable paragraph, on a line that has reached the indent. */
static void add_wrapped(text *out, const char *words)
{
    size_t column = INDENT;
    while (*(words += strspn(words, " ")) != '\0') {
        size_t length = strcspn(words, " ");
        size_t width = 0;
        for (size_t i = 0; i < length; i++)
            width += !is_continuation(words[i]);
        if (column > INDENT && column + 1 + width > WIDTH) {
            text_printf(out, "\n%*s", HANGING_INDENT, "");
            column = HANGING_INDENT;
        } else if (column > INDENT) {
            text_add(out, " ");
            column++;
        }
        text_append(out, words, length);
        column += width;
        words += length;
    }
}

void add_row(text *out, const char *label, const char *format, ...)
{
    text raw = {0}, safe = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&raw, format, arguments);
    va_end(arguments);
    add_printable(&safe, text_string(&raw));
    text_printf(out, "%-*s", INDENT, label);
    add_wrapped(out, text_string(&safe));
    text_add(out, "\n");
    text_clear(&raw);
    text_clear(&safe);
}

void add_line(text *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_printf(out, "%*s", INDENT, "");
    text_vprintf(out, format, arguments);
    text_add(out, "\n");
    va_end(arguments);
}

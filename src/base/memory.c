#include "base/memory.h"

#include "base/flint.h"

#include <string.h>

void *mem_new(size_t count, size_t size)
{
    return flint_calloc(count > 0 ? count : 1, size);
}

void *mem_resize(void *array, size_t count, size_t size)
{
    return flint_realloc(array, (count > 0 ? count : 1) * size);
}

void *mem_grow(void *array, size_t count, size_t size)
{
    /* The capacity is always the next power of two, so it need not be stored. */
    bool full = (count & (count - 1)) == 0;
    return full ? mem_resize(array, 2 * count, size) : array;
}

char *mem_string(const char *string)
{
    if (string == NULL)
        return NULL;
    size_t size = strlen(string) + 1;
    return memcpy(mem_new(size, 1), string, size);
}

void mem_free(void *memory)
{
    flint_free(memory);
}

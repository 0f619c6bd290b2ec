/* Allocation, through FLINT's allocator. These never return NULL, so every size that reaches them
 * must be bounded by base/limits.h first. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

/* A zeroed array; count may be 0. */
void *mem_new(size_t count, size_t size) __attribute__((returns_nonnull));

/* Resize an array, or NULL. New elements are not initialised. */
void *mem_resize(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

/* Make room for element number count of an array that only ever grew through this function. */
void *mem_grow(void *array, size_t count, size_t size) __attribute__((returns_nonnull));

/* A copy of a string; NULL for NULL. */
char *mem_string(const char *string);

void mem_free(void *memory);

#endif

/* The list of verdicts. */
#include "verify/verify.h"

#include "base/memory.h"

#include <string.h>

void audit_clear(audit *a)
{
    for (slong i = 0; i < a->count; i++) {
        mem_free(a->claims[i].name);
        mem_free(a->claims[i].detail);
    }
    mem_free(a->claims);
    *a = (audit){0};
}

void audit_add(audit *a, const char *name, verdict v, const char *detail)
{
    a->claims = mem_grow(a->claims, (size_t)a->count, sizeof(claim));
    a->claims[a->count++] = (claim){mem_string(name), v, mem_string(detail)};
    a->worst = FLINT_MAX(a->worst, v);
}

claim *audit_find(const audit *a, const char *name)
{
    for (slong i = 0; i < a->count; i++)
        if (strcmp(a->claims[i].name, name) == 0)
            return a->claims + i;
    return NULL;
}

const char *verdict_name(verdict v)
{
    static const char *const names[] = {"proved", "consistent", "undecided", "refuted"};
    return names[v];
}

/* Reading a result by the places of its JSON. */
#include "api/result.h"

#include "api/job.h"
#include "base/memory.h"

#include <jansson.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

struct lc_result {
    char *json;
    char *summary;
    char *warnings;
    _Atomic(json_t *) tree; /* the JSON with every single value as a string; made on demand */
};

lc_result *result_new(text *json, text *summary, text *warnings)
{
    lc_result *result = mem_new(1, sizeof *result);
    result->json = text_take(json);
    result->summary = text_take(summary);
    result->warnings = text_take(warnings);
    atomic_init(&result->tree, NULL);
    return result;
}

void lc_result_free(lc_result *result)
{
    if (result == NULL)
        return;
    json_decref(atomic_load(&result->tree));
    mem_free(result->json);
    mem_free(result->summary);
    mem_free(result->warnings);
    mem_free(result);
}

const char *lc_result_json(const lc_result *result)
{
    return result != NULL ? result->json : "";
}

const char *lc_result_summary(const lc_result *result)
{
    return result != NULL ? result->summary : "";
}

const char *lc_result_warnings(const lc_result *result)
{
    return result != NULL ? result->warnings : "";
}

/* A new reference to node, in which numbers and truth values have become strings. */
static json_t *as_strings(json_t *node)
{
    if (json_is_number(node) || json_is_boolean(node)) {
        char buffer[64];
        return json_stringn(buffer, json_dumpb(node, buffer, sizeof buffer, JSON_ENCODE_ANY));
    }
    for (size_t i = 0; i < json_array_size(node); i++)
        json_array_set_new(node, i, as_strings(json_array_get(node, i)));
    for (void *at = json_object_iter(node); at != NULL; at = json_object_iter_next(node, at))
        json_object_iter_set_new(node, at, as_strings(json_object_iter_value(at)));
    return json_incref(node);
}

/* The tree of a result. Of threads that race to make it, one wins. */
static const json_t *tree_of(const lc_result *result)
{
    _Atomic(json_t *) *slot = &((lc_result *)result)->tree;
    json_t *tree = atomic_load(slot);
    if (tree != NULL)
        return tree;
    locale_t callers = call_begin();
    json_t *parsed = json_loads(result->json, 0, NULL);
    json_t *ours = as_strings(parsed);
    json_decref(parsed);
    call_end(callers);
    if (atomic_compare_exchange_strong(slot, &tree, ours))
        return ours;
    json_decref(ours);
    return tree;
}

/* Follow the first step of a place, "[3]" or "key", and move the place past it. */
static const json_t *step(const json_t *node, const char **place)
{
    const char *start = *place;
    if (*start == '[') {
        size_t digits = strspn(start + 1, "0123456789");
        if (digits == 0 || start[digits + 1] != ']')
            return NULL;
        *place += digits + 2;
        return json_array_get(node, strtoul(start + 1, NULL, 10));
    }
    text key = {0};
    text_append(&key, start, strcspn(start, ".["));
    *place += key.length;
    node = json_object_get(node, text_string(&key));
    text_clear(&key);
    return node;
}

/* The node at a place, or NULL. */
static const json_t *find(const lc_result *result, const char *place)
{
    if (result == NULL || place == NULL)
        return NULL;
    const json_t *node = step(tree_of(result), &place);
    while (node != NULL && *place != '\0') {
        if (*place == '.')
            place++;
        else if (*place != '[')
            return NULL;
        node = step(node, &place);
    }
    return node;
}

size_t lc_result_count(const lc_result *result, const char *place)
{
    return json_array_size(find(result, place));
}

const char *lc_result_text(const lc_result *result, const char *place)
{
    return json_string_value(find(result, place));
}

/* The double nearest a fraction, or NaN. */
static double fraction_value(const char *string)
{
    double value = NAN;
    mpq_t fraction;
    mpq_init(fraction);
    if (mpq_set_str(fraction, string, 10) == 0 && mpz_sgn(mpq_denref(fraction)) > 0) {
        mpfr_t rounded;
        mpfr_init2(rounded, 53);
        mpfr_set_q(rounded, fraction, MPFR_RNDN);
        value = mpfr_get_d(rounded, MPFR_RNDN);
        mpfr_clear(rounded);
    }
    mpq_clear(fraction);
    return value;
}

/* The double nearest a number as design_write spells it, or NaN. This avoids number_parse because
 * FLINT's cache of integers would be built and freed for each call. */
static double value_of(const json_t *node)
{
    const char *string = json_string_value(node);
    if (string == NULL)
        return NAN;
    if (strncmp(string, "[+/-", 4) == 0)
        return 0;
    bool ball = string[0] == '[';
    char *end = NULL;
    double value = strtod(string + ball, &end);
    if (*end == '/')
        return fraction_value(string);
    return end > string + ball && *end == (ball ? ' ' : '\0') ? value : NAN;
}

/* Store the values under node from index count on, and return the new count. */
static size_t gather(const json_t *node, double *values, size_t capacity, size_t count)
{
    if (!json_is_array(node)) {
        if (count < capacity)
            values[count] = value_of(node);
        return count + 1;
    }
    for (size_t i = 0; i < json_array_size(node); i++)
        count = gather(json_array_get(node, i), values, capacity, count);
    return count;
}

size_t lc_result_numbers(const lc_result *result, const char *place, double *values,
                         size_t capacity)
{
    const json_t *node = find(result, place);
    if (node == NULL || json_is_object(node))
        return 0;
    locale_t callers = call_begin();
    size_t count = gather(node, values, values != NULL ? capacity : 0, 0);
    call_end(callers);
    return count;
}

double lc_result_number(const lc_result *result, const char *place)
{
    double value = NAN;
    if (lc_result_text(result, place) != NULL)
        lc_result_numbers(result, place, &value, 1);
    return value;
}

/* The name of a loop's kind, against what the name means. */
#include "verify/loops.h"

#include <ctype.h>
#include <string.h>

typedef enum {
    KIND_ANY, /* only the number of joints is claimed */
    KIND_PLANAR,
    KIND_SPHERICAL,
    KIND_BENNETT,
    KIND_ANGLE_SYMMETRIC,
    KIND_DOUBLE_BENNETT,
    KIND_UNKNOWN
} kind;

/* Names in lower case, without punctuation and without the words that read_kind drops. */
static const struct {
    const char *name;
    kind meaning;
} NAMES[] = {{"planar", KIND_PLANAR},
             {"spherical", KIND_SPHERICAL},
             {"bennett", KIND_BENNETT},
             {"anglesymmetric", KIND_ANGLE_SYMMETRIC},
             {"doublebennett", KIND_DOUBLE_BENNETT},
             {"doublebennetthybrid", KIND_DOUBLE_BENNETT},
             {"waldron", KIND_DOUBLE_BENNETT},
             {"waldronhybrid", KIND_DOUBLE_BENNETT},
             {"waldrondoublebennett", KIND_DOUBLE_BENNETT},
             {"waldrondoublebennetthybrid", KIND_DOUBLE_BENNETT}};

/* Remove the first occurrence of a word. */
static bool drop(char *name, const char *word)
{
    char *found = strstr(name, word);
    if (found != NULL)
        memmove(found, found + strlen(word), strlen(found) - strlen(word) + 1);
    return found != NULL;
}

/* The meaning of a name such as "Bennett 4R linkage", and the joints that it states, or 0. */
static kind read_kind(slong *joints, const char *written)
{
    char name[64];
    size_t length = 0;
    for (const char *c = written; *c != '\0'; c++) {
        if (length + 1 == sizeof name || (unsigned char)*c > 127)
            return KIND_UNKNOWN;
        if (isalnum((unsigned char)*c) && !(*c == 's' && c > written && c[-1] == '\''))
            name[length++] = (char)tolower((unsigned char)*c);
    }
    name[length] = '\0';
    if (!drop(name, "linkage") && !drop(name, "mechanism"))
        drop(name, "loop");
    if (drop(name, "4r") || drop(name, "fourbar") || drop(name, "4bar"))
        *joints = 4;
    else if (drop(name, "6r"))
        *joints = 6;
    for (size_t i = 0; i < sizeof NAMES / sizeof NAMES[0]; i++)
        if (strcmp(name, NAMES[i].name) == 0)
            return NAMES[i].meaning;
    return name[0] == '\0' && *joints > 0 ? KIND_ANY : KIND_UNKNOWN;
}

/* Has each joint i of the first of two cubic chains the norm of joint places[i] of the second? */
static truth norms_are_permuted(const circuit *c, const slong places[3])
{
    real norms[4];
    reals_init(norms, 4);
    truth all = TRUTH_YES;
    for (slong i = 0; i < 3; i++) {
        norm_of_joint(norms, c->chains[0] + 8 * i);
        norm_of_joint(norms + 2, c->chains[1] + 8 * places[i]);
        reals_sub(norms, norms, norms + 2, 2);
        truth same = is_zero(norms, 2);
        if (c->certified) {
            const slong *first = c->known.split->first;
            bool equal = first[c->known.order[0][i]] == first[c->known.order[1][places[i]]];
            same = equal ? TRUTH_YES : TRUTH_NO;
        }
        all = FLINT_MIN(all, same);
    }
    reals_clear(norms, 4);
    return all;
}

/* Is a closed loop of this kind? */
static truth is_of_kind(const circuit *c, kind meaning)
{
    static const slong reversed[] = {2, 1, 0};
    static const slong shifted[][3] = {{1, 2, 0}, {2, 0, 1}};
    truth planar = is_planar(c);
    truth spherical = is_spherical(c);
    truth spatial = TRUTH_YES - FLINT_MAX(planar, spherical);
    if (meaning == KIND_PLANAR || meaning == KIND_SPHERICAL)
        return meaning == KIND_PLANAR ? planar : spherical;
    if (meaning == KIND_ANY)
        return TRUTH_YES;
    if (c->count != (meaning == KIND_BENNETT ? 4 : 6))
        return TRUTH_NO;
    if (meaning == KIND_BENNETT)
        return spatial;
    if (meaning == KIND_ANGLE_SYMMETRIC)
        return norms_are_permuted(c, reversed);
    truth left = norms_are_permuted(c, shifted[0]);
    truth right = norms_are_permuted(c, shifted[1]);
    return FLINT_MIN(spatial, FLINT_MAX(left, right));
}

void examine_kind(finding *f, const pass *p, slong index)
{
    circuit c;
    if (!circuit_open(&c, f, p, index))
        return;
    find_closure(f, p, &c);
    slong joints = 0;
    kind meaning = read_kind(&joints, c.claimed->kind);
    if (meaning == KIND_UNKNOWN) {
        find_that(f, MATCH_UNKNOWN,
                  "this name cannot be checked; the known kinds are planar, spherical, bennett, "
                  "angle-symmetric and double-bennett");
    } else if (f->level != MATCH_FALSE) {
        truth holds = joints > 0 && joints != c.count ? TRUTH_NO : is_of_kind(&c, meaning);
        if (holds == TRUTH_MAYBE)
            find_level(f, MATCH_NEAR);
        if (holds == TRUTH_NO)
            find_that(f, MATCH_FALSE, "given as \"%s\", but this %ldR loop is %s", c.claimed->kind,
                      (long)c.count,
                      c.certified && c.count <= LOOP_MAX_JOINTS ? loop_kind(&c.known) : "not");
    }
    circuit_close(&c);
}

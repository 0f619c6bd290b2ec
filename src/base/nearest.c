#include "base/nearest.h"

#include <stdbool.h>
#include <string.h>

enum { LONGEST = 48, SHORTEST_PREFIX = 3 };

/* Copy a word in lower case, with one kind of separator. False if it is too long to compare. */
static bool fold(char folded[LONGEST + 1], const char *word)
{
    size_t length = strlen(word);
    if (length > LONGEST)
        return false;
    memcpy(folded, word, length + 1);
    for (char *c = folded; *c != '\0'; c++) {
        if (*c >= 'A' && *c <= 'Z')
            *c = (char)(*c - 'A' + 'a');
        else if (*c == '_' || *c == ' ')
            *c = '-';
    }
    return true;
}

/* The smaller of two counts. */
static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t m = strlen(a);
    size_t n = strlen(b);
    size_t d[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            d[i][j] = least(least(d[i - 1][j], d[i][j - 1]) + 1,
                            d[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                d[i][j] = least(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[m][n];
}

/* A word is near if a third of its letters are wrong, or if one word begins the other. */
const char *nearest_word(const char *word, const char *const *words)
{
    char typed[LONGEST + 1];
    char known[LONGEST + 1];
    const char *best = NULL;
    size_t best_distance = 0;
    if (!fold(typed, word))
        return NULL;
    for (; *words != NULL; words++) {
        if (!fold(known, *words))
            continue;
        size_t distance = edit_distance(typed, known);
        size_t shorter = least(strlen(typed), strlen(known));
        bool begins = shorter >= SHORTEST_PREFIX && strncmp(typed, known, shorter) == 0;
        if ((begins || distance <= (shorter + 1) / 3) && (!best || distance < best_distance)) {
            best = *words;
            best_distance = distance;
        }
    }
    return best;
}

void hint_at_words(text *hint, const char *word, const char *const *words)
{
    const char *nearest = nearest_word(word, words);
    if (nearest != NULL) {
        text_printf(hint, "did you mean \"%s\"?", nearest);
        return;
    }
    text_printf(hint, "expected %s", words[0]);
    for (words++; *words != NULL; words++)
        text_printf(hint, "%s%s", words[1] != NULL ? ", " : " or ", *words);
}

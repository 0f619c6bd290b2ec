/* Places for labels that collide neither with each other nor, where there is room, with the ink.
 *
 * Lengths are fractions of \linewidth. Room is left for \scriptsize in a column of 240 pt, and each
 * label is anchored on the side of its point, so wider columns only leave more. */
#ifndef REPORT_DRAW_LABELS_H
#define REPORT_DRAW_LABELS_H

#include "report/draw/view.h"

#include <stdbool.h>

enum { LABELS_CELLS = 128, LABELS_MOST = 48 };

typedef struct {
    double width; /* of the panel; neither exceeds 1 */
    double height;
    unsigned char ink[LABELS_CELLS][LABELS_CELLS];
    bounds taken[LABELS_MOST];
    int count;
} labels;

typedef struct {
    vector at;
    const char *anchor; /* as TikZ names it */
    bool far;           /* it needs a line to its point */
} label_place;

/* Mark a stroke from a to b, both in the panel, as something not to cover. */
void labels_avoid(labels *l, vector a, vector b, double radius);

/* Take the square with this side in the corner that has the least ink. */
bounds labels_corner(labels *l, double side);

/* Place a label of so many letters at least gap away from its point. False if there is no room. */
bool labels_place(label_place *place, labels *l, vector point, double gap, int letters);

#endif

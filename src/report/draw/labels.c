#include "report/draw/labels.h"

static const double letter_width = 0.018;
static const double line_height = 0.034;

/* The cell that holds a coordinate, or the nearest one. */
static int cell(double x)
{
    if (!(x > 0))
        return 0;
    return x < 1 ? (int)(x * LABELS_CELLS) : LABELS_CELLS - 1;
}

void labels_avoid(labels *l, vector a, vector b, double radius)
{
    const int steps = 1 + cell(vector_distance(a, b));
    for (int i = 0; i <= steps; i++) {
        const vector p = vector_between(a, b, (double)i / steps);
        for (int x = cell(p.at[0] - radius); x <= cell(p.at[0] + radius); x++)
            for (int y = cell(p.at[1] - radius); y <= cell(p.at[1] + radius); y++)
                l->ink[x][y] = 1;
    }
}

/* Keep all further labels out of a rectangle. */
static void reserve(labels *l, bounds box)
{
    if (l->count < LABELS_MOST)
        l->taken[l->count++] = box;
}

/* The number of inked cells under a rectangle; infinite if it leaves the panel or meets a label. */
static double covered(const labels *l, const bounds *box)
{
    if (!(box->low[0] >= 0 && box->low[1] >= 0 && box->high[0] <= l->width &&
          box->high[1] <= l->height))
        return HUGE_VAL;
    for (const bounds *other = l->taken; other < l->taken + l->count; other++)
        if (box->low[0] < other->high[0] && other->low[0] < box->high[0] &&
            box->low[1] < other->high[1] && other->low[1] < box->high[1])
            return HUGE_VAL;
    int sum = 0;
    for (int x = cell(box->low[0]); x <= cell(box->high[0]); x++)
        for (int y = cell(box->low[1]); y <= cell(box->high[1]); y++)
            sum += l->ink[x][y];
    return sum;
}

bounds labels_corner(labels *l, double side)
{
    bounds best = {{0, 0}, {side, side}};
    for (int corner = 1; corner < 4; corner++) {
        const double x = corner % 2 ? l->width - side - 1e-9 : 0;
        const double y = corner / 2 ? l->height - side - 1e-9 : 0;
        const bounds box = {{x, y}, {x + side, y + side}};
        if (covered(l, &box) < covered(l, &best))
            best = box;
    }
    reserve(l, best);
    return best;
}

bool labels_place(label_place *place, labels *l, vector point, double gap, int letters)
{
    static const struct {
        const char *anchor;
        vector side;
    } sides[] = {{"south", {{0, 1}}},       {"north", {{0, -1}}},      {"west", {{1, 0}}},
                 {"east", {{-1, 0}}},       {"south west", {{1, 1}}},  {"south east", {{-1, 1}}},
                 {"north west", {{1, -1}}}, {"north east", {{-1, -1}}}};
    const double half[2] = {(letters * letter_width + 0.008) / 2, line_height / 2};
    double least = HUGE_VAL;
    bounds best = bounds_empty();
    for (int ring = 0; ring < 7 && least > 1.5 * ring && l->count < LABELS_MOST; ring++) {
        for (int i = 0; i < 8; i++) {
            const vector side = sides[i].side;
            const vector at = vector_along(point, (gap + 0.012 * ring) / vector_length(side), side);
            bounds box;
            for (int k = 0; k < 2; k++) {
                box.low[k] = at.at[k] + (side.at[k] - 1) * half[k];
                box.high[k] = at.at[k] + (side.at[k] + 1) * half[k];
            }
            const double cost = covered(l, &box) + 1.5 * ring;
            if (cost < least) {
                least = cost;
                best = box;
                *place = (label_place){at, sides[i].anchor, ring >= 2};
            }
        }
    }
    if (isinf(least))
        return false;
    reserve(l, best);
    if (place->far)
        labels_avoid(l, point, place->at, 0);
    return true;
}

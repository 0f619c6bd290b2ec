#include "io/design_file.h"

#include "base/utf8.h"
#include "io/number_text.h"
#include "io/span.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Jansson lays out either everything or nothing; here a vector stays on one line. */
typedef struct {
    text *out;
    int depth;
    int flat;   /* how many of the open containers stay on one line */
    bool first; /* nothing is in the innermost one yet */
} writer;

typedef enum { ONE_LINE, MANY_LINES } layout;

/* Jansson's way to append to a text. */
static int collect(const char *bytes, size_t length, void *out)
{
    text_append(out, bytes, length);
    return 0;
}

void json_quote(text *out, const char *string)
{
    text valid = {0};
    for (span s = span_of(string); !span_is_empty(s);) {
        size_t length = utf8_length(s);
        if (length == 0)
            text_add(&valid, "\uFFFD");
        text_append(&valid, s.start, length);
        s.start += length > 0 ? length : 1;
    }
    /* JSON by itself escapes only some of the characters that could steer a terminal. */
    size_t flags = JSON_ENCODE_ANY;
    for (const char *rest = text_string(&valid); *rest != '\0';) {
        uint32_t code = utf8_next(&rest);
        flags |= code >= 0x80 && utf8_is_control(code) ? JSON_ENSURE_ASCII : 0;
    }
    json_t *value = json_string(text_string(&valid));
    (void)json_dump_callback(value, collect, out, flags);
    json_decref(value);
    text_clear(&valid);
}

/* Begin an indented line. */
static void new_line(writer *w)
{
    text_add(w->out, "\n");
    for (int i = 0; i < w->depth; i++)
        text_add(w->out, "  ");
}

/* Begin the next member of an object, or with key NULL the next item of a list. */
static void next(writer *w, const char *key)
{
    if (!w->first)
        text_add(w->out, w->flat > 0 ? ", " : ",");
    if (w->flat == 0 && w->depth > 0)
        new_line(w);
    w->first = false;
    if (key != NULL) {
        json_quote(w->out, key);
        text_add(w->out, ": ");
    }
}

/* Open a list or an object. */
static void begin(writer *w, const char *key, const char *bracket, layout lines)
{
    next(w, key);
    text_add(w->out, bracket);
    w->depth++;
    w->flat += w->flat > 0 || lines == ONE_LINE;
    w->first = true;
}

/* Close the innermost one. */
static void end(writer *w, const char *bracket)
{
    w->depth--;
    if (w->flat > 0)
        w->flat--;
    else
        new_line(w);
    text_add(w->out, bracket);
    w->first = false;
}

/* Each put_ function writes one member or item, or nothing for a value that is absent. */
static void put_string(writer *w, const char *key, const char *value)
{
    if (value == NULL)
        return;
    next(w, key);
    json_quote(w->out, value);
}

/* true or false. */
static void put_answer(writer *w, const char *key, answer value)
{
    if (value == ANSWER_ABSENT)
        return;
    next(w, key);
    text_add(w->out, value == ANSWER_YES ? "true" : "false");
}

/* A bare integer. */
static void put_index(writer *w, const char *key, slong value)
{
    next(w, key);
    text_printf(w->out, "%ld", (long)value);
}

/* A number, as a string. */
static void put_number(writer *w, const char *key, const number *x)
{
    if (!number_is_given(x))
        return;
    next(w, key);
    text_add(w->out, "\"");
    number_format(w->out, x);
    text_add(w->out, "\"");
}

/* A double, with as few digits as bring it back. */
static void put_double(writer *w, const char *key, double value)
{
    char digits[32] = "nan";
    for (int count = 15; count <= 17 && !isnan(value); count++) {
        (void)snprintf(digits, sizeof digits, "%.*g", count, value == 0 ? 0 : value);
        if (strtod(digits, NULL) == value)
            break;
    }
    next(w, key);
    text_printf(w->out, "\"%s\"", digits);
}

/* A list of count numbers. */
static void put_vector(writer *w, const char *key, const number *x, slong count)
{
    if (count == 0)
        return;
    begin(w, key, "[", ONE_LINE);
    for (slong i = 0; i < count; i++)
        put_number(w, NULL, x + i);
    end(w, "]");
}

/* A list of rows. */
static void put_table(writer *w, const char *key, const table *t)
{
    if (t->height == 0)
        return;
    begin(w, key, "[", MANY_LINES);
    for (slong i = 0; i < t->height; i++)
        put_vector(w, NULL, table_row(t, i), t->width);
    end(w, "]");
}

/* A list of rows of doubles. */
static void put_grid(writer *w, const char *key, const grid *g)
{
    if (g->height == 0)
        return;
    begin(w, key, "[", MANY_LINES);
    for (slong i = 0; i < g->height; i++) {
        begin(w, NULL, "[", ONE_LINE);
        for (slong j = 0; j < g->width; j++)
            put_double(w, NULL, g->cells[i * g->width + j]);
        end(w, "]");
    }
    end(w, "]");
}

/* An object of strings. */
static void put_entries(writer *w, const char *key, const entries *list)
{
    if (list->count == 0)
        return;
    begin(w, key, "{", MANY_LINES);
    for (size_t i = 0; i < list->count; i++)
        put_string(w, list->items[i].key, list->items[i].value);
    end(w, "}");
}

/* Poses and what goes with them. */
static void put_task(writer *w, const design *d)
{
    if (d->label_count > 0) {
        begin(w, "labels", "[", ONE_LINE);
        for (slong i = 0; i < d->label_count; i++)
            put_string(w, NULL, d->labels[i] != NULL ? d->labels[i] : "");
        end(w, "]");
    }
    put_table(w, "poses", &d->poses);
    put_table(w, "poses_as_given", &d->poses_as_given);
    put_answer(w, "poses_in_fractions", d->poses_in_fractions ? ANSWER_YES : ANSWER_ABSENT);
    put_vector(w, "weights", d->weights.cells, d->weights.height);
    if (number_is_given(&d->radius) || d->points.height > 0) {
        begin(w, "metric", "{", d->points.height > 0 ? MANY_LINES : ONE_LINE);
        put_number(w, "radius", &d->radius);
        put_table(w, "points", &d->points);
        end(w, "}");
    }
}

/* The motion, its norm, divisions and chains. */
static void put_motion(writer *w, const design *d)
{
    put_table(w, "shape_parameters", &d->shape);
    put_table(w, "curve", &d->curve);
    put_string(w, "lead_side", d->lead_left ? "left" : NULL);
    put_table(w, "curve_as_given", &d->curve_as_given);
    put_vector(w, "real_factor", d->real_factor.cells, d->real_factor.height);
    put_number(w, "curve_change", &d->curve_change);
    put_table(w, "norm_factors", &d->norm_factors);
    put_table(w, "norm_roots", &d->norm_roots);
    if (d->division_count > 0) {
        begin(w, "divisions", "[", MANY_LINES);
        for (const division *v = d->divisions; v < d->divisions + d->division_count; v++) {
            begin(w, NULL, "{", MANY_LINES);
            put_index(w, "divisor", v->divisor);
            put_table(w, "remainder", &v->remainder);
            put_vector(w, "root", v->root.cells, v->root.height * v->root.width);
            end(w, "}");
        }
        end(w, "]");
    }
    if (d->chain_count > 0) {
        begin(w, "factorizations", "[", MANY_LINES);
        for (slong i = 0; i < d->chain_count; i++)
            put_table(w, NULL, d->chains + i);
        end(w, "]");
    }
}

/* One item of "linkages". */
static void put_linkage(writer *w, const linkage *l)
{
    begin(w, NULL, "{", MANY_LINES);
    begin(w, "chains", "[", ONE_LINE);
    put_index(w, NULL, l->chains[0]);
    put_index(w, NULL, l->chains[1]);
    end(w, "]");
    put_string(w, "kind", l->kind);
    put_table(w, "dh", &l->dh);
    put_table(w, "axes", &l->axes);
    if (l->neighbour_count > 0) {
        begin(w, "neighbours", "[", ONE_LINE);
        for (const pair_kind *p = l->neighbours; p < l->neighbours + l->neighbour_count; p++)
            put_string(w, NULL, *p == PAIR_UNKNOWN ? "unknown" : pair_name(*p));
        end(w, "]");
    }
    if (l->rank > 0)
        put_index(w, "rank", l->rank);
    put_number(w, "rank_at", &l->rank_at);
    put_answer(w, "one_dof_proved", l->one_dof);
    end(w, "}");
}

/* The errors at the poses. */
static void put_fit(writer *w, const fit *f)
{
    if (f->poses.height == 0 && !number_is_given(&f->cost) && !number_is_given(&f->weighted_cost) &&
        f->in_order == ANSWER_ABSENT)
        return;
    begin(w, "fit", "{", MANY_LINES);
    put_number(w, "cost", &f->cost);
    put_number(w, "weighted_cost", &f->weighted_cost);
    put_answer(w, "in_order", f->in_order);
    if (f->poses.height > 0) {
        begin(w, "poses", "[", MANY_LINES);
        for (slong i = 0; i < f->poses.height; i++) {
            const number *row = table_row(&f->poses, i);
            begin(w, NULL, "{", ONE_LINE);
            put_number(w, "t", row + FIT_T);
            put_number(w, "distance", row + FIT_DISTANCE);
            put_number(w, "angle", row + FIT_ANGLE);
            end(w, "}");
        }
        end(w, "]");
    }
    end(w, "}");
}

/* Why there are no chains. */
static void put_obstruction(writer *w, const obstruction *o)
{
    if (o->kind == OBSTRUCTION_NONE)
        return;
    begin(w, "obstruction", "{", MANY_LINES);
    put_string(w, "kind", obstruction_name(o->kind));
    put_answer(w, "factorizable", o->factorizable);
    put_string(w, "detail", o->detail);
    end(w, "}");
}

/* What the search left, in doubles. */
static void put_estimates(writer *w, const design *d)
{
    if (d->detour != 0 || d->reach != 0) {
        begin(w, "estimates", "{", ONE_LINE);
        if (d->detour != 0)
            put_double(w, "detour", d->detour);
        if (d->reach != 0)
            put_double(w, "reach", d->reach);
        end(w, "}");
    }
    put_grid(w, "sweep", &d->sweep);
    if (d->stages.height > 0 || d->convergence.height > 0) {
        begin(w, "evolution", "{", MANY_LINES);
        put_grid(w, "stages", &d->stages);
        put_grid(w, "convergence", &d->convergence);
        end(w, "}");
    }
}

void design_write(text *out, const design *d)
{
    writer w = {.out = out, .first = true};
    begin(&w, NULL, "{", MANY_LINES);
    put_string(&w, "format", DESIGN_FORMAT);
    put_string(&w, "title", d->title);
    put_entries(&w, "made", &d->made);
    put_entries(&w, "notes", &d->notes);
    put_task(&w, d);
    put_motion(&w, d);
    if (d->linkage_count > 0) {
        begin(&w, "linkages", "[", MANY_LINES);
        for (slong i = 0; i < d->linkage_count; i++)
            put_linkage(&w, d->linkages + i);
        end(&w, "]");
    }
    put_fit(&w, &d->fit);
    put_obstruction(&w, &d->obstruction);
    put_entries(&w, "proofs", &d->proofs);
    put_estimates(&w, d);
    end(&w, "}");
    text_add(out, "\n");
}

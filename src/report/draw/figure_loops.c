/* Loops, or open chains, with their axes, joints and links: one large panel, or two to a row. */
#include "report/draw/figures.h"
#include "report/draw/panel.h"

/* In radii of a hub. */
static const double hub_length = 1.6;
static const double axis_length = 5;
static const double frame_length = 5;

static const double caption_height = 0.055;

typedef struct {
    const scene *s;
    const mechanism *m;
    posture p;
    vector tool;
} subject;

/* A point of joint i's axis, so many hub radii from the hub. */
static vector on_axis(const subject *sub, int i, double radii)
{
    return vector_along(sub->p.hubs[i], radii * sub->m->hub_radius, sub->p.directions[i]);
}

/* The rectangle around all that is drawn, with room for the labels at the rim. */
static bounds subject_bounds(const subject *sub)
{
    const view *v = &sub->m->view;
    bounds box = bounds_empty();
    if (sub->s->target_count > 0)
        bounds_add(&box, v, sub->s->path, sub->s->path_count);
    for (int k = 0; k < 3; k++) {
        const vector tip = vector_place(
            sub->p.tool,
            vector_along(sub->s->tracer, frame_length * sub->m->hub_radius, vector_axis(k)));
        bounds_add(&box, v, (vector[]){sub->tool, tip}, 2);
    }
    for (int i = 0; i < sub->m->count; i++) {
        const vector ends[2] = {on_axis(sub, i, -axis_length), on_axis(sub, i, axis_length)};
        const vector below = vector_along(sub->p.hubs[i], -3 * sub->m->hub_radius, v->up);
        bounds_add(&box, v, ends, 2);
        bounds_add(&box, v, &below, 1);
    }
    for (int i = 0; i < mechanism_links(sub->m); i++) {
        vector points[LINK_POINTS];
        mechanism_link(points, sub->m, &sub->p, sub->s, i);
        bounds_add(&box, v, points, LINK_POINTS);
    }
    return box;
}

/* Draw a bar's end back to the surface of hub i. next is the bar's following point. */
static vector leave_hub(const subject *sub, int i, vector next)
{
    const vector step = vector_sub(next, sub->p.hubs[i]);
    const double along = fabs(vector_dot(step, sub->p.directions[i]));
    const double across = vector_length(vector_cross(step, sub->p.directions[i]));
    const double inside = sub->m->hub_radius / fmax(across, along / hub_length);
    return vector_along(sub->p.hubs[i], fmin(inside, 0.9), step);
}

/* The links. */
static void draw_links(panel *p, const subject *sub)
{
    const int n = sub->s->degree;
    for (int i = 0; i < mechanism_links(sub->m); i++) {
        vector points[LINK_POINTS];
        mechanism_link(points, sub->m, &sub->p, sub->s, i);
        points[0] = leave_hub(sub, i, points[1]);
        points[LINK_POINTS - 1] = leave_hub(sub, (i + 1) % sub->m->count, points[LINK_POINTS - 2]);
        for (int k = 0; k < LINK_POINTS; k++)
            points[k] = vector_along(points[k], sub->m->lifts[i], sub->p.directions[0]);
        const char *style = i == n - 1 ? "coupler" : "link";
        panel_rod(p, i == 2 * n - 1 ? "base" : style, points, LINK_POINTS,
                  0.5 * sub->m->hub_radius);
    }
}

/* An arm from hub i to the tool, with this radius in hub radii. */
static void draw_arm(panel *p, const subject *sub, int i, double radii)
{
    vector points[5];
    for (int k = 0; k < 5; k++)
        points[k] = vector_between(sub->p.hubs[i], sub->tool, k / 4.0);
    points[0] = leave_hub(sub, i, points[1]);
    panel_rod(p, "coupler", points, 5, radii * sub->m->hub_radius);
}

/* What holds the tool: an arm from each chain, or a single one where the two would merge. */
static void draw_arms(panel *p, const subject *sub)
{
    const int n = sub->s->degree;
    if (!mechanism_is_closed(sub->m)) {
        draw_arm(p, sub, n - 1, 0.5);
        return;
    }
    const double thick = sub->m->hub_radius;
    const vector *hubs = sub->p.hubs + n - 1;
    const vector stub = vector_from_segment(sub->tool, hubs[0], hubs[1]);
    for (int k = 0; k < 2; k++) {
        if (vector_length(vector_from_segment(hubs[k], hubs[1 - k], sub->tool)) < 2.5 * thick) {
            draw_arm(p, sub, n - 1 + k, 0.35);
            return;
        }
    }
    if (sub->s->spherical || vector_length(stub) > 3 * thick) {
        draw_arm(p, sub, n - 1, 0.25);
        draw_arm(p, sub, n, 0.25);
    } else if (vector_length(stub) > 0.5 * thick) {
        panel_rod(p, "coupler", (vector[]){vector_sub(sub->tool, stub), sub->tool}, 2, thick / 4);
    }
}

/* The hubs, each with its axis sticking out at both ends. */
static void draw_joints(panel *p, const subject *sub)
{
    for (int i = 0; i < sub->m->count; i++) {
        panel_cylinder(p, "joint", sub->p.hubs[i], sub->p.directions[i], sub->m->hub_radius,
                       hub_length * sub->m->hub_radius);
        for (int side = -1; side <= 1; side += 2) {
            const vector ends[2] = {on_axis(sub, i, side * hub_length),
                                    on_axis(sub, i, side * axis_length)};
            panel_line(p, "axis", ends, 2, panel_project(p, ends[0]).at[2]);
        }
    }
}

/* The hatched support under the base link, or under the first joint of a chain. Returns its middle.
 */
static vector draw_ground(panel *p, const subject *sub)
{
    const double size = 2.4 * sub->m->hub_radius;
    vector points[LINK_POINTS];
    vector top = sub->p.hubs[0];
    if (mechanism_is_closed(sub->m)) {
        mechanism_link(points, sub->m, &sub->p, sub->s, sub->m->count - 1);
        top = points[LINK_POINTS / 2];
    }
    const vector middle = vector_along(top, -0.7 * size, p->view.up);
    panel_mark(p, "ground", "ground", middle, 0.7 * size * p->scale, PANEL_BEHIND);
    return middle;
}

/* Label a point with a word. */
static void label_word(panel *p, vector point, double gap, const char *word)
{
    values *label = panel_label(p, point, gap, 4);
    if (label != NULL)
        values_text(label, "text", "%s", word);
}

/* One mechanism in a rectangle of the figure. */
static void draw_mechanism(values *item, const subject *sub, bounds rectangle)
{
    const scene *s = sub->s;
    const bounds box = subject_bounds(sub);
    panel p;
    panel_open(&p, item, &sub->m->view, &box, rectangle);
    if (s->target_count > 0)
        panel_line(&p, "thin path", s->path, s->path_count, PANEL_BEHIND);
    for (int i = 0; i < s->target_count && s->target_count <= 30; i++)
        panel_mark(&p, "dot", "target", vector_place(s->targets[i].pose, s->tracer), 0.0035,
                   PANEL_BEHIND);
    const vector ground = draw_ground(&p, sub);
    draw_links(&p, sub);
    draw_arms(&p, sub);
    draw_joints(&p, sub);
    panel_frame(&p, FRAME_STYLES("frame"), sub->p.tool, s->tracer,
                frame_length * sub->m->hub_radius);
    panel_compass(&p);

    const double gap = 1.3 * p.scale * sub->m->hub_radius;
    for (int i = 0; i < sub->m->count; i++) {
        values *label = panel_label(&p, sub->p.hubs[i], gap, s->degree < 10 ? 2 : 3);
        if (label != NULL)
            values_verbatim(label, "joint", "%d", i + 1);
    }
    label_word(&p, sub->tool, gap / 2, "tool");
    label_word(&p, ground, 1.3 * gap, "base");
    panel_close(&p);
}

/* Pose a mechanism for its portrait. Returns the height that it needs in a panel of this width. */
static double prepare(subject *sub, const mechanism *m, double width)
{
    sub->m = m;
    mechanism_turn(&sub->p, m, sub->s, m->turn);
    sub->tool = vector_place(sub->p.tool, sub->s->tracer);
    const bounds box = subject_bounds(sub);
    const double tallest = width < 1 ? 0.42 : 0.66;
    return fmax(0.25,
                0.06 + bounds_scale(&box, width - 0.06, tallest) * (box.high[1] - box.low[1]));
}

values *figure_loops(const char *name, const scene *s, const mechanism *all, int total, int first,
                     int count)
{
    values *root =
        values_new("name height closed joints total count single some turned tracer_moved "
                   "targets panels(number turn letter " PANEL_NAMES ")");
    const double width = count == 1 ? 1 : 0.49;
    subject sub = {.s = s};

    double top = 0;
    for (int i = 0; i < count; i += 2) {
        const int columns = FLINT_MIN(2, count - i);
        const double height = fmax(prepare(&sub, all + first + i, width),
                                   prepare(&sub, all + first + i + columns - 1, width));
        for (int k = 0; k < columns; k++) {
            const double left = columns == 1 ? (1 - width) / 2 : k * (1 - width);
            values *item = values_add(root, "panels");
            prepare(&sub, all + first + i + k, width);
            draw_mechanism(item, &sub, (bounds){{left, top - height}, {left + width, top}});
            values_verbatim(item, "number", "%d", first + i + k + 1);
            values_verbatim(item, "letter", "%c", 'a' + i + k);
            if (sub.m->turn != 0) {
                values_verbatim(item, "turn", "%d", sub.m->turn);
                values_flag(root, "turned", true);
            }
        }
        top -= height + (count > 1 ? caption_height : 0);
    }
    values_verbatim(root, "name", "%s", name);
    values_verbatim(root, "height", "%.4f", -top);
    values_verbatim(root, "joints", "%d", all->count);
    values_verbatim(root, "total", "%d", total);
    values_verbatim(root, "count", "%d", count);
    values_flag(root, "closed", mechanism_is_closed(all));
    values_flag(root, "single", count == 1);
    values_flag(root, "some", count < total);
    values_flag(root, "tracer_moved", s->tracer_moved);
    values_flag(root, "targets", s->target_count > 0);
    return root;
}

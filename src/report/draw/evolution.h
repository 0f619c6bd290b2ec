/* The motions that the search passed through, of which only the coefficients are known. */
#ifndef REPORT_DRAW_EVOLUTION_H
#define REPORT_DRAW_EVOLUTION_H

#include "report/draw/scene.h"

enum { TRACE_SAMPLES = 1200 };

/* One whole cycle of a motion, sampled finely where it passes the targets. */
typedef struct {
    double poses[TRACE_SAMPLES][8]; /* with unit primal parts */
    vector path[TRACE_SAMPLES];     /* of the scene's tracer */
    int count;
    int splits; /* of intervals so far, which bounds the work whatever the coefficients are */
} trace;

void trace_stage(trace *t, const scene *s, const scene_stage *stage);

/* The sample nearest a target. The trace may not be empty. */
const double *trace_nearest(const trace *t, const scene *s, const double target[8]);

#endif

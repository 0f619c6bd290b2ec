#include "io/header.h"

#include "base/memory.h"

#include <string.h>

/* The search through the lines above the numbers. */
typedef struct {
    header *best;
    header candidate, trial;
    record row, groups;
    span previous;  /* the last line that was looked at */
    char separator; /* of the best header */
    bool points;
    bool complete; /* the best header names a whole pose or point */
    bool final;    /* and is no comment, so that only units and rows can follow it */
} search;

/* Split one line by itself. */
static bool split_line(record *row, span line, char separator)
{
    return record_split(row, &line, separator) == NULL;
}

/* Does h name a whole pose or point? With clear set, each part must be named only once. */
static bool names_all(const header *h, bool points, bool clear)
{
    int missing = 0;
    const column_set *set = header_best_set(h, points, FORMAT_AUTO, &missing);
    for (int i = 0; clear && i < set->count; i++)
        if (h->rival[set->roles[i]] >= 0)
            return false;
    return missing < 0;
}

/* A line without an introduction such as "Columns:". */
static span without_introduction(span line)
{
    const char *colon = memchr(line.start, ':', span_length(line));
    for (const char *c = line.start; colon != NULL && c < colon; c++)
        if (!is_letter(*c) && *c != ' ')
            return line;
    return colon != NULL ? (span){colon + 1, line.end} : line;
}

/* Make the candidate the reading of a line that names the most, and return its separator. */
static char read_names(search *f, span line)
{
    char best = ' ';
    int best_score = -1;
    f->candidate.names.count = f->candidate.names.filled = 0;
    for (const char *separator = SEPARATORS; *separator != '\0'; separator++) {
        bool occurs =
            *separator == ' ' || memchr(line.start, *separator, span_length(line)) != NULL;
        if (!occurs || !split_line(&f->row, line, *separator))
            continue;
        header_set(&f->trial, &f->row, NULL);
        if (header_score(&f->trial) >= 3 && !names_all(&f->trial, f->points, true) &&
            !span_is_empty(f->previous) && split_line(&f->groups, f->previous, *separator)) {
            header_set(&f->trial, &f->row, &f->groups);
            if (!names_all(&f->trial, f->points, true))
                header_set(&f->trial, &f->row, NULL);
        }
        int score = header_score(&f->trial);
        if (score > 0 && names_all(&f->trial, f->points, false))
            score += LIMIT_COLUMNS * (*separator == ' ' ? 1 : 2);
        if (score > best_score) {
            best = *separator;
            best_score = score;
            if (score > 0)
                f->candidate = f->trial;
        }
    }
    return best;
}

/* Keep a line as the header if it is the best so far. True if it names a whole pose or point. */
static bool consider(search *f, sheet *s, span line)
{
    span names = line;
    bool comment = take_comment_mark(&names);
    char separator = read_names(f, without_introduction(names));
    f->previous = names;
    if (header_score(&f->candidate) < (f->points ? 2 : 3))
        return false;
    bool complete = names_all(&f->candidate, f->points, false);
    if (complete || !f->complete) {
        *f->best = f->candidate;
        f->best->names.line = s->line;
        f->separator = separator;
        f->complete = complete;
        f->final = complete && !comment;
        s->header = span_trim(line);
    }
    return complete;
}

/* Split a line by the separator that finds the most numbers in it, or as many cells as there are
 * names. */
static lc_status split_best(search *f, sheet *s, span line)
{
    int names = f->complete ? f->best->names.filled : 0;
    int best_score = -2;
    const char *cause = NULL;
    for (const char *separator = SEPARATORS; *separator != '\0'; separator++) {
        span rest = {line.start, s->rest.end};
        const char *wrong = record_split(&f->row, &rest, *separator);
        cause = wrong != NULL ? wrong : cause;
        int score = wrong == NULL ? 4 * record_numbers(&f->row) : -1;
        score += score >= 0 && f->complete && *separator == f->separator ? 2 : 0;
        for (int i = 1; score > 0 && names == 0 && i < f->row.filled; i++)
            score -= span_is_empty(f->row.cells[i]) && score % 2 == 0;
        if (wrong == NULL && names > 0 && f->row.filled <= names && f->row.count >= names)
            score += 4 * LIMIT_COLUMNS;
        if (score > best_score) {
            best_score = score;
            s->separator = *separator;
        }
    }
    if (cause != NULL && best_score < 8 && span_length(line) > LIMIT_COLUMNS)
        return sheet_fail(s, s->line, "%s", cause);
    span rest = {line.start, s->rest.end};
    if (record_split(&f->row, &rest, s->separator) != NULL)
        f->row.count = f->row.filled = 0;
    return LC_OK;
}

/* Is this the header "0,1,2,…" that pandas writes for columns without names? */
static bool counts_columns(const record *row)
{
    double value = 0;
    for (int i = 0; i < row->filled; i++)
        if (!cell_estimate(&value, row->cells[i]) || value != i || span_length(row->cells[i]) > 2)
            return false;
    return row->filled >= 6;
}

/* Does the row give the units of the named columns? A comment must do so beyond doubt. */
static bool gives_units(const record *row, const header *h, bool comment)
{
    bool some = false;
    for (int i = 0; i < row->filled && row->filled <= h->names.filled; i++) {
        span cell = row->cells[i];
        int role = h->meanings[i].role;
        bool known = unit_is_known(unit_of(cell));
        bool measured = (role >= ROLE_POSITION && role < ROLE_QUATERNION) ||
                        (role >= ROLE_ANGLE && role < ROLE_STUDY);
        if (comment && measured && !known)
            return false;
        if (span_is_empty(cell))
            continue;
        if (is_digit(*cell.start) && !span_is(cell, "1"))
            return false;
        some = some || known || *cell.start == '[' || *cell.start == '(';
    }
    return some && row->filled >= 3;
}

/* Take the units from a line below the names, if that is what it holds. */
static bool read_units(search *f, span line)
{
    header *h = f->best;
    const record *row = &f->groups;
    bool comment = take_comment_mark(&line);
    if (!f->complete || !split_line(&f->groups, line, f->separator) ||
        (f->separator == ' ' && row->filled != h->names.filled) || !gives_units(row, h, comment))
        return false;
    for (int i = 0; i < row->filled; i++)
        if (h->meanings[i].unit.name[0] == '\0')
            h->meanings[i].unit = unit_of(row->cells[i]);
    return true;
}

/* Without names, a line above the first row that has its cells and a number is a damaged row. */
static void include_damaged_row(search *f, sheet *s, sheet above)
{
    if (!f->complete && split_line(&f->groups, sheet_peek(&above), s->separator) &&
        f->groups.filled == f->row.filled && record_numbers(&f->groups) > 0 &&
        !counts_columns(&f->groups)) {
        s->rest = above.rest;
        s->line = above.line;
    }
}

/* Move to the first row of numbers, and leave it in f->row. */
static lc_status find_first_row(search *f, sheet *s)
{
    const char *things = f->points ? "points" : "poses";
    size_t seen = 0;
    long last = 0;
    sheet above = {.rest = {s->rest.end, s->rest.end}};
    for (span line = sheet_peek(s); !span_is_empty(line); line = sheet_peek(s)) {
        span comment = line;
        bool is_comment = take_comment_mark(&comment);
        if (!is_comment && split_best(f, s, line) != LC_OK)
            return LC_ERROR;
        if (!is_comment && record_is_data(&f->row) && (f->complete || !counts_columns(&f->row))) {
            include_damaged_row(f, s, above);
            return LC_OK;
        }
        seen += span_length(line) + 1;
        if (seen > LIMIT_PREAMBLE_BYTES)
            return sheet_fail(s, s->line,
                              "no %s yet, after the limit of %d bytes of titles and "
                              "comments",
                              things, LIMIT_PREAMBLE_BYTES);
        bool expected = read_units(f, line) || (!f->final && consider(f, s, line));
        if (f->complete && !is_comment && !expected)
            return split_best(f, s, line); /* a row, though a bad one */
        last = s->line;
        if (!is_comment)
            above = *s;
        sheet_skip(s, line);
    }
    if (last == 0)
        return sheet_fail(s, 1, "the file is empty");
    if (f->complete)
        return sheet_fail(s, f->best->names.line, "the column names are followed by no %s", things);
    return sheet_fail(s, last, "the file ends without a row of numbers, so it has no %s", things);
}

/* A comment may have more words than the rows have cells, as in "# Poses as x y z … in mm". Keep
 * the names if just those, or those and what precedes them, are as many as the cells. */
static void trim_names(search *f)
{
    header *h = f->best;
    int start = 0;
    int end = h->names.filled;
    while (h->meanings[end - 1].role < ROLE_LABEL)
        end--;
    while (h->meanings[start].role < ROLE_POSITION)
        start++;
    int cells = f->row.filled;
    if (f->separator == ' ' && (end == cells || end - start == cells))
        start = end - cells;
    else if (span_is_empty(h->names.cells[0]) && f->row.count == h->names.filled - 1)
        start = 1; /* the tab after the comment mark */
    else
        return;
    f->groups = h->names;
    f->groups.count = f->groups.filled = cells;
    memmove(f->groups.cells, h->names.cells + start, (size_t)cells * sizeof(span));
    header_set(h, &f->groups, NULL);
}

/* Drop names that cannot belong to the rows, as when a sentence speaks of x, y and z. */
static void match_names(search *f, sheet *s)
{
    header *h = f->best;
    bool matrix_rows = !f->points && f->row.filled == 4;
    bool sentence = h->names.filled != f->row.filled && header_score(h) * 2 <= h->names.filled;
    if (!f->complete && (matrix_rows || sentence)) {
        h->names.count = h->names.filled = 0;
        s->header = (span){NULL, NULL};
    }
    if (f->complete && !f->final && f->row.count < h->names.filled && f->row.filled > 0)
        trim_names(f);
}

lc_status header_find(header *h, sheet *s, bool points, const pose_options *options)
{
    search *f = mem_new(1, sizeof(search));
    f->best = h;
    f->points = points;
    header_set(h, &f->row, NULL);
    lc_status status = find_first_row(f, s);
    if (status == LC_OK && options->columns[0] != '\0') {
        span list = span_of(options->columns);
        (void)split_line(&f->row, list, strchr(list.start, ',') != NULL ? ',' : ' ');
        f->row.line = 0;
        header_set(h, &f->row, NULL);
    } else if (status == LC_OK) {
        match_names(f, s);
    }
    mem_free(f);
    return status;
}

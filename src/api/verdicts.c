/* The verdicts, as JSON and as a summary. */
#include "api/layout.h"
#include "api/outcome.h"
#include "io/design_file.h"

#include <string.h>

/* How many claims of each verdict the summary spells out. */
enum { MOST_FAILED = 20, MOST_CONSISTENT = 8 };

void verdicts_write(text *out, const audit *verdicts)
{
    text_printf(out, "{\n \"verdict\": \"%s\",\n \"claims\": [", verdict_name(verdicts->worst));
    for (slong i = 0; i < verdicts->count; i++) {
        const claim *c = &verdicts->claims[i];
        text_add(out, i == 0 ? "\n  {\"claim\": " : ",\n  {\"claim\": ");
        json_quote(out, c->name);
        text_printf(out, ", \"verdict\": \"%s\", \"detail\": ", verdict_name(c->verdict));
        json_quote(out, c->detail != NULL ? c->detail : "");
        text_add(out, "}");
    }
    text_add(out, "\n ]\n}\n");
}

static long count_of(const audit *verdicts, verdict v)
{
    long count = 0;
    for (slong i = 0; i < verdicts->count; i++)
        count += verdicts->claims[i].verdict == v;
    return count;
}

/* Append the claims with a verdict, from number skip on, by families such as "poses[*] (11)". */
static void add_families(text *out, const audit *verdicts, verdict v, long skip)
{
    typedef struct {
        const char *first;
        long count;
    } family;
    enum { MOST_FAMILIES = 64 };
    family families[MOST_FAMILIES];
    entries names = {0};
    for (slong i = 0; i < verdicts->count; i++) {
        const claim *c = &verdicts->claims[i];
        if (c->verdict != v || skip-- > 0)
            continue;
        text name = {0};
        for (const char *at = c->name; *at != '\0'; at++) {
            text_append(&name, at, 1);
            if (*at == '[') {
                text_add(&name, "*");
                at += strspn(at + 1, "0123456789");
            }
        }
        size_t k = 0;
        while (k < names.count && strcmp(names.items[k].key, text_string(&name)) != 0)
            k++;
        if (k == names.count && k < MOST_FAMILIES) {
            entries_set(&names, text_string(&name), "%s", "");
            families[k] = (family){c->name, 0};
        }
        if (k < MOST_FAMILIES)
            families[k].count++;
        text_clear(&name);
    }
    for (size_t k = 0; k < names.count; k++) {
        text_add(out, k > 0 ? ", " : "");
        if (families[k].count == 1)
            text_add(out, families[k].first);
        else
            text_printf(out, "%ld×%s", families[k].count, names.items[k].key);
    }
    entries_clear(&names);
}

/* Append the first claims with a verdict in full, and the rest by name. */
static void add_claims(text *out, const audit *verdicts, verdict v, const char *label, long most)
{
    long count = count_of(verdicts, v);
    long shown = 0;
    text_add(out, count > 0 ? "\n" : "");
    for (const claim *c = verdicts->claims; shown < count && shown < most; c++)
        if (c->verdict == v)
            add_row(out, shown++ == 0 ? label : "", "%s: %s", c->name, c->detail);
    if (shown < count) {
        text rest = {0};
        add_families(&rest, verdicts, v, shown);
        add_row(out, shown == 0 ? label : "", "%s%s", shown == 0 ? "" : "and also ",
                text_string(&rest));
        text_clear(&rest);
    }
}

/* Append the overall verdict, with the count of each. */
static void add_verdict(text *out, const audit *verdicts)
{
    static const char *const meaning[] = {[VERDICT_PROVED] = "",
                                          [VERDICT_CONSISTENT] =
                                              "; nothing is refuted, but that is no proof",
                                          [VERDICT_UNDECIDED] = "",
                                          [VERDICT_REFUTED] = ""};
    text counts = {0};
    for (int v = VERDICT_REFUTED; v >= VERDICT_PROVED; v--)
        if (count_of(verdicts, v) > 0)
            text_printf(&counts, "%s%ld %s", counts.length > 0 ? ", " : "", count_of(verdicts, v),
                        verdict_name(v));
    add_row(out, "Verdict", "%s (%s)%s", verdict_name(verdicts->worst), text_string(&counts),
            meaning[verdicts->worst]);
    text_clear(&counts);
}

void summarise_verdicts(text *out, const outcome *o)
{
    static const char *const files[] = {"audit.tex", "audit.pdf", "tables/verdicts.tex",
                                        "tables/verdicts.csv", NULL};
    const audit *verdicts = &o->verdicts;
    long count = (long)verdicts->count;
    add_row(out, "Checked", "%s: %ld claim%s", o->source, count, plural(count));
    add_claims(out, verdicts, VERDICT_REFUTED, "Refuted", MOST_FAILED);
    add_claims(out, verdicts, VERDICT_UNDECIDED, "Undecided", MOST_FAILED);
    add_claims(out, verdicts, VERDICT_CONSISTENT, "Consistent", MOST_CONSISTENT);
    add_claims(out, verdicts, VERDICT_PROVED, "Proved", 0);
    text_add(out, "\n");
    add_verdict(out, verdicts);
    summarise_files(out, o, files);
    if (o->job->command != COMMAND_VERIFY)
        add_row(out, "Next",
                "Nothing was written. 'linkcert factor' works out everything afresh from the "
                "motion alone.");
    else if (!o->written)
        add_row(out, "Next", "--json lists every claim with its detail; -o DIR writes a table.");
}

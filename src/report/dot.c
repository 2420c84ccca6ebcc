/* The trees for Graphviz: one graph, with a box for each finding and in it one for each reading. */
#include "base/escape.h"
#include "report/phrase.h"
#include "report/sections.h"
#include "report/tree.h"

static void print_label(Text *out, const char *label)
{
    text_puts(out, "label=\"");
    escape_string(out, ESCAPE_DOT, label);
    text_puts(out, "\"");
}

static void print_finding(Text *out, const FileResult *result, const Diagnostic *finding,
                          const char *id)
{
    Arena *arena = out->arena;
    const Grammar *grammar = result->analysis->grammar;
    text_printf(out, "  subgraph cluster_%s {\n    ", id);
    print_label(out, arena_printf(arena, "%s:%d: %s", result->source->name,
                                  source_line_of(result->source, finding->range.begin),
                                  phrase_finding(arena, grammar, finding)));
    for (int side = 0; side < 2; side++) {
        const char *inner = arena_printf(arena, "%s_%d", id, side + 1);
        text_printf(out, "\n    subgraph cluster_%s {\n      color=gray label=\"reading %d%s\"\n",
                    inner, side + 1,
                    finding->ambiguity->taken == side ? ", which the parser takes" : "");
        const FindingReading *reading = &finding->ambiguity->readings[side];
        tree_dot(out, (TreeView){grammar, &reading->tree, .marked = reading->disputed}, inner);
        text_puts(out, "    }");
    }
    /* An unseen parent keeps the two trees in order, and together. */
    text_printf(out, "\n    %s [style=invis shape=point height=0 width=0]\n", id);
    text_printf(out, "    %s -> {%s_1_0 %s_2_0} [style=invis]\n  }\n", id, id, id);
}

static void write_opening(Text *out)
{
    text_puts(out, "digraph ambiguities {\n"
                   "  graph [ordering=out fontname=Helvetica ranksep=0.3 packmode=array_u1]\n"
                   "  node [shape=box style=rounded fontname=Courier height=0.3 width=0.3]\n"
                   "  edge [dir=none]\n");
}

static void write_file(Text *out, const Report *report, const FileResult *result)
{
    for (int i = 0; i < result->findings.len && !result->is_answer; i++) {
        print_finding(out, result, &result->findings.at[i],
                      arena_printf(out->arena, "f%d_%d", report->npieces + 1, i + 1));
        sink_drain(report->sink, out);
    }
    if (!result->errors.len)
        sections_dot(out, report, result);
}

static void write_ending(Text *out, const Report *report, const Ending *ending)
{
    (void)report;
    (void)ending;
    text_puts(out, "}\n");
}

const Writer dot_writer = {write_opening, write_file, write_ending};

/* The text report: findings first, then the other conflicts, and last a line that sums up. */
#include "report/formats.h"
#include "report/message.h"
#include "report/phrase.h"

/* Where lists are cut short, unless the report is verbose. */
enum {
    MOST_NOTES = 12,    /* Of one kind, such as those on harmless conflicts. */
    MOST_FIXES = 2,     /* Of one finding. */
    MOST_EXPLAINED = 25 /* Findings past this many get only their first line. */
};

typedef struct {
    Printer printer;
    Arena *arena;
    const Report *report;
    const FileResult *result;
    const Analysis *analysis;
} TextPage;

static int most(const TextPage *page, int usual)
{
    return page->report->detail == DETAIL_VERBOSE ? UNLIMITED : usual;
}

static void print_field(const TextPage *page, Ink ink, const char *label, const char *value)
{
    Text *out = page->printer.out;
    text_puts(out, "  ");
    print_inked(&page->printer, ink, label);
    text_printf(out, "%*s", MAX(1, 10 - (int)strlen(label)), "");
    print_inked(&page->printer, INK_PLAIN, value);
    text_puts(out, "\n");
}

/* A line about the whole file. */
static void print_heading(const TextPage *page, Ink ink, const char *word, const char *message)
{
    const Printer *printer = &page->printer;
    print_inked(printer, INK_BOLD, arena_printf(page->arena, "%s:", printer->source->name));
    text_puts(printer->out, " ");
    print_inked(printer, ink, arena_printf(page->arena, "%s:", word));
    text_puts(printer->out, " ");
    print_inked(printer, INK_PLAIN, message);
    text_puts(printer->out, "\n");
}

static void print_readings(const TextPage *page, const Diagnostic *finding)
{
    for (int i = 0; i < 2; i++) {
        text_printf(page->printer.out, "  %d. ", i + 1);
        print_inked(&page->printer, INK_BOLD,
                    page->report->detail == DETAIL_VERBOSE
                        ? finding->ambiguity->readings[i].line
                        : phrase_reading(page->arena, finding, i));
        text_puts(page->printer.out,
                  finding->ambiguity->taken == i ? "    Bison's parser takes this one\n" : "\n");
    }
}

static void print_fixes(const TextPage *page, const Diagnostic *finding)
{
    for (int i = 0; i < MIN(finding->nfixes, most(page, MOST_FIXES)); i++) {
        const Fix *fix = &finding->fixes[i];
        const char *title = phrase_fix(page->arena, fix);
        if (fix->nedits)
            print_field(page, INK_GOOD, "fix, checked:", title);
        else
            print_field(page, INK_PLAIN, "advice:", title);
        if (fix->caveat)
            print_field(page, INK_WARNING, "caution:", fix->caveat);
    }
}

static void print_explanation(const TextPage *page, const Diagnostic *finding, Ink ink)
{
    const Analysis *analysis = page->analysis;
    print_quote(&page->printer, finding->range, ink);
    print_readings(page, finding);
    const char *input =
        phrase_input(page->arena, analysis->grammar, finding, most(page, MOST_TOKENS));

    if (input)
        print_field(page, INK_PLAIN, "input:", input);
    if (count_conflicts(analysis))
        print_field(page, INK_PLAIN, "conflict:",
                    phrase_conflicts(page->arena, analysis->tables, finding->ambiguity->conflicts,
                                     finding->ambiguity->nconflicts, most(page, MOST_STATES)));
    print_fixes(page, finding);
    if (finding->other.begin != finding->range.begin) {
        print_message(&page->printer, finding->other, INK_NOTE, "the other rule");
        print_quote(&page->printer, finding->other, INK_NOTE);
    }
}

/* Tell of `count` things that were left out, if any were. */
static void print_omission(const TextPage *page, int count, const char *verb, const char *noun)
{
    if (count > 0)
        print_heading(page, INK_NOTE, "note",
                      arena_printf(page->arena, "--verbose %s %d more %s%s", verb, count, noun,
                                   plural(count)));
}

static void print_open_findings(const TextPage *page)
{
    int count = 0, explained = most(page, MOST_EXPLAINED);
    for (int i = 0; i < page->result->findings.len; i++) {
        const Diagnostic *finding = &page->result->findings.at[i];
        if (finding->status != STATUS_OPEN)
            continue;
        if (count > 0 && count <= explained)
            text_puts(page->printer.out, "\n");
        print_message(&page->printer, finding->range, INK_WARNING,
                      arena_printf(page->arena, "ambiguous: %s",
                                   phrase_finding(page->arena, page->analysis->grammar, finding)));
        if (count++ < explained)
            print_explanation(page, finding, INK_WARNING);
    }
    print_omission(page, count - explained, "explains", "finding");
}

static void print_excused_findings(const TextPage *page, DiagnosticStatus status)
{
    int count = 0, shown = most(page, MOST_NOTES);
    for (int i = 0; i < page->result->findings.len; i++) {
        const Diagnostic *finding = &page->result->findings.at[i];
        if (finding->status != status || count++ >= shown)
            continue;
        print_message(&page->printer, finding->range, INK_NOTE,
                      arena_printf(page->arena, "%s: %s%s%s", status_name(status),
                                   phrase_finding(page->arena, page->analysis->grammar, finding),
                                   finding->reason ? ": " : "",
                                   finding->reason ? finding->reason : ""));
        if (page->report->detail == DETAIL_VERBOSE)
            print_explanation(page, finding, INK_NOTE);
    }
    print_omission(page, count - shown, "lists",
                   arena_printf(page->arena, "%s finding", status_name(status)));
}

static void print_remark(const TextPage *page, const Diagnostic *remark)
{
    static const Ink inks[] = {
        [LEVEL_NOTE] = INK_NOTE, [LEVEL_WARNING] = INK_WARNING, [LEVEL_ERROR] = INK_ERROR};
    Printer printer = page->printer;
    printer.source = diagnostic_source(page->result, remark);
    Ink ink = remark->status == STATUS_OPEN ? inks[remark->level] : INK_NOTE;
    print_message(&printer, remark->range, ink, phrase_headline(page->arena, remark));
    if (remark->status != STATUS_OPEN && page->report->detail != DETAIL_VERBOSE)
        return;
    if (remark->level != LEVEL_NOTE)
        print_quote(&printer, remark->range, ink);
    if (remark->sentence.tokens)
        print_field(page, INK_PLAIN, "input:",
                    phrase_symbols(page->arena, page->analysis->grammar, remark->sentence.tokens,
                                   remark->sentence.length, most(page, MOST_TOKENS)));
    if (remark->because)
        print_field(page, INK_PLAIN, "because:", remark->because);
    print_fixes(page, remark);
    if (remark->advice)
        print_field(page, INK_PLAIN, "advice:", remark->advice);
    for (int i = 0; i < remark->nrelated; i++) {
        const RelatedPlace *place = &remark->related[i];
        printer.source = place->source ? place->source : page->result->source;
        print_message(&printer, place->range, INK_NOTE, place->message);
        print_quote(&printer, place->range, INK_NOTE);
    }
}

/* Either the open warnings, or all the other remarks. */
static void print_remarks(const TextPage *page, bool warnings)
{
    int count = 0, shown = warnings ? UNLIMITED : most(page, MOST_NOTES);
    for (int i = 0; i < page->result->remarks.len; i++) {
        const Diagnostic *remark = &page->result->remarks.at[i];
        if ((remark->level != LEVEL_NOTE && remark->status == STATUS_OPEN) == warnings &&
            count++ < shown)
            print_remark(page, remark);
    }
    print_omission(page, count - shown, "lists", "remark");
}

/* Returns how many groups there are. */
static int print_conflicts(const TextPage *page, Verdict verdict, Ink severity)
{
    const char *word = conflict_verdict_name(verdict);
    ConflictGroups groups = group_conflicts(page->arena, page->analysis, verdict);
    int left_out = 0;
    for (int i = 0; i < groups.len; i++) {
        const ConflictGroup *group = &groups.at[i];
        if (i >= most(page, MOST_NOTES))
            left_out += group->conflicts.len;
        else
            print_message(&page->printer, group->range, severity,
                          arena_printf(page->arena, "%s: %s", word,
                                       phrase_group(page->arena, page->analysis->tables, group,
                                                    most(page, MOST_STATES))));
    }
    print_omission(page, left_out, "lists", arena_printf(page->arena, "%s conflict", word));
    return groups.len;
}

/* As part of the list of undecided conflicts, or as notes that stand alone. */
static void print_attempts(const TextPage *page, bool in_list)
{
    for (int i = 0; i < page->analysis->attempts.len; i++) {
        const char *attempt = phrase_attempt(page->arena, &page->analysis->attempts.at[i]);
        if (in_list)
            print_field(page, INK_PLAIN, i ? "" : "tried:", attempt);
        else
            print_heading(page, INK_NOTE, "note", attempt);
    }
}

static void print_summary(const TextPage *page, int open)
{
    Verdict verdict = page->analysis->verdict;
    const char *numbering = phrase_numbering(page->result);
    if (numbering)
        print_heading(page, INK_NOTE, "note", numbering);
    Ink ink = open ? INK_WARNING : verdict == VERDICT_HARMLESS ? INK_GOOD : INK_NOTE;
    print_heading(page, ink, file_verdict_name(page->result),
                  phrase_summary(page->arena, page->result));
}

static void write_file(Text *out, const Report *report, const FileResult *result)
{
    if (result->errors.len)
        return;
    const Analysis *analysis = result->analysis;
    TextPage page = {{out, result->source, report->color}, out->arena, report, result, analysis};
    bool quiet = report->detail == DETAIL_QUIET;
    int open = count_findings(result, STATUS_OPEN), listed = 0;
    bool undecided = false;
    print_open_findings(&page);
    print_remarks(&page, true);
    if (!quiet) {
        print_excused_findings(&page, STATUS_ACCEPTED);
        print_excused_findings(&page, STATUS_HANDLED);
        print_remarks(&page, false);
        print_conflicts(&page, VERDICT_HARMLESS, INK_NOTE);
    }
    if (!quiet || report->require_proof) {
        listed = print_conflicts(&page, VERDICT_UNDECIDED,
                                 report->require_proof ? INK_WARNING : INK_NOTE);
        undecided = has_undecided(analysis);
    }
    bool show_work = (report->show_work && !quiet) || report->detail == DETAIL_VERBOSE;
    if (undecided || show_work)
        print_attempts(&page, listed > 0);

    if (!quiet || open || undecided || analysis->cut_short)
        print_summary(&page, open);
}

static void write_ending(Text *out, const Report *report, const Ending *ending)
{
    Printer printer = {.out = out, .color = report->color};
    int shown = report->detail == DETAIL_VERBOSE ? UNLIMITED : MOST_NOTES;
    for (int i = 0; i < ending->stale.len && i <= shown; i++) {
        const StaleEntry *entry = &ending->stale.at[i];
        print_inked(&printer, INK_BOLD,
                    arena_printf(out->arena, "%s:%d:1:", ending->baseline, entry->line));
        text_puts(out, " ");
        print_inked(&printer, INK_NOTE, "note:");
        if (i < shown || i + 1 == ending->stale.len) {
            text_puts(out, " stale entry: ");
            print_inked(&printer, INK_PLAIN, entry->key);
        } else {
            text_printf(out, " --verbose lists %d more stale entries", ending->stale.len - i);
        }
        text_puts(out, "\n");
    }
}

const Writer plain_writer = {NULL, write_file, write_ending};

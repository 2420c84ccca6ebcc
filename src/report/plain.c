/* The text report: findings first, then warnings and the other conflicts, and last a line that sums
 * up. */
#include "report/sections.h"
#include "report/text_page.h"

/* Where lists are cut short, unless the report is verbose. */
enum {
    MOST_NOTES = 12,    /* Of one kind, such as those on harmless conflicts. */
    MOST_EXPLAINED = 25 /* Findings or warnings past this many get only their first line. */
};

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
    int count = 0, explained = page_limit(page, MOST_EXPLAINED);
    for (int i = 0; i < page->result->findings.len; i++) {
        const Diagnostic *finding = &page->result->findings.at[i];
        if (finding->status != STATUS_OPEN)
            continue;
        if (count > 0 && count <= explained)
            text_puts(page->printer.out, "\n");
        print_headline(page, finding, INK_WARNING);
        if (count++ < explained)
            print_explanation(page, finding, INK_WARNING);
    }
    print_omission(page, count - explained, "explains", "finding");
}

static void print_excused_findings(const TextPage *page, DiagnosticStatus status)
{
    int count = 0, shown = page_limit(page, MOST_NOTES);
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

static bool is_open_warning(const Diagnostic *remark)
{
    return remark->level != LEVEL_NOTE && remark->status == STATUS_OPEN;
}

/* Those that follow from another come last, and get only their first line.  Each category has its
 * own limit, so that many warnings of a minor one do not crowd out the others. */
static void print_warnings(const TextPage *page, bool secondary, bool *is_first)
{
    int counts[WARN_COUNT + 1] = {0}, over = 0;
    int limit = page_limit(page, secondary ? MOST_NOTES : MOST_EXPLAINED);
    bool was_explained = true;
    for (int i = 0; i < page->result->remarks.len; i++) {
        const Diagnostic *warning = &page->result->remarks.at[i];
        if (!is_open_warning(warning) || warning->secondary != secondary)
            continue;
        bool within = counts[category_find(warning->kind)]++ < limit;
        over += !within;
        if (secondary && !within)
            continue;
        bool explained = within && (!secondary || page_is_verbose(page));
        if (!*is_first && (explained || was_explained))
            text_puts(page->printer.out, "\n");
        *is_first = false;
        was_explained = explained;
        Ink ink = warning->level == LEVEL_ERROR ? INK_ERROR : INK_WARNING;
        print_headline(page, warning, ink);
        if (explained)
            print_explanation(page, warning, ink);
    }
    print_omission(page, over, secondary ? "lists" : "explains", "warning");
}

/* The notes, and the warnings that are accepted. */
static void print_notes(const TextPage *page)
{
    int count = 0, shown = page_limit(page, MOST_NOTES);
    for (int i = 0; i < page->result->remarks.len; i++) {
        const Diagnostic *remark = &page->result->remarks.at[i];
        if (is_open_warning(remark) || count++ >= shown)
            continue;
        print_headline(page, remark, INK_NOTE);
        if (remark->status == STATUS_OPEN || page_is_verbose(page))
            print_explanation(page, remark, INK_NOTE);
    }
    print_omission(page, count - shown, "lists", "remark");
}

/* By conflict: a warning has said what there is to say about it. */
static bool *explained_conflicts(const TextPage *page)
{
    bool *explained = NEW_ARRAY(page->arena, bool, count_conflicts(page->analysis));
    for (int i = 0; i < page->result->remarks.len && !page_is_verbose(page); i++) {
        const Diagnostic *remark = &page->result->remarks.at[i];
        for (int c = 0; c < remark->nconflicts && is_open_warning(remark); c++)
            explained[remark->conflicts[c]] |=
                !remark->secondary &&
                page->analysis->outcomes[remark->conflicts[c]].verdict == VERDICT_HARMLESS;
    }
    return explained;
}

/* Returns how many groups there are. */
static int print_conflicts(const TextPage *page, Verdict verdict, Ink severity)
{
    bool named = verdict != VERDICT_HARMLESS || may_say_harmless(page->analysis);
    const char *word =
        named ? arena_printf(page->arena, "%s: ", conflict_verdict_name(verdict)) : "";
    ConflictGroups groups = group_conflicts(page->arena, page->analysis, verdict);
    const bool *explained = explained_conflicts(page);
    int left_out = 0, listed = 0;
    for (const ConflictGroup *group = groups.at; group != VEC_END(groups); group++) {
        bool known = true;
        for (int i = 0; i < group->conflicts.len; i++)
            known &= explained[group->conflicts.at[i]];
        if (known)
            continue;
        if (listed++ >= page_limit(page, MOST_NOTES))
            left_out += group->conflicts.len;
        else
            print_message(&page->printer, group->range, severity,
                          arena_printf(page->arena, "%s%s", word,
                                       phrase_group(page->arena, page->analysis->tables, group,
                                                    page_limit(page, MOST_STATES))));
        sink_drain(page->report->sink, page->printer.out);
    }
    print_omission(page, left_out, "lists",
                   named ? arena_printf(page->arena, "%s conflict", conflict_verdict_name(verdict))
                         : "such conflict");
    return groups.len;
}

/* As part of the list of undecided conflicts, or as notes that stand alone. */
static void print_attempts(const TextPage *page, bool in_list)
{
    for (int i = 0; i < page->analysis->attempts.len; i++) {
        const char *attempt = phrase_attempt(page->arena, &page->analysis->attempts.at[i]);
        if (in_list)
            print_field(&page->printer, (Field){FIELD_PROSE, i ? "" : "tried", attempt});
        else
            print_heading(page, INK_NOTE, "note", attempt);
    }
}

static void print_summary(const TextPage *page, bool troubled)
{
    Verdict verdict = page->analysis->verdict;
    const char *numbering = phrase_numbering(page->result);
    if (numbering)
        print_heading(page, INK_NOTE, "note", numbering);
    Ink ink = troubled ? INK_WARNING : verdict == VERDICT_HARMLESS ? INK_GOOD : INK_NOTE;
    print_heading(page, ink,
                  arena_printf(page->arena, "%s%s", file_verdict_name(page->result),
                               phrase_consequence(page->result)),
                  phrase_summary(page->arena, page->result));
}

static void write_file(Text *out, const Report *report, const FileResult *result)
{
    if (result->errors.len)
        return;
    if (result->is_answer) {
        sections_text(out, report, result);
        return;
    }
    const Analysis *analysis = result->analysis;
    TextPage page = text_page(out, report, result);
    bool quiet = report->detail == DETAIL_QUIET;
    int open = count_findings(result, STATUS_OPEN), listed = 0;
    int warnings = count_remarks_at(result, LEVEL_WARNING) + count_remarks_at(result, LEVEL_ERROR);
    bool undecided = false;
    print_open_findings(&page);
    bool is_first = open == 0;
    print_warnings(&page, false, &is_first);
    print_warnings(&page, true, &is_first);
    if (!quiet) {
        print_excused_findings(&page, STATUS_ACCEPTED);
        print_excused_findings(&page, STATUS_HANDLED);
        print_notes(&page);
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
    sections_text(out, report, result);
    if (!quiet || open || warnings || undecided || analysis->cut_short)
        print_summary(&page, open || warnings);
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

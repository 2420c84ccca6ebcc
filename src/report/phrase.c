#include "report/phrase.h"

#include "base/intern.h"

#include <stdlib.h>

int count_findings(const Review *review, FindingStatus status)
{
    int count = 0;
    for (int i = 0; i < review->findings.len; i++)
        count += review->findings.at[i].status == status;
    return count;
}

const char *conflict_verdict_name(Verdict verdict)
{
    static const char *const names[] = {[VERDICT_UNDECIDED] = "undecided",
                                        [VERDICT_HARMLESS] = "harmless",
                                        [VERDICT_AMBIGUOUS] = "ambiguous"};
    return names[verdict];
}

const char *review_verdict_name(const Review *review)
{
    if (review->errors.len)
        return "error";
    Verdict verdict = review->analysis->verdict;
    return verdict == VERDICT_HARMLESS ? "unambiguous" : conflict_verdict_name(verdict);
}

const char *status_name(FindingStatus status)
{
    static const char *const names[] = {
        [FINDING_OPEN] = "open", [FINDING_ACCEPTED] = "accepted", [FINDING_HANDLED] = "handled"};
    return names[status];
}

const char *phrase_finding(Arena *arena, const Grammar *grammar, const Finding *finding)
{
    Text text = {.arena = arena};
    text_printf(&text, "'%s' reads two ways", symbol_name(grammar, finding->nonterminal));
    if (finding->cause)
        text_printf(&text, " (%s)", finding->cause);
    return text_string(&text);
}

const char *phrase_fix(Arena *arena, const Fix *fix)
{
    if (fix->keeps < 0)
        return fix->title;
    return arena_printf(arena, "%s (keeps reading %d)", fix->title, fix->keeps + 1);
}

const char *phrase_attempt(Arena *arena, const Attempt *attempt)
{
    return arena_printf(arena, "%s: %s", attempt->engine,
                        attempt->note ? attempt->note : "nothing shown");
}

const char *phrase_symbols(Arena *arena, const Grammar *grammar, const SymbolId *symbols, int count,
                           int limit)
{
    if (count == 0)
        return "%empty";
    Text text = {.arena = arena};
    for (int i = 0; i < count; i++) {
        if (count - 1 > limit && i == limit / 2) {
            text_printf(&text, " ... (%d more) ...", count - limit);
            i += count - limit;
        }
        text_printf(&text, "%s%s", i ? " " : "", symbol_name(grammar, symbols[i]));
    }
    return text_string(&text);
}

const char *phrase_input(Arena *arena, const Grammar *grammar, const Finding *finding, int limit)
{
    const Witness *witness = finding->witness;
    if (finding->text)
        return arena_printf(arena, "\"%s\"", finding->text);
    if (!witness)
        return NULL;
    const char *tokens = phrase_symbols(arena, grammar, witness->sentence, witness->length, limit);
    return witness->uses_error ? arena_printf(arena, "%s    (only in error recovery)", tokens)
                               : tokens;
}

/* How many of the conflicts, from the first on, are in one state. */
static int same_state(const Tables *tables, const ConflictId *conflicts, int count)
{
    int run = 1;
    while (run < count &&
           tables->conflicts[conflicts[run]].state == tables->conflicts[conflicts[0]].state)
        run++;
    return run;
}

static void print_state(Text *out, const Tables *tables, const ConflictId *conflicts, int count,
                        int limit)
{
    int shown = count - 1 > limit ? limit : count;
    text_printf(out, "state %d on ", tables->conflicts[conflicts[0]].state);
    for (int i = 0; i < shown; i++)
        text_printf(out, "%s%s", i ? ", " : "",
                    symbol_name(tables->grammar, tables->conflicts[conflicts[i]].token));
    if (shown < count)
        text_printf(out, " and %d more tokens", count - shown);
}

const char *phrase_conflicts(Arena *arena, const Tables *tables, const ConflictId *conflicts,
                             int count, int limit)
{
    Text text = {.arena = arena};
    int states = 0;
    for (int i = 0, run; i < count; i += run, states++) {
        run = same_state(tables, conflicts + i, count - i);
        if (states < limit) {
            text_puts(&text, states ? "; " : "");
            print_state(&text, tables, conflicts + i, run, limit);
        }
    }
    if (states > limit)
        text_printf(&text, "; %d more state%s", states - limit, plural(states - limit));
    return text_string(&text);
}

static void print_finding_counts(Text *out, const Review *review)
{
    text_printf(out, "%d finding%s", review->findings.len, plural(review->findings.len));
    if (count_findings(review, FINDING_OPEN) == review->findings.len)
        return;
    const char *separator = " (";
    for (FindingStatus status = FINDING_OPEN; status <= FINDING_HANDLED; status++) {
        int count = count_findings(review, status);
        if (count) {
            text_printf(out, "%s%d %s", separator, count, status_name(status));
            separator = ", ";
        }
    }
    text_puts(out, ")");
}

static void print_conflict_counts(Text *out, const Analysis *analysis)
{
    static const Verdict order[] = {VERDICT_AMBIGUOUS, VERDICT_HARMLESS, VERDICT_UNDECIDED};
    int counts[3] = {0}, total = analysis->tables->nconflicts, left = total;
    if (total == 0) {
        text_puts(out, "no conflicts");
        return;
    }
    for (int i = 0; i < total; i++)
        counts[analysis->rulings[i].verdict]++;
    for (int i = 0; i < COUNT_OF(order); i++) {
        int count = counts[order[i]];
        if (count == 0)
            continue;
        if (count == total && total == 1)
            text_puts(out, "its 1 conflict");
        else if (count == total)
            text_printf(out, "%s %d conflicts", total == 2 ? "its" : "all", total);
        else if (left == total)
            text_printf(out, "of %d conflicts, %d", total, count);
        else
            text_printf(out, "%s %d", left == count ? " and" : ",", count);
        text_printf(out, " %s %s", count == 1 ? "is" : "are", conflict_verdict_name(order[i]));
        left -= count;
    }
}

const char *phrase_summary(Arena *arena, const Review *review)
{
    const Analysis *analysis = review->analysis;
    Text text = {.arena = arena};
    if (review->findings.len) {
        print_finding_counts(&text, review);
        text_puts(&text, "; ");
    }
    if (analysis->tables)
        print_conflict_counts(&text, analysis);
    else
        text_puts(&text, "the parse tables were not built");
    if (analysis->cut_short)
        text_printf(&text, " (%s)", analysis->cut_short);
    return text_string(&text);
}

const char *phrase_numbering(const Review *review)
{
    const Tables *tables = review->analysis->tables;
    if (tables && tables->nconflicts && tables->type == LR_IELR)
        return "with lr.type ielr, state numbers may differ from Bison's";
    return NULL;
}

static int compare_groups(const void *left, const void *right)
{
    const ConflictGroup *a = left, *b = right;
    if (a->range.begin != b->range.begin)
        return a->range.begin - b->range.begin;
    return a->conflicts.at[0] - b->conflicts.at[0];
}

ConflictGroups group_conflicts(Arena *arena, const Analysis *analysis, Verdict verdict)
{
    ConflictGroups groups = {0};
    Interner proofs = {.arena = arena};
    Map places = {.arena = arena};
    for (ConflictId id = 0; analysis->tables && id < analysis->tables->nconflicts; id++) {
        const Ruling *ruling = &analysis->rulings[id];
        if (ruling->verdict != verdict)
            continue;
        Range range = conflict_range(analysis->tables, id);
        const char *proof = ruling->proof && verdict == VERDICT_HARMLESS
                                ? arena_printf(arena, "%s [%s]", ruling->proof,
                                               ruling->engine ? ruling->engine : "tables")
                                : NULL;
        int32_t reason = proof ? intern(&proofs, proof, strlen(proof), NULL) : -1;
        int32_t *index = map_at(&places, map_key(range.begin, reason));
        if (*index < 0) {
            *index = groups.len;
            VEC_PUSH(arena, groups, (ConflictGroup){.range = range, .proof = proof});
        }
        VEC_PUSH(arena, groups.at[*index].conflicts, id);
    }
    if (groups.len)
        qsort(groups.at, groups.len, sizeof *groups.at, compare_groups);
    return groups;
}

const char *phrase_group(Arena *arena, const Tables *tables, const ConflictGroup *group, int limit)
{
    Text text = {.arena = arena};
    text_puts(&text,
              phrase_conflicts(arena, tables, group->conflicts.at, group->conflicts.len, limit));
    if (group->proof)
        text_printf(&text, ": %s", group->proof);
    return text_string(&text);
}

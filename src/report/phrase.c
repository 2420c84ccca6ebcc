#include "report/phrase.h"

#include "diagnose/warnings/choice.h"
#include "engines/table.h"
#include "grammar/scannerless/lower.h"
#include "grammar/scannerless/spell.h"

/* In bytes: a reading that is cut short, what is kept around the part in which it differs from the
 * other, and what is kept at each end of that part. */
enum { LONG_READING = 120, READING_CONTEXT = 30, READING_MARGIN = 100 };

const char *conflict_verdict_name(Verdict verdict)
{
    static const char *const names[] = {[VERDICT_UNDECIDED] = "undecided",
                                        [VERDICT_HARMLESS] = "harmless",
                                        [VERDICT_AMBIGUOUS] = "ambiguous"};
    return names[verdict];
}

const char *file_verdict_name(const FileResult *result)
{
    if (result->errors.len)
        return "error";
    Verdict verdict = result->analysis->verdict;
    return verdict == VERDICT_HARMLESS ? "unambiguous" : conflict_verdict_name(verdict);
}

const char *status_name(DiagnosticStatus status)
{
    static const char *const names[] = {
        [STATUS_OPEN] = "open", [STATUS_ACCEPTED] = "accepted", [STATUS_HANDLED] = "handled"};
    return names[status];
}

const char *level_name(DiagnosticLevel level)
{
    static const char *const names[] = {
        [LEVEL_NOTE] = "note", [LEVEL_WARNING] = "warning", [LEVEL_ERROR] = "error"};
    return names[level];
}

const char *phrase_finding(Arena *arena, const Grammar *grammar, const Diagnostic *finding)
{
    return arena_printf(arena, "'%s' reads two ways (%s)",
                        symbol_name(grammar, finding->ambiguity->nonterminal),
                        finding->ambiguity->cause);
}

/* Where a word begins, or in a long one a character, at or just before `at`. */
static size_t break_before(const char *line, size_t at)
{
    for (size_t back = 0; back < READING_CONTEXT / 2 && back < at; back++)
        if (line[at - back - 1] == ' ')
            return at - back;
    while ((line[at] & 0xc0) == 0x80)
        at--;
    return at;
}

/* Print from `begin` up to `end`, with no more than about `first` and `last` bytes at the ends. */
static void print_stretch(Text *out, const char *line, size_t begin, size_t end, size_t first,
                          size_t last)
{
    if (end - begin > first + last + READING_CONTEXT) {
        size_t cut = first ? break_before(line, begin + first) : begin;
        text_printf(out, "%.*s...%s", (int)(cut - begin), line + begin, last ? " " : "");
        begin = last ? break_before(line, end - last) : end;
    }
    text_append(out, line + begin, end - begin);
}

const char *phrase_reading(Arena *arena, const Diagnostic *finding, int side)
{
    const FindingReading *readings = finding->ambiguity->readings;
    bool as_text = readings[0].source && readings[1].source;
    const char *line = as_text ? readings[side].source : readings[side].line;
    const char *other = as_text ? readings[!side].source : readings[!side].line;
    size_t length = strlen(line), other_length = strlen(other), head = 0, tail = 0;
    if (MAX(length, other_length) <= LONG_READING)
        return line;
    while (line[head] && line[head] == other[head])
        head++;
    while (head + tail < MIN(length, other_length) &&
           line[length - 1 - tail] == other[other_length - 1 - tail])
        tail++;
    Text text = {.arena = arena};
    print_stretch(&text, line, 0, head, 0, READING_CONTEXT);
    print_stretch(&text, line, head, length - tail, READING_MARGIN, READING_MARGIN);
    print_stretch(&text, line, length - tail, length, READING_CONTEXT, 0);
    return text_string(&text);
}

const char *phrase_taken(Arena *arena, const Grammar *grammar)
{
    const Dialect *dialect = grammar->tree ? grammar->tree->dialect : NULL;
    return arena_printf(arena, "%s's parser %s",
                        dialect && dialect->meaning != DIALECT_BISON ? dialect->generator : "Bison",
                        grammar->declared.backtracking ? "tries this one first" : "takes this one");
}

const char *phrase_untypable(const Witness *witness)
{
    for (int i = 0; i < witness->length; i++)
        if (witness->sentence[i] == SYMBOL_ERROR)
            return "    (only in error recovery)";
    return witness->uses_error ? "    (only if the lexer goes on after the end of the input)" : "";
}

const char *phrase_consequence(const FileResult *result)
{
    bool good = result->analysis && result->analysis->verdict == VERDICT_HARMLESS;
    if (result->accepts_nothing)
        return good ? ", but the parser accepts no input" : ", and the parser accepts no input";
    if (result_warns_of(result, WARN_REJECTS_VALID_INPUT) ||
        result_warns_of(result, WARN_PRECEDENCE_REJECTS))
        return good ? ", but the parser rejects valid input"
                    : ", and the parser rejects valid input";
    if (result_warns_of(result, WARN_DEAD_RULE))
        return good ? ", but the parser can never use some rules"
                    : ", and the parser can never use some rules";
    return "";
}

bool may_say_harmless(const Analysis *analysis)
{
    return parser_is_general(analysis->grammar);
}

/* Some proofs say what the conflict needs or is, and the others are a sentence of their own. */
const char *phrase_not_ambiguous(Arena *arena, const char *proof)
{
    if (!proof)
        return "not ambiguous";
    bool continues = starts_with(proof, "needs ") || starts_with(proof, "is ");
    return arena_printf(arena, "not ambiguous%s %s", continues ? ", but" : ":", proof);
}

const char *phrase_fix(Arena *arena, const Fix *fix)
{
    if (fix->keeps < 0)
        return fix->title;
    return arena_printf(arena, "%s (keeps reading %d)", fix->title, fix->keeps + 1);
}

const char *phrase_headline(Arena *arena, const Diagnostic *remark)
{
    if (remark->status != STATUS_OPEN)
        return arena_printf(arena, "%s: %s: %s", status_name(remark->status), remark->message,
                            remark->reason);
    if (remark->level == LEVEL_NOTE)
        return remark->message;
    return arena_printf(arena, "%s [-W%s%s]", remark->message,
                        remark->level == LEVEL_ERROR ? "error=" : "", remark->kind);
}

const char *phrase_attempt(Arena *arena, const Attempt *attempt)
{
    return arena_printf(arena, "%s: %s", attempt->engine, attempt->note);
}

static const char *phrase_characters(Arena *arena, const Grammar *grammar, const SymbolId *atoms,
                                     int count, int limit)
{
    if (count / 2 <= limit)
        return spell_visibly(arena, grammar, atoms, count);
    return arena_printf(arena, "%s ... (%d more) ... %s",
                        spell_visibly(arena, grammar, atoms, limit), count - 2 * limit,
                        spell_visibly(arena, grammar, atoms + count - limit, limit));
}

const char *phrase_symbols(Arena *arena, const Grammar *grammar, const SymbolId *symbols, int count,
                           int limit)
{
    if (count == 0)
        return "%empty";
    if (is_scannerless(grammar))
        return phrase_characters(arena, grammar, symbols, count, limit);
    return symbols_text(arena, grammar, (IdList){symbols, count}, limit);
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
        text_printf(out, " and %d more", count - shown);
}

/* "; 12 more in states 7, 9, 30, ..." */
static void print_other_states(Text *out, const Tables *tables, const ConflictId *conflicts,
                               int count, int limit)
{
    text_printf(out, "; %d more in state%s", count,
                same_state(tables, conflicts, count) < count ? "s" : "");
    int at = 0;
    for (int states = 0; at < count && states < limit; states++) {
        text_printf(out, "%s %d", states ? "," : "", tables->conflicts[conflicts[at]].state);
        at += same_state(tables, conflicts + at, count - at);
    }
    text_puts(out, at < count ? ", ..." : "");
}

const char *phrase_conflicts(Arena *arena, const Tables *tables, const ConflictId *conflicts,
                             int count, int limit)
{
    Text text = {.arena = arena};
    int at = 0;
    while (at < count && at < limit) {
        int run = same_state(tables, conflicts + at, count - at);
        text_puts(&text, at ? "; " : "");
        print_state(&text, tables, conflicts + at, run, limit);
        at += run;
    }
    if (at < count)
        print_other_states(&text, tables, conflicts + at, count - at, limit);
    return text_string(&text);
}

static void print_finding_counts(Text *out, const FileResult *result)
{
    text_printf(out, "%d finding%s", result->findings.len, plural(result->findings.len));
    if (count_findings(result, STATUS_OPEN) == result->findings.len)
        return;
    const char *separator = " (";
    for (DiagnosticStatus status = STATUS_OPEN; status <= STATUS_HANDLED; status++) {
        int count = count_findings(result, status);
        if (count) {
            text_printf(out, "%s%d %s", separator, count, status_name(status));
            separator = ", ";
        }
    }
    text_puts(out, ")");
}

static void print_warning_counts(Text *out, const FileResult *result)
{
    for (DiagnosticLevel level = LEVEL_ERROR; level > LEVEL_NOTE; level--) {
        int count = count_remarks_at(result, level);
        if (count)
            text_printf(out, "%s%d %s%s", out->chars.len ? ", " : "", count, level_name(level),
                        plural(count));
    }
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
        counts[analysis->outcomes[i].verdict]++;
    if (counts[VERDICT_HARMLESS] == total && total > 1 && !may_say_harmless(analysis)) {
        text_printf(out, "none of its %d conflicts is ambiguous", total);
        return;
    }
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
        text_printf(out, " %s %s", count == 1 ? "is" : "are",
                    order[i] == VERDICT_HARMLESS && !may_say_harmless(analysis)
                        ? "not ambiguous"
                        : conflict_verdict_name(order[i]));
        left -= count;
    }
}

/* Without a finding there is either no answer, or a proof for each conflict over characters. */
static void print_scannerless_outcome(Text *out, const Analysis *analysis)
{
    if (analysis->verdict != VERDICT_HARMLESS) {
        text_puts(out, "no ambiguity was found, and no proof that there is none");
        return;
    }
    text_puts(out, "no string has two parses");
    const char *before = " [";
    for (EngineId engine = 0; engine < ENGINE_COUNT; engine++) {
        const char *name = engine_get(engine)->name;
        bool used = false;
        for (ConflictId id = 0; id < analysis->tables->nconflicts && !used; id++)
            used =
                analysis->outcomes[id].engine && strcmp(analysis->outcomes[id].engine, name) == 0;
        if (used) {
            text_printf(out, "%s%s", before, name);
            before = ", ";
        }
    }
    text_puts(out, *before == ',' ? "]" : "");
}

const char *phrase_summary(Arena *arena, const FileResult *result)
{
    const Analysis *analysis = result->analysis;
    Text text = {.arena = arena};
    if (result->findings.len)
        print_finding_counts(&text, result);
    print_warning_counts(&text, result);
    if (!analysis->tables) {
        text_puts(&text, text.chars.len ? "; " : "");
        text_puts(&text, "the parse tables were not built");
    } else if (!is_scannerless(analysis->grammar)) {
        text_puts(&text, text.chars.len ? "; " : "");
        print_conflict_counts(&text, analysis);
    } else if (!result->findings.len) {
        text_puts(&text, text.chars.len ? "; " : "");
        print_scannerless_outcome(&text, analysis);
    }
    const SyntaxTree *tree = analysis->grammar->tree;
    if (tree && tree->dialect->meaning != DIALECT_BISON)
        text_printf(&text, " (read as %s reads it)", tree->dialect->generator);
    if (analysis->cut_short)
        text_printf(&text, " (%s)", analysis->cut_short);
    return text_string(&text);
}

const char *phrase_numbering(const FileResult *result)
{
    const Analysis *analysis = result->analysis;
    if (count_conflicts(analysis) && analysis->tables->type != LR_LALR &&
        analysis->grammar->nrules < analysis->grammar->nrules_written)
        return "with this lr.type and a useless rule, Bison's own tables may differ";
    return NULL;
}

const char *phrase_group(Arena *arena, const Tables *tables, const ConflictGroup *group, int limit)
{
    Text text = {.arena = arena};
    text_puts(&text,
              phrase_conflicts(arena, tables, group->conflicts.at, group->conflicts.len, limit));
    if (group->proof)
        text_printf(&text, ": %s",
                    parser_is_general(tables->grammar) ? group->proof
                                                       : phrase_not_ambiguous(arena, group->proof));
    return text_string(&text);
}

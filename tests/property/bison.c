/* Each side is turned into a set of one-line facts, and the sets are compared.  Bison writes one
 * XML element on each line, which is all the parsing that this needs. */
#include "tests/property/bison.h"

#include "base/intern.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static void add_fact(Interner *facts, const char *format, ...) PRINTF_LIKE(2, 3);

static void add_fact(Interner *facts, const char *format, ...)
{
    char fact[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fact, sizeof fact, format, arguments);
    va_end(arguments);
    intern(facts, fact, strlen(fact) + 1, NULL);
}

#define SYMBOL_FACT "symbol %d is %s"
#define RULE_FACT "rule %d has %s at place %d"
#define ITEM_FACT "state %d has rule %d with the dot at %d"
#define GOTO_FACT "state %d on %s goes to %d"
#define REDUCE_FACT "state %d on %s reduces by rule %d"
#define RESOLVE_FACT "state %d on %s resolves rule %d as %s"
#define CONFLICT_FACT "state %d on %s has a conflict"
#define OVERRULED_FACT "state %d on %s has overruled conflict number %d"

static void describe_grammar(Interner *facts, const Grammar *grammar)
{
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++)
        if (symbol != SYMBOL_UNDEFINED) /* The report leaves it out. */
            add_fact(facts, SYMBOL_FACT, symbol, symbol_name(grammar, symbol));
    for (RuleId id = 0; id < grammar->nrules; id++) {
        const Rule *rule = &grammar->rules[id];
        add_fact(facts, RULE_FACT, id, symbol_name(grammar, rule->lhs), 0);
        for (int i = 0; i < rule->length; i++)
            add_fact(facts, RULE_FACT, id, symbol_name(grammar, rule->rhs[i]), i + 1);
    }
}

static void describe_state(Interner *facts, const Tables *tables, StateId id)
{
    const Grammar *grammar = tables->grammar;
    const State *state = &tables->states[id];
    for (int i = 0; id > 0 && i < state->nkernel; i++)
        add_fact(facts, ITEM_FACT, id, grammar->items[state->kernel[i]].rule,
                 item_dot(grammar, state->kernel[i]));
    for (int i = 0; i < state->ntransitions; i++)
        add_fact(facts, GOTO_FACT, id, symbol_name(grammar, state->transitions[i].symbol),
                 state->transitions[i].target);
    for (int i = 0; i < state->nreductions; i++)
        BITS_EACH (token, state->reductions[i].lookahead, grammar->token_words)
            add_fact(facts, REDUCE_FACT, id, symbol_name(grammar, token),
                     state->reductions[i].rule);
}

static void describe_tables(Interner *facts, const Tables *tables)
{
    static const char *const outcomes[] = {
        [RESOLVED_SHIFT] = "shift", [RESOLVED_REDUCE] = "reduce", [RESOLVED_ERROR] = "error"};
    const Grammar *grammar = tables->grammar;
    describe_grammar(facts, grammar);
    for (StateId state = 0; state < tables->nstates; state++)
        describe_state(facts, tables, state);
    for (int i = 0; i < tables->nresolutions; i++) {
        Resolution it = tables->resolutions[i];
        for (int n = 1; n <= it.overruled; n++)
            add_fact(facts, OVERRULED_FACT, it.state, symbol_name(grammar, it.token), n);
        add_fact(facts, RESOLVE_FACT, it.state, symbol_name(grammar, it.token), it.rule,
                 outcomes[it.as]);
    }
    for (int i = 0; i < tables->nconflicts; i++)
        add_fact(facts, CONFLICT_FACT, tables->conflicts[i].state,
                 symbol_name(grammar, tables->conflicts[i].token));
}

typedef struct {
    Interner *facts;
    Interner errors; /* The cells that %nonassoc empties.  The report lists them first. */
    Map overruled;   /* By state and such a cell: its reductions so far, less one. */
    const char *line;
    int state, rule, place; /* The rule is -1 if it is useless. */
    char value[512];
} Report;

/* The text after `opening`, up to a quote or a tag, with entities undone.  Valid until the next. */
static const char *text_after(Report *report, const char *opening)
{
    static const char *const entities[] = {"&quot;", "&amp;", "&lt;", "&gt;"};
    static const char meanings[] = "\"&<>";
    const char *from = strstr(report->line, opening);
    size_t length = 0;
    for (from = from ? from + strlen(opening) : "";
         *from && *from != '"' && *from != '<' && length + 1 < sizeof report->value; from++) {
        char c = *from;
        for (int i = 0; *from == '&' && i < COUNT_OF(entities); i++)
            if (starts_with(from, entities[i])) {
                c = meanings[i];
                from += strlen(entities[i]) - 1;
            }
        report->value[length++] = c;
    }
    report->value[length] = '\0';
    return report->value;
}

static int number_after(Report *report, const char *opening)
{
    return (int)strtol(text_after(report, opening), NULL, 10);
}

static bool opens(const Report *report, const char *tag)
{
    return starts_with(report->line, tag);
}

static void read_grammar_line(Report *report)
{
    bool useless = strstr(report->line, "\"useless-in-grammar\"") != NULL;
    if (opens(report, "<rule ")) {
        report->rule = useless ? -1 : number_after(report, " number=\"");
        report->place = 0;
    } else if ((opens(report, "<lhs>") || opens(report, "<symbol>")) && report->rule >= 0) {
        add_fact(report->facts, RULE_FACT, report->rule, text_after(report, ">"), report->place++);
    } else if ((opens(report, "<terminal ") || opens(report, "<nonterminal ")) && !useless) {
        int symbol = number_after(report, " symbol-number=\"");
        add_fact(report->facts, SYMBOL_FACT, symbol, text_after(report, " name=\""));
    }
}

static void read_reduction(Report *report)
{
    int rule = number_after(report, " rule=\"");
    const char *token = text_after(report, " symbol=\"");
    if (strstr(report->line, " rule=\"accept\""))
        return;
    int error = intern_find(&report->errors, token, strlen(token));
    if (error >= 0) {
        int conflicts = ++*map_at(&report->overruled, map_key(report->state, error));
        if (conflicts > 0)
            add_fact(report->facts, OVERRULED_FACT, report->state, token, conflicts);
        return;
    }
    add_fact(report->facts, REDUCE_FACT, report->state, token, rule);
    if (strstr(report->line, " enabled=\"false\""))
        add_fact(report->facts, CONFLICT_FACT, report->state, token);
}

static void read_state_line(Report *report)
{
    if (opens(report, "<item ")) {
        int dot = number_after(report, " dot=\"");
        if (dot > 0)
            add_fact(report->facts, ITEM_FACT, report->state,
                     number_after(report, " rule-number=\""), dot);
    } else if (opens(report, "<transition ")) {
        int target = number_after(report, " state=\"");
        add_fact(report->facts, GOTO_FACT, report->state, text_after(report, " symbol=\""), target);
    } else if (opens(report, "<error ")) {
        const char *token = text_after(report, " symbol=\"");
        intern(&report->errors, token, strlen(token), NULL);
    } else if (opens(report, "<reduction ")) {
        read_reduction(report);
    } else if (opens(report, "<resolution ")) {
        int rule = number_after(report, " rule=\"");
        const char *as = arena_strdup(report->errors.arena, text_after(report, " type=\""));
        add_fact(report->facts, RESOLVE_FACT, report->state, text_after(report, " symbol=\""), rule,
                 as);
    }
}

static bool read_report(Interner *facts, const char *path)
{
    FILE *file = fopen(path, "r");
    if (!file)
        return false;
    Report report = {.facts = facts, .overruled = {.arena = facts->arena}, .state = -1};
    for (char line[4096]; fgets(line, sizeof line, file);) {
        report.line = line + strspn(line, " ");
        if (opens(&report, "<state ")) {
            report.state = number_after(&report, " number=\"");
            report.errors = (Interner){.arena = facts->arena};
        } else if (report.state < 0) {
            read_grammar_line(&report);
        } else {
            read_state_line(&report);
        }
    }
    fclose(file);
    return true;
}

/* Without default reductions the report has every lookahead.  Bison writes it before it runs m4,
 * which takes most of its time, so it gets an m4 that does nothing and its status means nothing. */
static void run_bison(Arena *arena, char *input, const char *report)
{
    char *program = arena_strdup(arena, getenv("BISON") ? getenv("BISON") : "bison");
    char quiet[] = "-Wnone", lookaheads[] = "-Flr.default-reduction=accepting",
         m4[] = "M4=/bin/true";
    char *arguments[] = {program,
                         quiet,
                         lookaheads,
                         arena_printf(arena, "--xml=%s", report),
                         arena_printf(arena, "--output=%s.c", report),
                         input,
                         NULL};
    char *environment[] = {m4, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    if (posix_spawnp(&child, program, &actions, NULL, arguments, environment) == 0)
        waitpid(child, NULL, 0);
    posix_spawn_file_actions_destroy(&actions);
}

/* %glr-parser does not change the automaton, and Bison 3.8 aborts on some GLR grammars in which
 * %nonassoc empties a cell. */
static const char *without_glr(Arena *arena, const char *source)
{
    static const char directive[] = "%glr-parser\n";
    char *copy = arena_strdup(arena, source), *found = strstr(copy, directive);
    if (found)
        memset(found, ' ', sizeof directive - 2);
    return copy;
}

static bool ask_bison(Interner *facts, const char *source)
{
    Arena *arena = facts->arena;
    const char *temporary = getenv("TMPDIR") ? getenv("TMPDIR") : "/tmp";
    char *folder = arena_printf(arena, "%s/ambcheck-XXXXXX", temporary);
    if (!mkdtemp(folder))
        return false;
    char *input = arena_printf(arena, "%s/g.y", folder);
    const char *report = arena_printf(arena, "%s/g.xml", folder);
    FILE *file = fopen(input, "w");
    if (file) {
        bool written = fputs(without_glr(arena, source), file) >= 0;
        if (fclose(file) == 0 && written)
            run_bison(arena, input, report);
    }
    bool answered = read_report(facts, report);
    unlink(input);
    unlink(report);
    rmdir(folder);
    return answered;
}

static const char *first_missing(const Interner *facts, const Interner *others)
{
    for (int id = 0; id < intern_count(facts); id++)
        if (intern_find(others, intern_key(facts, id), intern_size(facts, id)) < 0)
            return intern_key(facts, id);
    return NULL;
}

const char *differs_from_bison(Arena *arena, const Tables *tables, const char *source)
{
    Interner ours = {.arena = arena}, theirs = {.arena = arena};
    if (!ask_bison(&theirs, source))
        return "Bison wrote no report";
    describe_tables(&ours, tables);
    const char *fact = first_missing(&theirs, &ours);
    if (fact)
        return arena_printf(arena, "only in Bison's tables: %s", fact);
    fact = first_missing(&ours, &theirs);
    return fact ? arena_printf(arena, "only in our tables: %s", fact) : NULL;
}

bool bison_is_reliable(const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    if (tables->type == LR_LALR || grammar->nrules == grammar->nrules_written)
        return true;
    return grammar->rules[grammar->nrules].syntax.whole.begin >
           grammar->rules[grammar->nrules - 1].syntax.whole.end;
}

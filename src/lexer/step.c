#include "lexer/step.h"

#include <ctype.h>

/* Matches that take no text, rejections of one text, and conditions tried on a stack. */
enum { MOST_IDLE = 100, MOST_REJECTS = 100, MOST_POPS = 32 };
enum { BASE_WORK = 100000, WORK_PER_BYTE = 2000 };

FlexScanner flex_scanner_on(const FlexModel *model, const char *text, int length)
{
    return (FlexScanner){model, text, length, .state = initial_state(model->program),
                         .line_start = true};
}

/* Past this, what the scanner does is unknown.  It is far more than real actions take. */
static bool is_overworked(const FlexScanner *scanner)
{
    return scanner->work > BASE_WORK + (int64_t)WORK_PER_BYTE * scanner->at;
}

static RuleMatch match_at(const FlexScanner *scanner, const RuleMatch *rejected)
{
    const FlexModel *model = scanner->model;
    int at = scanner->at, condition = scanner->state.condition;
    if (at == scanner->length)
        return (RuleMatch){rejected ? -1 : model->file->conditions.at[condition].eof_rule, 0, true};
    int32_t start = dfa_start(model->dfa, condition, scanner->line_start);
    return dfa_match(model->dfa, start, scanner->text + at, scanner->length - at, rejected);
}

/* The token that an action names, if it names just one. */
static SymbolId sole_token_named(const LexerProgram *program, int rule)
{
    SymbolId sole = NO_SYMBOL;
    for (int at = 0; at < program->actions[rule].len; at++) {
        SymbolId token = meaning_at(program, &program->actions[rule], at)->token;
        if (token > SYMBOL_UNDEFINED && sole != NO_SYMBOL && token != sole)
            return NO_SYMBOL;
        sole = token > SYMBOL_UNDEFINED ? token : sole;
    }
    return sole;
}

/* An action that returns an unknown value most often looks its text up in a table.  Failing that,
 * one can only guess. */
static Assumption resolve_unknown(Arena *arena, const FlexModel *model, int rule, MatchedText text,
                                  bool has_other, ActionOutcome *outcome)
{
    const Vocabulary *vocabulary = model->program->vocabulary;
    char *word = arena_strndup(arena, text.text, (size_t)text.length);
    Assumption assumption = ASSUMED_KEYWORD;
    SymbolId token = vocabulary_keyword(vocabulary, word, strlen(word));
    for (int round = 0; round < 2 && token == NO_SYMBOL; round++) {
        for (char *at = word; *at; at++)
            *at = (char)(round ? toupper((unsigned char)*at) : tolower((unsigned char)*at));
        token = vocabulary_keyword(vocabulary, word, strlen(word));
    }
    if (token == NO_SYMBOL && !has_other) {
        token = sole_token_named(model->program, rule);
        if (token == NO_SYMBOL && !model->rules[rule].literals.len)
            token = vocabulary_kind(vocabulary, word);
        assumption = ASSUMED_GUESS;
    }
    if (token == NO_SYMBOL || !outcome->computed || outcome->length == LENGTH_UNKNOWN)
        return ASSUMED_NOTHING;
    outcome->kind = OUTCOME_TOKEN;
    outcome->token = token;
    return assumption;
}

static bool is_faulty(const FlexModel *model, const ActionOutcome *outcome, bool at_end)
{
    if (outcome->kind == OUTCOME_TOKEN)
        return outcome->complains || !model->program->vocabulary->tokens[outcome->token].used;
    return outcome->complains ||
           (outcome->kind != OUTCOME_SKIP && !(outcome->kind == OUTCOME_END && at_end));
}

/* True if the action may reject the match. */
static bool add_choices(Arena *arena, FlexScanner *scanner, RuleMatch match, ScanChoices *choices)
{
    const FlexModel *model = scanner->model;
    const RuleSummary *rule = &model->rules[match.rule];
    int begin = scanner->at - scanner->kept;
    MatchedText text = {scanner->text + begin, scanner->length - begin,
                        scanner->kept +
                            dfa_head_length(model->dfa, scanner->text + scanner->at, match)};
    bool constant =
        !rule->outcomes.reads_text && !rule->outcomes.reads_state && !rule->outcomes.changes_state;
    ActionOutcomes outcomes =
        constant ? rule->outcomes
                 : run_action(arena, model->program, match.rule, text, &scanner->state);
    scanner->work += 1 + (constant ? 0 : outcomes.work) + match.length / 8;
    bool rejects = false, has_token = false;
    for (int i = 0; i < outcomes.list.len; i++)
        has_token |= outcomes.list.at[i].kind == OUTCOME_TOKEN;
    /* A keyword is usually one when its condition holds; a name, when no condition does. */
    bool forward = rule->literals.len > 0 || !match.length;
    for (int i = 0; i < outcomes.list.len; i++) {
        ScanChoice choice = {outcomes.list.at[forward ? i : outcomes.list.len - 1 - i],
                             .rule = match.rule, .end = begin + text.length};
        ActionOutcome *outcome = &choice.outcome;
        if (constant) {
            outcome->state = scanner->state;
            outcome->length = outcome->moves_input ? LENGTH_UNKNOWN : text.length;
        }
        if (outcome->kind == OUTCOME_UNKNOWN)
            choice.assumption = resolve_unknown(arena, model, match.rule, text, has_token, outcome);
        choice.faulty = is_faulty(model, outcome, !match.length);
        if (outcome->kind == OUTCOME_REJECT)
            rejects = true;
        else
            VEC_PUSH(arena, *choices, choice);
    }
    return rejects;
}

static int rank_of(const ScanChoice *choice)
{
    if (choice->faulty)
        return choice->outcome.kind == OUTCOME_UNKNOWN ? 3 : 4;
    if (choice->assumption == ASSUMED_KEYWORD || choice->outcome.kind == OUTCOME_END)
        return 0;
    /* A token is taken only if it fits, and to skip always does. */
    return choice->outcome.kind == OUTCOME_TOKEN ? 1 : 2;
}

ScanChoices flex_choices(Arena *arena, FlexScanner *scanner, RuleMatch match)
{
    ScanChoices choices = {0};
    for (int i = 0; i < MOST_REJECTS && match.rule >= 0 && !is_overworked(scanner) &&
                    add_choices(arena, scanner, match, &choices);
         i++)
        match = match_at(scanner, &match);
    if (!choices.len) {
        ActionOutcome outcome = {scanner->at == scanner->length && match.rule < 0 ? OUTCOME_END
                                                                                  : OUTCOME_UNKNOWN,
                                 .state = scanner->state, .length = scanner->kept};
        VEC_PUSH(arena, choices, (ScanChoice){outcome, .rule = -1});
    }
    for (int i = 1; i < choices.len; i++) {
        for (int k = i; k > 0 && rank_of(&choices.at[k]) < rank_of(&choices.at[k - 1]); k--) {
            ScanChoice swapped = choices.at[k];
            choices.at[k] = choices.at[k - 1];
            choices.at[k - 1] = swapped;
        }
    }
    for (int i = 0; i < choices.len; i++) {
        ScanChoice *choice = &choices.at[i];
        for (int k = 0; k < choices.len && !choice->assumption; k++) {
            const ActionOutcome *own = &choice->outcome, *other = &choices.at[k].outcome;
            if (!choices.at[k].faulty && (own->kind != other->kind || own->token != other->token ||
                                          own->state.condition != other->state.condition))
                choice->assumption = ASSUMED_WAY;
        }
    }
    return choices;
}

typedef struct {
    Arena *arena;
    TokenTest *fits;
    void *context;
} Chooser;

/* Leaves the likeliest choice in `*chosen` if none fits. */
static bool choose(const Chooser *chooser, FlexScanner *scanner, ScanChoice *chosen, bool *open)
{
    RuleMatch match = match_at(scanner, NULL);
    ScanChoices choices = flex_choices(chooser->arena, scanner, match);
    *open |= match.open;
    *chosen = choices.at[0];
    for (int i = 0; i < choices.len && !choices.at[i].faulty; i++) {
        const ActionOutcome *outcome = &choices.at[i].outcome;
        if (outcome->kind == OUTCOME_SKIP || !chooser->fits ||
            chooser->fits(chooser->context,
                          outcome->kind == OUTCOME_END ? SYMBOL_END : outcome->token)) {
            *chosen = choices.at[i];
            return true;
        }
    }
    return false;
}

/* Where the parser can change the start condition, try those on the stack, and then any. */
static void steer(const Chooser *chooser, FlexScanner *scanner, ScanChoice *chosen)
{
    FlexScanner other = *scanner;
    int nconditions = scanner->model->file->conditions.len;
    for (int pops = 0, next = 0; next < nconditions && !is_overworked(scanner);) {
        if (other.state.stack && pops++ < MOST_POPS) {
            other.state.condition = other.state.stack->condition;
            other.state.stack = other.state.stack->below;
        } else {
            other.state.condition = next++;
        }
        ScanChoice choice;
        bool open = false;
        bool fits = choose(chooser, &other, &choice, &open);
        scanner->work = other.work;
        if (fits && choice.outcome.kind == OUTCOME_TOKEN) {
            *chosen = choice;
            chosen->assumption = ASSUMED_CONDITION;
            return;
        }
    }
}

static const ConditionStack *lasting_stack(Arena *arena, const ConditionStack *stack)
{
    const ConditionStack *top = stack, **link = &top;
    for (; stack && !stack->lasting; stack = stack->below) {
        ConditionStack *copy = COPY_ARRAY(arena, stack, 1);
        copy->lasting = true;
        *link = copy;
        link = &copy->below;
    }
    return top;
}

/* What to make of the next match.  False if its token does not fit. */
static bool decide(Arena *arena, FlexScanner *scanner, Chooser chooser, ScanChoice *choice,
                   bool *open)
{
    chooser.arena = arena_child(arena);
    bool fitting = choose(&chooser, scanner, choice, open);
    if (!fitting && scanner->at < scanner->length && scanner->model->program->steered_at >= 0)
        steer(&chooser, scanner, choice);
    choice->outcome.state.stack = lasting_stack(arena, choice->outcome.state.stack);
    arena_free(chooser.arena);
    return fitting;
}

ScanStep flex_next_token(Arena *arena, FlexScanner *scanner, TokenTest *fits, void *context)
{
    const FlexModel *model = scanner->model;
    Chooser chooser = {NULL, fits, context};
    ScanStep step = {.range.begin = scanner->at, .unmatched_at = -1};
    for (int idle = 0, condition = scanner->state.condition;;) {
        ScanChoice choice;
        bool at_end = scanner->at == scanner->length;
        bool fitting = decide(arena, scanner, chooser, &choice, &step.open);
        ActionOutcome *outcome = &choice.outcome;
        /* An <<EOF>> action that returns a token or nothing would do so for ever. */
        bool stays = outcome->kind == OUTCOME_SKIP && !outcome->complains &&
                     outcome->state.condition == scanner->state.condition;
        if (at_end && (stays || (scanner->returned_at_end && !fitting)))
            outcome->kind = OUTCOME_END;
        if (at_end)
            outcome->length = scanner->kept;
        if (choice.assumption > step.assumption) {
            step.assumption = choice.assumption;
            step.assumed_at = choice.assumption == ASSUMED_CONDITION ? model->program->steered_at
                                                                     : outcome->offset;
        }
        if (choice.rule == model->file->rules.len - 1 && step.unmatched_at < 0)
            step.unmatched_at = scanner->at;

        int begin = scanner->at - scanner->kept, end = begin + outcome->length;
        idle = end > scanner->at ? 0 : idle + 1;
        bool lost =
            outcome->length == LENGTH_UNKNOWN || outcome->state.condition < 0 || idle > MOST_IDLE;
        if (lost && (outcome->kind == OUTCOME_SKIP || outcome->kind == OUTCOME_TOKEN))
            outcome->kind = OUTCOME_UNKNOWN;
        /* A string may begin some matches back, with the quote that entered its start condition. */
        if (scanner->state.condition == condition)
            step.range.begin = begin;
        step.range.end = lost ? MIN(scanner->at + 1, scanner->length) : MAX(end, step.range.begin);
        step.outcome = *outcome;
        step.rule = choice.rule;
        if (lost)
            return step;
        if (MAX(end, choice.end) > begin)
            scanner->line_start = scanner->text[MAX(end, choice.end) - 1] == '\n';
        scanner->at = end;
        scanner->kept = outcome->keeps_text ? outcome->length : 0;
        scanner->state = outcome->state;
        scanner->returned_at_end |= at_end && outcome->kind == OUTCOME_TOKEN;
        if (outcome->kind != OUTCOME_SKIP || outcome->complains)
            return step;
    }
}

const char *describe_assumption(Arena *arena, const FlexModel *model, Assumption assumption,
                                int offset, SymbolId token)
{
    const Source *source = model->file->source;
    const char *place = arena_printf(arena, "%s:%d", source->name, source_line_of(source, offset));
    const char *name = symbol_name(model->program->vocabulary->grammar, token);
    if (assumption == ASSUMED_CONDITION)
        return arena_printf(
            arena,
            "this assumes that the parser changes the start condition before %s, by the code at %s",
            name, place);
    return arena_printf(arena,
                        "this assumes that the lexer returns %s here, which depends on code at %s "
                        "that cannot be run",
                        name, place);
}

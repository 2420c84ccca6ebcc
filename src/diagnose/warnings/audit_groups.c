/* -Wprecedence-rejects.  The audit finds a loss for each rule and token, which can be hundreds. The
 * author decides about declarations, so there is one warning for each declaration that gives such
 * rules their level.  It shows the shortest example, and then the shortest for each other rule. */
#include "diagnose/names.h"
#include "diagnose/warnings/audit.h"
#include "diagnose/warnings/checks.h"

#include <stdlib.h>

enum { MOST_NAMED = 4 };

/* The losses of one rule. */
typedef struct {
    const AuditedLoss *shortest;
    Strings tokens;
} RuleLosses;

typedef VEC(RuleLosses) LevelLosses;

static int compare_losses(const void *left, const void *right)
{
    const AuditedLoss *a = left, *b = right;
    if (a->sentence.length != b->sentence.length)
        return a->sentence.length - b->sentence.length;
    return a->rule != b->rule ? a->rule - b->rule : a->token - b->token;
}

static const char *phrase_losses(Arena *arena, const Grammar *grammar, const RuleLosses *losses)
{
    const AuditedLoss *loss = losses->shortest;
    const char *rule = rule_quoted(arena, grammar, loss->rule);
    const char *token = symbol_name(grammar, loss->token);
    const char *text =
        loss->needs_shift
            ? arena_printf(arena, "it reduces by %s where it needs to shift %s", rule, token)
            : arena_printf(arena, "it shifts %s where it needs to reduce by %s", token, rule);
    if (losses->tokens.len == 0)
        return text;
    return arena_printf(arena, "%s; this rule also loses input on %s", text,
                        strings_enumerate(arena, &losses->tokens, MOST_NAMED));
}

static void warn_of_level(FileContext *file, FileResult *result, int level, LevelLosses rules)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    const AuditedLoss *first = rules.at[0].shortest;
    const PrecedenceLevel *declared = &grammar->declared.levels[level - 1];
    RelatedPlace *places = NEW_ARRAY(arena, RelatedPlace, rules.len);
    Strings subjects = {0};
    for (int i = 0; i < rules.len; i++) {
        const AuditedLoss *loss = rules.at[i].shortest;
        places[i] = (RelatedPlace){.range = rule_range(grammar, loss->rule),
                                   .message = phrase_losses(arena, grammar, &rules.at[i]),
                                   .sentence = loss->sentence};
        VEC_PUSH(arena, subjects, rule_name(arena, grammar, loss->rule));
        accepted_by_pragma(file->acceptance, grammar, loss->rule);
    }
    Diagnostic warning = {
        .range = places[0].range,
        .rule = first->rule,
        .message = arena_printf(arena, "precedence makes the parser reject valid input: %s",
                                places[0].message),
        .sentence = first->sentence,
        .because = arena_printf(
            arena, "the %s at line %d gives %s level", assoc_directive(declared->assoc),
            source_line_of(file->source, declared->range.begin),
            rules.len == 1 ? "the rule its"
                           : arena_printf(arena, "this rule and %d more their", rules.len - 1)),
        .advice = "if the input is meant to be valid, precedence is the wrong tool for this "
                  "conflict: rewrite the rules",
        .related = places + 1,
        .nrelated = rules.len - 1};
    add_warning_on(file, result, WARN_PRECEDENCE_REJECTS, subjects, warning);
}

/* -Wrejects-valid-input has said so, as the loss is that of a plain use.  --audit-precedence lists
 * such losses all the same, as it always has. */
static bool is_reported(const FileContext *file, const FileResult *result, const AuditedLoss *loss)
{
    const char *key =
        warning_key(file->arena, WARN_REJECTS_VALID_INPUT,
                    resolution_name(file->arena, file->written, loss->rule, loss->token));
    for (int i = 0; i < result->remarks.len; i++)
        if (result->remarks.at[i].nkeys && strcmp(result->remarks.at[i].keys[0], key) == 0)
            return true;
    return false;
}

void audit_precedence(FileContext *file, FileResult *result)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    const Tables *tables = file->analysis->tables;
    if (!wants_warning(file, WARN_PRECEDENCE_REJECTS) || !tables || !tables->nresolutions ||
        is_scannerless(grammar))
        return;
    AuditResult audit = audit_resolutions(file);
    if (audit.losses.len)
        qsort(audit.losses.at, (size_t)audit.losses.len, sizeof(AuditedLoss), compare_losses);
    /* The rules that have an accept pragma form groups of their own. */
    int ngroups = 2 * (grammar->declared.nlevels + 1);
    LevelLosses *groups = NEW_ARRAY(arena, LevelLosses, ngroups);
    Map places = {.arena = arena};
    for (const AuditedLoss *loss = audit.losses.at; loss != VEC_END(audit.losses); loss++) {
        if (!file->options->audit_precedence && is_reported(file, result, loss))
            continue;
        const Rule *rule = &grammar->rules[loss->rule];
        LevelLosses *group =
            &groups[2 * grammar->symbols[rule->prec].precedence + (rule->accept != NULL)];
        int32_t *place = map_at(&places, (uint64_t)loss->rule);
        if (*place >= 0) {
            VEC_PUSH(arena, group->at[*place].tokens, symbol_name(grammar, loss->token));
        } else {
            *place = group->len;
            VEC_PUSH(arena, *group, (RuleLosses){.shortest = loss});
        }
    }
    for (int i = 0; i < ngroups; i++)
        if (groups[i].len)
            warn_of_level(file, result, i / 2, groups[i]);
    if (audit.cut_short)
        VEC_PUSH(arena, result->remarks,
                 (Diagnostic){.range = grammar->symbols[grammar->start].range,
                              .kind = "audit-cut-short",
                              .message = "the audit of precedence ended before it had looked at "
                                         "every resolved conflict"});
}

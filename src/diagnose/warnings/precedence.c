/* -Wuseless-precedence.  As in Bison, a token's precedence is of use if it was compared with
 * another level, and its associativity if it was compared with its own.  Bison reports both at the
 * declaration, and so does this, with one warning for all the tokens there. */
#include "diagnose/names.h"
#include "diagnose/warnings/checks.h"
#include "diagnose/warnings/tidy.h"

enum { MOST_NAMED = 6 };

typedef enum { RANK_UNUSED, RANK_ORDERS, RANK_ASSOCIATES } RankUse;

typedef struct {
    FileContext *file;
    FileResult *result;
    RankUse *uses; /* By token. */
    bool *weighed; /* By rule: precedence settled one of its conflicts. */
} RankSurvey;

static void survey_resolutions(RankSurvey *survey)
{
    const Tables *tables = survey->file->analysis->tables;
    const Grammar *grammar = tables->grammar;
    for (int i = 0; i < tables->nresolutions; i++) {
        const Resolution *cell = &tables->resolutions[i];
        SymbolId lender = grammar->rules[cell->rule].prec;
        RankUse use =
            grammar->symbols[lender].precedence == grammar->symbols[cell->token].precedence
                ? RANK_ASSOCIATES
                : RANK_ORDERS;
        survey->uses[lender] = MAX(survey->uses[lender], use);
        survey->uses[cell->token] = MAX(survey->uses[cell->token], use);
        survey->weighed[cell->rule] = true;
    }
}

static bool is_declared_elsewhere(const SyntaxTree *tree, const SyntaxSymbol *symbol)
{
    for (int i = 0; i < tree->nmentions; i++)
        if (tree->mentions[i].symbol == symbol && tree->mentions[i].role == MENTION_DECLARED)
            return true;
    return false;
}

/* A declaration may be all that declares its tokens, and then it must go on doing so. */
static void offer_fix(FileContext *file, const IntVec *tokens, bool whole, RankUse use,
                      Diagnostic *warning)
{
    const Grammar *grammar = file->written;
    const SyntaxSymbol *first = grammar->symbols[tokens->at[0]].written;
    SyntaxEditor *editor = first && first->level ? tidy_begin(file) : NULL;
    if (!editor)
        return;
    const SyntaxDeclaration *level = first->level;
    bool declared = true;
    for (int i = 0; i < tokens->len; i++)
        declared &= is_declared_elsewhere(grammar->tree, grammar->symbols[tokens->at[i]].written);
    const char *directive = use == RANK_UNUSED ? "%token" : "%precedence";
    Fix fix = {.title = arena_printf(file->arena, "write %s for %s", directive,
                                     assoc_directive(level->assoc))};
    if (use == RANK_UNUSED && declared) {
        fix.title = whole ? "delete the declaration" : "take them out of the declaration";
        for (const SyntaxItem *item = level->items; item < level->items + level->nitems; item++)
            if (item->symbol && ids_have(tokens, item->symbol->id))
                edit_delete_item(editor, level, item);
    } else if (whole &&
               (use == RANK_UNUSED || dialect_has(grammar->tree->dialect, FEATURE_PRECEDENCE))) {
        edit_text(editor, level->directive, directive);
    }
    tidy_finish(file, editor, KEEPS_TABLES, fix, warning);
}

/* Warn of those tokens of a level that are of no more than that use. */
static void warn_of_level(RankSurvey *survey, int level, const IntVec *members, RankUse use)
{
    FileContext *file = survey->file;
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    const PrecedenceLevel *declared = &grammar->declared.levels[level - 1];
    IntVec tokens = {0};
    Strings names = {0}, subjects = {0};
    const char *what = use == RANK_UNUSED ? "precedence" : "associativity";
    bool whole = true;
    for (int i = 0; i < members->len; i++) {
        whole &= survey->uses[members->at[i]] <= use;
        if (survey->uses[members->at[i]] != use)
            continue;
        VEC_PUSH(arena, tokens, members->at[i]);
        VEC_PUSH(arena, names, symbol_name(grammar, members->at[i]));
        VEC_PUSH(arena, subjects, arena_printf(arena, "%s of %s", what, VEC_LAST(names)));
    }
    if (!tokens.len || (use == RANK_ORDERS && declared->assoc == ASSOC_PRECEDENCE))
        return;
    Diagnostic warning = {
        .range = declared->range,
        .message = arena_printf(arena, "the %s of %s decides nothing", what,
                                strings_enumerate(arena, &names, MOST_NAMED)),
        .advice = use == RANK_UNUSED
                      ? "declare such a token with %token, or its level will settle a later "
                        "conflict without a word"
                      : "with %precedence, a later conflict within this level would be reported"};
    offer_fix(file, &tokens, whole, use, &warning);
    add_warning_on(file, survey->result, WARN_USELESS_PRECEDENCE, subjects, warning);
}

static void warn_of_prec(RankSurvey *survey, RuleId id)
{
    FileContext *file = survey->file;
    const Grammar *grammar = file->written;
    const Rule *rule = &grammar->rules[id];
    Diagnostic warning = {.range = rule->syntax.prec,
                          .rule = id,
                          .message = arena_printf(file->arena, "'%%prec %s' decides nothing",
                                                  symbol_name(grammar, rule->prec)),
                          .because =
                              arena_printf(file->arena, "precedence settles no conflict of %s",
                                           rule_quoted(file->arena, grammar, id))};
    SyntaxEditor *editor = rule->syntax.alternative ? tidy_begin(file) : NULL;
    if (editor) {
        edit_annotate(editor, rule->syntax.alternative, rule->syntax.prec, "");
        tidy_finish(file, editor, KEEPS_TABLES, (Fix){.title = "delete the %prec"}, &warning);
    }
    add_warning(file, survey->result, WARN_USELESS_PRECEDENCE,
                arena_printf(file->arena, "%%prec of %s", rule_name(file->arena, grammar, id)),
                warning);
}

void warn_of_useless_precedence(FileContext *file, FileResult *result)
{
    const Grammar *grammar = file->written;
    if (!wants_warning(file, WARN_USELESS_PRECEDENCE) || !file->analysis->tables ||
        is_scannerless(grammar) || file->options->settings.ignore_precedence)
        return;
    RankSurvey survey = {file, result, NEW_ARRAY(file->arena, RankUse, grammar->ntokens),
                         NEW_ARRAY(file->arena, bool, grammar->nrules)};
    survey_resolutions(&survey);
    IntVec *members = NEW_ARRAY(file->arena, IntVec, grammar->declared.nlevels + 1);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        VEC_PUSH(file->arena, members[grammar->symbols[token].precedence], token);
    for (int level = 1; level <= grammar->declared.nlevels; level++) {
        warn_of_level(&survey, level, &members[level], RANK_UNUSED);
        warn_of_level(&survey, level, &members[level], RANK_ORDERS);
    }
    for (RuleId id = 0; id < grammar->nrules; id++)
        if (!survey.weighed[id] && !range_is_empty(grammar->rules[id].syntax.prec))
            warn_of_prec(&survey, id);
}

#include "driver/keywords.h"

#include "lr/build.h"

/* Why the question cannot be asked, or NULL. */
static const char *unfit_target(Arena *arena, const Analysis *analysis, const char *name,
                                SymbolId target)
{
    if (is_scannerless(analysis->grammar))
        return "a scannerless grammar has no keyword tokens";
    if (target == NO_SYMBOL || target == grammar_accept(analysis->grammar))
        return arena_printf(arena, "the grammar has no nonterminal '%s'", name);
    if (is_token(analysis->grammar, target))
        return arena_printf(arena, "'%s' is a token, not a nonterminal", name);
    if (target >= analysis->grammar->nsymbols)
        return arena_printf(arena, "'%s' is useless: no sentence has it", name);
    return analysis->tables ? NULL : analysis->cut_short;
}

FileResult *try_keywords(Arena *arena, const Source *source, const CheckOptions *options,
                         const char *nonterminal, bool complete)
{
    CheckOptions *own = COPY_ARRAY(arena, options, 1);
    own->no_fixes = true;
    FileResult *result = analyze_file(arena, source, own);
    if (result->errors.len)
        return result;
    const Analysis *analysis = result->analysis;
    SymbolId target = grammar_find(analysis->grammar, nonterminal);
    const char *problem = unfit_target(arena, analysis, nonterminal, target);
    if (problem) {
        Range range = target == NO_SYMBOL ? (Range){0} : analysis->grammar->symbols[target].range;
        add_error(arena, &result->errors, range, "--try-keywords: %s", problem);
        return result;
    }
    result->keywords = advise_on_keywords(arena, analysis->tables, result->lexer, target, complete,
                                          options->settings.threads, options->settings.stop);
    result->is_answer = true;
    return result;
}

KeywordPatch checked_keyword_patch(Arena *arena, const FileResult *result,
                                   const CheckOptions *options)
{
    KeywordPatch patch = patch_keywords(arena, result->source, result->keywords);
    if (!patch.source)
        return patch;
    ReadErrors errors = {0};
    const Tables *old = result->analysis->tables;
    const Grammar *grammar = read_grammar(arena, patch.source, &options->read, &errors);
    const Tables *new =
        grammar ? tables_build(arena, grammar, (TableOptions){.type = old->type}) : NULL;
    if (new &&new->nconflicts <= old->nconflicts)
        return patch;
    patch = (KeywordPatch){0};
    VEC_PUSH(arena, patch.cautions, "the edited text does not give the grammar that was tried");
    return patch;
}

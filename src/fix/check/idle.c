#include "fix/check/idle.h"

#include <ctype.h>

static bool *find_deciding_tokens(Arena *arena, const Tables *tables)
{
    bool *decides = NEW_ARRAY(arena, bool, tables->grammar->ntokens);
    for (int i = 0; i < tables->nresolutions; i++) {
        decides[tables->resolutions[i].token] = true;
        decides[tables->grammar->rules[tables->resolutions[i].rule].prec] = true;
    }
    return decides;
}

/* The level may be all that declares the token, and the lexer may need its name. */
static void unrank(Arena *arena, SyntaxEditor *editor, const SyntaxTree *tree,
                   const SyntaxSymbol *token)
{
    bool declared = !isalpha((unsigned char)token->spelling[0]), used = false;
    for (int i = 0; i < tree->nmentions; i++) {
        declared |= tree->mentions[i].symbol == token && tree->mentions[i].role == MENTION_DECLARED;
        used |= tree->mentions[i].symbol == token && tree->mentions[i].role != MENTION_RANKED &&
                tree->mentions[i].role != MENTION_PREC;
    }
    for (const SyntaxItem *item = token->level->items;
         item < token->level->items + token->level->nitems; item++) {
        if (item->symbol != token)
            continue;
        edit_delete_item(editor, token->level, item);
        if ((used && !declared) || item->extent.end > item->range.end || (token->type && !declared))
            edit_declare_last(
                editor, arena_printf(arena, "%%token %s%s",
                                     token->type ? arena_printf(arena, "<%s> ", token->type) : "",
                                     syntax_text(arena, tree, item->extent)));
    }
    for (int i = 0; i < tree->nalternatives; i++)
        if (tree->alternatives[i].prec_symbol == token)
            edit_annotate(editor, &tree->alternatives[i], tree->alternatives[i].prec, "");
}

EditStage *without_idle_precedence(Arena *arena, const Tables *before, EditStage *stage,
                                   Budget *budget)
{
    const Grammar *grammar = stage->grammar;
    const bool *did = find_deciding_tokens(arena, before),
               *does = find_deciding_tokens(arena, stage->tables);
    const SymbolId *old = symbols_by_name(arena, grammar, before->grammar);
    SyntaxEditor *editor = editor_new(arena, grammar->tree);
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        const SyntaxSymbol *written = grammar->symbols[token].written;
        if (written && written->level && !does[token] && old[token] != NO_SYMBOL && did[old[token]])
            unrank(arena, editor, grammar->tree, written);
    }
    Edits edits = {0};
    EditStage *tidy = edits_take(arena, editor, &edits) && edits.len
                          ? stage_after(arena, stage, edits, budget)
                          : NULL;
    /* A rule that loses its %prec takes the precedence of its last token, which might decide more.
     */
    bool same = tidy && tidy->tables->nstates == stage->tables->nstates &&
                tidy->tables->nconflicts == stage->tables->nconflicts &&
                tidy->tables->nresolutions == stage->tables->nresolutions;
    return same ? tidy : stage;
}

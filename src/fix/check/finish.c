#include "fix/check/finish.h"

#include <ctype.h>

const char *sentence_phrase(const FileContext *file, Sentence sentence)
{
    enum { MOST_TOKENS = 200 };
    if (sentence.length == 0)
        return "the empty input";
    return lexer_quote(file->arena, file->lexer, file->written, sentence, MOST_TOKENS);
}

static bool has_own_count(Arena *arena, const Grammar *grammar, RuleId id)
{
    return strstr(syntax_text(arena, grammar->tree, grammar->rules[id].syntax.whole), "%expect") !=
           NULL;
}

/* Bison counts a conflict for the rules that reduce in it, and for those that shift. */
static int count_for_rules(Arena *arena, const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    int count = 0;
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        const Conflict *cell = &tables->conflicts[c];
        for (int i = 0; i < cell->nactions; i++)
            count +=
                cell->actions[i] != ACTION_SHIFT && has_own_count(arena, grammar, cell->actions[i])
                    ? cell->nactions
                    : 0;
        const State *target = cell->actions[0] == ACTION_SHIFT
                                  ? &tables->states[tables_goto(tables, cell->state, cell->token)]
                                  : NULL;
        for (int i = 0; target && i < target->nkernel; i++)
            count += has_own_count(arena, grammar, grammar->items[target->kernel[i]].rule);
    }
    return count;
}

static void recount(const FixCheck *check, Range directive, int written, int count, Edits *edits)
{
    if (written < 0 || written == count || range_is_empty(directive))
        return;
    Range number = {directive.end, directive.end};
    while (number.begin > directive.begin &&
           isalnum((unsigned char)check->stage->source->text[number.begin - 1]))
        number.begin--;
    VEC_PUSH(check->scratch, *edits, (Edit){number, arena_printf(check->scratch, "%d", count)});
    check->outcome->recounts = true;
}

/* Where the edited text first differs from the old, but among the rules if a rewrite changed those.
 */
static int place_of_change(const FixCheck *check)
{
    const Edits *edits = &check->stage->edits;
    int growth = 0, place = 0;
    for (int i = 0; i < edits->len; i++) {
        place = edits->at[i].range.begin + growth + (int)strspn(edits->at[i].text, " \t\n;");
        if (check->candidate->kind != CANDIDATE_REWRITE ||
            edits->at[i].range.begin > check->file->written->declared.rules_offset)
            break;
        growth += (int)strlen(edits->at[i].text) - range_length(edits->at[i].range);
    }
    return place;
}

/* Above the line of the change, or above its whole rule. */
static Edit comment_on_losses(const FixCheck *check, const Sentence *lost, int count)
{
    const SyntaxTree *tree = check->stage->grammar->tree;
    int place = place_of_change(check);
    const SyntaxAlternative *alternative = syntax_alternative_at(tree, place);
    place = alternative ? alternative->rule->range.begin : place;
    int line = source_line(tree->source, source_line_of(tree->source, place)).begin;
    const SyntaxLexeme *lexeme = syntax_lexeme_at(tree, line);
    if (lexeme && lexeme->kind != LEXEME_SPACE && lexeme->range.begin < line)
        line = lexeme->range.begin;
    enum { MOST_SENTENCES = 3, MOST_TOKENS = 16 };
    while (count > MOST_SENTENCES || (count > 1 && lost[count - 1].length > MOST_TOKENS))
        count--;
    const char *opening =
        arena_printf(check->scratch, "/* %s " LOSS_COMMENT,
                     check->candidate->kind == CANDIDATE_REWRITE ? "These rules" : "These levels");
    /* An earlier fix may have left such a comment in the same place. */
    const SyntaxLexeme *above = line > 1 ? syntax_lexeme_at(tree, line - 2) : NULL;
    bool joins = above && above->range.end == line - 1 &&
                 starts_with(tree->source->text + above->range.begin, opening);
    Text text = {.arena = check->scratch};
    text_puts(&text, joins ? "" : opening);
    for (int i = 0; i < count; i++) {
        char *phrase = arena_strdup(check->scratch, sentence_phrase(check->file, lost[i]));
        for (char *mark; (mark = strstr(phrase, "*/")) || (mark = strstr(phrase, "/*"));)
            mark[*mark == '/'] = 'x';
        text_printf(&text, "%s%s", joins || count > 1 || strlen(phrase) > 20 ? "\n     " : " ",
                    phrase);
    }
    text_puts(&text, " */\n");
    return (Edit){{joins ? line - (int)strlen(" */\n") : line, line}, text_string(&text)};
}

/* The tokens that the generator numbers, in its order.  But for Bison, that is by first mention. */
static IntVec numbered_tokens(Arena *arena, const Grammar *grammar)
{
    const SyntaxTree *tree = grammar->tree;
    bool bison = tree->dialect->kind == DIALECT_BISON,
         *seen = NEW_ARRAY(arena, bool, grammar->ntokens);
    IntVec tokens = {0};
    for (int i = 0; i < (bison ? grammar->ntokens : tree->nmentions); i++) {
        SymbolId token = bison ? i : tree->mentions[i].symbol->id;
        if (token <= SYMBOL_UNDEFINED || token >= grammar->ntokens || seen[token] ||
            grammar->symbols[token].identifier[0] == '\'')
            continue;
        seen[token] = true;
        VEC_PUSH(arena, tokens, token);
    }
    return tokens;
}

/* A level that comes before a token's declaration gives that token, or its own, an earlier number.
 */
static void note_token_numbers(const FixCheck *check)
{
    const Grammar *old = check->file->written, *edited = check->stage->grammar;
    IntVec before = numbered_tokens(check->scratch, old),
           after = numbered_tokens(check->scratch, edited);
    const SymbolId *same = symbols_by_name(check->scratch, old, edited);
    int *places = NEW_ARRAY(check->scratch, int, edited->ntokens);
    for (int i = 0; i < after.len; i++)
        places[after.at[i]] = i;
    for (int i = 0, last = -1; i < before.len; i++) {
        if (same[before.at[i]] == NO_SYMBOL || old->symbols[before.at[i]].identifier[0] == '"')
            continue;
        int place = places[same[before.at[i]]];
        check->outcome->renumbered += place != i;
        check->outcome->reorders_tokens |= place < last;
        last = place;
    }
}

bool finish_edits(const FixCheck *check)
{
    const EditStage *stage = check->stage;
    const Declarations *declared = &stage->grammar->declared;
    CheckOutcome *outcome = check->outcome;
    Edits more = {0};
    if (stage->tables) {
        if (strstr(stage->source->text + declared->rules_offset, "%expect") &&
            count_for_rules(check->scratch, stage->tables) !=
                count_for_rules(check->scratch, check->file->analysis->tables))
            return reject(check, REJECT_INVALID);
        note_token_numbers(check);
        ConflictCounts counts = tables_count_conflicts(stage->tables);
        outcome->conflicts = stage->tables->nconflicts;
        recount(check, declared->expect_range, declared->expect, counts.shift_reduce, &more);
        if (declared->glr)
            recount(check, declared->expect_rr_range, declared->expect_rr, counts.reduce_reduce,
                    &more);
        if (check->candidate->losses.len)
            VEC_PUSH(check->scratch, more,
                     comment_on_losses(check, check->candidate->losses.at,
                                       check->candidate->losses.len));
        else if (outcome->lost.tokens)
            VEC_PUSH(check->scratch, more, comment_on_losses(check, &outcome->lost, 1));
    }
    outcome->edits = edits_copy(check->file->arena, stage_edits_with(check->scratch, stage, more));
    return true;
}

#include "diagnose/lexer/typable.h"

#include "grammar/draft.h"
#include "verify/replay.h"
#include "verify/restrictions.h"

static bool lacks_text(const void *lexer, Arena *scratch, const Tables *tables,
                       const Witness *witness)
{
    (void)tables;
    return !lexer_has_text(scratch, lexer, (Sentence){witness->sentence, witness->length});
}

/* The rules that have no token which the lexer never returns; NULL if they derive nothing.  Tokens
 * keep their numbers, and `origins` receives each rule's number in the whole. */
static const Grammar *typable_part(Arena *arena, const FileContext *file, RuleId **origins)
{
    const Grammar *whole = file->analysis->grammar;
    const int *costs = lexer_token_costs(arena, file->lexer);
    Draft draft = {arena, .start = whole->start, .declared = whole->declared};
    for (SymbolId symbol = 0; symbol < whole->nsymbols; symbol++)
        VEC_PUSH(arena, draft.symbols, whole->symbols[symbol]);
    IntVec kept = {0};
    for (RuleId id = 0; id < whole->nrules; id++) {
        const Rule *rule = &whole->rules[id];
        bool typable = true;
        for (int i = 0; i < rule->length; i++)
            typable &= !is_token(whole, rule->rhs[i]) || costs[rule->rhs[i]] < PLAINNESS_NEVER;
        if (typable) {
            VEC_PUSH(arena, draft.rules, *rule);
            VEC_PUSH(arena, kept, id);
        }
    }
    Numbering numbering;
    const Grammar *part = grammar_build(&draft, &numbering);
    if (part)
        *origins = ids_permute(arena, ids_of(&kept), numbering.rules);
    return part;
}

static Witness *in_whole(Arena *arena, const Witness *witness, const RuleId *origins)
{
    Witness *copy = witness_copy(arena, witness);
    for (int side = 0; side < 2; side++) {
        RuleId *rules = NEW_ARRAY(arena, RuleId, witness->parses[side].length);
        for (int i = 0; i < witness->parses[side].length; i++)
            rules[i] = origins[witness->parses[side].rules[i]];
        copy->parses[side].rules = rules;
    }
    return copy;
}

const Witness **find_typable_witnesses(FileContext *file)
{
    const Tables *tables = file->analysis->tables;
    const Settings *usual = &file->options->settings;
    Settings settings = {.effort = usual->effort == EFFORT_DEEP ? EFFORT_NORMAL : EFFORT_QUICK,
                         .ignore_precedence = usual->ignore_precedence,
                         .threads = usual->threads,
                         .max_memory = usual->max_memory,
                         .stop = usual->stop,
                         .accepted = lacks_text,
                         .accepted_context = file->lexer};
    const Witness **found = NEW_ARRAY(file->arena, const Witness *, tables->nconflicts);
    Arena *scratch = arena_child(file->arena);
    RuleId *origins = NULL;
    const Grammar *part = typable_part(scratch, file, &origins);
    const Analysis *again = part ? check_grammar(scratch, part, &settings) : NULL;
    for (ConflictId c = 0; again && again->tables && c < again->tables->nconflicts; c++) {
        const Witness *witness = again->outcomes[c].witness;
        if (!witness || lacks_text(file->lexer, scratch, tables, witness))
            continue;
        Witness *copy = in_whole(file->arena, witness, origins);
        if (witness_replay(scratch, tables, copy) &&
            pragmas_allow(scratch, tables->grammar, copy, NULL))
            found[copy->conflict] = copy;
    }
    arena_free(scratch);
    return found;
}

#include "grammar/scannerless/lower.h"

#include "grammar/scannerless/alphabet.h"
#include "grammar/scannerless/priority.h"
#include "grammar/scannerless/spell.h"

#include <assert.h>

/* A piece of a token may become a rule, and one of a follow takes only a little time. */
enum { TOKEN_PIECE_LIMIT = 200000, PIECE_LIMIT = 4000000 };

typedef VEC(CharSet) CharSets;
typedef VEC(FollowElement) FollowElements;

/* The draft begins with the written symbols, under their own numbers; the atoms come next. */
typedef struct {
    Arena *arena;
    const Grammar *written;
    CharSets *places; /* By token: the characters that may stand at each place of it. */
    Alphabet alphabet;
    Draft draft;
    SymbolId *stand_in; /* By written symbol: itself, or the one atom that it is. */
    Digraph copies;
} Lowering;

static SymbolId atom_symbol(const Lowering *lowering, int atom)
{
    return lowering->written->nsymbols_written + atom;
}

static CharSets *token_places(Arena *arena, const Grammar *written)
{
    const Pragmas *pragmas = written->pragmas;
    CharSets *places = NEW_ARRAY(arena, CharSets, written->ntokens);
    for (int i = 0; i < pragmas->nclasses; i++)
        VEC_PUSH(arena, places[pragmas->classes[i].token], pragmas->classes[i].chars);
    for (SymbolId token = 0; token < written->ntokens; token++) {
        Spelling spelling = pragmas->spellings[token];
        if (places[token].len || token_is_opaque(written, token))
            continue;
        for (int i = 0; i < spelling.length; i++) {
            CharRange *range = NEW(arena, CharRange);
            *range = (CharRange){spelling.chars[i], spelling.chars[i]};
            VEC_PUSH(arena, places[token], (CharSet){range, 1});
        }
    }
    return places;
}

/* Those of the tokens come first, and `spelled` tells how many they are. */
static CharSets all_sets(const Lowering *lowering, int *spelled)
{
    const Pragmas *pragmas = lowering->written->pragmas;
    CharSets sets = {0};
    for (SymbolId token = 0; token < lowering->written->ntokens; token++)
        for (int i = 0; i < lowering->places[token].len; i++)
            VEC_PUSH(lowering->arena, sets, lowering->places[token].at[i]);
    *spelled = sets.len;
    for (int i = 0; i < pragmas->nfollows; i++)
        for (int j = 0; j < pragmas->follows[i].length; j++)
            if (pragmas->follows[i].sequence[j].chars.nranges)
                VEC_PUSH(lowering->arena, sets, pragmas->follows[i].sequence[j].chars);
    return sets;
}

bool scannerless_fits(Arena *scratch, const Grammar *grammar)
{
    int spelled = 0;
    CharSets sets =
        all_sets(&(Lowering){scratch, grammar, .places = token_places(scratch, grammar)}, &spelled);
    return alphabet_pieces(scratch, sets.at, sets.len, spelled) <= TOKEN_PIECE_LIMIT &&
           alphabet_pieces(scratch, sets.at, sets.len, sets.len) <= PIECE_LIMIT;
}

static void copy_written(Lowering *lowering)
{
    const Grammar *written = lowering->written;
    Draft *draft = &lowering->draft;
    *draft = (Draft){lowering->arena, .start = written->start, .declared = written->declared};
    draft->declared.lr_type = LR_LALR;
    for (SymbolId s = 0; s < written->nsymbols_written; s++)
        VEC_PUSH(draft->arena, draft->symbols, written->symbols[s]);
    for (RuleId r = 0; r < written->nrules_written; r++)
        VEC_PUSH(draft->arena, draft->rules, written->rules[r]);
    for (int a = 0; a < lowering->alphabet.natoms; a++)
        draft_symbol(draft, spell_atom(draft->arena, lowering->alphabet.atoms[a]), true);
}

/* A rule that nobody wrote is shown where its nonterminal first stands. */
static void add_rule(Draft *draft, SymbolId lhs, const SymbolId *rhs, int length)
{
    Range range = draft->symbols.at[lhs].range, *ranges = NEW_ARRAY(draft->arena, Range, length);
    for (int i = 0; i < length; i++)
        ranges[i] = range;
    draft_rule(draft, lhs, rhs, length)->syntax =
        (RuleSyntax){.lhs = range, .body = range, .whole = range, .rhs = ranges};
}

/* Make a written token a nonterminal that derives its characters. */
static void spell_token(Lowering *lowering, SymbolId token, bool restricted)
{
    Draft *draft = &lowering->draft;
    const CharSets *places = &lowering->places[token];
    draft->symbols.at[token].token = false;
    if (places->len == 1) {
        IntVec atoms = alphabet_atoms(draft->arena, &lowering->alphabet, places->at[0]);
        for (int i = 0; i < atoms.len; i++)
            add_rule(draft, token, (SymbolId[]){atom_symbol(lowering, atoms.at[i])}, 1);
        if (atoms.len == 1 && !restricted)
            lowering->stand_in[token] = atom_symbol(lowering, atoms.at[0]);
    } else if (lowering->written->pragmas->spellings[token].chars) {
        SymbolId *rhs = NEW_ARRAY(draft->arena, SymbolId, places->len);
        for (int i = 0; i < places->len; i++)
            rhs[i] = atom_symbol(
                lowering, alphabet_atoms(draft->arena, &lowering->alphabet, places->at[i]).at[0]);
        add_rule(draft, token, rhs, places->len);
    }
}

static void spell_tokens(Lowering *lowering)
{
    const Grammar *written = lowering->written;
    const Pragmas *pragmas = written->pragmas;
    Draft *draft = &lowering->draft;
    bool *restricted = NEW_ARRAY(draft->arena, bool, written->nsymbols_written);
    for (int i = 0; i < pragmas->nfollows; i++)
        restricted[pragmas->follows[i].symbol] = true;
    for (int i = 0; i < pragmas->nrejects; i++)
        restricted[pragmas->rejects[i].symbol] = true;

    lowering->stand_in = NEW_ARRAY(draft->arena, SymbolId, draft->symbols.len);
    for (SymbolId s = 0; s < draft->symbols.len; s++) {
        lowering->stand_in[s] = s;
        draft->symbols.at[s].precedence = 0;
        draft->symbols.at[s].assoc = ASSOC_NONE;
        if (is_token(written, s) && !token_is_opaque(written, s))
            spell_token(lowering, s, restricted[s]);
    }
    for (Rule *rule = draft->rules.at; rule < draft->rules.at + written->nrules_written; rule++) {
        SymbolId *rhs = NEW_ARRAY(draft->arena, SymbolId, rule->length);
        for (int i = 0; i < rule->length; i++)
            rhs[i] = lowering->stand_in[rule->rhs[i]];
        rule->rhs = rhs;
        rule->prec = NO_SYMBOL;
    }
}

/* Among nonterminals $accept must come first, so those that were tokens move behind the rest. */
static Grammar *build(const Lowering *lowering, Numbering *numbering)
{
    const Draft *draft = &lowering->draft;
    int count = draft->symbols.len, ntokens = lowering->written->ntokens;
    Draft moved = {draft->arena, .declared = draft->declared};
    SymbolId *place = NEW_ARRAY(draft->arena, SymbolId, count);
    for (int pass = 0; pass < 2; pass++) {
        for (SymbolId s = 0; s < count; s++) {
            if (pass == (s < ntokens && !draft->symbols.at[s].token)) {
                place[s] = moved.symbols.len;
                VEC_PUSH(draft->arena, moved.symbols, draft->symbols.at[s]);
            }
        }
    }
    moved.start = place[draft->start];
    for (RuleId r = 0; r < draft->rules.len; r++) {
        Rule rule = draft->rules.at[r];
        SymbolId *rhs = NEW_ARRAY(draft->arena, SymbolId, rule.length);
        for (int i = 0; i < rule.length; i++)
            rhs[i] = place[rule.rhs[i]];
        rule.lhs = place[rule.lhs];
        rule.rhs = rhs;
        VEC_PUSH(draft->arena, moved.rules, rule);
    }
    /* Priorities forbid only recursive rules, so the start symbol still derives a sentence. */
    Grammar *grammar = grammar_build(&moved, numbering);
    assert(grammar);
    for (SymbolId s = 0; s < count; s++)
        place[s] = numbering->symbols[place[s]];
    numbering->symbols = place;
    return grammar;
}

static FollowElements lower_sequence(const Lowering *lowering, const FollowPragma *follow,
                                     const SymbolId *number)
{
    FollowElements sequence = {0};
    for (const FollowElement *e = follow->sequence; e < follow->sequence + follow->length; e++) {
        if (e->chars.nranges)
            VEC_PUSH(lowering->arena, sequence, *e);
        else if (token_is_opaque(lowering->written, e->token))
            VEC_PUSH(lowering->arena, sequence, (FollowElement){.token = number[e->token]});
        else
            for (int i = 0; i < lowering->places[e->token].len; i++)
                VEC_PUSH(lowering->arena, sequence,
                         (FollowElement){NO_SYMBOL, lowering->places[e->token].at[i]});
    }
    return sequence;
}

/* A pragma about a nonterminal holds for every rung of its ladder. */
static void lower_restrictions(const Lowering *lowering, Pragmas *lowered, const SymbolId *number)
{
    const Pragmas *pragmas = lowering->written->pragmas;
    VEC(FollowPragma) follows = {0};
    VEC(RejectPragma) rejects = {0};
    for (int i = 0; i < pragmas->nfollows; i++) {
        const FollowPragma *follow = &pragmas->follows[i];
        FollowElements sequence = lower_sequence(lowering, follow, number);
        IdList copies = successors(&lowering->copies, follow->symbol);
        for (int c = 0; c < copies.len; c++)
            VEC_PUSH(
                lowering->arena, follows,
                (FollowPragma){number[copies.at[c]], sequence.at, sequence.len, follow->range});
    }
    for (int i = 0; i < pragmas->nrejects; i++) {
        const RejectPragma *reject = &pragmas->rejects[i];
        IdList copies = successors(&lowering->copies, reject->symbol);
        for (int c = 0; c < copies.len; c++)
            VEC_PUSH(lowering->arena, rejects,
                     (RejectPragma){number[copies.at[c]], number[reject->rejected], reject->range});
    }
    lowered->follows = follows.at;
    lowered->nfollows = follows.len;
    lowered->rejects = rejects.at;
    lowered->nrejects = rejects.len;
}

static const Pragmas *lower_pragmas(const Lowering *lowering, const Grammar *grammar,
                                    const Numbering *numbering)
{
    Arena *arena = lowering->arena;
    int natoms = lowering->alphabet.natoms;
    ClassPragma *classes = NEW_ARRAY(arena, ClassPragma, natoms);
    for (int a = 0; a < natoms; a++)
        classes[a] = (ClassPragma){numbering->symbols[atom_symbol(lowering, a)],
                                   .chars = lowering->alphabet.atoms[a]};
    RuleId *written_rules = NEW_ARRAY(arena, RuleId, grammar->nrules_written);
    for (RuleId r = 0; r < grammar->nrules_written; r++)
        written_rules[numbering->rules[r]] = r < lowering->written->nrules_written ? r : NO_RULE;

    Pragmas *lowered = NEW(arena, Pragmas);
    *lowered = (Pragmas){.scannerless = true,
                         .classes = classes,
                         .nclasses = natoms,
                         .spellings = NEW_ARRAY(arena, Spelling, grammar->ntokens),
                         .written_rules = written_rules};
    lower_restrictions(lowering, lowered, numbering->symbols);
    return lowered;
}

const Grammar *scannerless_lower(Arena *arena, const Grammar *grammar, bool ignore_precedence)
{
    if (!is_scannerless(grammar) || grammar->pragmas->written_rules)
        return grammar;
    Lowering lowering = {arena, grammar, .places = token_places(arena, grammar)};
    int spelled = 0;
    CharSets sets = all_sets(&lowering, &spelled);
    lowering.alphabet = alphabet_new(arena, sets.at, sets.len);
    copy_written(&lowering);

    Ladders ladders = ignore_precedence ? (Ladders){0} : priorities_compile(&lowering.draft);
    for (int i = 0; i < ladders.steps.len; i++)
        add_rule(&lowering.draft, ladders.steps.at[i].from, &ladders.steps.at[i].to, 1);
    for (SymbolId s = 0; s < grammar->nsymbols_written; s++)
        VEC_PUSH(arena, ladders.copies, (Edge){s, s});
    lowering.copies = digraph_from(arena, grammar->nsymbols_written, &ladders.copies);
    spell_tokens(&lowering);

    Numbering numbering = {0};
    Grammar *lowered = build(&lowering, &numbering);
    lowered->pragmas = lower_pragmas(&lowering, lowered, &numbering);
    return lowered;
}

RuleId written_rule(const Grammar *grammar, RuleId rule)
{
    const Pragmas *pragmas = grammar->pragmas;
    return pragmas && pragmas->written_rules ? pragmas->written_rules[rule] : rule;
}

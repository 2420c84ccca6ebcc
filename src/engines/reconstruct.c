#include "engines/reconstruct.h"

#include "base/intern.h"
#include "grammar/draft.h"
#include "grammar/write.h"

typedef struct {
    Arena *scratch;
    const Tables *tables;
    const Grammar *original;
    Draft draft;
    SymbolId *image; /* By symbol of the original: its place in the draft, or NO_SYMBOL. */
    IntVec symbol_origin, rule_origin; /* By place in the draft. */
    Interner names;
} Reconstruction;

/* A symbol named after `base`, but unlike any other. */
static SymbolId invent(Reconstruction *builder, const char *prefix, const char *base, bool token,
                       SymbolId origin)
{
    Arena *arena = builder->draft.arena;
    const char *name = arena_printf(arena, "%s%s", prefix, base);
    for (int attempt = 2;; attempt++) {
        bool added = false;
        intern(&builder->names, name, strlen(name), &added);
        if (added)
            break;
        name = arena_printf(arena, "%s%s_%d", prefix, base, attempt);
    }
    VEC_PUSH(builder->scratch, builder->symbol_origin, origin);
    return draft_symbol(&builder->draft, name, token);
}

static void add_rule(Reconstruction *builder, SymbolId lhs, const SymbolId *rhs, int length)
{
    draft_rule(&builder->draft, lhs, rhs, length);
    VEC_PUSH(builder->scratch, builder->rule_origin, NO_RULE);
}

/* The rules whose precedence must go.  Such a rule would lose to a shift, and stays in a conflict
 * only because another rule has beaten that shift first; and the other may not be kept. */
static Word *find_sheltered(Arena *arena, const Tables *tables)
{
    const Grammar *grammar = tables->grammar;
    Word *sheltered = bits_new(arena, bits_words(grammar->nrules));
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        const Conflict *conflict = &tables->conflicts[c];
        const Symbol *token = &grammar->symbols[conflict->token];
        bool yields = token->assoc == ASSOC_RIGHT || token->assoc == ASSOC_NONASSOC;
        for (int i = 0; i < conflict->nactions; i++) {
            RuleId rule = conflict->actions[i];
            if (rule == ACTION_SHIFT || grammar->rules[rule].prec == NO_SYMBOL)
                continue;
            int level = grammar->symbols[grammar->rules[rule].prec].precedence;
            if (level > 0 && level < token->precedence + yields)
                bits_add(sheltered, rule);
        }
    }
    return sheltered;
}

static Word *find_leaves(Arena *arena, const Grammar *grammar, const Word *rules)
{
    Word *leaves = bits_new(arena, bits_words(grammar->nsymbols));
    for (RuleId r = 0; r < grammar->nrules; r++)
        for (int i = 0; bits_has(rules, r) && i < grammar->rules[r].length; i++)
            bits_add(leaves, grammar->rules[r].rhs[i]);
    return leaves;
}

static void copy_symbols(Reconstruction *builder, const Word *rules, const Word *leaves)
{
    const Grammar *original = builder->original;
    Word *needed = COPY_ARRAY(builder->scratch, leaves, bits_words(original->nsymbols));
    for (RuleId r = 0; r < original->nrules; r++) {
        if (!bits_has(rules, r))
            continue;
        bits_add(needed, original->rules[r].lhs);
        if (original->rules[r].prec != NO_SYMBOL)
            bits_add(needed, original->rules[r].prec);
    }
    for (SymbolId s = 0; s < DRAFT_ACCEPT; s++)
        VEC_PUSH(builder->scratch, builder->symbol_origin, s);
    VEC_PUSH(builder->scratch, builder->symbol_origin, NO_SYMBOL);
    for (SymbolId s = 0; s < original->nsymbols; s++) {
        Symbol symbol = original->symbols[s];
        intern(&builder->names, symbol.identifier, strlen(symbol.identifier), NULL);
        builder->image[s] = s < DRAFT_ACCEPT ? s : NO_SYMBOL;
        if (s >= DRAFT_ACCEPT && bits_has(needed, s)) {
            builder->image[s] = draft_symbol(&builder->draft, symbol.name, symbol.token);
            VEC_PUSH(builder->scratch, builder->symbol_origin, s);
        }
        if (builder->tables->nresolutions == 0) {
            symbol.precedence = 0;
            symbol.assoc = ASSOC_NONE;
        }
        if (builder->image[s] != NO_SYMBOL)
            builder->draft.symbols.at[builder->image[s]] = symbol;
    }
}

/* Where there are several roots, a token before each keeps their sentences apart. */
static void add_start(Reconstruction *builder, const Word *roots)
{
    const Grammar *original = builder->original;
    SymbolId start = invent(builder, "", "filtered", false, NO_SYMBOL);
    draft_start(&builder->draft, start);
    VEC_PUSH(builder->scratch, builder->rule_origin, NO_RULE);
    int words = bits_words(original->nsymbols);
    bool several = bits_count(roots, words) > 1;
    BITS_EACH (root, roots, words) {
        SymbolId rhs[2];
        int length = 0;
        if (several)
            rhs[length++] = invent(builder, "ROOT_", symbol_name(original, root), true, NO_SYMBOL);
        rhs[length++] = builder->image[root];
        add_rule(builder, start, rhs, length);
    }
}

static void copy_rule(Reconstruction *builder, RuleId id, bool with_precedence)
{
    Rule rule = builder->original->rules[id];
    SymbolId *rhs = NEW_ARRAY(builder->draft.arena, SymbolId, rule.length);
    for (int i = 0; i < rule.length; i++)
        rhs[i] = builder->image[rule.rhs[i]];
    rule.rhs = rhs;
    rule.lhs = builder->image[rule.lhs];
    rule.prec = with_precedence && rule.prec != NO_SYMBOL ? builder->image[rule.prec] : NO_SYMBOL;
    VEC_PUSH(builder->draft.arena, builder->draft.rules, rule);
    VEC_PUSH(builder->scratch, builder->rule_origin, id);
}

/* If a nullable leaf's shortest rule is kept, it is still nullable, by induction on those rules.
 * If not, an empty rule stands for that one derivation, and so repeats none. */
static void complete_leaf(Reconstruction *builder, SymbolId leaf, const Word *rules)
{
    const Grammar *original = builder->original;
    if (bits_any(grammar_first(original, leaf), original->token_words)) {
        SymbolId token = invent(builder, "ANY_", symbol_name(original, leaf), true, leaf);
        add_rule(builder, builder->image[leaf], &token, 1);
    }
    if (original->nullable[leaf] && !bits_has(rules, original->shortest_rule[leaf]))
        add_rule(builder, builder->image[leaf], &leaf, 0);
}

static void add_rules(Reconstruction *builder, const Word *rules, const Word *leaves)
{
    const Grammar *original = builder->original;
    const Word *sheltered = find_sheltered(builder->scratch, builder->tables);
    for (RuleId r = 0; r < original->nrules; r++)
        if (bits_has(rules, r))
            copy_rule(builder, r, !bits_has(sheltered, r));
    for (SymbolId s = original->ntokens; s < original->nsymbols; s++)
        if (bits_has(leaves, s))
            complete_leaf(builder, s, rules);
}

static void build_grammar(Arena *arena, Filter *filter, const Tables *tables, const Word *rules,
                          const Word *roots)
{
    const Grammar *original = tables->grammar;
    Arena *scratch = arena_child(arena);
    Reconstruction builder = {scratch, tables, original, draft_new(arena),
                              .names = {.arena = scratch}};
    builder.image = NEW_ARRAY(scratch, SymbolId, original->nsymbols);
    builder.draft.declared.glr = original->declared.glr;
    if (tables->nresolutions > 0) {
        builder.draft.declared.levels = original->declared.levels;
        builder.draft.declared.nlevels = original->declared.nlevels;
        /* LALR could merge states that dropped rules kept apart, and precedence would then remove
         * a shift that the original has. */
        builder.draft.declared.lr_type = LR_IELR;
    }
    const Word *leaves = find_leaves(scratch, original, rules);
    copy_symbols(&builder, rules, leaves);
    add_start(&builder, roots);
    add_rules(&builder, rules, leaves);

    Numbering numbering;
    filter->grammar = grammar_build(&builder.draft, &numbering);
    filter->symbol_origin = ids_permute(arena, ids_of(&builder.symbol_origin), numbering.symbols);
    filter->rule_origin = ids_permute(arena, ids_of(&builder.rule_origin), numbering.rules);
    arena_free(scratch);
}

Filter *reconstruct(Arena *arena, const Tables *tables, const Word *rules, const Word *roots)
{
    const Grammar *grammar = tables->grammar;
    Word *harmless = bits_new(arena, bits_words(grammar->nrules_written));
    for (RuleId r = 0; r < grammar->nrules_written; r++)
        if (r >= grammar->nrules || !bits_has(rules, r))
            bits_add(harmless, r);
    Filter *filter = NEW(arena, Filter);
    filter->harmless = harmless;
    if (bits_any(rules, bits_words(grammar->nrules)))
        build_grammar(arena, filter, tables, rules, roots);
    return filter;
}

void filter_write(Text *out, const Filter *filter)
{
    const char *precision = precision_name(filter->precision);
    if (!filter->grammar) {
        text_printf(out, "/* Every rule is harmless at %s, so none is left. */\n", precision);
        text_puts(out, "%%\n\nfiltered\n  : %empty\n  ;\n");
        return;
    }
    text_printf(out, "/* The rules that were not shown harmless at %s.\n", precision);
    text_puts(out,
              "   The token ANY_x stands for any string of x, and ROOT_x for its context. */\n");
    grammar_write(out, filter->grammar);
}

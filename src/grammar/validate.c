#include "grammar/validate.h"

#include "base/digraph.h"
#include "grammar/scannerless/lower.h"

/* The components of "is defined with the help of", by rules and by rejects. */
static int32_t *dependency_components(Arena *scratch, const Grammar *grammar, Edges *edges,
                                      int *count)
{
    const Pragmas *pragmas = grammar->pragmas;
    for (int i = 0; i < pragmas->nrejects; i++)
        VEC_PUSH(scratch, *edges, (Edge){pragmas->rejects[i].symbol, pragmas->rejects[i].rejected});
    for (RuleId r = 0; r < grammar->nrules_written; r++)
        for (int i = 0; i < grammar->rules[r].length; i++)
            VEC_PUSH(scratch, *edges, (Edge){grammar->rules[r].lhs, grammar->rules[r].rhs[i]});
    Digraph graph = digraph_from(scratch, grammar->nsymbols_written, edges);
    return digraph_components(scratch, &graph, count);
}

/* By component, the most rejects on a chain of dependencies.  The rejects' edges come first. */
static int *reject_depths(Arena *scratch, const Edges *edges, int nrejects,
                          const int32_t *component, int count)
{
    Edges by_component = {0};
    for (int i = 0; i < edges->len; i++)
        VEC_PUSH(scratch, by_component, (Edge){component[edges->at[i].from], i});
    Digraph leaving = digraph_from(scratch, count, &by_component);
    int *depth = NEW_ARRAY(scratch, int, count);
    for (int c = 0; c < count; c++) {
        for (int i = leaving.starts[c]; i < leaving.starts[c + 1]; i++) {
            int edge = leaving.targets[i], below = component[edges->at[edge].to];
            if (below != c)
                depth[c] = MAX(depth[c], depth[below] + (edge < nrejects));
        }
    }
    return depth;
}

static void validate_rejects(Arena *arena, Arena *scratch, const Grammar *grammar,
                             ReadErrors *errors)
{
    const Pragmas *pragmas = grammar->pragmas;
    Edges edges = {0};
    VEC_RESERVE(scratch, edges, grammar->nitems);
    int count = 0;
    const int32_t *component = dependency_components(scratch, grammar, &edges, &count);
    const int *depth = reject_depths(scratch, &edges, pragmas->nrejects, component, count);
    for (int i = 0; i < pragmas->nrejects; i++) {
        const RejectPragma *reject = &pragmas->rejects[i];
        if (component[reject->symbol] == component[reject->rejected])
            add_error(arena, errors, reject->range,
                      "this reject depends on itself: what %s derives depends on what %s derives",
                      symbol_name(grammar, reject->rejected), symbol_name(grammar, reject->symbol));
        else if (depth[component[reject->rejected]] == REJECT_DEPTH_LIMIT)
            add_error(arena, errors, reject->range, "rejects are nested more than %d deep",
                      REJECT_DEPTH_LIMIT);
    }
}

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    ReadErrors *errors;
    bool *settled; /* By token: it has a class, or was reported. */
} SpellingCheck;

static void need_characters(SpellingCheck *speller, SymbolId symbol, Range where)
{
    const Grammar *grammar = speller->grammar;
    if (symbol == NO_SYMBOL || !is_token(grammar, symbol) || speller->settled[symbol] ||
        grammar->pragmas->spellings[symbol].chars || token_is_opaque(grammar, symbol))
        return;
    speller->settled[symbol] = true;
    add_error(speller->arena, speller->errors, where,
              "in a scannerless grammar the token %s needs a class pragma or a string alias",
              symbol_name(grammar, symbol));
}

static void validate_tokens(SpellingCheck *speller)
{
    const Grammar *grammar = speller->grammar;
    const Pragmas *pragmas = grammar->pragmas;
    for (int i = 0; i < pragmas->nclasses; i++)
        speller->settled[pragmas->classes[i].token] = true;
    for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->nrules_written; rule++)
        for (int i = 0; i < rule->length; i++)
            need_characters(speller, rule->rhs[i],
                            rule->syntax.rhs ? rule->syntax.rhs[i] : rule->syntax.body);
    for (int i = 0; i < pragmas->nfollows; i++) {
        const FollowPragma *follow = &pragmas->follows[i];
        need_characters(speller, follow->symbol, follow->range);
        for (int j = 0; j < follow->length; j++)
            if (!follow->sequence[j].chars.nranges)
                need_characters(speller, follow->sequence[j].token, follow->range);
    }
    for (int i = 0; i < pragmas->nrejects; i++) {
        need_characters(speller, pragmas->rejects[i].symbol, pragmas->rejects[i].range);
        need_characters(speller, pragmas->rejects[i].rejected, pragmas->rejects[i].range);
    }
}

void pragmas_validate(Arena *arena, const Grammar *grammar, ReadErrors *errors)
{
    if (!grammar->pragmas)
        return;
    Arena *scratch = arena_child(arena);
    validate_rejects(arena, scratch, grammar, errors);
    if (is_scannerless(grammar))
        validate_tokens(
            &(SpellingCheck){arena, grammar, errors, NEW_ARRAY(scratch, bool, grammar->ntokens)});
    if (is_scannerless(grammar) && !scannerless_fits(scratch, grammar))
        add_error(arena, errors,
                  grammar->pragmas->nclasses ? grammar->pragmas->classes[0].range
                                             : grammar->symbols[grammar->start].range,
                  "the classes and strings divide the characters into too many parts");
    arena_free(scratch);
}

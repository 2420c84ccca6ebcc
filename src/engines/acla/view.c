#include "engines/acla/view.h"

#include "base/digraph.h"
#include "grammar/corners.h"
#include "grammar/draft.h"

/* The transform of a cycle copies its rules once for each member. */
enum { COPIED_ITEMS_LIMIT = 100000 };

/* A draft with the symbols of `grammar` under their own numbers.  A new start symbol derives each
 * nonterminal, so that none becomes useless. */
static Draft copy_symbols(Arena *arena, const Grammar *grammar)
{
    Draft draft = {.arena = arena};
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++)
        draft_symbol(&draft, symbol_name(grammar, symbol), is_token(grammar, symbol));
    draft.start = grammar_accept(grammar);
    for (SymbolId symbol = draft.start + 1; symbol < grammar->nsymbols; symbol++)
        draft_rule(&draft, draft.start, &symbol, 1);
    return draft;
}

static const Grammar *mirror(Arena *arena, const Grammar *grammar)
{
    Draft draft = copy_symbols(arena, grammar);
    IntVec rhs = {0};
    for (RuleId r = 0; r < grammar->nrules; r++) {
        const Rule *rule = &grammar->rules[r];
        rhs.len = 0;
        ids_append(arena, &rhs, rule_tail(grammar, r, 0));
        ids_reverse(&rhs);
        draft_rule(&draft, rule->lhs, rhs.at, rhs.len);
    }
    return grammar_build(&draft, NULL);
}

typedef struct {
    const Grammar *grammar;
    Corners corners;
    int *place; /* By symbol: where it stands among the members of its cycle. */
    Draft draft;
    IntVec rhs;
    IntVec goals; /* By symbol: itself, or for a new one the member whose end it derives. */
} Transform;

/* Add "lhs: symbols last", or without `last` if that is NO_SYMBOL. */
static void add_rule(Transform *transform, SymbolId lhs, IdList symbols, SymbolId last)
{
    IntVec *rhs = &transform->rhs;
    rhs->len = 0;
    ids_append(transform->draft.arena, rhs, symbols);
    if (last != NO_SYMBOL)
        VEC_PUSH(transform->draft.arena, *rhs, last);
    draft_rule(&transform->draft, lhs, rhs->at, rhs->len);
}

/* For each member, a new symbol derives what is left of `goal` after that left corner. */
static void transform_member(Transform *transform, IdList members, SymbolId goal)
{
    const Grammar *grammar = transform->grammar;
    const int32_t *rank = transform->corners.rank;
    SymbolId rests = transform->draft.symbols.len;
    for (int m = 0; m < members.len; m++) {
        draft_symbol(&transform->draft, symbol_name(grammar, goal), false);
        VEC_PUSH(transform->draft.arena, transform->goals, goal);
    }
    add_rule(transform, rests + transform->place[goal], (IdList){0}, NO_SYMBOL);
    for (int m = 0; m < members.len; m++) {
        IdList rules = grammar_rules_of(grammar, members.at[m]);
        for (int r = 0; r < rules.len; r++) {
            const Rule *rule = &grammar->rules[rules.at[r]];
            if (rule->length && rank[rule->rhs[0]] == rank[goal])
                add_rule(transform, rests + transform->place[rule->rhs[0]],
                         (IdList){rule->rhs + 1, rule->length - 1}, rests + m);
            else
                add_rule(transform, goal, (IdList){rule->rhs, rule->length}, rests + m);
        }
    }
}

static void keep_member(Transform *transform, SymbolId member)
{
    IdList rules = grammar_rules_of(transform->grammar, member);
    for (int r = 0; r < rules.len; r++) {
        const Rule *rule = &transform->grammar->rules[rules.at[r]];
        add_rule(transform, member, (IdList){rule->rhs, rule->length}, NO_SYMBOL);
    }
}

/* `members` are the symbols of one rank.  `room` counts down the items that may still be added. */
static void transform_cycle(Transform *transform, IdList members, int64_t *room)
{
    int64_t items = 0;
    for (int m = 0; m < members.len; m++) {
        IdList rules = grammar_rules_of(transform->grammar, members.at[m]);
        transform->place[members.at[m]] = m;
        for (int r = 0; r < rules.len; r++)
            items += transform->grammar->rules[rules.at[r]].length + 2;
    }
    int64_t added = items * (members.len - 1);
    bool changed = members.len && transform->corners.recursive[members.at[0]] && added <= *room;
    *room -= changed ? added : 0;
    for (int m = 0; m < members.len; m++) {
        if (changed)
            transform_member(transform, members, members.at[m]);
        else
            keep_member(transform, members.at[m]);
    }
}

View *view_new(Arena *arena, const Grammar *grammar, bool mirrored, Budget *budget)
{
    View *view = NEW(arena, View);
    *view = (View){.original = grammar, .mirrored = mirrored};
    if (mirrored)
        grammar = mirror(arena, grammar);
    Transform transform = {grammar, corners_find(arena, grammar, CORNER_FIRST),
                           NEW_ARRAY(arena, int, grammar->nsymbols),
                           .draft = copy_symbols(arena, grammar)};
    VEC_RESERVE(arena, transform.goals, grammar->nsymbols);
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++)
        VEC_PUSH(arena, transform.goals, symbol);
    Edges ranked = {0};
    for (SymbolId symbol = grammar_accept(grammar) + 1; symbol < grammar->nsymbols; symbol++)
        VEC_PUSH(arena, ranked, (Edge){transform.corners.rank[symbol], symbol});
    Digraph cycles = digraph_from(arena, grammar->nsymbols, &ranked);
    int64_t room = MIN(COPIED_ITEMS_LIMIT, budget_left(budget) / 100);
    for (int rank = 0; rank < cycles.nnodes; rank++)
        transform_cycle(&transform, successors(&cycles, rank), &room);
    Numbering numbering;
    view->grammar = grammar_build(&transform.draft, &numbering);
    view->follow = NEW_ARRAY(arena, const Word *, transform.draft.symbols.len);
    for (SymbolId symbol = grammar->ntokens; symbol < transform.goals.len; symbol++)
        view->follow[numbering.symbols[symbol]] =
            grammar_follow(grammar, transform.goals.at[symbol]);
    view->alphabets = corner_tokens(arena, view->grammar, CORNER_ANY);
    view->rank = corners_find(arena, view->grammar, CORNER_HIDDEN).rank;
    budget_spend(budget, (int64_t)view->grammar->nitems * (25 + grammar->token_words / 2));
    return view;
}

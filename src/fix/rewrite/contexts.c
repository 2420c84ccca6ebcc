#include "fix/rewrite/contexts.h"

#include "base/intern.h"
#include "fix/rewrite/lookback.h"

enum { UNSEEN = -1 };

typedef struct {
    StateId state;
    SymbolId symbol;
    bool shielded;
    int class;
    int fates, children; /* Where its own begin in the lists of all. */
    int nchildren;
} UseContext;

typedef struct {
    Arena *arena;
    const Tables *tables;
    SymbolId lhs; /* Of the rules that lose. */
    Map losers;   /* By each of those, and a state in which it loses. */
    Word *wins;   /* The tokens on which one of them still wins there. */
    Word *ahead;
    int *numbers; /* By goto and shielding: the context. */
    VEC(UseContext) contexts;
    VEC(uint8_t) fates;
    IntVec children; /* Contexts, or ANY_CLASS. */
    bool removes;
} ContextFinder;

static int context_for(ContextFinder *finder, StateId state, SymbolId symbol, bool shielded)
{
    int *number =
        &finder->numbers[2 * tables_goto_number(finder->tables, state, symbol) + shielded];
    if (*number == UNSEEN) {
        *number = finder->contexts.len;
        VEC_PUSH(finder->arena, finder->contexts,
                 (UseContext){state, symbol, shielded, .class = symbol});
    }
    return *number;
}

static bool is_shielded(const ContextFinder *finder, ItemId after, bool outer)
{
    const Grammar *grammar = finder->tables->grammar;
    for (SymbolId next; (next = grammar->items[after].next) != NO_SYMBOL; after++) {
        if (is_token(grammar, next))
            return !bits_has(finder->wins, next);
        if (bits_meet(grammar_first(grammar, next), finder->wins, grammar->token_words))
            return false;
        if (!grammar->nullable[next])
            return true;
    }
    return outer;
}

/* A phrase that is not empty begins with a shift of its first token, or a reduction by an empty
 * rule on that token.  Precedence may have left neither. */
static bool can_begin(const Tables *tables, StateId id, SymbolId symbol)
{
    const Grammar *grammar = tables->grammar;
    const State *state = &tables->states[id];
    if (is_token(grammar, symbol) || grammar->nullable[symbol])
        return true;
    bool can = bits_meet(state->shifts, grammar_first(grammar, symbol), grammar->token_words);
    for (int i = 0; i < state->nreductions && !can; i++)
        can = grammar->rules[state->reductions[i].rule].length == 0 &&
              bits_meet(state->reductions[i].lookahead, grammar_first(grammar, symbol),
                        grammar->token_words);
    return can;
}

static ContextFate fate_of(ContextFinder *finder, UseContext context, RuleId id)
{
    const Tables *tables = finder->tables;
    const Rule *rule = &tables->grammar->rules[id];
    StateId end = context.state;
    for (int i = 0; i < rule->length && end != NO_STATE; i++)
        end = can_begin(tables, end, rule->rhs[i]) ? tables_goto(tables, end, rule->rhs[i])
                                                   : NO_STATE;
    if (end == NO_STATE)
        return FATE_IDLE;
    if (rule->lhs == finder->lhs && context.shielded &&
        map_get(&finder->losers, map_key(id, end)) >= 0)
        return FATE_REMOVED;
    if (context.symbol == grammar_accept(tables->grammar) ||
        tables->states[end].nreductions + tables->states[end].nshifts == 1)
        return FATE_KEPT;
    bits_copy(finder->ahead,
              tables_follow(tables, tables_goto_number(tables, context.state, context.symbol)),
              tables->grammar->token_words);
    return keep_chosen(tables, end, id, finder->ahead) ? FATE_KEPT : FATE_IDLE;
}

static void explore(ContextFinder *finder, int number)
{
    const Grammar *grammar = finder->tables->grammar;
    UseContext context = finder->contexts.at[number];
    IdList rules = grammar_rules_of(grammar, context.symbol);
    context.fates = finder->fates.len;
    context.children = finder->children.len;
    for (int r = 0; r < rules.len; r++) {
        const Rule *rule = &grammar->rules[rules.at[r]];
        ContextFate fate = fate_of(finder, context, rules.at[r]);
        StateId state = context.state;
        finder->removes |= fate == FATE_REMOVED;
        VEC_PUSH(finder->arena, finder->fates, (uint8_t)fate);
        for (int i = 0; i < rule->length; i++) {
            if (!is_token(grammar, rule->rhs[i])) {
                int child =
                    fate != FATE_KEPT
                        ? ANY_CLASS
                        : context_for(finder, state, rule->rhs[i],
                                      is_shielded(finder, rule->item + i + 1, context.shielded));
                VEC_PUSH(finder->arena, finder->children, child);
            }
            if (fate == FATE_KEPT && i + 1 < rule->length)
                state = tables_goto(finder->tables, state, rule->rhs[i]);
        }
    }
    context.nchildren = finder->children.len - context.children;
    finder->contexts.at[number] = context;
}

static void remove_idle_rules(ContextFinder *finder)
{
    const Grammar *grammar = finder->tables->grammar;
    IdList rules = grammar_rules_of(grammar, finder->lhs);
    IntVec origins = {0};

    for (int pass = 0; pass < 2; pass++)
        for (const UseContext *context = finder->contexts.at; context != VEC_END(finder->contexts);
             context++) {
            uint8_t *fates = finder->fates.at + context->fates;
            if (context->symbol != finder->lhs)
                continue;
            if (pass == 0 && memchr(fates, FATE_REMOVED, (size_t)rules.len))
                ids_add(finder->arena, &origins, context->state);
            for (int r = 0; pass == 1 && r < rules.len && ids_have(&origins, context->state); r++)
                fates[r] = fates[r] == FATE_IDLE ? FATE_REMOVED : fates[r];
        }
}

/* Begin with two classes for each symbol: the contexts that lead to a removal, and the others. */
static void set_affected_apart(ContextFinder *finder, Budget *budget)
{
    const Grammar *grammar = finder->tables->grammar;
    for (bool changed = true; changed && budget_spend(budget, finder->children.len / 2);) {
        changed = false;
        for (int c = finder->contexts.len - 1; c >= 0; c--) {
            UseContext *context = &finder->contexts.at[c];
            bool affected = memchr(finder->fates.at + context->fates, FATE_REMOVED,
                                   (size_t)grammar_rules_of(grammar, context->symbol).len);
            for (int i = 0; i < context->nchildren && !affected; i++) {
                int child = finder->children.at[context->children + i];
                affected =
                    child != ANY_CLASS && finder->contexts.at[child].class >= grammar->nsymbols;
            }
            changed |= affected && context->class < grammar->nsymbols;
            context->class = context->symbol + affected * grammar->nsymbols;
        }
    }
}

static int class_of(const ContextFinder *finder, int child)
{
    return child == ANY_CLASS ? ANY_CLASS : finder->contexts.at[child].class;
}

/* Add a context to a class, unless they disagree on something that matters to both. */
static bool join_class(const ContextFinder *finder, ContextClass *class, const UseContext *context)
{
    int nrules = grammar_rules_of(finder->tables->grammar, context->symbol).len;
    const uint8_t *fates = finder->fates.at + context->fates;
    for (int i = 0; i < nrules; i++)
        if (fates[i] != FATE_IDLE && class->fates[i] != FATE_IDLE && fates[i] != class->fates[i])
            return false;
    for (int i = 0; i < context->nchildren; i++) {
        int child = class_of(finder, finder->children.at[context->children + i]);
        if (child != ANY_CLASS && class->children[i] != ANY_CLASS && child != class->children[i])
            return false;
    }
    for (int i = 0; i < nrules; i++)
        class->fates[i] = MAX(class->fates[i], (ContextFate)fates[i]);
    for (int i = 0; i < context->nchildren; i++)
        class->children[i] =
            MAX(class->children[i], class_of(finder, finder->children.at[context->children + i]));
    class->size++;
    return true;
}

/* Split each of `count` classes.  If none splits and they were numbered by this function, they keep
 * their numbers, so the children of the result are its own classes. */
static ContextClasses refine(Arena *arena, ContextFinder *finder, int count)
{
    ContextClasses classes = {0};
    IntVec *parts = NEW_ARRAY(arena, IntVec, count);
    int *chosen = NEW_ARRAY(arena, int, finder->contexts.len);
    for (int c = 0; c < finder->contexts.len; c++) {
        const UseContext *context = &finder->contexts.at[c];
        IntVec *own = &parts[context->class];
        int part = 0;
        while (part < own->len && !join_class(finder, &classes.at[own->at[part]], context))
            part++;
        if (part == own->len) {
            int nrules = grammar_rules_of(finder->tables->grammar, context->symbol).len;
            ContextClass class = {context->symbol, 0, NEW_ARRAY(arena, ContextFate, nrules),
                                  NEW_ARRAY(arena, int, context->nchildren), context->nchildren};
            for (int i = 0; i < context->nchildren; i++)
                class.children[i] = ANY_CLASS;
            join_class(finder, &class, context);
            VEC_PUSH(arena, *own, classes.len);
            VEC_PUSH(arena, classes, class);
        }
        chosen[c] = own->at[part];
    }
    for (int c = 0; c < finder->contexts.len; c++)
        finder->contexts.at[c].class = chosen[c];
    arena_release(arena, chosen, (size_t)finder->contexts.len, sizeof *chosen);
    return classes;
}

static void find_wins(ContextFinder *finder, Moves moves, bool overrule)
{
    int words = finder->tables->grammar->token_words;
    for (const Move *move = moves.at; move != VEC_END(moves); move++) {
        if (++*map_at(&finder->losers, map_key(move->action, move->state)) > 0)
            continue;
        memset(finder->ahead, 0xff, (size_t)words * sizeof(Word));
        keep_chosen(finder->tables, move->state, move->action, finder->ahead);
        for (int i = 0; i < moves.len && overrule; i++)
            if (moves.at[i].state == move->state)
                bits_remove(finder->ahead, moves.at[i].token);
        bits_merge(finder->wins, finder->ahead, words);
    }
}

ContextClasses context_classes(Arena *arena, const Tables *tables, Moves moves,
                               SubtractionKind kind, Budget *budget)
{
    const Grammar *grammar = tables->grammar;
    Arena *scratch = arena_child(arena);
    ContextFinder finder = {scratch,
                            tables,
                            grammar->rules[moves.at[0].action].lhs,
                            .losers.arena = scratch,
                            .wins = bits_new(scratch, grammar->token_words),
                            .ahead = bits_new(scratch, grammar->token_words),
                            .numbers = NEW_ARRAY(scratch, int, 2 * (size_t)tables->ngotos)};
    memset(finder.numbers, UNSEEN, 2 * (size_t)tables->ngotos * sizeof(int));
    find_wins(&finder, moves, kind == SUBTRACT_WINNER);
    VEC_PUSH(scratch, finder.contexts,
             (UseContext){0, grammar_accept(grammar), true, .class = grammar_accept(grammar)});
    for (int c = 0; c < finder.contexts.len; c++)
        explore(&finder, c);
    if (kind == SUBTRACT_WITH_IDLE && finder.removes) {
        remove_idle_rules(&finder);
        set_affected_apart(&finder, budget);
    }
    int64_t size = finder.fates.len + finder.children.len + 4 * (int64_t)finder.contexts.len;
    ContextClasses classes = {0};
    bool going = budget_spend(budget, 3 * size) && finder.removes;
    for (int count = 0; going && (count == 0 || classes.len > count);
         going = budget_spend(budget, size / 3)) {
        count = classes.len;
        classes = refine(arena, &finder, count ? count : 2 * grammar->nsymbols);
    }
    arena_free(scratch);
    return going ? classes : (ContextClasses){0};
}

#include "engines/sample/equation.h"

/* The most symbols on a side.  It keeps `trimmed` in range. */
enum { LONGEST_SIDE = 200 };

Successors *successors_new(Arena *arena, const Ends *ends)
{
    Successors *next = NEW(arena, Successors);
    *next = (Successors){.arena = arena, .ends = ends};
    for (int side = 0; side < 2; side++) {
        next->sets[side] = bits_new(arena, ends->words);
        VEC_RESERVE(arena, next->sides[side], 1);
    }
    return next;
}

static IdList without_end(IdList string, End end)
{
    return (IdList){string.at + (end == END_LEFT), string.len - 1};
}

/* `string` with `more` at one end, in the room for a side. */
static IdList joined(Successors *next, int side, IdList string, End end, IdList more)
{
    IntVec *room = &next->sides[side];
    room->len = 0;
    ids_append(next->arena, room, end == END_LEFT ? more : string);
    ids_append(next->arena, room, end == END_LEFT ? string : more);
    return ids_of(room);
}

static bool can_match(const Successors *next, Equation equation, End end)
{
    const Ends *ends = next->ends;
    int empty = 0;
    for (int side = 0; side < 2; side++) {
        bits_clear(next->sets[side], ends->words);
        if (!ends_add(ends, equation.sides[side], end, next->sets[side]))
            continue;
        empty++;
        if (equation.root != NO_SYMBOL)
            bits_merge(next->sets[side], ends_row(ends, ends->after, equation.root), ends->words);
    }
    return empty == 2 || bits_meet(next->sets[0], next->sets[1], ends->words);
}

/* Cancel tokens at an end, and return how many. */
static int trim(const Grammar *grammar, IdList sides[2], End end)
{
    int count = 0;
    for (; sides[0].len && sides[1].len; count++) {
        SymbolId symbol = symbol_at(sides[0], end, 0);
        if (!is_token(grammar, symbol) || symbol != symbol_at(sides[1], end, 0))
            break;
        sides[0] = without_end(sides[0], end);
        sides[1] = without_end(sides[1], end);
    }
    return count;
}

static int compare_sides(const IdList sides[2])
{
    int order = sides[0].len - sides[1].len;
    for (int i = 0; order == 0 && i < sides[0].len; i++)
        order = sides[0].at[i] - sides[1].at[i];
    return order;
}

static void add(Successors *next, Equation equation, EquationStep step)
{
    next->tried++;
    if (MAX(equation.sides[0].len, equation.sides[1].len) > LONGEST_SIDE)
        return;
    if (step.closes)
        equation.root = NO_SYMBOL;
    for (End end = END_LEFT; end <= (equation.root == NO_SYMBOL ? END_RIGHT : END_LEFT); end++)
        step.trimmed[end] = trim(next->ends->grammar, equation.sides, end);
    if (!can_match(next, equation, END_LEFT) ||
        (equation.root == NO_SYMBOL && !can_match(next, equation, END_RIGHT)))
        return;
    int order = compare_sides(equation.sides);
    step.swapped = order > 0;
    int key = next->keys.len;
    VEC_PUSH(next->arena, next->keys, equation.root);
    VEC_PUSH(next->arena, next->keys, equation.sides[step.swapped].len);
    ids_append(next->arena, &next->keys, equation.sides[step.swapped]);
    ids_append(next->arena, &next->keys, equation.sides[!step.swapped]);
    VEC_PUSH(next->arena, next->list, (Successor){step, key, next->keys.len - key, order == 0});
}

static void add_open_and_closed(Successors *next, Equation equation, EquationStep step)
{
    add(next, equation, step);
    step.closes = true;
    if (equation.sides[0].len && equation.sides[1].len && compare_sides(equation.sides))
        add(next, equation, step);
}

void successors_begin(Successors *next, RuleId one, RuleId other)
{
    const Grammar *grammar = next->ends->grammar;
    next->list.len = next->keys.len = 0;
    Equation equation = {grammar->rules[one].lhs,
                         {rule_tail(grammar, one, 0), rule_tail(grammar, other, 0)}};
    add_open_and_closed(next, equation, (EquationStep){one, other, .kind = STEP_BEGIN});
}

static void climb(Successors *next, Equation equation)
{
    const Grammar *grammar = next->ends->grammar;
    IdList uses = grammar_uses_of(grammar, equation.root);
    for (int i = 0; i < uses.len; i++) {
        RuleId rule = grammar->items[uses.at[i]].rule;
        if (!ends_use(next->ends, rule) || grammar->rules[rule].lhs == grammar_accept(grammar))
            continue;
        IdList rest = rule_tail(grammar, rule, item_dot(grammar, uses.at[i]) + 1);
        Equation above = {grammar->rules[rule].lhs,
                          {rest, joined(next, 1, equation.sides[1], END_RIGHT, rest)}};
        add_open_and_closed(next, above, (EquationStep){uses.at[i], .kind = STEP_CLIMB});
    }
}

static void erase(Successors *next, Equation equation, int side, End end)
{
    if (!next->ends->grammar->nullable[symbol_at(equation.sides[side], end, 0)])
        return;
    equation.sides[side] = without_end(equation.sides[side], end);
    add(next, equation, (EquationStep){.kind = STEP_ERASE, .side = side, .end = end});
}

static void expand(Successors *next, Equation equation, int side, End end, bool detour)
{
    const Grammar *grammar = next->ends->grammar;
    IdList rules = grammar_rules_of(grammar, symbol_at(equation.sides[side], end, 0));
    IdList rest = without_end(equation.sides[side], end);
    for (int i = 0; i < rules.len; i++) {
        if (!ends_use(next->ends, rules.at[i]) || !grammar->rules[rules.at[i]].length)
            continue;
        equation.sides[side] = joined(next, side, rest, end, rule_tail(grammar, rules.at[i], 0));
        add(next, equation,
            (EquationStep){rules.at[i], .kind = STEP_EXPAND, .side = side, .end = end,
                           .detour = detour});
    }
}

/* Can `symbol` make way for `other`, or begin with it? */
static bool leads_to(const Ends *ends, SymbolId symbol, SymbolId other, End end)
{
    return !is_token(ends->grammar, symbol) &&
           (ends->grammar->nullable[symbol] ||
            bits_has(ends_row(ends, ends->at[end], symbol), other));
}

/* Of two different symbols one has to go.  If neither can lead to the other, both do, and then the
 * order does not matter. */
static void work_at(Successors *next, Equation equation, End end)
{
    const Ends *ends = next->ends;
    SymbolId heads[2] = {symbol_at(equation.sides[0], end, 0),
                         symbol_at(equation.sides[1], end, 0)};
    bool same = heads[0] == heads[1];
    if (same) {
        Equation rest = {
            equation.root,
            {without_end(equation.sides[0], end), without_end(equation.sides[1], end)}};
        add(next, rest, (EquationStep){.kind = STEP_CANCEL, .end = end});
        if (ends->rigid[end][heads[0]])
            return;
    }
    bool goes[2] = {leads_to(ends, heads[0], heads[1], end),
                    leads_to(ends, heads[1], heads[0], end)};
    if (!goes[0] && !goes[1])
        goes[is_token(ends->grammar, heads[0])] = true;
    for (int side = 0; side < 2; side++) {
        if (goes[side]) {
            erase(next, equation, side, end);
            expand(next, equation, side, end, same);
        }
    }
}

void successors_of(Successors *next, Equation equation)
{
    next->list.len = next->keys.len = 0;
    if (!equation.sides[0].len) {
        erase(next, equation, 1, END_LEFT);
        if (equation.root != NO_SYMBOL)
            climb(next, equation);
        return;
    }
    work_at(next, equation, END_LEFT);
    int left = next->list.len;
    if (equation.root != NO_SYMBOL || left <= 1)
        return;
    /* Either end will do, so take the one that leaves fewer choices. */
    work_at(next, equation, END_RIGHT);
    int right = next->list.len - left;
    if (right < left)
        memmove(next->list.at, next->list.at + left, right * sizeof *next->list.at);
    next->list.len = MIN(left, right);
}

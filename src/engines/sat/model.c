#include "engines/sat/model.h"

typedef struct {
    Arena *arena;
    Formula *formula;
    Model model;
    SymbolId *leaves;
    int depth; /* So many of the leaves are on the stack. */
} Reader;

static bool holds(const Formula *formula, Gate gate)
{
    Literal literal = formula_literal(formula, gate);
    return literal != IMPOSSIBLE && solver_value(formula->solver, literal);
}

/* The first way that holds, of a gate that does. */
static Way way_taken(Reader *reader, Gate gate)
{
    Formula *formula = reader->formula;
    VEC_PUSH(reader->arena, reader->model.denial, -formula_literal(formula, gate));
    const Ways *ways = circuit_ways(formula->circuit, gate);
    budget_spend(formula->solver->budget, 5 + 8 * (int64_t)ways->len);
    for (int i = 0;; i++) {
        int p = 0;
        while (p < ways->at[i].nparts && holds(formula, ways->at[i].parts[p]))
            p++;
        if (p == ways->at[i].nparts)
            return ways->at[i];
    }
}

static void read_stack(Reader *reader)
{
    const Tables *tables = reader->formula->circuit->tables;
    Gate gate = way_taken(reader, (Gate){.kind = GATE_DEPTH, .from = reader->depth}).parts[0];
    reader->model.unifying.state = gate.what;
    for (int i = 0; i < reader->depth; i++) {
        gate = way_taken(reader, gate).parts[0];
        reader->leaves[i] = tables->states[gate.what].symbol;
    }
    gate = way_taken(reader, gate).parts[0];
    reader->model.unifying.conflict = gate.what;
    way_taken(reader, gate);
}

static bool in_tree(Gate gate)
{
    return gate.kind == GATE_GOTO || gate.kind == GATE_REST || gate.kind == GATE_TREE ||
           gate.kind == GATE_LEAF;
}

static Derivation read_tree(Reader *reader, Gate top)
{
    const Circuit *circuit = reader->formula->circuit;
    Arena *arena = reader->arena;
    IntVec steps = {0};
    int nleaves = 0;
    VEC(Gate) todo = {0};
    VEC_RESERVE(arena, steps, top.from + top.to);
    VEC_PUSH(arena, todo, top);
    while (todo.len && steps.len < WITNESS_LIMIT) {
        Gate gate = VEC_POP(todo);
        Way way = way_taken(reader, gate);
        if (gate.kind == GATE_LEAF)
            reader->leaves[reader->depth + gate.from] = gate.what;
        for (int i = 0; i < way.stacked + (gate.kind == GATE_LEAF); i++)
            VEC_PUSH(arena, steps, shift_step(reader->leaves[nleaves++]));
        if (gate.kind == GATE_REST) {
            Item item = circuit->tables->grammar->items[circuit->places->places[gate.what].item];
            if (item.next == NO_SYMBOL)
                VEC_PUSH(arena, steps, item.rule);
        }
        for (int p = way.nparts - 1; p >= 0; p--)
            if (in_tree(way.parts[p]))
                VEC_PUSH(arena, todo, way.parts[p]);
    }
    reader->model.whole &= todo.len == 0;
    return (Derivation){steps.at, steps.len};
}

/* Parsers that merge only at $accept have two readings of the symbol before the final $end. */
static void strip_accept(UnifyingExample *unifying, const Grammar *grammar)
{
    const Derivation *first = &unifying->readings[0];
    const Rule *rule = &grammar->rules[first->steps[first->length - 1]];
    unifying->root = rule->rhs[rule->length - 2];
    unifying->nleaves--;
    for (int side = 0; side < 2; side++)
        unifying->readings[side].length -= 2;
}

Model model_read(Arena *arena, Formula *formula, Gate phrase)
{
    const Circuit *circuit = formula->circuit;
    Reader reader = {arena, formula, {.whole = true}, NEW_ARRAY(arena, SymbolId, phrase.what), 0};
    Gate merge = way_taken(&reader, phrase).parts[0];
    Way way = way_taken(&reader, merge);
    /* Deny larger phrases too, which would only wrap this one. */
    reader.model.denial.len = 0;
    reader.depth = merge.from;
    UnifyingExample *unifying = &reader.model.unifying;
    *unifying = (UnifyingExample){.root = circuit->layers->gotos.at[merge.what].symbol,
                                  .leaves = reader.leaves,
                                  .nleaves = phrase.what};
    read_stack(&reader);
    for (int side = 0; side < 2; side++)
        unifying->readings[side] = read_tree(&reader, way.parts[side]);
    if (reader.model.whole && unifying->root == grammar_accept(circuit->tables->grammar))
        strip_accept(unifying, circuit->tables->grammar);
    return reader.model;
}

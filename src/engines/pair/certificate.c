#include "engines/pair/certificate.h"

#include "base/escape.h"
#include "engines/pair/moves.h"

/* A proof defines sets and nodes before it uses them, so each part is collected on its own. */
typedef struct {
    Arena *arena;
    const PairSearch *search;
    Text sets, nodes, frames, pairs;
    Map set_numbers;
    Interner node_numbers; /* Of NodeKey. */
    int *frame_numbers;
    IntVec *callees; /* By entry. */
} ProofWriter;

/* A node of the certificate is a base, a cut stack, or a cell of a whole stack on some base. */
typedef struct {
    StackId stack;
    StateId base; /* NO_STATE if the stack is cut. */
    CutId cut;    /* -1 unless it is just that. */
} NodeKey;

static int set_number(ProofWriter *writer, SetId set)
{
    int32_t *number = map_at(&writer->set_numbers, (uint64_t)set);
    if (*number >= 0)
        return *number;
    *number = (int)writer->set_numbers.count - 1;
    const Word *bits = sets_bits(writer->search->info->sets, set);
    int ntokens = writer->search->info->grammar->ntokens;
    text_printf(&writer->sets, "set %d", *number);
    for (int token = 0; token < ntokens; token++) {
        if (!bits_has(bits, token))
            continue;
        text_printf(&writer->sets, " %d", token);
        int first = token;
        while (token + 1 < ntokens && bits_has(bits, token + 1))
            token++;
        if (token > first)
            text_printf(&writer->sets, token > first + 1 ? " to %d" : " %d", token);
    }
    text_puts(&writer->sets, "\n");
    return *number;
}

static int key_number(ProofWriter *writer, NodeKey key)
{
    return intern(&writer->node_numbers, &key, sizeof key, NULL);
}

static int link_number(ProofWriter *writer, int32_t under)
{
    return key_number(writer, under < 0 ? (NodeKey){STACK_EMPTY, ~under, -1}
                                        : (NodeKey){STACK_EMPTY, NO_STATE, under});
}

/* The cells are numbered from the bottom up, since an empty one must lie on an earlier node. */
static int stack_number(ProofWriter *writer, StackId stack, StateId base)
{
    const Stacks *stacks = &writer->search->stacks;
    int number = stack_top(stacks, stack)->cut ? -1 : link_number(writer, ~base);
    for (int depth = 1; depth <= stack_top(stacks, stack)->depth; depth++) {
        StackId part = stack;
        while (stack_top(stacks, part)->depth > depth)
            part = stack_top(stacks, part)->below;
        const Cell *cell = stack_top(stacks, part);
        number = cell_is_cut(cell)
                     ? link_number(writer, cell->kind)
                     : key_number(writer, (NodeKey){part, cell->cut ? NO_STATE : base, -1});
    }
    return number;
}

/* Writing a cut stack may number more nodes, which are then written in their turn. */
static void write_node(ProofWriter *writer, int number)
{
    NodeKey key = *(const NodeKey *)intern_key(&writer->node_numbers, number);
    const CutStacks *cuts = &writer->search->cuts;
    const Cell *cell = stack_top(&writer->search->stacks, key.stack);
    if (key.cut >= 0) {
        text_printf(&writer->nodes, "cell %d %d", number, cuts->nodes.at[key.cut].state);
        for (int32_t at = cuts->nodes.at[key.cut].links; at >= 0; at = cuts->links.at[at].next)
            text_printf(&writer->nodes, " %d", link_number(writer, cuts->links.at[at].under));
    } else if (key.stack == STACK_EMPTY) {
        text_printf(&writer->nodes, "base %d %d", number, key.base);
    } else {
        text_printf(&writer->nodes, "%s %d %d %d", cell->kind == CELL_EMPTY ? "empty" : "cell",
                    number, cell->state, stack_number(writer, cell->below, key.base));
    }
    text_puts(&writer->nodes, "\n");
}

static void write_frames(ProofWriter *writer)
{
    const PairSearch *search = writer->search;
    for (int id = 0, number = 0; id < search->frames.len; id++) {
        const Frame *frame = &search->frames.at[id];
        if (frame_is_root(frame))
            continue;
        text_printf(&writer->frames, "frame %d %d %d %d%s\n", number, frame->key.base[0],
                    frame->key.base[1], set_number(writer, frame->key.next),
                    frame->key.flags & PAIR_MUST_SHIFT ? " must-shift" : "");
        for (VisitId at = frame->callers; at != NO_VISIT; at = search->visits.at[at].link)
            ids_add(writer->arena, &writer->callees[search->visits.at[at].entry], number);
        writer->frame_numbers[id] = number++;
    }
}

static void write_parser(ProofWriter *writer, const Pair *pair, int side)
{
    const Parser *parser = &pair->parsers[side];
    StateId base = frame_of(writer->search, pair)->key.base[side];
    text_printf(&writer->pairs, " %d ", stack_number(writer, parser->stack, base));
    if (is_popping(parser))
        text_printf(&writer->pairs, "pop %d %d", parser->mode,
                    reduced_symbol(writer->search, parser));
    else if (side == 0 && pair->flags & PAIR_MUST_SHIFT)
        text_puts(&writer->pairs, "must-shift");
    else
        text_puts(&writer->pairs, parser->mode == MODE_READY ? "ready" : "free");
}

/* The checker pops cut stacks within one move, and ignores an exit from a fresh frame. */
static void write_pair(ProofWriter *writer, int id)
{
    static const char *const moves[] = {[NEXT_ADVANCE0] = "first",
                                        [NEXT_ADVANCE1] = "second",
                                        [NEXT_EXIT] = "exit",
                                        [NEXT_SHIFT] = "shift",
                                        [NEXT_CALL] = "call"};
    const Entry *entry = &writer->search->entries.at[id];
    const Pair *pair = &entry->pair;
    const Frame *frame = frame_of(writer->search, pair);
    NextMove move = pair_next_move(writer->search, pair);
    bool fresh = pair->flags & PAIR_FRESH;
    if (move == NEXT_POP0 || move == NEXT_POP1 || (move == NEXT_EXIT && fresh))
        return;
    if (frame_is_root(frame))
        text_printf(&writer->pairs, "pair root %d", frame->key.base[0]);
    else
        text_printf(&writer->pairs, "pair %d%s", writer->frame_numbers[pair->frame],
                    fresh ? " fresh" : "");
    text_printf(&writer->pairs, " %d", set_number(writer, entry->expanded));
    write_parser(writer, pair, 0);
    write_parser(writer, pair, 1);
    text_printf(&writer->pairs, " %s", moves[move]);
    for (int i = 0; i < writer->callees[id].len; i++)
        text_printf(&writer->pairs, " %d", writer->callees[id].at[i]);
    text_puts(&writer->pairs, "\n");
}

void search_write_proof(Text *out, const PairSearch *search, IdList conflicts)
{
    assert(search->options.certifiable && search->outcome == SEARCH_EXHAUSTED && !search->joined);
    Arena *arena = arena_child(search->arena);
    ProofWriter writer = {
        .arena = arena,
        .search = search,
        .sets.arena = arena,
        .nodes.arena = arena,
        .frames.arena = arena,
        .pairs.arena = arena,
        .set_numbers.arena = arena,
        .node_numbers.arena = arena,
        .frame_numbers = NEW_ARRAY(arena, int, search->frames.len),
        .callees = NEW_ARRAY(arena, IntVec, search->entries.len),
    };
    write_frames(&writer);
    for (int id = 0; id < search->entries.len; id++)
        write_pair(&writer, id);
    for (int number = 0; number < intern_count(&writer.node_numbers); number++)
        write_node(&writer, number);

    text_printf(out, "proof%s\n", search->options.leaves ? " leaves" : "");
    for (int i = 0; i < conflicts.len; i++) {
        const Conflict *conflict = &search->info->tables->conflicts[conflicts.at[i]];
        text_printf(out, "harmless %d %d # ", conflict->state, conflict->token);
        escape_string(out, ESCAPE_TERMINAL, symbol_name(search->info->grammar, conflict->token));
        text_puts(out, "\n");
    }
    text_printf(out, "%s%s%s%sqed\n", text_string(&writer.sets), text_string(&writer.nodes),
                text_string(&writer.frames), text_string(&writer.pairs));
    arena_free(arena);
}

/* The check of one proof: the listed pairs hold the start of each claimed conflict and of each
 * frame, every move from a listed pair leads to listed pairs, and no move lets both parsers accept.
 * The numbered conditions are those of the lemma in docs/certificates.md. */
#include "verifier/proof.h"

/* A deeper comparison of stacks fails, and does not overflow the C stack. */
enum { MAX_NESTING = 4000 };
enum { UNKNOWN = -1, EXCLUDED, INCLUDED };

/* A parser after its pops, and the tokens that can then come next. */
typedef struct {
    ParserState parser;
    TokenSet tokens;
    bool reduced;
} Popped;

/* What is looked at first of a listed pair, kept apart so that many fit in the cache. */
typedef struct {
    int earlier;   /* The one before it with the same frame, modes and top states; or NONE. */
    int second[2]; /* See second_state. */
} PairIndex;

typedef struct {
    Session *session;
    const XmlAutomaton *automaton;
    Proof *proof;
    int words;
    HashMap made_nodes, inclusions;
    ARRAY(int *) assumed; /* The inclusions that are taken to hold, in order. */
    HashMap by_tops;      /* The last listed pair with some frame, modes and top states. */
    PairIndex *index;
    ARRAY(Popped) popped[2];
    Numbers level, next_level;
    TokenSet all, tokens, wanted, covered; /* The last three are working space. */
} Checker;

static const StackNode *node_at(const Checker *checker, int node)
{
    return &checker->proof->nodes.at[node];
}

static const XmlState *top_state(const Checker *checker, const ParserState *parser)
{
    return &checker->automaton->states.at[node_at(checker, parser->node)->state];
}

/* The node for a base, or for one cell on the stacks of `under`. */
static int make_node(Checker *checker, int kind, int state, int under)
{
    int key[] = {kind, state, under};
    int *id = map_value(checker->session, &checker->made_nodes, key, sizeof key);
    if (*id < 0) {
        StackNode node = {.state = state, .kind = kind};
        if (kind != NODE_BASE)
            APPEND(checker->session, node.under, under);
        *id = APPEND(checker->session, checker->proof->nodes, node);
    }
    return *id;
}

static ParserState parser_at_base(Checker *checker, int state, ParserMode mode)
{
    return (ParserState){make_node(checker, NODE_BASE, state, NONE), NONE, .mode = mode};
}

/* Is `node` a base that cannot be laid on `lower`?  The paths that end in it then do not count. */
static bool is_misfit(const Checker *checker, int node, int lower)
{
    return lower != NONE && node_at(checker, node)->kind == NODE_BASE &&
           node_at(checker, node)->state != node_at(checker, lower)->state;
}

/* Is each stack of `upper`, laid on a stack of `lower` unless that is NONE, a stack of `listed`?
 * Where paths form a cycle the answer is assumed while it is worked out.  If it turns out to be no,
 * all that was concluded since is forgotten. */
/* NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it. */
static bool is_included(Checker *checker, int upper, int lower, int listed, int nesting)
{
    const StackNode *part = node_at(checker, upper), *whole = node_at(checker, listed);
    if (part->state != whole->state || nesting > MAX_NESTING)
        return false;
    if (part->kind == NODE_BASE)
        return lower == NONE ? whole->kind == NODE_BASE
                             : is_included(checker, lower, NONE, listed, nesting + 1);
    if (upper == listed && lower == NONE)
        return true;
    if (whole->kind != NODE_CELL && whole->kind != part->kind)
        return false;
    /* A step to an earlier node closes no cycle, and with no choice it need not be remembered. */
    if (whole->under.len == 1 && part->under.len == 1 && part->under.at[0] < upper)
        return is_misfit(checker, part->under.at[0], lower) ||
               is_included(checker, part->under.at[0], lower, whole->under.at[0], nesting + 1);
    int key[] = {upper, lower, listed}, before = checker->assumed.len;
    int *known = map_value(checker->session, &checker->inclusions, key, sizeof key);
    if (*known != UNKNOWN)
        return *known == INCLUDED;
    *known = INCLUDED;
    APPEND(checker->session, checker->assumed, known);
    for (int i = 0; i < part->under.len; i++) {
        bool found = is_misfit(checker, part->under.at[i], lower);
        for (int k = 0; !found && k < whole->under.len; k++)
            found = is_included(checker, part->under.at[i], lower, whole->under.at[k], nesting + 1);
        if (!found) {
            while (checker->assumed.len > before)
                *checker->assumed.at[--checker->assumed.len] = UNKNOWN;
            *known = EXCLUDED;
            return false;
        }
    }
    return true;
}

/* Is there one cell with only empty ones under it?  It then covers all that the frame has read. */
static bool is_single(const Checker *checker, const ParserState *parser)
{
    const StackNode *node = node_at(checker, parser->node);
    if (parser->lower != NONE || node->under.len != 1)
        return false;
    do
        node = node_at(checker, node->under.at[0]);
    while (node->kind == NODE_EMPTY);
    return node->kind == NODE_BASE;
}

/* In a fresh frame no reduction pops the base (3). */
static TokenSet reducible(const Checker *checker, const ParserPair *pair, int side)
{
    const ParserState *parser = &pair->parsers[side];
    bool only_empty = pair->fresh && node_at(checker, parser->node)->kind == NODE_BASE;
    return only_empty ? top_state(checker, parser)->empties : top_state(checker, parser)->reduces;
}

/* Empty cells on top of a stack are made in the next frame, and not in this one (3). */
static bool may_wait(const Checker *checker, const ParserPair *pair, int side)
{
    return pair->fresh || node_at(checker, pair->parsers[side].node)->kind != NODE_EMPTY;
}

/* Keep the wanted tokens on which this parser can go on (1).  False if there are none. */
static bool keep_viable(Checker *checker, const ParserPair *pair, int side)
{
    const ParserState *parser = &pair->parsers[side];
    if (parser->mode == PARSER_POPPING)
        return !pair->fresh;
    memset(checker->covered, 0, checker->words * sizeof *checker->covered);
    if (parser->mode == PARSER_FREE)
        set_merge(checker->covered, reducible(checker, pair, side), checker->words);
    if (parser->mode != PARSER_FREE || may_wait(checker, pair, side))
        set_merge(checker->covered, top_state(checker, parser)->opens, checker->words);
    return set_intersect(checker->wanted, checker->wanted, checker->covered, checker->words);
}

/* The state under the top of all a parser's stacks, or NONE if it is not plain that there is one.
 */
static int second_state(const Checker *checker, const ParserState *parser)
{
    const Numbers *under = &node_at(checker, parser->node)->under;
    return under->len == 1 ? node_at(checker, under->at[0])->state : NONE;
}

static bool may_be_same(int one, int other)
{
    return one == other || one == NONE || other == NONE;
}

static int *pairs_like(Checker *checker, const ParserPair *pair)
{
    int key[10] = {pair->frame, pair->fresh};
    for (int side = 0; side < 2; side++) {
        const ParserState *parser = &pair->parsers[side];
        key[2 + side] = node_at(checker, parser->node)->state;
        key[4 + side] = parser->mode == PARSER_READY ? PARSER_FREE : (int)parser->mode;
        key[6 + side] = parser->count;
        key[8 + side] = parser->symbol;
    }
    return map_value(checker->session, &checker->by_tops, key, sizeof key);
}

/* Find the wanted tokens for which `listed` stands for `pair`.  A ready parser stands for a free
 * one on the tokens where that cannot reduce.  False if there are none. */
static bool find_covered(Checker *checker, const ParserPair *pair, const ListedPair *listed)
{
    bool any = set_intersect(checker->covered, checker->wanted, listed->tokens, checker->words);
    for (int side = 0; side < 2 && any; side++) {
        const ParserState *parser = &pair->parsers[side], *other = &listed->pair.parsers[side];
        if (parser->mode != other->mode)
            any = parser->mode == PARSER_FREE &&
                  set_subtract(checker->covered, reducible(checker, pair, side), checker->words);
        any = any && is_included(checker, parser->node, parser->lower, other->node, 0);
    }
    return any;
}

/* Is `pair` listed for all the wanted tokens, or one that need not be? */
static bool is_listed(Checker *checker, const ParserPair *pair, bool reduced)
{
    const ParserState *one = &pair->parsers[0], *other = &pair->parsers[1];
    /* Both have the same symbol over the same input, which a leaf would stand for (2). */
    if (checker->proof->leaves && reduced && pair->frame >= 0 && !pair->fresh &&
        is_single(checker, one) && is_single(checker, other) &&
        top_state(checker, one)->symbol == top_state(checker, other)->symbol)
        return true;
    if (!keep_viable(checker, pair, 0) || !keep_viable(checker, pair, 1))
        return true;
    int second[] = {second_state(checker, one), second_state(checker, other)};
    for (int i = *pairs_like(checker, pair); i != NONE; i = checker->index[i].earlier)
        if (may_be_same(second[0], checker->index[i].second[0]) &&
            may_be_same(second[1], checker->index[i].second[1]) &&
            find_covered(checker, pair, &checker->proof->pairs.at[i]) &&
            !set_subtract(checker->wanted, checker->covered, checker->words))
            return true;
    return false;
}

/* The parser has popped down to `node`, and may have to go on. */
static void pop_from(Checker *checker, int side, ParserState parser, int node, bool empty)
{
    const StackNode *top = node_at(checker, node);
    if (parser.count == 0) {
        const XmlTransition *next = find_transition(checker->automaton, top->state, parser.symbol);
        if (!next || !next->follow)
            return;
        node = make_node(checker, empty ? NODE_EMPTY : NODE_CELL, next->target, node);
        APPEND(checker->session, checker->popped[side],
               (Popped){{node, NONE, .mode = PARSER_FREE}, next->follow, true});
    } else if (top->kind == NODE_BASE) {
        parser.node = node;
        APPEND(checker->session, checker->popped[side], (Popped){parser, checker->all, false});
    } else {
        for (int i = 0; i < top->under.len; i++) {
            int k = 0;
            while (k < checker->next_level.len && checker->next_level.at[k] != top->under.at[i])
                k++;
            if (k == checker->next_level.len)
                APPEND(checker->session, checker->next_level, top->under.at[i]);
        }
    }
}

/* List what a parser can become by popping as far as its frame allows.  The new cell is empty if
 * `empty` is set and all that were popped are. */
static void pop_all_ways(Checker *checker, const ParserPair *pair, int side, bool empty)
{
    ParserState parser = pair->parsers[side];
    int base = pair->frame < 0 ? ~pair->frame : checker->proof->frames.at[pair->frame].bases[side];
    checker->popped[side].len = checker->next_level.len = 0;
    if (parser.mode != PARSER_POPPING) {
        APPEND(checker->session, checker->popped[side], (Popped){parser, checker->all, false});
        return;
    }
    APPEND(checker->session, checker->next_level, parser.node);
    for (; checker->next_level.len; parser.count--) {
        Numbers level = checker->next_level;
        checker->next_level = checker->level;
        checker->next_level.len = 0;
        checker->level = level;
        for (int i = 0; i < level.len; i++) {
            StackNode node = *node_at(checker, level.at[i]);
            if (node.kind != NODE_BASE || node.state == base)
                pop_from(checker, side, parser, level.at[i], empty);
            empty &= node.kind == NODE_EMPTY;
        }
    }
}

/* Finish the pops of `pair` in all ways.  Are the results listed for `tokens`? */
static bool leads_to_listed(Checker *checker, ParserPair pair, TokenSet tokens, bool empty)
{
    pop_all_ways(checker, &pair, 0, empty);
    pop_all_ways(checker, &pair, 1, empty);
    for (int i = 0; i < checker->popped[0].len; i++)
        for (int k = 0; k < checker->popped[1].len; k++) {
            const Popped *one = &checker->popped[0].at[i], *other = &checker->popped[1].at[k];
            pair.parsers[0] = one->parser;
            pair.parsers[1] = other->parser;
            if (set_intersect(checker->wanted, tokens, one->tokens, checker->words) &&
                set_intersect(checker->wanted, checker->wanted, other->tokens, checker->words) &&
                !is_listed(checker, &pair, one->reduced || other->reduced))
                return false;
        }
    return true;
}

static ParserState begin_reduction(const Checker *checker, ParserState parser, int id)
{
    const XmlRule *rule = &checker->automaton->rules.at[id];
    return (ParserState){parser.node, NONE, PARSER_POPPING, rule->rhs.len, rule->lhs};
}

/* One parser makes each of its reductions, or stops reducing. */
static bool check_advance(Checker *checker, const ListedPair *listed, int side)
{
    ParserPair pair = listed->pair;
    const XmlState *state = top_state(checker, &pair.parsers[side]);
    if (pair.parsers[side].mode != PARSER_FREE)
        return false;
    for (int i = 0; i < state->reductions.len; i++) {
        const XmlReduction *reduction = &state->reductions.at[i];
        pair.parsers[side] = begin_reduction(checker, listed->pair.parsers[side], reduction->rule);
        if (set_intersect(checker->tokens, listed->tokens, reduction->lookahead, checker->words) &&
            !leads_to_listed(checker, pair, checker->tokens, true))
            return false;
    }
    pair = listed->pair;
    pair.parsers[side].mode = PARSER_READY;
    return !may_wait(checker, &pair, side) || leads_to_listed(checker, pair, listed->tokens, false);
}

/* One parser has accepted.  A lexer goes on returning $end, so the other may do so later. */
static bool may_both_accept(const XmlAutomaton *automaton, int one, int other)
{
    const XmlState *state = &automaton->states.at[other];
    return automaton->states.at[one].accepting &&
           (state->accepting || set_has(state->opens, 0) || set_has(state->reduces, 0));
}

/* Both shift the next token, or a nonterminal that can begin with it. */
static bool check_shift(Checker *checker, const ListedPair *listed)
{
    const XmlAutomaton *automaton = checker->automaton;
    const ParserState *parsers = listed->pair.parsers;
    const XmlState *state = top_state(checker, &parsers[0]);
    for (int i = 0; i < state->transitions.len; i++) {
        int id = state->transitions.at[i].symbol;
        const XmlSymbol *symbol = &automaton->symbols[id];
        TokenSet first = parsers[0].mode == PARSER_MUST_SHIFT ? symbol->leftmost : symbol->first;
        if (id < automaton->ntokens
                ? !set_has(listed->tokens, id)
                : !checker->proof->leaves ||
                      !set_intersect(checker->tokens, listed->tokens, first, checker->words))
            continue;
        const XmlTransition *other =
            find_transition(automaton, node_at(checker, parsers[1].node)->state, id);
        if (!other)
            continue;
        int targets[2] = {state->transitions.at[i].target, other->target};
        ParserPair pair = {.frame = listed->pair.frame};
        for (int side = 0; side < 2; side++)
            pair.parsers[side] = (ParserState){
                make_node(checker, NODE_CELL, targets[side], parsers[side].node), .lower = NONE};
        if (may_both_accept(automaton, targets[0], targets[1]) ||
            may_both_accept(automaton, targets[1], targets[0]) ||
            !leads_to_listed(checker, pair, checker->all, false))
            return false;
    }
    return true;
}

/* Lay the stacks of an exit on two nodes of another frame, and go on popping there. */
static bool check_return(Checker *checker, const ListedPair *exit, int frame, int one, int other)
{
    ParserPair pair = exit->pair;
    pair.frame = frame;
    for (int side = 0; side < 2; side++) {
        ParserState *parser = &pair.parsers[side];
        *(node_at(checker, parser->node)->kind == NODE_BASE ? &parser->node : &parser->lower) =
            side ? other : one;
    }
    return leads_to_listed(checker, pair, exit->tokens, false);
}

/* The frames that are called take all the pair's tokens between them, and their exits return. */
static bool check_call(Checker *checker, const ListedPair *listed)
{
    const ParserState *parsers = listed->pair.parsers;
    bool left = set_intersect(checker->tokens, listed->tokens, checker->all, checker->words);
    for (int i = 0; i < listed->callees.len; i++) {
        const InnerFrame *callee = &checker->proof->frames.at[listed->callees.at[i]];
        if (callee->bases[0] != node_at(checker, parsers[0].node)->state ||
            callee->bases[1] != node_at(checker, parsers[1].node)->state ||
            callee->must_shift != (parsers[0].mode == PARSER_MUST_SHIFT))
            return false;
        left = set_subtract(checker->tokens, callee->tokens, checker->words);
        for (int k = 0; k < callee->exits.len; k++)
            if (!check_return(checker, &checker->proof->pairs.at[callee->exits.at[k]],
                              listed->pair.frame, parsers[0].node, parsers[1].node))
                return false;
    }
    return !left;
}

/* Any predecessor of its base can lie under a root frame, if the base's symbol can begin there (1).
 */
static bool check_left_context(Checker *checker, const ListedPair *listed)
{
    int base = ~listed->pair.frame;
    const Numbers *predecessors = &checker->automaton->states.at[base].predecessors;
    for (int i = 0; i < predecessors->len; i++) {
        const XmlSymbol *symbol =
            &checker->automaton->symbols[checker->automaton->states.at[base].symbol];
        TokenSet opens = checker->automaton->states.at[predecessors->at[i]].opens;
        if (!set_intersect(checker->tokens, opens, symbol->nullable ? opens : symbol->first,
                           checker->words))
            continue;
        int under = make_node(checker, NODE_BASE, predecessors->at[i], NONE);
        int lower = make_node(checker, NODE_CELL, base, under);
        if (!check_return(checker, listed, ~predecessors->at[i], lower, lower))
            return false;
    }
    return true;
}

static bool check_move(Checker *checker, const ListedPair *listed)
{
    ParserMode one = listed->pair.parsers[0].mode, other = listed->pair.parsers[1].mode;
    bool ready = (one == PARSER_READY || one == PARSER_MUST_SHIFT) && other == PARSER_READY;
    switch (listed->move) {
    case MOVE_SHIFT:
        return ready && listed->pair.fresh && check_shift(checker, listed);
    case MOVE_CALL:
        return ready && !listed->pair.fresh && check_call(checker, listed);
    case MOVE_EXIT: /* The exits of an inner frame are checked with its callers. */
        return (one == PARSER_POPPING || other == PARSER_POPPING) && !listed->pair.fresh &&
               (listed->pair.frame >= 0 || check_left_context(checker, listed));
    default:
        return check_advance(checker, listed, listed->move == MOVE_SECOND);
    }
}

static bool check_frame(Checker *checker, int id)
{
    const InnerFrame *frame = &checker->proof->frames.at[id];
    ParserPair start = {.frame = id, .fresh = true};
    start.parsers[0] = parser_at_base(checker, frame->bases[0],
                                      frame->must_shift ? PARSER_MUST_SHIFT : PARSER_FREE);
    start.parsers[1] = parser_at_base(checker, frame->bases[1], PARSER_FREE);
    return leads_to_listed(checker, start, frame->tokens, false);
}

/* Each two actions of the conflict start a pair.  What they push does not count as empty. */
static const char *check_claim(Checker *checker, Claim claim)
{
    const XmlState *state = &checker->automaton->states.at[claim.state];
    ParserState shifter = parser_at_base(checker, claim.state, PARSER_MUST_SHIFT);
    ARRAY(ParserState) actions = {0};
    if (set_has(state->shifts, claim.token))
        APPEND(checker->session, actions, shifter);
    for (int i = 0; i < state->reductions.len; i++)
        if (set_has(state->reductions.at[i].lookahead, claim.token))
            APPEND(checker->session, actions,
                   begin_reduction(checker, shifter, state->reductions.at[i].rule));
    TokenSet token = checker->automaton->symbols[claim.token].first;
    for (int i = 0; i < actions.len; i++)
        for (int k = i + 1; k < actions.len; k++)
            if (!leads_to_listed(checker,
                                 (ParserPair){~claim.state, false, {actions.at[i], actions.at[k]}},
                                 token, false))
                return "a pair that starts at this conflict is not listed";
    return actions.len < 2 ? "the tables have no such conflict" : NULL;
}

const char *proof_check(Proof *proof, const XmlAutomaton *automaton, long *line)
{
    *line = proof->misfit;
    if (proof->misfit)
        return "the tables have no such state or symbol";
    Checker checker = {
        .session = automaton->session,
        .automaton = automaton,
        .proof = proof,
        .words = automaton->words,
        .index = allocate(automaton->session, proof->pairs.len, sizeof(PairIndex)),
        .all = set_new(automaton),
        .tokens = set_new(automaton),
        .wanted = set_new(automaton),
        .covered = set_new(automaton),
    };
    for (int token = 0; token < automaton->ntokens; token++)
        set_add(checker.all, token);
    for (int i = 0; i < proof->pairs.len; i++) {
        const ParserPair *pair = &proof->pairs.at[i].pair;
        int *last = pairs_like(&checker, pair);
        checker.index[i] = (PairIndex){
            *last,
            {second_state(&checker, &pair->parsers[0]), second_state(&checker, &pair->parsers[1])}};
        *last = i;
    }

    for (int i = 0; i < proof->claims.len; i++) {
        const char *fault = check_claim(&checker, proof->claims.at[i]);
        *line = proof->claims.at[i].line;
        if (fault)
            return fault;
    }
    for (int i = 0; i < proof->frames.len; i++) {
        *line = proof->frames.at[i].line;
        if (!check_frame(&checker, i))
            return "the pair that starts this frame is not listed";
    }
    for (int i = 0; i < proof->pairs.len; i++) {
        *line = proof->pairs.at[i].line;
        if (!check_move(&checker, &proof->pairs.at[i]))
            return "this move is not possible, or leads out of the listed pairs";
    }
    return NULL;
}

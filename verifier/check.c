/* The check of one proof: the listed pairs hold the start of each claimed conflict and of each
 * frame, every move from a listed pair leads to listed pairs, and no move lets both parsers accept.
 * The numbered conditions are those of the lemma in docs/certificates.md. */
#include "verifier/proof.h"

/* A deeper comparison of stacks fails, and does not overflow the C stack. */
enum { MAX_NESTING = 4000 };

typedef enum { UNKNOWN, EXCLUDED, INCLUDED } Inclusiveness;

/* A listed pair, with what is looked at first: see second_state. */
typedef struct {
    const ListedPair *listed;
    const XmlState *second[2];
} PairEntry;
typedef ARRAY(PairEntry) PairList;

/* A parser after its pops, and what can follow the symbol that it has pushed; else `all`. */
typedef struct {
    ParserState parser;
    const TokenSet *follow;
} Popped;

typedef struct {
    Session *session;
    Proof *proof;
    HashMap made_nodes, inclusions, by_tops;
    ARRAY(Inclusiveness *) assumed; /* The inclusions that are taken to hold, in order. */
    ARRAY(ParserState) popping;
    ARRAY(Popped) popped[2];
    TokenSet *all, *tokens, *wanted, *covered; /* The last three are working space. */
} Checker;

ProofFrame *root_frame(Session *session, Proof *proof, const XmlState *base)
{
    ProofFrame *frame = look_up(session, &proof->roots, &base, sizeof base, sizeof *frame);
    frame->bases[0] = frame->bases[1] = base;
    return frame;
}

/* A parser at a base, or with one cell on the stacks of `under`. */
static ParserState parser_on(Checker *checker, int kind, const XmlState *state,
                             const StackNode *under)
{
    intptr_t key[] = {kind, (intptr_t)state, (intptr_t)under};
    StackNode *node =
        look_up(checker->session, &checker->made_nodes, key, sizeof key, sizeof *node);
    node->state = state;
    node->kind = kind;
    if (under && !node->under.len)
        APPEND(checker->session, node->under, under);
    return (ParserState){node, .mode = PARSER_FREE};
}

/* Is each stack of `part`, laid on a stack of `lower` unless that is NULL, a stack of `whole`?
 * Where paths form a cycle the answer is assumed while it is worked out.  If it turns out to be no,
 * all that was concluded since is forgotten. */
/* NOLINTNEXTLINE(misc-no-recursion): MAX_NESTING bounds it. */
static bool is_included(Checker *checker, const StackNode *part, const StackNode *lower,
                        const StackNode *whole, int nesting)
{
    if (lower && part->kind == NODE_BASE) /* A base in another state cannot be laid on `lower`. */
        return part->state != lower->state || is_included(checker, lower, NULL, whole, nesting + 1);
    if (part->state != whole->state || nesting > MAX_NESTING)
        return false;
    if (part->kind == NODE_BASE || whole->kind == NODE_BASE)
        return part->kind == whole->kind;
    if (part == whole && !lower)
        return true;
    if (whole->kind == NODE_EMPTY && part->kind != NODE_EMPTY)
        return false;
    if (part->under.len == 1 && whole->under.len == 1) /* There is no choice to remember. */
        return is_included(checker, part->under.at[0], lower, whole->under.at[0], nesting + 1);
    const StackNode *key[] = {part, lower, whole};
    Inclusiveness *known =
        look_up(checker->session, &checker->inclusions, key, sizeof key, sizeof *known);
    if (*known != UNKNOWN)
        return *known == INCLUDED;
    int before = checker->assumed.len;
    *known = INCLUDED;
    APPEND(checker->session, checker->assumed, known);
    for (int i = 0; i < part->under.len; i++) {
        bool found = false;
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
static bool is_single(const ParserState *parser)
{
    const StackNode *node = parser->node;
    if (parser->lower || node->under.len != 1)
        return false;
    do
        node = node->under.at[0];
    while (node->kind == NODE_EMPTY);
    return node->kind == NODE_BASE;
}

/* In a fresh frame no reduction pops the base (3). */
static const TokenSet *reducible(const ParserPair *pair, int side)
{
    const StackNode *top = pair->parsers[side].node;
    return pair->fresh && top->kind == NODE_BASE ? top->state->empties : top->state->reduces;
}

/* Empty cells on top of a stack are made in the next frame, and not in this one (3). */
static bool may_wait(const ParserPair *pair, int side)
{
    return pair->fresh || pair->parsers[side].node->kind != NODE_EMPTY;
}

/* Keep the wanted tokens on which this parser can go on (1).  False if there are none. */
static bool keep_viable(Checker *checker, const ParserPair *pair, int side)
{
    const ParserState *parser = &pair->parsers[side];
    const XmlState *top = parser->node->state;
    if (parser->mode == PARSER_POPPING)
        return !pair->fresh;
    bool only_opens = parser->mode != PARSER_FREE || reducible(pair, side) == top->empties;
    const TokenSet *viable = only_opens             ? top->opens
                             : may_wait(pair, side) ? top->acts
                                                    : top->reduces;
    return set_intersect(checker->wanted, checker->wanted, viable);
}

/* The state under the top of all a parser's stacks, or NULL if there may be several.  It serves
 * only to pass over listed pairs quickly, so a mistake could make a proof fail, but not hold. */
static const XmlState *second_state(const ParserPair *pair, int side)
{
    const StackNode *top = pair->parsers[side].node;
    return top->under.len == 1 ? top->under.at[0]->state : NULL;
}

static bool may_be_same(const XmlState *one, const XmlState *other)
{
    return one == other || !one || !other;
}

/* The listed pairs with the same frame, top states and modes; free and ready count as one. */
static PairList *pairs_like(Checker *checker, const ParserPair *pair)
{
    intptr_t key[10] = {(intptr_t)pair->frame, pair->fresh};
    for (int side = 0; side < 2; side++) {
        const ParserState *parser = &pair->parsers[side];
        key[2 + side] = (intptr_t)parser->node->state;
        key[4 + side] = parser->mode == PARSER_READY ? PARSER_FREE : parser->mode;
        key[6 + side] = parser->count;
        key[8 + side] = parser->symbol;
    }
    return look_up(checker->session, &checker->by_tops, key, sizeof key, sizeof(PairList));
}

/* Find the wanted tokens for which `listed` stands for `pair`.  A ready parser stands for a free
 * one on the tokens where that cannot reduce.  False if there are none. */
static bool find_covered(Checker *checker, const ParserPair *pair, const ListedPair *listed)
{
    bool any = set_intersect(checker->covered, checker->wanted, listed->tokens);
    for (int side = 0; side < 2 && any; side++) {
        const ParserState *parser = &pair->parsers[side], *other = &listed->pair.parsers[side];
        if (parser->mode != other->mode)
            any = parser->mode == PARSER_FREE &&
                  set_subtract(checker->covered, reducible(pair, side));
        any = any && is_included(checker, parser->node, parser->lower, other->node, 0);
    }
    return any;
}

/* Is `pair` covered or needless, for all the wanted tokens? */
static bool is_listed(Checker *checker, const ParserPair *pair, bool reduced)
{
    const ParserState *one = &pair->parsers[0], *other = &pair->parsers[1];
    /* Both have the same symbol over the same input, which a leaf would stand for (2). */
    if (checker->proof->leaves && reduced && pair->frame->inner && !pair->fresh && is_single(one) &&
        is_single(other) && one->node->state->symbol == other->node->state->symbol)
        return true;
    if (!keep_viable(checker, pair, 0) || !keep_viable(checker, pair, 1))
        return true;
    const PairList *like = pairs_like(checker, pair);
    const XmlState *second[] = {second_state(pair, 0), second_state(pair, 1)};
    for (int i = like->len - 1; i >= 0; i--)
        if (may_be_same(second[0], like->at[i].second[0]) &&
            may_be_same(second[1], like->at[i].second[1]) &&
            find_covered(checker, pair, like->at[i].listed) &&
            !set_subtract(checker->wanted, checker->covered))
            return true;
    return false;
}

/* Go on to one of the nodes under a cell, unless another path has led there with as many pops. */
static void pop_to(Checker *checker, ParserState parser, const StackNode *node)
{
    parser.node = node;
    parser.count--;
    for (int i = checker->popping.len - 1; checker->popping.at[i].count == parser.count; i--)
        if (checker->popping.at[i].node == node)
            return;
    APPEND(checker->session, checker->popping, parser);
}

/* List what a parser can become by popping as far as its frame allows.  The new cell is empty if
 * `empty` is set and all that were popped are. */
static void pop_all_ways(Checker *checker, const ParserPair *pair, int side, bool empty)
{
    checker->popped[side].len = checker->popping.len = 0;
    APPEND(checker->session, checker->popping, pair->parsers[side]);
    for (int i = 0; i < checker->popping.len; i++) {
        ParserState parser = checker->popping.at[i];
        const StackNode *top = parser.node;
        bool pops = parser.mode == PARSER_POPPING;
        if (pops && top->kind == NODE_BASE && top->state != pair->frame->bases[side])
            continue; /* This path belongs to another frame. */
        if (!pops || (parser.count > 0 && top->kind == NODE_BASE)) {
            APPEND(checker->session, checker->popped[side], (Popped){parser, checker->all});
        } else if (parser.count > 0) {
            empty &= top->kind == NODE_EMPTY;
            for (int k = 0; k < top->under.len; k++)
                pop_to(checker, parser, top->under.at[k]);
        } else {
            const XmlTransition *next = find_transition(top->state, parser.symbol);
            if (!next || !next->follow)
                continue;
            parser = parser_on(checker, empty ? NODE_EMPTY : NODE_CELL, next->target, top);
            APPEND(checker->session, checker->popped[side], (Popped){parser, next->follow});
        }
    }
}

/* Finish the pops of `pair` in all ways.  Are the results listed for `tokens`? */
static bool leads_to_listed(Checker *checker, ParserPair pair, const TokenSet *tokens, bool empty)
{
    pop_all_ways(checker, &pair, 0, empty);
    pop_all_ways(checker, &pair, 1, empty);
    for (int i = 0; i < checker->popped[0].len; i++)
        for (int k = 0; k < checker->popped[1].len; k++) {
            const Popped *one = &checker->popped[0].at[i], *other = &checker->popped[1].at[k];
            bool reduced = one->follow != checker->all || other->follow != checker->all;
            pair.parsers[0] = one->parser;
            pair.parsers[1] = other->parser;
            if (set_intersect(checker->wanted, tokens, one->follow) &&
                set_intersect(checker->wanted, checker->wanted, other->follow) &&
                !is_listed(checker, &pair, reduced))
                return false;
        }
    return true;
}

static ParserState begin_reduction(const StackNode *node, const XmlRule *rule)
{
    return (ParserState){node, NULL, PARSER_POPPING, rule->rhs.len, rule->lhs->number};
}

/* One parser makes each of its reductions, or stops reducing. */
static bool check_advance(Checker *checker, const ListedPair *listed, int side)
{
    ParserPair pair = listed->pair;
    const StackNode *top = pair.parsers[side].node;
    if (pair.parsers[side].mode != PARSER_FREE)
        return false;
    for (int i = 0; i < top->state->reductions.len; i++) {
        const XmlReduction *reduction = &top->state->reductions.at[i];
        pair.parsers[side] = begin_reduction(top, reduction->rule);
        if (set_intersect(checker->tokens, listed->tokens, reduction->lookahead) &&
            !leads_to_listed(checker, pair, checker->tokens, true))
            return false;
    }
    pair.parsers[side] = (ParserState){top, .mode = PARSER_READY};
    return !may_wait(&pair, side) || leads_to_listed(checker, pair, listed->tokens, false);
}

/* One parser has accepted.  A lexer goes on returning $end, so the other may do so later. */
static bool may_both_accept(const XmlState *one, const XmlState *other)
{
    return one->accepting && (other->accepting || set_has(other->acts, 0));
}

/* Both shift the next token, or a nonterminal that can begin with it. */
static bool check_shift(Checker *checker, const ListedPair *listed)
{
    const ParserState *parsers = listed->pair.parsers;
    for (int i = 0; i < parsers[0].node->state->transitions.len; i++) {
        const XmlTransition *one = &parsers[0].node->state->transitions.at[i];
        const XmlSymbol *symbol = one->target->symbol;
        TokenSet *first = parsers[0].mode == PARSER_MUST_SHIFT ? symbol->leftmost : symbol->first;
        bool comes_next = one->follow ? checker->proof->leaves &&
                                            set_intersect(checker->tokens, listed->tokens, first)
                                      : set_has(listed->tokens, one->symbol);
        const XmlTransition *other =
            comes_next ? find_transition(parsers[1].node->state, one->symbol) : NULL;
        if (!other)
            continue;
        ParserPair pair = {.frame = listed->pair.frame};
        pair.parsers[0] = parser_on(checker, NODE_CELL, one->target, parsers[0].node);
        pair.parsers[1] = parser_on(checker, NODE_CELL, other->target, parsers[1].node);
        if (may_both_accept(one->target, other->target) ||
            may_both_accept(other->target, one->target) ||
            !leads_to_listed(checker, pair, checker->all, false))
            return false;
    }
    return true;
}

/* Lay the stacks of an exit on those of `below`, and go on popping in its frame. */
static bool check_return(Checker *checker, const ListedPair *exit, const ParserPair *below)
{
    ParserPair pair = exit->pair;
    pair.frame = below->frame;
    for (int side = 0; side < 2; side++)
        if (pair.parsers[side].node->kind == NODE_BASE)
            pair.parsers[side].node = below->parsers[side].node;
        else
            pair.parsers[side].lower = below->parsers[side].node;
    return leads_to_listed(checker, pair, exit->tokens, false);
}

/* The frames that are called take all the pair's tokens between them, and their exits return. */
static bool check_call(Checker *checker, const ListedPair *listed)
{
    const ParserState *parsers = listed->pair.parsers;
    bool left = set_intersect(checker->tokens, listed->tokens, checker->all);
    for (int i = 0; i < listed->callees.len; i++) {
        const ProofFrame *callee = listed->callees.at[i];
        if (callee->bases[0] != parsers[0].node->state ||
            callee->bases[1] != parsers[1].node->state ||
            callee->must_shift != (parsers[0].mode == PARSER_MUST_SHIFT))
            return false;
        left = set_subtract(checker->tokens, callee->tokens);
        for (int k = 0; k < callee->exits.len; k++)
            if (!check_return(checker, &checker->proof->pairs.at[callee->exits.at[k]],
                              &listed->pair))
                return false;
    }
    return !left;
}

/* Under a root frame can lie any predecessor in which the base's symbol can begin (1). */
static bool check_left_context(Checker *checker, const ListedPair *listed)
{
    const XmlState *base = listed->pair.frame->bases[0];
    for (int i = 0; i < base->predecessors.len; i++) {
        const XmlState *before = base->predecessors.at[i];
        const TokenSet *first = base->symbol->nullable ? checker->all : base->symbol->first;
        if (!set_intersect(checker->tokens, before->opens, first))
            continue;
        const StackNode *under = parser_on(checker, NODE_BASE, before, NULL).node;
        ParserPair below = {.frame = root_frame(checker->session, checker->proof, before)};
        below.parsers[0] = below.parsers[1] = parser_on(checker, NODE_CELL, base, under);
        if (!check_return(checker, listed, &below))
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
               (listed->pair.frame->inner || check_left_context(checker, listed));
    default:
        return check_advance(checker, listed, listed->move == MOVE_SECOND);
    }
}

static bool check_frame(Checker *checker, ProofFrame *frame)
{
    ParserPair start = {frame, .fresh = true};
    start.parsers[0] = parser_on(checker, NODE_BASE, frame->bases[0], NULL);
    start.parsers[1] = parser_on(checker, NODE_BASE, frame->bases[1], NULL);
    start.parsers[0].mode = frame->must_shift ? PARSER_MUST_SHIFT : PARSER_FREE;
    return leads_to_listed(checker, start, frame->tokens, false);
}

/* Each two actions of the conflict start a pair.  What they push does not count as empty. */
static const char *check_claim(Checker *checker, const Claim *claim, TokenSet *token)
{
    const XmlState *state = claim->state;
    const StackNode *base = parser_on(checker, NODE_BASE, state, NULL).node;
    ProofFrame *root = root_frame(checker->session, checker->proof, state);
    ARRAY(ParserState) actions = {0};
    set_add(token, claim->token);
    if (set_has(state->shifts, claim->token))
        APPEND(checker->session, actions, (ParserState){base, .mode = PARSER_MUST_SHIFT});
    for (int i = 0; i < state->reductions.len; i++)
        if (set_has(state->reductions.at[i].lookahead, claim->token))
            APPEND(checker->session, actions, begin_reduction(base, state->reductions.at[i].rule));
    for (int i = 0; i < actions.len; i++)
        for (int k = i + 1; k < actions.len; k++) {
            ParserPair start = {root, false, {actions.at[i], actions.at[k]}};
            if (!leads_to_listed(checker, start, token, false))
                return "a pair that starts at this conflict is not listed";
        }
    return actions.len < 2 ? "the tables have no such conflict" : NULL;
}

const char *proof_check(Proof *proof, const XmlAutomaton *automaton, long *line)
{
    *line = proof->misfit;
    if (proof->misfit)
        return "the tables have no such state, symbol or rule";
    Checker checker = {.session = automaton->session, .proof = proof, .all = set_new(automaton)};
    checker.tokens = set_new(automaton);
    checker.wanted = set_new(automaton);
    checker.covered = set_new(automaton);
    for (int token = 0; token < automaton->ntokens; token++)
        set_add(checker.all, token);
    for (int i = 0; i < proof->pairs.len; i++) {
        const ParserPair *pair = &proof->pairs.at[i].pair;
        PairList *like = pairs_like(&checker, pair);
        APPEND(checker.session, *like,
               (PairEntry){&proof->pairs.at[i], {second_state(pair, 0), second_state(pair, 1)}});
    }

    for (int i = 0; i < proof->claims.len; i++) {
        const char *fault = check_claim(&checker, &proof->claims.at[i], set_new(automaton));
        *line = proof->claims.at[i].line;
        if (fault)
            return fault;
    }
    for (int i = 0; i < proof->frames.len; i++) {
        *line = proof->frames.at[i]->line;
        if (!check_frame(&checker, proof->frames.at[i]))
            return "the pair that starts this frame is not listed";
    }
    for (int i = 0; i < proof->pairs.len; i++) {
        *line = proof->pairs.at[i].line;
        if (!check_move(&checker, &proof->pairs.at[i]))
            return "this move is not possible, or leads out of the listed pairs";
    }
    return NULL;
}

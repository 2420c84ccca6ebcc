#include "explain/finding/cause.h"

#include "base/intern.h"
#include "explain/finding/keyword.h"
#include "pragmas/lower.h"

/* A nonterminal with more rules is more than a list. */
enum { LIST_RULES = 4 };

static const Cause causes[CAUSE_COUNT] = {
    [CAUSE_PRECEDENCE] = {"missing-precedence", "missing precedence"},
    [CAUSE_ASSOCIATIVITY] = {"missing-associativity", "missing associativity"},
    [CAUSE_DANGLING] = {"dangling-tail", "dangling tail"},
    [CAUSE_TWO_RULES] = {"two-rules", "two rules for one phrase"},
    [CAUSE_LISTS] = {"list-within-list", "list within a list"},
    [CAUSE_EMPTY] = {"empty-two-ways", "empty in two ways"},
    [CAUSE_OPTIONAL] = {"optional-twice", "optional in two places"},
    [CAUSE_BOUNDARY] = {"unclear-boundary", "unclear boundary"},
    [CAUSE_SWAPPED] = {"swapped-rules", "swapped rules"},
    [CAUSE_KEYWORD] = {"keyword-as-identifier", "keyword as identifier"},
    [CAUSE_LONGEST] = {"longest-match", "longest match"},
    [CAUSE_WHITE_SPACE] = {"white-space", "white space"},
    [CAUSE_CYCLE] = {"cycle", "cycle"},
    [CAUSE_OTHER] = {"other", "overlapping rules"},
};

const Cause *cause_get(CauseId id)
{
    return &causes[id];
}

/* It has its own nonterminal at one end.  With that at both, it is an operator. */
static bool is_list_rule(const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    return rule->length > 1 &&
           (rule->rhs[0] == rule->lhs) != (rule->rhs[rule->length - 1] == rule->lhs);
}

static bool covers_nothing(const Dispute *dispute, const TreeNode *node)
{
    Range span = dispute_span(dispute, node);
    return span.begin == span.end;
}

static bool same_tokens(const Dispute *dispute, const TreeNode *a, const TreeNode *b)
{
    Range one = dispute_span(dispute, a), other = dispute_span(dispute, b);
    return one.begin == other.begin && one.end == other.end;
}

/* The root is found again below itself. */
static bool has_cycle(const Dispute *dispute, int side)
{
    const Tree *tree = &dispute->readings[side];
    for (int n = 0; n < tree->len - 1; n++)
        if (tree->at[n].symbol == dispute->root &&
            same_tokens(dispute, &tree->at[n], &VEC_LAST(*tree)))
            return true;
    return false;
}

/* Does `from` derive `to` by rules of one symbol? */
static bool stands_for(Arena *scratch, const Grammar *grammar, SymbolId from, SymbolId to)
{
    IntVec reached = {0};
    Map seen = {.arena = scratch};
    VEC_PUSH(scratch, reached, to);
    for (int i = 0; i < reached.len; i++) {
        if (reached.at[i] == from)
            return true;
        IdList uses = grammar_uses_of(grammar, reached.at[i]);
        for (int u = 0; u < uses.len; u++) {
            const Rule *rule = &grammar->rules[grammar->items[uses.at[u]].rule];
            if (rule->length == 1 && ++*map_at(&seen, (uint64_t)rule->lhs) == 0)
                VEC_PUSH(scratch, reached, rule->lhs);
        }
    }
    return false;
}

static const TreeNode *sequel_of(const Dispute *dispute, int side)
{
    return &dispute->readings[side].at[dispute->sequels[side]];
}

static const TreeNode *host_of(const Dispute *dispute, int side)
{
    return &dispute->readings[side].at[sequel_of(dispute, side)->parent];
}

int inner_side(const Dispute *dispute)
{
    if (dispute->sequels[0] < 0 || dispute->sequels[1] < 0)
        return -1;
    int one = dispute_span(dispute, host_of(dispute, 0)).begin;
    int other = dispute_span(dispute, host_of(dispute, 1)).begin;
    return one == other ? -1 : other > one;
}

/* Nothing but empty phrases stands between the sequel and the first symbol of its rule. */
static bool follows_operand(const Dispute *dispute, int side)
{
    const TreeNode *node = sequel_of(dispute, side);
    do
        node = &dispute->readings[side].at[node->first - 1];
    while (node->place > 0 && covers_nothing(dispute, node));
    return node->place == 0;
}

/* An operand stands between a rule that ends with one and a rule that begins with one. */
static bool is_operator_dispute(Arena *scratch, const Grammar *grammar, const Dispute *dispute)
{
    int inner = inner_side(dispute);
    if (inner < 0)
        return false;
    RuleId right = dispute_host(dispute, inner), left = dispute_closer(dispute, !inner);
    if (left == NO_RULE || right != dispute_host(dispute, !inner) || !follows_operand(dispute, 0) ||
        !follows_operand(dispute, 1))
        return false;
    const Rule *before = &grammar->rules[left], *after = &grammar->rules[right];
    return stands_for(scratch, grammar, after->rhs[0], before->lhs) &&
           stands_for(scratch, grammar, before->rhs[before->length - 1], after->lhs);
}

/* Bison's precedence reaches only what the parser can shift; priorities reach everything. */
static CauseId operator_cause(const Grammar *grammar, const Dispute *dispute)
{
    int inner = inner_side(dispute);
    RuleId id = dispute_host(dispute, inner);
    const Rule *rule = &grammar->rules[id];
    if (dispute->witness->actions[inner] != ACTION_SHIFT && !is_scannerless(grammar))
        return CAUSE_SWAPPED;
    if (id != dispute_closer(dispute, !inner))
        return CAUSE_PRECEDENCE;
    return rule->length == 2 && rule->rhs[1] == rule->lhs ? CAUSE_LISTS : CAUSE_ASSOCIATIVITY;
}

static bool has_symbol(const Tree *tree, SymbolId symbol)
{
    for (int n = 0; n < tree->len; n++)
        if (tree->at[n].symbol == symbol)
            return true;
    return false;
}

/* The same symbols end an inner rule in one reading, and in the other an outer rule, where the
 * inner nonterminal does without them. */
static bool is_dangling(const Grammar *grammar, const Dispute *dispute)
{
    int inner = inner_side(dispute);
    if (inner < 0 || !has_symbol(&dispute->readings[!inner], host_of(dispute, inner)->symbol))
        return false;
    ItemId one = tree_item(&dispute->readings[0], grammar, dispute->sequels[0]);
    ItemId other = tree_item(&dispute->readings[1], grammar, dispute->sequels[1]);
    for (; grammar->items[one].next == grammar->items[other].next; one++, other++)
        if (grammar->items[one].next == NO_SYMBOL)
            return true;
    return false;
}

static RuleId surplus_list(const Grammar *grammar, const Dispute *dispute, int side)
{
    for (int i = 0; i < dispute->surplus[side].len; i++)
        if (is_list_rule(grammar, dispute->surplus[side].at[i]))
            return dispute->surplus[side].at[i];
    return NO_RULE;
}

/* Each reading makes a different list longer, and one of the lists is the root. */
static bool is_list_within_list(const Grammar *grammar, const Dispute *dispute)
{
    RuleId lists[] = {surplus_list(grammar, dispute, 0), surplus_list(grammar, dispute, 1)};
    if (lists[0] == NO_RULE || lists[1] == NO_RULE)
        return false;
    for (int side = 0; side < 2; side++) {
        SymbolId outer = grammar->rules[lists[side]].lhs, inner = grammar->rules[lists[!side]].lhs;
        if (outer == dispute->root && inner != outer &&
            has_symbol(&dispute->readings[side], inner) &&
            grammar_rules_of(grammar, inner).len <= LIST_RULES)
            return true;
    }
    return false;
}

static bool has_empty_rule(const Grammar *grammar, const Dispute *dispute, int side)
{
    const Tree *tree = &dispute->readings[side];
    for (int n = 0; n < tree->len; n++)
        if (tree->at[n].rule != NO_RULE && covers_nothing(dispute, &tree->at[n]) &&
            !grammar->symbols[tree->at[n].symbol].midrule)
            return true;
    return false;
}

/* Something that `side` leaves empty, the other reading fills. */
static bool leaves_unfilled(Arena *scratch, const Dispute *dispute, int side)
{
    const Tree *own = &dispute->readings[side], *other = &dispute->readings[!side];
    Map filled = {.arena = scratch};
    for (int n = 0; n < other->len; n++)
        if (!covers_nothing(dispute, &other->at[n]))
            *map_at(&filled, (uint64_t)other->at[n].symbol) = 1;
    for (int n = 0; n < own->len; n++)
        if (own->at[n].rule != NO_RULE && covers_nothing(dispute, &own->at[n]) &&
            map_get(&filled, (uint64_t)own->at[n].symbol) > 0)
            return true;
    return false;
}

/* The root is a list, and at the fork one reading begins a new element where the other goes on. */
static bool splits_element(const Grammar *grammar, const Dispute *dispute)
{
    int inner = inner_side(dispute);
    for (int side = 0; side < 2; side++)
        if (dispute->sequels[side] >= 0 && dispute->sequels[!side] >= 0 && side != inner &&
            host_of(dispute, side)->symbol == dispute->root &&
            host_of(dispute, !side)->symbol != dispute->root &&
            is_list_rule(grammar, dispute_host(dispute, side)) &&
            grammar_rules_of(grammar, dispute->root).len <= LIST_RULES)
            return true;
    return false;
}

/* The next child of the root, from the right, that covers some token; -1 after the last. */
static int next_full_child(const Dispute *dispute, const Tree *tree, int n)
{
    while (n >= 0 && covers_nothing(dispute, &tree->at[n]))
        n = tree->at[n].first - 1;
    return n;
}

/* The roots have the same children, but for some that are empty. */
static bool differ_in_empties(const Dispute *dispute)
{
    const Tree *one = &dispute->readings[0], *other = &dispute->readings[1];
    int a = one->len - 2, b = other->len - 2;
    for (;; a = one->at[a].first - 1, b = other->at[b].first - 1) {
        a = next_full_child(dispute, one, a);
        b = next_full_child(dispute, other, b);
        if (a < 0 || b < 0)
            return a == b;
        if (one->at[a].symbol != other->at[b].symbol ||
            !same_tokens(dispute, &one->at[a], &other->at[b]))
            return false;
    }
}

/* Some phrase of one reading begins inside a phrase of the other and ends outside it. */
static bool phrases_cross(Arena *scratch, const Dispute *dispute)
{
    const Tree *one = &dispute->readings[0], *other = &dispute->readings[1];
    /* By boundary between leaves: the smallest phrase of `one` that goes across it. */
    Range *across = NEW_ARRAY(scratch, Range, dispute->nleaves + 1);
    across[0] = across[dispute->nleaves] = (Range){0, dispute->nleaves};
    for (int n = 0; n < one->len - 1; n++) {
        const TreeNode *node = &one->at[n], *parent = &one->at[node->parent];
        if (node->end > parent->begin && node->end < parent->end)
            across[node->end] = (Range){parent->begin, parent->end};
    }
    for (int n = 0; n < other->len; n++) {
        int begin = other->at[n].begin, end = other->at[n].end;
        if (begin < end && ((across[begin].begin < begin && across[begin].end < end) ||
                            (across[end].end > end && across[end].begin > begin)))
            return true;
    }
    return false;
}

CauseId cause_of(Arena *scratch, const Grammar *grammar, const Dispute *dispute)
{
    RuleId tops[] = {dispute_top(dispute, 0), dispute_top(dispute, 1)};
    bool empties[] = {has_empty_rule(grammar, dispute, 0), has_empty_rule(grammar, dispute, 1)};
    if (has_cycle(dispute, 0) || has_cycle(dispute, 1))
        return CAUSE_CYCLE;
    if (covers_nothing(dispute, &VEC_LAST(dispute->readings[0])))
        return CAUSE_EMPTY;
    if (is_operator_dispute(scratch, grammar, dispute))
        return operator_cause(grammar, dispute);
    if (is_dangling(grammar, dispute))
        return CAUSE_DANGLING;
    if (keyword_node(grammar, dispute, 0) >= 0 || keyword_node(grammar, dispute, 1) >= 0)
        return CAUSE_KEYWORD;
    if (is_list_within_list(grammar, dispute))
        return CAUSE_LISTS;
    if (tops[0] == tops[1])
        return leaves_unfilled(scratch, dispute, 0) && leaves_unfilled(scratch, dispute, 1)
                   ? CAUSE_OPTIONAL
                   : CAUSE_BOUNDARY;
    if ((empties[0] || empties[1]) && differ_in_empties(dispute))
        return CAUSE_EMPTY;
    if (splits_element(grammar, dispute))
        return CAUSE_BOUNDARY;
    if (!dispute->surplus[0].len && !dispute->surplus[1].len)
        return CAUSE_SWAPPED;
    return phrases_cross(scratch, dispute) ? CAUSE_OTHER : CAUSE_TWO_RULES;
}

#include "diagnose/ambiguity/cause.h"

#include "base/intern.h"
#include "diagnose/ambiguity/action.h"
#include "diagnose/ambiguity/keyword.h"
#include "diagnose/ambiguity/operator.h"
#include "diagnose/names.h"
#include "grammar/scannerless/lower.h"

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
    [CAUSE_HIDDEN_OPERATOR] = {"operator-in-nonterminal", "operator inside a nonterminal"},
    [CAUSE_SPELLING] = {"token-spelling", "one operator spelled in two ways"},
    [CAUSE_JUXTAPOSITION] = {"juxtaposition", "juxtaposition"},
    [CAUSE_MIDRULE] = {"mid-rule-action", "mid-rule action"},
    [CAUSE_PREFIX_OR_INFIX] = {"prefix-or-infix", "prefix or infix operator"},
    [CAUSE_SEPARATOR] = {"operator-or-separator", "operator or separator"},
    [CAUSE_TWO_BASES] = {"two-base-cases", "list with two base cases"},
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

static bool covers_nothing(const TreeDiff *diff, const TreeNode *node)
{
    Range span = diff_span(diff, node);
    return span.begin == span.end;
}

static bool same_tokens(const TreeDiff *diff, const TreeNode *a, const TreeNode *b)
{
    Range one = diff_span(diff, a), other = diff_span(diff, b);
    return one.begin == other.begin && one.end == other.end;
}

/* The root is found again below itself. */
static bool has_cycle(const TreeDiff *diff, int side)
{
    const Tree *tree = &diff->readings[side];
    for (int n = 0; n < tree->len - 1; n++)
        if (tree->at[n].symbol == diff->root && same_tokens(diff, &tree->at[n], &VEC_LAST(*tree)))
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

static const TreeNode *sequel_of(const TreeDiff *diff, int side)
{
    return &diff->readings[side].at[diff->sequels[side]];
}

static const TreeNode *host_of(const TreeDiff *diff, int side)
{
    return &diff->readings[side].at[sequel_of(diff, side)->parent];
}

int inner_side(const TreeDiff *diff)
{
    if (diff->sequels[0] < 0 || diff->sequels[1] < 0)
        return -1;
    int one = diff_span(diff, host_of(diff, 0)).begin;
    int other = diff_span(diff, host_of(diff, 1)).begin;
    return one == other ? -1 : other > one;
}

/* Nothing but empty phrases stands between the sequel and the first symbol of its rule. */
static bool follows_operand(const TreeDiff *diff, int side)
{
    const TreeNode *node = sequel_of(diff, side);
    do
        node = &diff->readings[side].at[node->first - 1];
    while (node->place > 0 && covers_nothing(diff, node));
    return node->place == 0;
}

/* An operand stands between a rule that ends with one and a rule that begins with one. */
static bool is_operator_diff(Arena *scratch, const Grammar *grammar, const TreeDiff *diff)
{
    int inner = inner_side(diff);
    if (inner < 0)
        return false;
    RuleId right = diff_host(diff, inner), left = diff_closer(diff, !inner);
    if (left == NO_RULE || right != diff_host(diff, !inner) || !follows_operand(diff, 0) ||
        !follows_operand(diff, 1))
        return false;
    const Rule *before = &grammar->rules[left], *after = &grammar->rules[right];
    return stands_for(scratch, grammar, after->rhs[0], before->lhs) &&
           stands_for(scratch, grammar, before->rhs[before->length - 1], after->lhs);
}

/* "e: e e" is an operator without a token if it has a precedence, or if e can nest in other ways.
 * Otherwise it only makes a list. */
static bool is_application(const Grammar *grammar, RuleId id)
{
    SymbolId lhs = grammar->rules[id].lhs;
    IdList rules = grammar_rules_of(grammar, lhs);
    for (int i = 0; i < rules.len; i++)
        if (rules.at[i] != id && rule_has_symbol(&grammar->rules[rules.at[i]], lhs))
            return true;
    return grammar->rules[id].prec != NO_SYMBOL;
}

/* Bison's precedence reaches only what the parser can shift; priorities reach everything. */
static CauseId operator_cause(const Grammar *grammar, const TreeDiff *diff)
{
    int inner = inner_side(diff);
    RuleId id = diff_host(diff, inner);
    const Rule *rule = &grammar->rules[id];
    if (diff->witness->actions[inner] != ACTION_SHIFT && !is_scannerless(grammar))
        return CAUSE_SWAPPED;
    if (!is_scannerless(grammar)) {
        RuleId reduced = diff->witness->actions[!inner];
        if (misspelled_operator(grammar, reduced, grammar->items[diff->forks[inner]].next) !=
            NO_SYMBOL)
            return CAUSE_SPELLING;
        if (hidden_operator(grammar, reduced) != NO_SYMBOL)
            return CAUSE_HIDDEN_OPERATOR;
    }
    if (id != diff_closer(diff, !inner))
        return CAUSE_PRECEDENCE;
    if (rule->length != 2 || rule->rhs[1] != rule->lhs)
        return CAUSE_ASSOCIATIVITY;
    return is_application(grammar, id) ? CAUSE_JUXTAPOSITION : CAUSE_LISTS;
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
static bool is_dangling(const Grammar *grammar, const TreeDiff *diff)
{
    int inner = inner_side(diff);
    if (diff->witness->actions[0] != ACTION_SHIFT && !is_scannerless(grammar))
        return false;
    if (inner < 0 || !has_symbol(&diff->readings[!inner], host_of(diff, inner)->symbol))
        return false;
    ItemId one = tree_item(&diff->readings[0], grammar, diff->sequels[0]);
    ItemId other = tree_item(&diff->readings[1], grammar, diff->sequels[1]);
    for (; grammar->items[one].next == grammar->items[other].next; one++, other++)
        if (grammar->items[one].next == NO_SYMBOL)
            return true;
    return false;
}

static RuleId surplus_list(const Grammar *grammar, const TreeDiff *diff, int side)
{
    for (int i = 0; i < diff->surplus[side].len; i++)
        if (is_list_rule(grammar, diff->surplus[side].at[i]))
            return diff->surplus[side].at[i];
    return NO_RULE;
}

/* Each reading makes a different list longer, and one of the lists is the root. */
static bool is_list_within_list(const Grammar *grammar, const TreeDiff *diff)
{
    RuleId lists[] = {surplus_list(grammar, diff, 0), surplus_list(grammar, diff, 1)};
    if (lists[0] == NO_RULE || lists[1] == NO_RULE)
        return false;
    for (int side = 0; side < 2; side++) {
        SymbolId outer = grammar->rules[lists[side]].lhs, inner = grammar->rules[lists[!side]].lhs;
        if (outer == diff->root && inner != outer && has_symbol(&diff->readings[side], inner) &&
            grammar_rules_of(grammar, inner).len <= LIST_RULES)
            return true;
    }
    return false;
}

static bool has_empty_rule(const Grammar *grammar, const TreeDiff *diff, int side)
{
    const Tree *tree = &diff->readings[side];
    for (int n = 0; n < tree->len; n++)
        if (tree->at[n].rule != NO_RULE && covers_nothing(diff, &tree->at[n]) &&
            !grammar->symbols[tree->at[n].symbol].midrule)
            return true;
    return false;
}

/* Something that `side` leaves empty, the other reading fills. */
static bool leaves_unfilled(Arena *scratch, const TreeDiff *diff, int side)
{
    const Tree *own = &diff->readings[side], *other = &diff->readings[!side];
    Map filled = {.arena = scratch};
    for (int n = 0; n < other->len; n++)
        if (!covers_nothing(diff, &other->at[n]))
            *map_at(&filled, (uint64_t)other->at[n].symbol) = 1;
    for (int n = 0; n < own->len; n++)
        if (own->at[n].rule != NO_RULE && covers_nothing(diff, &own->at[n]) &&
            map_get(&filled, (uint64_t)own->at[n].symbol) > 0)
            return true;
    return false;
}

/* The root is a list, and at the fork one reading begins a new element where the other goes on. */
static bool splits_element(const Grammar *grammar, const TreeDiff *diff)
{
    int inner = inner_side(diff);
    for (int side = 0; side < 2; side++)
        if (diff->sequels[side] >= 0 && diff->sequels[!side] >= 0 && side != inner &&
            host_of(diff, side)->symbol == diff->root &&
            host_of(diff, !side)->symbol != diff->root &&
            is_list_rule(grammar, diff_host(diff, side)) &&
            grammar_rules_of(grammar, diff->root).len <= LIST_RULES)
            return true;
    return false;
}

/* The next child of the root, from the right, that covers some token; -1 after the last. */
static int next_full_child(const TreeDiff *diff, const Tree *tree, int n)
{
    while (n >= 0 && covers_nothing(diff, &tree->at[n]))
        n = tree->at[n].first - 1;
    return n;
}

/* The roots have the same children, but for some that are empty. */
static bool differ_in_empties(const TreeDiff *diff)
{
    const Tree *one = &diff->readings[0], *other = &diff->readings[1];
    int a = one->len - 2, b = other->len - 2;
    for (;; a = one->at[a].first - 1, b = other->at[b].first - 1) {
        a = next_full_child(diff, one, a);
        b = next_full_child(diff, other, b);
        if (a < 0 || b < 0)
            return a == b;
        if (one->at[a].symbol != other->at[b].symbol ||
            !same_tokens(diff, &one->at[a], &other->at[b]))
            return false;
    }
}

/* Some phrase of one reading begins inside a phrase of the other and ends outside it. */
static bool phrases_cross(Arena *scratch, const TreeDiff *diff)
{
    const Tree *one = &diff->readings[0], *other = &diff->readings[1];
    /* By boundary between leaves: the smallest phrase of `one` that goes across it. */
    Range *across = NEW_ARRAY(scratch, Range, diff->nleaves + 1);
    across[0] = across[diff->nleaves] = (Range){0, diff->nleaves};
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

/* In a conflict between two reductions, the shorter rule is the end of the longer.  If it is an
 * operator, its token has a second meaning in the longer rule. */
static CauseId shared_token_cause(const Grammar *grammar, const Action *actions)
{
    if (actions[0] == ACTION_SHIFT || actions[1] == ACTION_SHIFT)
        return CAUSE_OTHER;
    bool first_is_shorter = grammar->rules[actions[0]].length < grammar->rules[actions[1]].length;
    const Rule *shorter = &grammar->rules[actions[!first_is_shorter]];
    const Rule *longer = &grammar->rules[actions[first_is_shorter]];
    int length = shorter->length;
    if (length < 2 || length > 3 || length == longer->length ||
        !is_token(grammar, shorter->rhs[length - 2]) || is_token(grammar, shorter->rhs[length - 1]))
        return CAUSE_OTHER;
    if (length == 2)
        return longer->length == 3 && !is_token(grammar, longer->rhs[0]) ? CAUSE_PREFIX_OR_INFIX
                                                                         : CAUSE_OTHER;
    return is_token(grammar, shorter->rhs[0]) ? CAUSE_OTHER : CAUSE_SEPARATOR;
}

/* One reading is a list of one element, and the other adds that element to an empty list. */
static bool has_two_bases(const Grammar *grammar, const TreeDiff *diff)
{
    for (int side = 0; side < 2; side++) {
        const Tree *tree = &diff->readings[side];
        if (!is_list_rule(grammar, diff_top(diff, side)) || has_empty_rule(grammar, diff, !side))
            continue;
        for (int n = 0; n < tree->len - 1; n++)
            if (tree->at[n].symbol == diff->root && covers_nothing(diff, &tree->at[n]))
                return true;
    }
    return false;
}

CauseId cause_of(Arena *scratch, const Grammar *grammar, const TreeDiff *diff)
{
    RuleId tops[] = {diff_top(diff, 0), diff_top(diff, 1)};
    bool empties[] = {has_empty_rule(grammar, diff, 0), has_empty_rule(grammar, diff, 1)};
    if (has_cycle(diff, 0) || has_cycle(diff, 1))
        return CAUSE_CYCLE;
    if (covers_nothing(diff, &VEC_LAST(diff->readings[0])))
        return CAUSE_EMPTY;
    if (is_action_conflict(grammar, diff))
        return CAUSE_MIDRULE;
    CauseId shared = shared_token_cause(grammar, diff->witness->actions);
    if (shared != CAUSE_OTHER && !is_scannerless(grammar))
        return shared;
    if (is_operator_diff(scratch, grammar, diff))
        return operator_cause(grammar, diff);
    if (is_dangling(grammar, diff))
        return CAUSE_DANGLING;
    if (keyword_node(grammar, diff, 0) >= 0 || keyword_node(grammar, diff, 1) >= 0)
        return CAUSE_KEYWORD;
    if (is_list_within_list(grammar, diff))
        return CAUSE_LISTS;
    if (tops[0] == tops[1])
        return leaves_unfilled(scratch, diff, 0) && leaves_unfilled(scratch, diff, 1)
                   ? CAUSE_OPTIONAL
                   : CAUSE_BOUNDARY;
    if ((empties[0] || empties[1]) && differ_in_empties(diff))
        return has_two_bases(grammar, diff) ? CAUSE_TWO_BASES : CAUSE_EMPTY;
    if (splits_element(grammar, diff))
        return CAUSE_BOUNDARY;
    if (!diff->surplus[0].len && !diff->surplus[1].len)
        return CAUSE_SWAPPED;
    return phrases_cross(scratch, diff) ? CAUSE_OTHER : CAUSE_TWO_RULES;
}

#include "compare/wording.h"

#include "lr/tables.h"

enum { MOST_RULE_SYMBOLS = 12 };

const char *quote_rule(Arena *arena, const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    return arena_printf(
        arena, "`%s: %s`", symbol_name(grammar, rule->lhs),
        rule->length ? symbols_text(arena, grammar, rule_tail(grammar, id, 0), MOST_RULE_SYMBOLS)
                     : "%empty");
}

/* The rule of a mid-rule action stands for the one that the action is in. */
static RuleId host_rule(const Grammar *grammar, RuleId rule)
{
    SymbolId lhs = grammar->rules[rule].lhs;
    IdList uses = grammar_uses_of(grammar, lhs);
    return grammar->symbols[lhs].midrule && uses.len ? grammar->items[uses.at[0]].rule : rule;
}

static Range start_place(const Grammar *grammar)
{
    return grammar->symbols[grammar->start].range;
}

static Range rule_place(const Grammar *grammar, RuleId rule)
{
    return grammar->rules[rule].lhs == grammar_accept(grammar) ? start_place(grammar)
                                                               : grammar->rules[rule].syntax.body;
}

/* What a version does where it can both reduce by a rule and shift a token. */
static const char *settlement(const Grammar *grammar, RuleId rule, SymbolId token)
{
    static const char *const words[] = {
        [RESOLVED_SHIFT] = "shift", [RESOLVED_REDUCE] = "reduce", [RESOLVED_ERROR] = "stop"};
    Resolved as = RESOLVED_SHIFT;
    return precedence_resolves(grammar, rule, token, &as) || !grammar->declared.glr ? words[as]
                                                                                    : "try both";
}

/* How `token` stands to `lender`, as the verb phrase of a sentence about the token. */
static const char *relation(Arena *arena, const Grammar *grammar, SymbolId token, SymbolId lender,
                            bool past)
{
    static const char *const groupings[] = {[ASSOC_NONE] = "without associativity",
                                            [ASSOC_LEFT] = "left-associative",
                                            [ASSOC_RIGHT] = "right-associative",
                                            [ASSOC_NONASSOC] = "non-associative",
                                            [ASSOC_PRECEDENCE] = "without associativity"};
    const Symbol *own = &grammar->symbols[token], *other = &grammar->symbols[lender];
    const char *is = past ? "was" : "is now";
    if (!own->precedence)
        return past ? "had no precedence" : "now has no precedence";
    if (!other->precedence)
        return arena_printf(arena, "%s not ranked against %s", is, other->name);
    if (own->precedence != other->precedence)
        return arena_printf(arena, "%s %s tightly than %s", past ? "bound" : "now binds",
                            own->precedence > other->precedence ? "more" : "less", other->name);
    if (token == lender)
        return arena_printf(arena, "%s %s", is, groupings[own->assoc]);
    return arena_printf(arena, "%s %s, on the level of %s", is, groupings[own->assoc], other->name);
}

static int sign(int number)
{
    return (number > 0) - (number < 0);
}

/* Against how many others has a token of the new version changed its rank? */
static int ranks_changed(const Matching *matching, SymbolId token)
{
    const Grammar *old = matching->grammars[BEFORE], *new = matching->grammars[AFTER];
    const SymbolId *partners = matching->symbols[AFTER];
    int now = new->symbols[token].precedence, was = old->symbols[partners[token]].precedence;
    if (!now != !was)
        return new->ntokens;
    int count = 0;
    for (SymbolId other = 0; other < new->ntokens; other++)
        if (partners[other] != NO_SYMBOL && new->symbols[other].precedence &&
            old->symbols[partners[other]].precedence)
            count += sign(now - new->symbols[other].precedence) !=
                     sign(was - old->symbols[partners[other]].precedence);
    return count;
}

static Range level_place(const Grammar *grammar, SymbolId token)
{
    int level = grammar->symbols[token].precedence;
    return level > 0 && level <= grammar->declared.nlevels
               ? grammar->declared.levels[level - 1].range
               : grammar->symbols[token].range;
}

/* Of two tokens that changed places, the one that moved past more others is the one edited. */
static void describe_levels(Arena *arena, const Matching *matching, SymbolId token, SymbolId lender,
                            GrammarEdit *edit)
{
    const Grammar *old = matching->grammars[BEFORE], *new = matching->grammars[AFTER];
    int lead = ranks_changed(matching, token) - ranks_changed(matching, lender);
    bool first =
        lead ? lead > 0 : new->symbols[token].precedence >= new->symbols[lender].precedence;
    SymbolId moved = first ? token : lender, other = first ? lender : token;
    const SymbolId *partners = matching->symbols[AFTER];
    edit->message = arena_printf(arena, "%s %s; before, it %s", symbol_name(new, moved),
                                 relation(arena, new, moved, other, false),
                                 relation(arena, old, partners[moved], partners[other], true));
    edit->place = level_place(new, moved);
    edit->old_place = level_place(old, partners[moved]);
    edit->is_gone = !new->symbols[moved].precedence;
}

static const char *lent_precedence(Arena *arena, const Grammar *grammar, SymbolId lender)
{
    return lender == NO_SYMBOL || !grammar->symbols[lender].precedence
               ? "no precedence"
               : arena_printf(arena, "the precedence of %s", symbol_name(grammar, lender));
}

bool describe_precedence(Arena *arena, const Matching *matching, const RuleId *rules,
                         const SymbolId *tokens, GrammarEdit *edit)
{
    const Grammar *old = matching->grammars[BEFORE], *new = matching->grammars[AFTER];
    Resolved as;
    if (strcmp(settlement(old, rules[BEFORE], tokens[BEFORE]),
               settlement(new, rules[AFTER], tokens[AFTER])) == 0 ||
        !(precedence_resolves(old, rules[BEFORE], tokens[BEFORE], &as) ||
          precedence_resolves(new, rules[AFTER], tokens[AFTER], &as)))
        return false;
    const Rule *was = &old->rules[rules[BEFORE]], *now = &new->rules[rules[AFTER]];
    *edit = (GrammarEdit){.kind = EDIT_PRECEDENCE};
    if (was->prec != NO_SYMBOL && now->prec != NO_SYMBOL &&
        matching->symbols[BEFORE][was->prec] == now->prec) {
        describe_levels(arena, matching, tokens[AFTER], now->prec, edit);
        return true;
    }
    edit->message = arena_printf(
        arena, "%s now has %s; before, it had %s", quote_rule(arena, new, rules[AFTER]),
        lent_precedence(arena, new, now->prec), lent_precedence(arena, old, was->prec));
    edit->place = range_is_empty(now->syntax.prec) ? now->syntax.body : now->syntax.prec;
    return true;
}

void describe_order(Arena *arena, const Matching *matching, RuleId first, RuleId second,
                    GrammarEdit *edit)
{
    const Grammar *new = matching->grammars[AFTER];
    *edit = (GrammarEdit){.kind = EDIT_RULE_ORDER, .place = rule_place(new, first)};
    edit->message = arena_printf(arena, "%s now comes before %s, and so wins their conflict",
                                 quote_rule(arena, new, first), quote_rule(arena, new, second));
}

/* How many symbols two rules of different versions share at their two ends. */
static int resemblance(const Matching *matching, Version version, const Rule *one,
                       const Rule *other)
{
    const SymbolId *partners = matching->symbols[version];
    int most = MIN(one->length, other->length), front = 0, back = 0;
    while (front < most && partners[one->rhs[front]] == other->rhs[front])
        front++;
    while (front + back < most &&
           partners[one->rhs[one->length - 1 - back]] == other->rhs[other->length - 1 - back])
        back++;
    return front + back;
}

/* The rule of the other version that is most like this one, of those that only that version has. */
static RuleId most_alike(const Matching *matching, Version version, RuleId id)
{
    Version other = other_version(version);
    const Rule *rule = &matching->grammars[version]->rules[id];
    SymbolId lhs = matching->symbols[version][rule->lhs];
    if (lhs == NO_SYMBOL)
        return NO_RULE;
    IdList rules = grammar_rules_of(matching->grammars[other], lhs);
    RuleId best = NO_RULE;
    for (int i = 0, most = 0; i < rules.len; i++) {
        const Rule *candidate = &matching->grammars[other]->rules[rules.at[i]];
        int shared = resemblance(matching, version, rule, candidate);
        if (!rule_is_common(matching, other, rules.at[i]) && shared > most &&
            2 * shared >= MAX(rule->length, candidate->length)) {
            best = rules.at[i];
            most = shared;
        }
    }
    return best;
}

void describe_rule(Arena *arena, const Matching *matching, Version version, RuleId rule,
                   GrammarEdit *edit)
{
    const Grammar *old = matching->grammars[BEFORE], *new = matching->grammars[AFTER];
    Version other = other_version(version);
    RuleId rules[VERSIONS];
    rules[version] = host_rule(matching->grammars[version], rule);
    rules[other] = most_alike(matching, version, rules[version]);
    if (rules[other] != NO_RULE && most_alike(matching, other, rules[other]) == rules[version]) {
        *edit = (GrammarEdit){.kind = EDIT_RULE_CHANGED, .place = rule_place(new, rules[AFTER])};
        edit->message =
            arena_printf(arena, "the rule %s became %s", quote_rule(arena, old, rules[BEFORE]),
                         quote_rule(arena, new, rules[AFTER]));
    } else if (version == AFTER) {
        *edit = (GrammarEdit){.kind = EDIT_RULE_ADDED, .place = rule_place(new, rules[AFTER])};
        edit->message =
            arena_printf(arena, "the rule %s was added", quote_rule(arena, new, rules[AFTER]));
    } else {
        SymbolId lhs = matching->symbols[BEFORE][old->rules[rules[BEFORE]].lhs];
        *edit = (GrammarEdit){.kind = EDIT_RULE_REMOVED, .is_gone = true};
        edit->place = lhs == NO_SYMBOL || lhs == grammar_accept(new) ? start_place(new)
                                                                     : new->symbols[lhs].range;
        edit->old_place = rule_place(old, rules[BEFORE]);
        edit->message =
            arena_printf(arena, "the rule %s was removed", quote_rule(arena, old, rules[BEFORE]));
    }
}

static const char *ranking_text(Arena *arena, const Rule *rule)
{
    const char *dprec = rule->dprec ? arena_printf(arena, "%%dprec %d", rule->dprec) : NULL;
    if (rule->merge)
        return arena_printf(arena, "%s%s%%merge <%s>", dprec ? dprec : "", dprec ? " " : "",
                            rule->merge);
    return dprec ? dprec : "no %dprec or %merge";
}

bool describe_ranking(Arena *arena, const Matching *matching, Version version, RuleId rule,
                      GrammarEdit *edit)
{
    RuleId partner = matching->rules[version][rule], id = version == AFTER ? rule : partner;
    if (partner == NO_RULE)
        return false;
    const Grammar *new = matching->grammars[AFTER];
    const char *now = ranking_text(arena, &new->rules[id]);
    const char *was =
        ranking_text(arena, &matching->grammars[BEFORE]->rules[matching->rules[AFTER][id]]);
    if (strcmp(now, was) == 0)
        return false;
    *edit = (GrammarEdit){.kind = EDIT_RANKING, .place = rule_place(new, id)};
    edit->message = arena_printf(arena, "%s now has %s; before, it had %s",
                                 quote_rule(arena, new, id), now, was);
    return true;
}

/* A start symbol that is new, or gone, is an edit to the rules. */
bool describe_start(Arena *arena, const Matching *matching, GrammarEdit *edit)
{
    const Grammar *old = matching->grammars[BEFORE], *new = matching->grammars[AFTER];
    SymbolId before = grammar_find(new, symbol_name(old, old->start));
    SymbolId now = grammar_find(old, symbol_name(new, new->start));
    if (before == NO_SYMBOL || now == NO_SYMBOL || before == new->start)
        return false;
    *edit = (GrammarEdit){.kind = EDIT_START, .place = start_place(new)};
    edit->message = arena_printf(arena, "the start symbol is now %s; before, it was %s",
                                 symbol_name(new, new->start), symbol_name(old, old->start));
    return true;
}

static const char *parser_type(Arena *arena, const Grammar *grammar)
{
    static const char *const names[] = {
        [LR_LALR] = "LALR", [LR_IELR] = "IELR", [LR_CANONICAL] = "canonical LR"};
    return arena_printf(arena, "%s, with %s tables",
                        grammar->declared.glr ? "GLR" : "deterministic",
                        names[grammar->declared.lr_type]);
}

void describe_parser_type(Arena *arena, const Matching *matching, GrammarEdit *edit)
{
    const char *was = parser_type(arena, matching->grammars[BEFORE]);
    const char *now = parser_type(arena, matching->grammars[AFTER]);
    *edit =
        (GrammarEdit){.kind = EDIT_PARSER_TYPE, .place = start_place(matching->grammars[AFTER])};
    edit->message = arena_printf(arena, "the parser is now %s; before, it was %s", now, was);
    if (strcmp(was, now) == 0) {
        edit->kind = EDIT_UNKNOWN;
        edit->message = "an edit to other rules changed the lookaheads on which these are reduced";
    }
}

#include "compare/match.h"

#include "base/intern.h"

/* A feature that more symbols than this have says too little to suggest a partner. */
enum { MOST_HOLDERS = 64, MOST_ROUNDS = 12 };
/* What stands in a rule's shape for a symbol that has no partner. */
enum { ANY_NONTERMINAL = -1, ANY_MIDRULE = -2, LONE_TOKEN = -3 };

typedef struct {
    Arena *arena;
    Matching *matching;
    const Source *const *sources;
    Interner shapes, actions;
    IntVec key;
} GrammarMatcher;

static void pair_symbols(Matching *matching, SymbolId old, SymbolId new)
{
    matching->symbols[BEFORE][old] = new;
    matching->symbols[AFTER][new] = old;
}

static void match_names(GrammarMatcher *matcher, bool by_alias)
{
    Matching *matching = matcher->matching;
    Interner names = {.arena = matcher->arena};
    IntVec owners = {0};
    for (Version version = BEFORE; version < VERSIONS; version++) {
        const Grammar *grammar = matching->grammars[version];
        for (SymbolId id = 0; id < grammar->nsymbols; id++) {
            const Symbol *symbol = &grammar->symbols[id];
            const char *name = by_alias || !symbol->identifier ? symbol->name : symbol->identifier;
            if (symbol->midrule || matching->symbols[version][id] != NO_SYMBOL)
                continue;
            int known = intern(&names, name, strlen(name), NULL);
            if (known == owners.len)
                VEC_PUSH(matcher->arena, owners, version == BEFORE ? id : NO_SYMBOL);
            SymbolId old = owners.at[known];
            if (version == AFTER && old != NO_SYMBOL &&
                matching->symbols[BEFORE][old] == NO_SYMBOL &&
                is_token(matching->grammars[BEFORE], old) == is_token(grammar, id))
                pair_symbols(matching, old, id);
        }
    }
}

static SymbolId symbol_at(const Rule *rule, int place)
{
    return place == 0 ? rule->lhs : rule->rhs[place - 1];
}

/* A number for the symbols of a rule, left side first.  `exact` says that all have partners. */
static int shape_of(GrammarMatcher *matcher, Version version, RuleId id, bool *exact)
{
    const Grammar *grammar = matcher->matching->grammars[version];
    const Rule *rule = &grammar->rules[id];
    matcher->key.len = 0;
    *exact = true;
    for (int place = 0; place <= rule->length; place++) {
        SymbolId symbol = symbol_at(rule, place);
        SymbolId partner = matcher->matching->symbols[version][symbol];
        int32_t code = version == BEFORE ? symbol : partner;
        if (partner == NO_SYMBOL) {
            *exact = false;
            code = is_token(grammar, symbol)          ? LONE_TOKEN
                   : grammar->symbols[symbol].midrule ? ANY_MIDRULE
                                                      : ANY_NONTERMINAL;
        }
        VEC_PUSH(matcher->arena, matcher->key, code);
    }
    return intern(&matcher->shapes, matcher->key.at, matcher->key.len * sizeof(int32_t), NULL);
}

/* A number for the text of a rule's action. */
static int action_of(GrammarMatcher *matcher, Version version, RuleId rule)
{
    const Source *source = matcher->sources[version];
    Range range = matcher->matching->grammars[version]->rules[rule].syntax.action;
    if (!matcher->sources[BEFORE] || !matcher->sources[AFTER])
        return 0;
    return intern(&matcher->actions, source->text + range.begin, range_length(range), NULL);
}

/* What is known of a nonterminal that has no partner yet. */
typedef struct {
    IntVec features; /* Each is a place in a shape of rule where it stands. */
    IntVec actions;  /* Of its rules. */
    SymbolId best;   /* The likeliest partner, or NO_SYMBOL. */
    int64_t score;
    bool tied;
} Profile;

typedef struct {
    Profile *profiles[VERSIONS]; /* By symbol. */
    Map features;
    VEC(IntVec) holders; /* By feature: the new symbols that have it. */
} Profiles;

static void add_profiles(GrammarMatcher *matcher, Arena *arena, Profiles *all, Version version)
{
    const Grammar *grammar = matcher->matching->grammars[version];
    Profile *profiles = all->profiles[version] = NEW_ARRAY(arena, Profile, grammar->nsymbols);
    for (RuleId id = 0; id < grammar->nrules; id++) {
        bool exact;
        int shape = shape_of(matcher, version, id, &exact);
        for (int place = 0; !exact && place <= grammar->rules[id].length; place++) {
            SymbolId symbol = symbol_at(&grammar->rules[id], place);
            if (is_token(grammar, symbol) ||
                matcher->matching->symbols[version][symbol] != NO_SYMBOL)
                continue;
            int32_t *feature = map_at(&all->features, map_key(shape, place));
            if (*feature < 0) {
                *feature = all->holders.len;
                VEC_PUSH(arena, all->holders, (IntVec){0});
            }
            VEC_PUSH(arena, profiles[symbol].features, *feature);
            if (version == AFTER)
                VEC_PUSH(arena, all->holders.at[*feature], symbol);
            if (place == 0)
                VEC_PUSH(arena, profiles[symbol].actions, action_of(matcher, version, id));
        }
    }
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++) {
        ids_sort(profiles[symbol].features.at, profiles[symbol].features.len);
        ids_sort(profiles[symbol].actions.at, profiles[symbol].actions.len);
        profiles[symbol].best = NO_SYMBOL;
    }
}

static int count_shared(const IntVec *one, const IntVec *other)
{
    int shared = 0;
    for (int i = 0, j = 0; i < one->len && j < other->len;) {
        int32_t a = one->at[i], b = other->at[j];
        shared += a == b;
        i += a <= b;
        j += b <= a;
    }
    return shared;
}

static void offer_partner(Profile *profile, SymbolId partner, int64_t score)
{
    if (score == profile->score) {
        profile->tied = true;
        profile->best = MIN(profile->best, partner);
    } else if (score > profile->score) {
        *profile = (Profile){profile->features, profile->actions, partner, score, false};
    }
}

/* If the start symbol was renamed and split, its other copies are not its partners. */
static bool parts_start_symbols(const Matching *matching, SymbolId old, SymbolId new)
{
    SymbolId starts[] = {matching->grammars[BEFORE]->start, matching->grammars[AFTER]->start};
    return matching->symbols[BEFORE][starts[BEFORE]] == NO_SYMBOL &&
           matching->symbols[AFTER][starts[AFTER]] == NO_SYMBOL &&
           (old == starts[BEFORE]) != (new == starts[AFTER]);
}

/* Score the new symbols that share a rare feature with `old`, if they share most features. */
static void score_partners(Arena *arena, const Matching *matching, Profiles *all, SymbolId old)
{
    Profile *own = &all->profiles[BEFORE][old];
    IntVec candidates = {0};
    for (int i = 0; i < own->features.len; i++) {
        const IntVec *holders = &all->holders.at[own->features.at[i]];
        if (holders->len <= MOST_HOLDERS)
            ids_append(arena, &candidates, ids_of(holders));
    }
    ids_sort_unique(&candidates);
    for (int i = 0; i < candidates.len; i++) {
        Profile *other = &all->profiles[AFTER][candidates.at[i]];
        int shared = count_shared(&own->features, &other->features);
        int most = MAX(own->features.len, other->features.len);
        if (2 * shared <= most || parts_start_symbols(matching, old, candidates.at[i]))
            continue;
        int64_t score = ((int64_t)shared << 32) / most * 1024 +
                        MIN(count_shared(&own->actions, &other->actions), 1023);
        offer_partner(own, candidates.at[i], score);
        offer_partner(other, old, score);
    }
}

/* Pair the nonterminals that are each other's likeliest partner.  Ties wait until nothing else is
 * left, and then go by the order in the files.  False if there was none to pair. */
static bool infer_renames(GrammarMatcher *matcher)
{
    Arena *arena = arena_child(matcher->arena);
    const Grammar *old = matcher->matching->grammars[BEFORE];
    Profiles all = {.features.arena = arena};
    add_profiles(matcher, arena, &all, BEFORE);
    add_profiles(matcher, arena, &all, AFTER);
    for (SymbolId symbol = old->ntokens; symbol < old->nsymbols; symbol++)
        score_partners(arena, matcher->matching, &all, symbol);
    bool paired = false;
    for (int ties = 0; ties < 2 && !paired; ties++)
        for (SymbolId symbol = old->ntokens; symbol < old->nsymbols; symbol++) {
            const Profile *own = &all.profiles[BEFORE][symbol];
            const Profile *other = own->best == NO_SYMBOL ? NULL : &all.profiles[AFTER][own->best];
            if (other && other->best == symbol && (ties || !(own->tied || other->tied))) {
                pair_symbols(matcher->matching, symbol, own->best);
                paired = true;
            }
        }
    arena_free(arena);
    return paired;
}

/* Several rules may have one shape; they are paired in the order in which they stand. */
static void match_rules(GrammarMatcher *matcher, bool by_action)
{
    Matching *matching = matcher->matching;
    Map waiting = {.arena = matcher->arena};
    RuleId *next = NEW_ARRAY(matcher->arena, RuleId, matching->grammars[BEFORE]->nrules);
    for (Version version = BEFORE; version < VERSIONS; version++) {
        int count = matching->grammars[version]->nrules;
        for (int i = 0; i < count; i++) {
            RuleId rule = version == BEFORE ? count - 1 - i : i;
            if (rule_is_common(matching, version, rule))
                continue;
            bool exact;
            int shape = shape_of(matcher, version, rule, &exact);
            if (!exact)
                continue;
            int action = by_action ? action_of(matcher, version, rule) : 0;
            int32_t *first = map_at(&waiting, map_key(shape, action));
            if (version == BEFORE) {
                next[rule] = *first;
                *first = rule;
            } else if (*first != NO_RULE) {
                matching->rules[BEFORE][*first] = rule;
                matching->rules[AFTER][rule] = *first;
                *first = next[*first];
            }
        }
    }
}

static int32_t *unknown_ids(Arena *arena, int count)
{
    int32_t *ids = NEW_ARRAY(arena, int32_t, count);
    for (int i = 0; i < count; i++)
        ids[i] = -1;
    return ids;
}

static void number_tokens(Arena *arena, Matching *matching)
{
    int most = matching->grammars[BEFORE]->ntokens + matching->grammars[AFTER]->ntokens;
    for (Version version = BEFORE; version < VERSIONS; version++) {
        int count = matching->grammars[version]->ntokens;
        matching->joint[version] = NEW_ARRAY(arena, JointToken, count);
        matching->tokens[version] = unknown_ids(arena, most);
        for (SymbolId token = 0; token < count; token++) {
            SymbolId old = version == AFTER ? matching->symbols[AFTER][token] : NO_SYMBOL;
            JointToken joint = old == NO_SYMBOL ? matching->ntokens++ : old;
            matching->joint[version][token] = joint;
            matching->tokens[version][joint] = token;
        }
    }
}

Matching *match_grammars(Arena *arena, const Grammar *old, const Grammar *new,
                         const Source *const sources[VERSIONS])
{
    Matching *matching = NEW(arena, Matching);
    *matching = (Matching){.grammars = {old, new}};
    for (Version version = BEFORE; version < VERSIONS; version++) {
        const Grammar *grammar = matching->grammars[version];
        matching->symbols[version] = unknown_ids(arena, grammar->nsymbols_written);
        matching->rules[version] = unknown_ids(arena, grammar->nrules_written);
    }
    Arena *scratch = arena_child(arena);
    GrammarMatcher matcher = {scratch, matching, sources, {.arena = scratch}, {.arena = scratch},
                              {0}};
    for (SymbolId token = SYMBOL_END; token <= SYMBOL_UNDEFINED; token++)
        pair_symbols(matching, token, token);
    match_names(&matcher, false);
    match_names(&matcher, true);
    for (int round = 0; round < MOST_ROUNDS && infer_renames(&matcher);)
        round++;
    match_rules(&matcher, true);
    match_rules(&matcher, false);
    arena_free(scratch);
    number_tokens(arena, matching);
    return matching;
}

void matching_unreserve(Matching *matching, SymbolId keyword, SymbolId identifier)
{
    const Grammar *old = matching->grammars[BEFORE];
    matching->keyword = matching->joint[BEFORE][keyword];
    matching->tokens[BEFORE][matching->keyword] = identifier;
    matching->symbols[AFTER][matching->symbols[BEFORE][keyword]] = NO_SYMBOL;
    matching->symbols[BEFORE][keyword] = NO_SYMBOL;
    IdList uses = grammar_uses_of(old, keyword);
    for (int i = 0; i < uses.len; i++) {
        RuleId *partner = &matching->rules[BEFORE][old->items[uses.at[i]].rule];
        if (*partner != NO_RULE)
            matching->rules[AFTER][*partner] = NO_RULE;
        *partner = NO_RULE;
    }
}

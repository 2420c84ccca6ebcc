#include "compare/examples.h"

#include "compare/replay.h"

/* Where no conflict or precedence is involved, a site that fails twice is most likely a rule that
 * was inlined, of which there can be hundreds. */
enum { MOST_TRIES = 8, MOST_PLAIN_TRIES = 2, MOST_SECOND_TOKENS = 12, LONGEST_CUT = 6 };

/* `accepts`, by version, is left alone if the sentence was tried before.  A change is not kept if
 * `known`, unless that is NULL, has one of its kind. */
static ChangeKind try_sentence(ChangeSearch *search, Arena *scratch, IdList tokens,
                               const ExampleSite *known, bool *accepts)
{
    while (tokens.len && tokens.at[tokens.len - 1] == SYMBOL_END)
        tokens.len--;
    bool added;
    const void *key = tokens.len ? (const void *)tokens.at : "";
    int id = intern(&search->sentences, key, tokens.len * sizeof *tokens.at, &added);
    if (!added)
        return search->kinds.at[id];
    ParserChange change;
    bool differs = replay_sentence(scratch, search->cells, tokens,
                                   search->options->allow_regrouping, &change) &&
                   !(change.kind == CHANGE_GAINED && search->options->ignore_gained);
    for (Version version = BEFORE; version < VERSIONS; version++)
        accepts[version] = change.outcomes[version].accepted;
    VEC_PUSH(search->arena, search->kinds, differs ? change.kind : CHANGE_KINDS);
    if (differs && !(known && known->shortest[change.kind])) {
        change.number = search->comparison->changes.len;
        VEC_PUSH(search->result_arena, search->comparison->changes,
                 change_copy(search->result_arena, change));
        search->found[change.kind] = true;
    }
    return VEC_LAST(search->kinds);
}

ChangeKind examples_try(ChangeSearch *search, IdList tokens)
{
    Arena *scratch = arena_child(search->arena);
    bool accepts[VERSIONS];
    ChangeKind kind = try_sentence(search, scratch, tokens, NULL, accepts);
    arena_free(scratch);
    return kind;
}

/* One try, for one of the parsers. */
typedef struct {
    ChangeSearch *search;
    Arena *arena;
    int site;
    Version version;
    IntVec input;
    EndingRequest request;
} ExampleTry;

/* False if the parser that the ending was made for does not accept it. */
static bool try_ending(ExampleTry *try)
{
    ChangeSearch *search = try->search;
    IntVec tokens = {0};
    ids_append(try->arena, &tokens, ids_of(&try->input));
    if (!search->finders[try->version])
        search->finders[try->version] =
            ending_finder_new(search->arena, search->cells, try->version);
    if (!ending_find(search->finders[try->version], try->arena, try->request, &tokens))
        return false;
    bool accepts[VERSIONS] = {true, true};
    const ExampleSite *known = try->request.then == NO_SYMBOL ? NULL : &search->sites.at[try->site];
    ChangeKind kind = try_sentence(search, try->arena, ids_of(&tokens), known, accepts);
    if (kind != CHANGE_KINDS) {
        int *shortest = &search->sites.at[try->site].shortest[kind];
        *shortest = *shortest ? MIN(*shortest, tokens.len) : tokens.len;
    }
    return accepts[try->version];
}

static bool site_is_confirmed(const ExampleSite *site)
{
    return site->shortest[CHANGE_LOST] || site->shortest[CHANGE_REPARSED];
}

/* What a parser's choice shuts out may show only one token later: after `a ',' .` both a list and
 * a trailing comma are possible, and the cheapest ending tries just one of them. */
static void try_second_tokens(ExampleTry *try, SetId seconds)
{
    Sets *sets = try->search->cells->sets;
    const Word *tokens = sets_bits(sets, seconds);
    int stride = bits_count(tokens, sets->words) / MOST_SECOND_TOKENS + 1, count = 0;
    BITS_EACH (second, tokens, sets->words)
        if (count++ % stride == 0 && second != SYMBOL_ERROR) {
            try->request.then = second;
            try_ending(try);
        }
}

static void try_site(ChangeSearch *search, const Divergence *divergence, int site, JointToken token,
                     bool settled)
{
    int64_t spent = search->cells->budget->spent;
    ExampleTry try = {search, arena_child(search->arena), site, .input = {0}};
    bool has_input = graph_input(divergence->graph, try.arena, divergence->place, &try.input);
    search->met_long_input |= !has_input;
    for (try.version = BEFORE; has_input && try.version < VERSIONS; try.version++) {
        if (divergence->actions[try.version] == ACTION_NONE)
            continue;
        IntVec stack = graph_stack(divergence->graph, try.arena, divergence->place, try.version);
        SetId seconds = SET_EMPTY;
        try.request = (EndingRequest){ids_of(&stack), token, divergence->actions[try.version],
                                      .then = NO_SYMBOL, .seconds = &seconds};
        if (!try_ending(&try) && search->sites.at[site].tries <= MOST_PLAIN_TRIES) {
            try.request.search = true;
            try_ending(&try);
            try.request.search = false;
        }
        if (settled && search->sites.at[site].tries == 1 && token != SYMBOL_END)
            try_second_tokens(&try, seconds);
    }
    arena_free(try.arena);
    search->allowance -= search->cells->budget->spent - spent;
}

/* Lookaheads with the same key are expected to fare alike. */
typedef struct {
    int32_t kind;
    Action actions[VERSIONS];
    int32_t settled, is_error, precedence[VERSIONS];
    int32_t target[VERSIONS]; /* Where a shift leads, in more or less detail. */
} SiteKey;

static SiteKey site_key(ChangeSearch *search, const Divergence *divergence, JointToken joint)
{
    Cells *cells = search->cells;
    SiteKey key = {divergence->kind,
                   {divergence->actions[BEFORE], divergence->actions[AFTER]},
                   .settled = false};
    for (Version version = BEFORE; version < VERSIONS; version++)
        if (divergence->states[version] != NO_STATE) {
            SetId settled = cells_row(cells, version, divergence->states[version])->settled;
            key.settled |= bits_has(sets_bits(cells->sets, settled), joint);
        }
    for (Version version = BEFORE; version < VERSIONS; version++) {
        const Tables *tables = cells->tables[version];
        SymbolId token = cells->matching->tokens[version][joint];
        if (key.settled && token != NO_SYMBOL)
            key.precedence[version] = tables->grammar->symbols[token].precedence;
        if (divergence->actions[version] != ACTION_SHIFT)
            continue;
        StateId target = tables_goto(tables, divergence->states[version], token);
        ItemId item = tables->states[target].kernel[0];
        if (divergence->kind == DIVERGENCE_ALONE)
            key.target[version] = target;
        else if (key.settled)
            key.target[version] =
                item_dot(tables->grammar, item) > 1 ? ~item : item_lhs(tables->grammar, item);
    }
    key.is_error = joint == SYMBOL_ERROR;
    return key;
}

/* Inputs come by rising length, so a later one is worth a try only if its ending may be shorter. */
static bool is_worth_a_try(const ChangeSearch *search, const ExampleSite *site,
                           const Divergence *divergence, bool settled)
{
    bool plain = divergence->kind == DIVERGENCE_POSSIBLE && !settled;
    if (site->tries >= (plain ? MOST_PLAIN_TRIES : MOST_TRIES))
        return false;
    if (search->allowance <= 0 && (site->tries > 0 || search->comparison->changes.len > 0))
        return false;
    int shortest = MAX(site->shortest[CHANGE_LOST], site->shortest[CHANGE_REPARSED]);
    if (divergence->kind == DIVERGENCE_ALONE)
        shortest = MAX(shortest, site->shortest[CHANGE_GAINED]);
    return !shortest || divergence->length + 2 < shortest;
}

/* The lookaheads of a divergence that belong to one site. */
typedef struct {
    int site;
    bool settled;
    IntVec tokens;
} SiteTokens;

typedef VEC(SiteTokens) SiteTokenLists;

static SiteTokenLists sort_into_sites(ChangeSearch *search, Arena *scratch,
                                      const Divergence *divergence)
{
    Sets *sets = search->cells->sets;
    SiteTokenLists lists = {0};
    Map places = {.arena = scratch};
    BITS_EACH (token, sets_bits(sets, divergence->tokens), sets->words) {
        SiteKey key = site_key(search, divergence, token);
        int site = intern(&search->site_keys, &key, sizeof key, NULL);
        if (site == search->sites.len)
            VEC_PUSH(search->arena, search->sites, (ExampleSite){0});
        int32_t *place = map_at(&places, site);
        if (*place < 0) {
            *place = lists.len;
            VEC_PUSH(scratch, lists, (SiteTokens){site, key.settled, {0}});
        }
        VEC_PUSH(scratch, lists.at[*place].tokens, token);
        budget_spend(search->cells->budget, 8);
    }
    return lists;
}

/* Each try at a site takes another of its lookaheads. */
SetId examples_at(ChangeSearch *search, const Divergence *divergence)
{
    Arena *scratch = arena_child(search->arena);
    SiteTokenLists lists = sort_into_sites(search, scratch, divergence);
    Word *open = bits_new(scratch, search->cells->sets->words);
    for (const SiteTokens *list = lists.at; list != VEC_END(lists); list++) {
        ExampleSite *site = &search->sites.at[list->site];
        if (is_worth_a_try(search, site, divergence, list->settled))
            try_site(search, divergence, list->site,
                     list->tokens.at[site->tries++ % list->tokens.len], list->settled);
        for (int i = 0; i < list->tokens.len && !site_is_confirmed(site); i++)
            bits_add(open, list->tokens.at[i]);
    }
    SetId tokens = sets_id(search->cells->sets, open);
    arena_free(scratch);
    return tokens;
}

static void shorten(ChangeSearch *search, Arena *scratch, ParserChange change)
{
    Version version =
        change.kind == CHANGE_LOST && !search->cells->matching->keyword ? BEFORE : AFTER;
    Sentence sentence = change.outcomes[version].sentence;
    IntVec best = {0}, cut = {0};
    for (int i = 0; i < sentence.length; i++)
        VEC_PUSH(scratch, best, search->cells->matching->joint[version][sentence.tokens[i]]);
    for (int count = LONGEST_CUT; count > 0; count--)
        for (int at = 0; at + count <= best.len && search->allowance > 0; at++) {
            int64_t spent = search->cells->budget->spent;
            cut.len = 0;
            ids_append(scratch, &cut, (IdList){best.at, at});
            ids_append(scratch, &cut, (IdList){best.at + at + count, best.len - at - count});
            if (examples_try(search, ids_of(&cut)) == change.kind) {
                best.len = 0;
                ids_append(scratch, &best, ids_of(&cut));
                at--;
            }
            search->allowance -= 1 + search->cells->budget->spent - spent;
        }
}

void examples_shorten(ChangeSearch *search)
{
    for (ChangeKind kind = 0; kind < CHANGE_KINDS; kind++) {
        const ParserChange *best = NULL, *end = VEC_END(search->comparison->changes);
        for (const ParserChange *change = search->comparison->changes.at; change != end; change++)
            if (change->kind == kind && (!best || change_length(change) < change_length(best)))
                best = change;
        Arena *scratch = arena_child(search->arena);
        if (best)
            shorten(search, scratch, *best);
        arena_free(scratch);
    }
}

#include "compare/examples.h"

#include "compare/replay.h"

/* Where no conflict or precedence is involved, a site that fails twice is most likely a rule that
 * was inlined, of which there can be hundreds. */
enum { MOST_TRIES = 8, MOST_PLAIN_TRIES = 2, MOST_SECOND_TOKENS = 24 };

/* `accepts`, by version, is left alone if the sentence was tried before. */
static ChangeKind try_sentence(ChangeSearch *search, Arena *scratch, IdList tokens, bool *accepts)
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
    if (differs) {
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
    ChangeKind kind = try_sentence(search, scratch, tokens, accepts);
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
    ChangeKind kind = try_sentence(search, try->arena, ids_of(&tokens), accepts);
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
static void try_second_tokens(ExampleTry *try)
{
    Cells *cells = try->search->cells;
    SymbolId token = cells->matching->tokens[try->version][try->request.token];
    StateId top = try->request.stack.at[try->request.stack.len - 1];
    StateId next = tables_goto(cells->tables[try->version], top, token);
    if (try->request.action != ACTION_SHIFT || next == NO_STATE || token == SYMBOL_END)
        return;
    const Word *tokens = sets_bits(cells->sets, cells_row(cells, try->version, next)->any);
    int stride = bits_count(tokens, cells->sets->words) / MOST_SECOND_TOKENS + 1, count = 0;
    BITS_EACH (second, tokens, cells->sets->words)
        if (count++ % stride == 0 && second != SYMBOL_ERROR &&
            !site_is_confirmed(&try->search->sites.at[try->site])) {
            try->request.then = second;
            try_ending(try);
        }
}

static void try_site(ChangeSearch *search, const Divergence *divergence, int site, JointToken token,
                     bool settled)
{
    int64_t spent = search->cells->budget->spent;
    ExampleTry try = {search, arena_child(search->arena), site, .input = {0}};
    bool has_input = product_input(search->product, try.arena, divergence, &try.input);
    for (try.version = BEFORE; has_input && try.version < VERSIONS; try.version++) {
        if (divergence->actions[try.version] == ACTION_NONE)
            continue;
        IntVec stack = product_stack(search->product, try.arena, divergence, try.version);
        try.request = (EndingRequest){ids_of(&stack), token, divergence->actions[try.version],
                                      .then = NO_SYMBOL};
        if (!try_ending(&try) && search->sites.at[site].tries <= MOST_PLAIN_TRIES) {
            try.request.search = true;
            try_ending(&try);
            try.request.search = false;
        }
        if (settled && search->sites.at[site].tries == 1)
            try_second_tokens(&try);
    }
    arena_free(try.arena);
    search->allowance -= search->cells->budget->spent - spent;
}

/* Lookaheads with the same key are expected to fare alike. */
typedef struct {
    int32_t kind;
    Action actions[VERSIONS];
    int32_t settled, precedence[VERSIONS];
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
    key.settled |= (joint == SYMBOL_ERROR) << 1;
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

SetId examples_at(ChangeSearch *search, const Divergence *divergence)
{
    Sets *sets = search->cells->sets;
    Arena *scratch = arena_child(search->arena);
    Word *open = bits_new(scratch, sets->words);
    IntVec tried = {0};
    BITS_EACH (token, sets_bits(sets, divergence->tokens), sets->words) {
        SiteKey key = site_key(search, divergence, token);
        int site = intern(&search->site_keys, &key, sizeof key, NULL);
        if (site == search->sites.len)
            VEC_PUSH(search->arena, search->sites, (ExampleSite){0});
        budget_spend(search->cells->budget, 6);
        if (is_worth_a_try(search, &search->sites.at[site], divergence, key.settled & 1) &&
            !ids_have(&tried, site)) {
            VEC_PUSH(scratch, tried, site);
            search->sites.at[site].tries++;
            try_site(search, divergence, site, token, key.settled & 1);
        }
        if (!site_is_confirmed(&search->sites.at[site]))
            bits_add(open, token);
    }
    SetId tokens = sets_id(sets, open);
    arena_free(scratch);
    return tokens;
}

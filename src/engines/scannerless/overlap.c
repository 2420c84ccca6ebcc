#include "engines/scannerless/overlap.h"

typedef struct {
    int32_t spots[2];
    Ban ban;
} Both;

/* How a search first came to a pair of spots. */
typedef struct {
    Both both;
    int32_t before;
    SymbolId character;
    int length;
} OverlapVisit;

struct LexemeOverlaps {
    Arena *arena;
    const CharMachine *machine;
    Budget *budget;
    Interner asked;
    VEC(OverlapList) answers;
    Digraph beginners; /* From a character to the lexemes that can begin with it. */
    Map rival_ids;
    VEC(const Word *) rivals;
};

typedef struct {
    LexemeOverlaps *overlaps;
    Arena *scratch;
    Bans *bans;
    Interner seen;
    VEC(OverlapVisit) visits;
    OverlapList found;
} OverlapSearch;

LexemeOverlaps *overlaps_new(Arena *arena, const CharMachine *machine, Budget *budget)
{
    Edges edges = {0};
    for (SymbolId lexeme = 0; lexeme < machine->skeleton->ntokens; lexeme++) {
        const Spot *spot = &machine->spots[machine->first_spot[lexeme]];
        for (int i = 0; i < spot->nmoves; i++)
            VEC_PUSH(arena, edges, (Edge){spot->moves[i].symbol, lexeme});
    }
    LexemeOverlaps *overlaps = NEW(arena, LexemeOverlaps);
    *overlaps = (LexemeOverlaps){
        arena,
        machine,
        budget,
        .asked = {.arena = arena},
        .rival_ids = {.arena = arena},
        .beginners = digraph_from(arena, machine->restrictions->grammar->ntokens, &edges)};
    return overlaps;
}

const Word *overlaps_rivals(LexemeOverlaps *overlaps, int32_t spot)
{
    int32_t *id = map_at(&overlaps->rival_ids, spot);
    if (*id < 0) {
        const Spot *from = &overlaps->machine->spots[spot];
        Word *rivals = bits_new(overlaps->arena, overlaps->machine->skeleton->token_words);
        for (int m = 0; m < from->nmoves; m++) {
            IdList lexemes = successors(&overlaps->beginners, from->moves[m].symbol);
            budget_spend(overlaps->budget, 1 + lexemes.len / 4);
            for (int i = 0; i < lexemes.len; i++)
                bits_add(rivals, lexemes.at[i]);
        }
        *id = overlaps->rivals.len;
        VEC_PUSH(overlaps->arena, overlaps->rivals, rivals);
    }
    return overlaps->rivals.at[*id];
}

static bool is_new(OverlapSearch *search, Both both)
{
    bool added = false;
    budget_spend(search->overlaps->budget, 3);
    intern(&search->seen, &both, sizeof both, &added);
    return added;
}

static bool can_go_on(const OverlapSearch *search, int32_t spot, Ban ban)
{
    const Spot *from = &search->overlaps->machine->spots[spot];
    for (int i = 0; i < from->nmoves; i++)
        if (!bits_has(ban_outright(search->bans, ban), from->moves[i].symbol))
            return true;
    return false;
}

/* Record that the sides in the mask `ending` end at a visit, and that the other does not. */
static void try_ending(OverlapSearch *search, int32_t visit, unsigned ending)
{
    Both both = search->visits.at[visit].both;
    for (int side = 0; side < 2; side++) {
        if (!(ending >> side & 1))
            continue;
        Ban laid = search->overlaps->machine->spots[both.spots[side]].exit;
        if (laid == DFA_NO_EXIT)
            return;
        both.ban = ban_union(search->bans, both.ban, laid);
        both.spots[side] = NO_SPOT;
    }
    int32_t going = MAX(both.spots[0], both.spots[1]);
    if ((going != NO_SPOT && !can_go_on(search, going, both.ban)) || !is_new(search, both))
        return;
    int length = search->visits.at[visit].length;
    SymbolId *text = NEW_ARRAY(search->overlaps->arena, SymbolId, length);
    budget_spend(search->overlaps->budget, length);
    for (int i = length - 1; i >= 0; i--, visit = search->visits.at[visit].before)
        text[i] = search->visits.at[visit].character;
    VEC_PUSH(search->overlaps->arena, search->found,
             (LexemeOverlap){{both.spots[0], both.spots[1]}, both.ban, length, text});
}

static void read_both(OverlapSearch *search, int32_t id)
{
    OverlapVisit visit = search->visits.at[id];
    const Spot *one = &search->overlaps->machine->spots[visit.both.spots[0]];
    const Spot *other = &search->overlaps->machine->spots[visit.both.spots[1]];
    Both last = {{NO_SPOT, NO_SPOT}, BAN_NONE};
    budget_spend(search->overlaps->budget, 4 + (one->nmoves + other->nmoves) / 3);
    for (int i = 0, j = 0; i < one->nmoves && j < other->nmoves;) {
        Transition a = one->moves[i], b = other->moves[j];
        i += a.symbol <= b.symbol;
        j += b.symbol <= a.symbol;
        if (a.symbol != b.symbol)
            continue;
        Both next = {{a.target, b.target}, ban_step(search->bans, visit.both.ban, a.symbol)};
        if (next.ban != BAN_BROKEN && memcmp(&next, &last, sizeof next) != 0 &&
            is_new(search, next))
            VEC_PUSH(search->scratch, search->visits,
                     (OverlapVisit){next, id, a.symbol, visit.length + 1});
        last = next;
    }
}

OverlapList overlaps_of(LexemeOverlaps *overlaps, int32_t one, int32_t other, Ban ban,
                        bool run_pairs)
{
    bool added = false;
    int32_t key[] = {one, other, ban, run_pairs},
            id = intern(&overlaps->asked, key, sizeof key, &added);
    budget_spend(overlaps->budget, added ? 50 : 3);
    if (!added)
        return overlaps->answers.at[id];

    Arena *scratch = arena_child(overlaps->arena);
    OverlapSearch search = {overlaps, scratch, overlaps->machine->restrictions->bans,
                            .seen = {.arena = scratch}};
    VEC_PUSH(scratch, search.visits, (OverlapVisit){.both = {{one, other}, ban}});
    for (int32_t visit = 0; visit < search.visits.len && budget_spend(overlaps->budget, 2);
         visit++) {
        for (unsigned ending = 1; visit > 0 && ending <= (run_pairs ? 2U : 3U); ending++)
            try_ending(&search, visit, ending);
        read_both(&search, visit);
    }
    arena_free(scratch);
    VEC_PUSH(overlaps->arena, overlaps->answers, search.found);
    return search.found;
}

#include "grammar/ban.h"

static Ban intern_spare(Bans *bans)
{
    return ban_with_bits(bans, bans->spare);
}

static Bans *empty_table(Arena *arena, int token_words, int words)
{
    Bans *bans = NEW(arena, Bans);
    *bans = (Bans){arena,
                   token_words,
                   words,
                   .sets = {.arena = arena},
                   .sequences = {.arena = arena},
                   .unions = {.arena = arena},
                   .spare = bits_new(arena, words)};
    intern_spare(bans);
    return bans;
}

Bans *bans_new(Arena *arena, int token_words, int nsequences)
{
    return empty_table(arena, token_words, token_words + bits_words(nsequences));
}

static void copy_keys(Interner *to, const Interner *from)
{
    for (int32_t id = 0; id < intern_count(from); id++)
        intern(to, intern_key(from, id), intern_size(from, id), NULL);
}

Bans *bans_copy(Arena *arena, const Bans *bans)
{
    Bans *copy = empty_table(arena, bans->token_words, bans->words);
    copy_keys(&copy->sets, &bans->sets);
    copy_keys(&copy->sequences, &bans->sequences);
    return copy;
}

Ban ban_with_bits(Bans *bans, const void *bits)
{
    return intern(&bans->sets, bits, bans->words * sizeof(Word), NULL);
}

Ban ban_tokens(Bans *bans, const Word *tokens)
{
    bits_clear(bans->spare, bans->words);
    bits_copy(bans->spare, tokens, bans->token_words);
    return intern_spare(bans);
}

Ban ban_sequence(Bans *bans, const Word *tokens, Ban rest)
{
    bits_copy(bans->spare, tokens, bans->token_words);
    bans->spare[bans->token_words] = rest;
    int sequence =
        intern(&bans->sequences, bans->spare, (bans->token_words + 1) * sizeof(Word), NULL);
    bits_clear(bans->spare, bans->words);
    bits_add(bans->spare + bans->token_words, sequence);
    return intern_spare(bans);
}

Ban ban_union(Bans *bans, Ban one, Ban other)
{
    if (one == other || one == BAN_NONE || other == BAN_NONE)
        return MAX(one, other);
    int32_t *known = map_at(&bans->unions, map_key(MIN(one, other), MAX(one, other)));
    if (*known < 0) {
        bits_copy(bans->spare, ban_outright(bans, one), bans->words);
        bits_merge(bans->spare, ban_outright(bans, other), bans->words);
        *known = intern_spare(bans);
    }
    return *known;
}

Ban ban_narrow(Bans *bans, Ban ban, const Word *tokens)
{
    Word *longer = bans->spare + bans->token_words;
    bits_copy(bans->spare, ban_outright(bans, ban), bans->words);
    bits_and(bans->spare, bans->spare, tokens, bans->token_words);
    BITS_EACH (i, longer, bans->words - bans->token_words)
        if (!bits_meet(intern_key(&bans->sequences, i), tokens, bans->token_words))
            bits_remove(longer, i);
    return intern_spare(bans);
}

Ban ban_step(Bans *bans, Ban ban, SymbolId token)
{
    const Word *set = ban_outright(bans, ban);
    if (bits_has(set, token))
        return BAN_BROKEN;
    Ban left = BAN_NONE;
    BITS_EACH (i, set + bans->token_words, bans->words - bans->token_words) {
        const Word *sequence = intern_key(&bans->sequences, i);
        if (bits_has(sequence, token))
            left = ban_union(bans, left, (Ban)sequence[bans->token_words]);
    }
    return left;
}

Ban ban_pass(Bans *bans, Ban ban, const SymbolId *tokens, int length)
{
    for (int i = 0; i < length && ban > BAN_NONE; i++)
        ban = ban_step(bans, ban, tokens[i]);
    return ban;
}

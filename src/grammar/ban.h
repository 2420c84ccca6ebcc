/* Bans: sets of token sequences that may not come next.
 *
 * A follow pragma lays a ban where its symbol ends, and each token read leaves what remains of it.
 * These are the sets f of section 5.2 of "Ambiguity Detection: Scaling towards Scannerless".  Equal
 * bans have equal numbers.  The table grows as it is used, so each thread needs its own. */
#ifndef GRAMMAR_BAN_H
#define GRAMMAR_BAN_H

#include "base/intern.h"
#include "grammar/grammar.h"

typedef int32_t Ban;

enum { BAN_NONE = 0, BAN_BROKEN = -1 };

/* A ban is a bit set: first the tokens that are forbidden outright, then the longer sequences. */
typedef struct {
    Arena *arena;
    int token_words, words;
    Interner sets;
    Interner sequences; /* Each a set of first tokens, and a word with the ban on the rest. */
    Map unions;
    Word *spare;
} Bans;

/* `nsequences` bounds the calls of ban_sequence. */
Bans *bans_new(Arena *arena, int token_words, int nsequences);
/* A table in which the bans made so far have the same numbers. */
Bans *bans_copy(Arena *arena, const Bans *bans);

/* The ban with this bit set, which may come from a copy of the table and need not be aligned. */
Ban ban_with_bits(Bans *bans, const void *bits);
/* Against each of these tokens. */
Ban ban_tokens(Bans *bans, const Word *tokens);
/* Against any of these tokens followed by what `rest` forbids. */
Ban ban_sequence(Bans *bans, const Word *tokens, Ban rest);
Ban ban_union(Bans *bans, Ban one, Ban other);
/* What a ban says about strings that begin with one of these tokens. */
Ban ban_narrow(Bans *bans, Ban ban, const Word *tokens);

/* What is left of the ban after `token`, or BAN_BROKEN. */
Ban ban_step(Bans *bans, Ban ban, SymbolId token);
/* The same for a string. */
Ban ban_pass(Bans *bans, Ban ban, const SymbolId *tokens, int length);

/* The tokens that it forbids outright. */
static inline const Word *ban_outright(const Bans *bans, Ban ban)
{
    return intern_key(&bans->sets, ban);
}

/* Does `strict` forbid all that `lax` does? */
static inline bool ban_within(const Bans *bans, Ban lax, Ban strict)
{
    return bits_subset(ban_outright(bans, lax), ban_outright(bans, strict), bans->words);
}

#endif

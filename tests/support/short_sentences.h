/* Every short sentence of some tables, and what the parsers make of it, by brute force.  None of
 * this shares code with the parsers of the program. */
#ifndef TESTS_SUPPORT_SHORT_SENTENCES_H
#define TESTS_SUPPORT_SHORT_SENTENCES_H

#include "lr/tables.h"
#include "parse/derivation.h"

typedef VEC(Sentence) BruteSentences;

/* Depth first, without the error token. */
BruteSentences brute_sentences(Arena *arena, const Tables *tables);
/* The tables allow some parse. */
bool brute_parses(Arena *arena, const Tables *tables, Sentence sentence);
/* The rules that the deterministic parser reduces by, as "<a: b><s: a>", or NULL if it does not
 * accept. */
const char *brute_first_parse(Arena *arena, const Tables *tables, Sentence sentence);

/* A random grammar of each shape in turn. */
const char *varied_grammar(Arena *arena, int seed);
/* An assertion that prints `what` and the grammar if it fails. */
void expect_of(bool holds, const char *what, const char *text);

#endif

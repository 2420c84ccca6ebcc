/* Atoms: the coarsest partition of the characters in some sets such that each set is a union of
 * parts.  The work depends on the number of ranges, never on how many characters they hold. */
#ifndef GRAMMAR_SCANNERLESS_ALPHABET_H
#define GRAMMAR_SCANNERLESS_ALPHABET_H

#include "base/charset.h"
#include "base/ids.h"

typedef struct {
    const CharSet *atoms; /* The most readable first, so that a search meets those first. */
    int natoms;
    /* Piece i runs from cuts[i] up to cuts[i + 1], and lies in atom owners[i], or in none: -1. */
    const int32_t *cuts, *owners;
    int ncuts;
} Alphabet;

Alphabet alphabet_new(Arena *arena, const CharSet *sets, int nsets);

/* Into how many pieces the sets cut the first `counted` of them.  That bounds the atoms in those,
 * and takes little time to find. */
int64_t alphabet_pieces(Arena *scratch, const CharSet *sets, int nsets, int counted);

/* The atoms, in rising order, that make up one of the sets. */
IntVec alphabet_atoms(Arena *arena, const Alphabet *alphabet, CharSet set);

#endif

#include "grammar/scannerless/alphabet.h"

#include "base/intern.h"

#include <stdlib.h>

static int piece_at(const Alphabet *alphabet, int32_t cut)
{
    return ids_search((IdList){alphabet->cuts, alphabet->ncuts}, cut);
}

/* Colour the pieces so that two are alike if the same sets hold them, and 0 if none does. */
static int32_t *colour_pieces(Arena *scratch, const Alphabet *alphabet, const CharSet *sets,
                              int nsets)
{
    int32_t *colours = NEW_ARRAY(scratch, int32_t, alphabet->ncuts), last = 0;
    Map split = {.arena = scratch};
    for (int s = 0; s < nsets; s++) {
        for (const CharRange *r = sets[s].ranges; r < sets[s].ranges + sets[s].nranges; r++) {
            for (int i = piece_at(alphabet, r->low); alphabet->cuts[i] <= r->high; i++) {
                int32_t *colour = map_at(&split, map_key(s, colours[i]));
                colours[i] = *colour = *colour < 0 ? ++last : *colour;
            }
        }
    }
    return colours;
}

static void gather_atoms(Arena *arena, Arena *scratch, Alphabet *alphabet, const int32_t *colours)
{
    CharRanges *ranges = NEW_ARRAY(scratch, CharRanges, alphabet->ncuts);
    Map places = {.arena = scratch};
    for (int i = 0; i + 1 < alphabet->ncuts; i++) {
        if (colours[i] == 0)
            continue;
        int32_t *place = map_at(&places, colours[i]);
        if (*place < 0)
            *place = alphabet->natoms++;
        VEC_PUSH(arena, ranges[*place], (CharRange){alphabet->cuts[i], alphabet->cuts[i + 1] - 1});
    }
    CharSet *atoms = NEW_ARRAY(arena, CharSet, alphabet->natoms);
    for (int a = 0; a < alphabet->natoms; a++)
        atoms[a] = (CharSet){ranges[a].at, ranges[a].len};
    qsort(atoms, alphabet->natoms, sizeof *atoms, charset_compare);
    alphabet->atoms = atoms;
}

static Alphabet cut_up(Arena *arena, const CharSet *sets, int nsets)
{
    IntVec cuts = {0};
    VEC_PUSH(arena, cuts, 0);
    for (int s = 0; s < nsets; s++) {
        for (int r = 0; r < sets[s].nranges; r++) {
            VEC_PUSH(arena, cuts, sets[s].ranges[r].low);
            VEC_PUSH(arena, cuts, sets[s].ranges[r].high + 1);
        }
    }
    ids_sort_unique(&cuts);
    return (Alphabet){.cuts = cuts.at, .ncuts = cuts.len};
}

int64_t alphabet_pieces(Arena *scratch, const CharSet *sets, int nsets, int counted)
{
    Alphabet alphabet = cut_up(scratch, sets, nsets);
    int64_t pieces = 0;
    for (int s = 0; s < counted; s++)
        for (const CharRange *r = sets[s].ranges; r < sets[s].ranges + sets[s].nranges; r++)
            pieces += piece_at(&alphabet, r->high + 1) - piece_at(&alphabet, r->low);
    return pieces;
}

Alphabet alphabet_new(Arena *arena, const CharSet *sets, int nsets)
{
    Alphabet alphabet = cut_up(arena, sets, nsets);
    int32_t *owners = NEW_ARRAY(arena, int32_t, alphabet.ncuts);
    alphabet.owners = owners;

    Arena *scratch = arena_child(arena);
    gather_atoms(arena, scratch, &alphabet, colour_pieces(scratch, &alphabet, sets, nsets));
    arena_free(scratch);
    memset(owners, -1, alphabet.ncuts * sizeof *owners);
    for (int a = 0; a < alphabet.natoms; a++)
        for (int r = 0; r < alphabet.atoms[a].nranges; r++)
            owners[piece_at(&alphabet, alphabet.atoms[a].ranges[r].low)] = a;
    return alphabet;
}

IntVec alphabet_atoms(Arena *arena, const Alphabet *alphabet, CharSet set)
{
    IntVec atoms = {0};
    for (const CharRange *r = set.ranges; r < set.ranges + set.nranges; r++)
        for (int i = piece_at(alphabet, r->low); alphabet->cuts[i] <= r->high; i++)
            VEC_PUSH(arena, atoms, alphabet->owners[i]);
    ids_sort_unique(&atoms);
    return atoms;
}

#include "sentence/shortest.h"

#include "parse/gss.h"

enum { LONGEST = 64 };

/* Read a token, if any parser can. */
static bool read_token(Gss *gss, SymbolId token)
{
    gss_reduce(gss, token, NULL);
    gss_shift(gss, (GssMove){token, token});
    return gss->first_top < gss->tops.len;
}

/* Add the sentences of `length` tokens, depth first.  False if no prefix is that long. */
static bool add_sentences(Arena *arena, Gss *gss, int length, ShortSentences *found, int count,
                          Budget *budget)
{
    SymbolId tokens[LONGEST + 1] = {SYMBOL_UNDEFINED};
    GssMark marks[LONGEST + 1];
    gss_undo(gss, (GssMark){0});
    gss_begin(gss, 0);
    marks[0] = gss_mark(gss);
    bool reached = false;
    for (int at = 0; at >= 0 && found->len < count && gss_charge(gss, budget);) {
        gss_undo(gss, marks[at]);
        if (at == length) {
            reached = true;
            if (read_token(gss, SYMBOL_END))
                VEC_PUSH(arena, *found, (IdList){COPY_ARRAY(arena, tokens, length), length});
            at--;
        } else if (++tokens[at] == gss->grammar->ntokens) {
            at--;
        } else if (read_token(gss, tokens[at])) {
            marks[++at] = gss_mark(gss);
            tokens[at] = SYMBOL_UNDEFINED;
        }
    }
    return reached;
}

ShortSentences shortest_sentences(Arena *arena, const Tables *tables, int count, Budget *budget)
{
    ShortSentences found = {0};
    Arena *scratch = arena_child(arena);
    const Subautomaton *machine = machine_build(scratch, tables, (Scope){0}, budget);
    Gss *gss = machine ? gss_new(scratch, machine) : NULL;
    for (int length = 0; gss && length <= LONGEST; length++)
        if (!add_sentences(arena, gss, length, &found, count, budget))
            break;
    arena_free(scratch);
    return found;
}

#include "parse/witness.h"

Witness *witness_copy(Arena *arena, const Witness *witness)
{
    Witness *copy = COPY_ARRAY(arena, witness, 1);
    copy->sentence = COPY_ARRAY(arena, witness->sentence, witness->length);
    for (int side = 0; side < 2; side++)
        copy->parses[side].rules =
            COPY_ARRAY(arena, witness->parses[side].rules, witness->parses[side].length);
    return copy;
}

bool rules_settle(const Grammar *grammar, RuleId one, RuleId other)
{
    const Rule *a = &grammar->rules[one], *b = &grammar->rules[other];
    if (!grammar->declared.glr)
        return false;
    if (a->dprec != b->dprec)
        return a->dprec != 0 && b->dprec != 0;
    return a->merge && b->merge && strcmp(a->merge, b->merge) == 0;
}

#include "grammar/restrictions.h"

#include "grammar/pragmas.h"

/* An atom lies wholly inside a set or outside it, so any of its characters tells which. */
static void element_tokens(const Grammar *grammar, const FollowElement *element, Word *tokens)
{
    const Pragmas *pragmas = grammar->pragmas;
    bits_clear(tokens, grammar->token_words);
    if (!element->chars.nranges) {
        bits_add(tokens, element->token);
        return;
    }
    for (int i = 0; pragmas->scannerless && i < pragmas->nclasses; i++)
        if (charset_has(element->chars, pragmas->classes[i].chars.ranges[0].low))
            bits_add(tokens, pragmas->classes[i].token);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        if (pragmas->spellings[token].length == 1 &&
            charset_has(element->chars, pragmas->spellings[token].chars[0]))
            bits_add(tokens, token);
}

static Ban follow_ban(Bans *bans, const Grammar *grammar, const FollowPragma *follow, Word *tokens)
{
    Ban ban = BAN_NONE;
    for (int i = follow->length - 1; i >= 0; i--) {
        element_tokens(grammar, &follow->sequence[i], tokens);
        ban = i == follow->length - 1 ? ban_tokens(bans, tokens) : ban_sequence(bans, tokens, ban);
    }
    return ban;
}

Restrictions *restrictions_new(Arena *arena, const Grammar *grammar)
{
    const Pragmas *pragmas = grammar->pragmas ? grammar->pragmas : &(Pragmas){0};
    int nsequences = 0;
    for (int i = 0; i < pragmas->nfollows; i++)
        nsequences += MAX(pragmas->follows[i].length - 1, 0);
    Bans *bans = bans_new(arena, grammar->token_words, nsequences);
    Ban *follow = NEW_ARRAY(arena, Ban, grammar->nsymbols_written);
    Word *tokens = bits_new(arena, grammar->token_words);
    for (int i = 0; i < pragmas->nfollows; i++) {
        Ban *ban = &follow[pragmas->follows[i].symbol];
        *ban = ban_union(bans, *ban, follow_ban(bans, grammar, &pragmas->follows[i], tokens));
    }

    Edges rejects = {0}, rules = {0};
    for (int i = 0; i < pragmas->nrejects; i++)
        VEC_PUSH(arena, rejects, (Edge){pragmas->rejects[i].symbol, pragmas->rejects[i].rejected});
    for (RuleId r = 0; r < grammar->nrules_written; r++)
        VEC_PUSH(arena, rules, (Edge){grammar->rules[r].lhs, r});
    Restrictions *restrictions = NEW(arena, Restrictions);
    *restrictions = (Restrictions){grammar, bans, follow,
                                   digraph_from(arena, grammar->nsymbols_written, &rejects),
                                   digraph_from(arena, grammar->nsymbols_written, &rules)};
    return restrictions;
}

/* The precedence that readers expect of familiar operators: that of C, with '^' as a power unless
 * the other bit operators are there too. */
#include "fix/levels.h"
#include "fix/propose.h"

#include <ctype.h>

typedef struct {
    const char *spellings; /* Each between spaces. */
    Assoc assoc;
} Rank;

static const Rank ranks[] = {
    {" = := += -= *= /= %= assign ", ASSOC_RIGHT},
    {" ? : ", ASSOC_RIGHT},
    {" || or ", ASSOC_LEFT},
    {" && and ", ASSOC_LEFT},
    {" not ", ASSOC_PRECEDENCE},
    {" | ", ASSOC_LEFT},
    {" xor ", ASSOC_LEFT},
    {" & ", ASSOC_LEFT},
    {" == != <> eq ne neq ", ASSOC_LEFT},
    {" < > <= >= lt gt le ge leq geq ", ASSOC_LEFT},
    {" << >> shl shr lshift rshift ", ASSOC_LEFT},
    {" + - plus minus add sub ", ASSOC_LEFT},
    {" * / % times star mul mult slash div divide mod ", ASSOC_LEFT},
    {" ! ~ ", ASSOC_PRECEDENCE},
    {" ^ ** pow power ", ASSOC_RIGHT},
    {" ( [ . -> ++ -- inc dec ", ASSOC_PRECEDENCE},
};

enum { NO_RANK = -1, RANK_XOR = 6, RANK_PREFIX = 13, NAME_LIMIT = 16 };

/* Of '+' and "+" the spelling is +, and of T_PLUS it is plus. */
static int rank_of_name(const char *name)
{
    bool quoted = *name == '\'' || *name == '"';
    const char *underscore = strchr(name, '_');
    const char *begin = quoted ? name + 1 : underscore ? underscore + 1 : name;
    size_t length = strlen(begin) - quoted;
    char word[NAME_LIMIT + 3] = " ";
    if (length == 0 || length > NAME_LIMIT)
        return NO_RANK;
    for (size_t i = 0; i < length; i++)
        word[i + 1] = (char)tolower((unsigned char)begin[i]);
    word[length + 1] = ' ';
    for (int rank = 0; rank < COUNT_OF(ranks); rank++)
        if (strstr(ranks[rank].spellings, word))
            return rank;
    return NO_RANK;
}

static int rank_of(const Grammar *grammar, SymbolId token)
{
    const Symbol *symbol = &grammar->symbols[token];
    if (strcmp(symbol->name, "'^'") == 0 && grammar_find(grammar, "'&'") != NO_SYMBOL &&
        grammar_find(grammar, "'|'") != NO_SYMBOL)
        return RANK_XOR;
    int rank = rank_of_name(symbol->name);
    return rank == NO_RANK ? rank_of_name(symbol->identifier) : rank;
}

/* With a declared operator of its rank, or else above those of lower rank. */
static Placing placing_for(const Grammar *grammar, const char *name, int rank)
{
    Placing placing = {name, 0, rank, ranks[rank].assoc};
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        int level = grammar->symbols[token].precedence;
        int other = level ? rank_of(grammar, token) : NO_RANK;
        if (other == rank)
            return (Placing){name, level, TIER_JOIN, ASSOC_NONE};
        if (other != NO_RANK && other < rank)
            placing.level = MAX(placing.level, level);
    }
    return placing;
}

/* A sign, such as unary minus, whose token has the rank of a binary operator. */
static bool is_sign(const Grammar *grammar, const Rule *rule)
{
    if (rule->length != 2 || rule->rhs[0] != rule->prec)
        return false;
    int rank = rank_of(grammar, rule->prec);
    return rank != NO_RANK && ranks[rank].assoc != ASSOC_PRECEDENCE;
}

/* Such as the NEG of "%prec NEG". */
static bool marks_prefix(const Grammar *grammar, const Rule *rule)
{
    return rule->length == 2 && is_token(grammar, rule->rhs[0]) &&
           grammar_uses_of(grammar, rule->prec).len == 0;
}

void propose_conventional(const FileContext *file, const Group *group, FixCandidates *out)
{
    Arena *arena = file->arena;
    const Grammar *grammar = file->written;
    Clashes clashes = clashes_of(file, group);
    LevelPlan plan = {0};
    IntVec tokens = {0}, prefixes = {0};
    for (int i = 0; i < clashes.len; i++) {
        const Rule *rule = &grammar->rules[clashes.at[i].rule];
        if (!clashes.at[i].target)
            continue;
        if (rule->prec == NO_SYMBOL)
            return;
        ids_add(arena, &tokens, clashes.at[i].token);
        if (grammar->symbols[rule->prec].precedence)
            continue;
        if (is_sign(grammar, rule))
            ids_add(arena, &plan.marked, clashes.at[i].rule);
        else
            ids_add(arena, &tokens, rule->prec);
        if (marks_prefix(grammar, rule))
            ids_add(arena, &prefixes, rule->prec);
    }
    ids_sort(tokens.at, tokens.len);
    for (int i = 0; i < tokens.len; i++) {
        const Symbol *token = &grammar->symbols[tokens.at[i]];
        int rank = ids_have(&prefixes, tokens.at[i]) ? RANK_PREFIX : rank_of(grammar, tokens.at[i]);
        if (token->precedence)
            continue;
        if (rank == NO_RANK)
            return;
        VEC_PUSH(arena, plan.placings, placing_for(grammar, token->identifier, rank));
    }
    if (plan.marked.len) {
        plan.marker = fresh_token(file, "", "UNARY");
        VEC_PUSH(arena, plan.placings, placing_for(grammar, plan.marker, RANK_PREFIX));
    }
    if (!plan.placings.len)
        return;
    FixCandidate candidate = plan_candidate(file, &plan);
    candidate.title =
        arena_printf(arena, "give the operators their usual order: %s", candidate.title);
    candidate.keeps = -1;
    candidate.reorders = true;
    VEC_PUSH(arena, *out, candidate);
}

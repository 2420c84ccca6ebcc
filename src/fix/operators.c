#include "fix/operators.h"

#include <ctype.h>

typedef struct {
    const char *spellings; /* Each between spaces. */
    Assoc assoc;
} UsualRank;

static const UsualRank ranks[] = {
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

enum { RANK_XOR = 6, NAME_LIMIT = 16 };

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

int usual_rank(const Grammar *grammar, SymbolId token)
{
    const Symbol *symbol = &grammar->symbols[token];
    if (strcmp(symbol->name, "'^'") == 0 && grammar_find(grammar, "'&'") != NO_SYMBOL &&
        grammar_find(grammar, "'|'") != NO_SYMBOL)
        return RANK_XOR;
    int rank = rank_of_name(symbol->name);
    return rank == NO_RANK ? rank_of_name(symbol->identifier) : rank;
}

Assoc usual_assoc(int rank)
{
    return ranks[rank].assoc;
}

bool is_sign(const Grammar *grammar, const Rule *rule)
{
    if (rule->length != 2 || rule->rhs[0] != rule->prec)
        return false;
    int rank = usual_rank(grammar, rule->prec);
    return rank != NO_RANK && ranks[rank].assoc != ASSOC_PRECEDENCE;
}

bool is_infix(const Grammar *grammar, const Rule *rule)
{
    return rule->length > 1 && !is_token(grammar, rule->rhs[0]) &&
           rule->rhs[0] == rule->rhs[rule->length - 1];
}

IntVec hidden_operators(Arena *arena, const Grammar *grammar, const Rule *rule)
{
    IntVec tokens = {0};
    if (rule->prec != NO_SYMBOL ||
        (rule->length != 2 && (rule->length != 3 || !is_infix(grammar, rule))) ||
        is_token(grammar, rule->rhs[rule->length - 1]) ||
        is_token(grammar, rule->rhs[rule->length - 2]))
        return tokens;
    IdList rules = grammar_rules_of(grammar, rule->rhs[rule->length - 2]);
    for (int i = 0; i < rules.len; i++) {
        const Rule *one = &grammar->rules[rules.at[i]];
        if (one->length != 1 || !is_token(grammar, one->rhs[0]))
            return (IntVec){0};
        VEC_PUSH(arena, tokens, one->rhs[0]);
    }
    return tokens;
}

SymbolId ranked_spelling(const Grammar *grammar, SymbolId token)
{
    const char *name = grammar->symbols[token].identifier;
    if (grammar->symbols[token].precedence || !strchr("'\"", name[0]) || strlen(name) != 3)
        return NO_SYMBOL;
    char quote = name[0] == '"' ? '\'' : '"';
    SymbolId other = grammar_find(grammar, (char[]){quote, name[1], quote, '\0'});
    return other != NO_SYMBOL && grammar->symbols[other].precedence &&
                   !grammar_uses_of(grammar, other).len
               ? other
               : NO_SYMBOL;
}

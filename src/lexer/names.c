#include "lexer/names.h"

#include <ctype.h>

/* A list is a string with a space on each side of every word. */
static bool in_list(const char *list, const char *word, size_t length)
{
    for (const char *at = list; length && *word != ' ' && (at = strchr(at, *word)); at++)
        if (at[-1] == ' ' && strncmp(at, word, length) == 0 && at[length] == ' ')
            return true;
    return false;
}

static bool listed(const char *list, const char *word)
{
    return in_list(list, word, strlen(word));
}

const char *name_stem(Arena *arena, const char *name)
{
    static const char before[] = " t tk tok token k kw key keyword rw sym l lex op y yy ";
    static const char after[] = " t tk tok token k kw keyword sym symbol p op ";
    if (islower((unsigned char)name[0]) && isupper((unsigned char)name[1]))
        name++;
    name += strspn(name, "_");
    char *stem = arena_strdup(arena, *name ? name : "_");
    for (char *at = stem; *at; at++)
        *at = (char)(*at == ' ' ? '_' : tolower((unsigned char)*at));
    for (size_t end = strlen(stem); end > 1 && stem[end - 1] == '_';)
        stem[--end] = '\0';
    size_t head = strcspn(stem, "_");
    /* The L of L_PAREN is no mark, nor is the KEY of KEY_SYM. */
    if (stem[head] && in_list(before, stem, head) &&
        !(*stem == 'l' && stem_punctuation(arena, stem)) &&
        !(starts_with(stem, "key_") && listed(" sym p t ", stem + head + 1)))
        stem += head + 1;
    char *tail = strrchr(stem, '_');
    if (tail && tail > stem && listed(after, tail + 1))
        *tail = '\0';
    return stem;
}

static char *squeezed(Arena *arena, const char *stem)
{
    char *copy = arena_strdup(arena, stem), *to = copy;
    for (; *stem; stem++)
        if (*stem != '_' && *stem != '-')
            *to++ = *stem;
    *to = '\0';
    return copy;
}

static const struct {
    WordKind kind;
    const char *weak, *fair, *strong;
    const char *qualified; /* These are strong next to "literal", "const" and the like. */
} kinds[] = {
    {WORD_NAME, " var variable word symbol atom letter ", " name varname ",
     " id ident identifier iden ", " "},
    {WORD_INTEGER, " int integer digit literal ", " num number numeral digits constant ", " ",
     " i int integer integral num number numeric dec decimal "},
    {WORD_REAL, " float real double ", " ", " ", " f float floating real double "},
    {WORD_STRING, " string str ", " ", " quotedstring qstring ", " s str string text "},
    {WORD_CHARACTER, " ", " ", " ", " c char character "},
};

/* "int" for "int_literal" or "constint"; empty if the stem has no such mark, as "context" has not.
 */
static const char *without_qualifier(Arena *arena, const char *stem)
{
    const char *word = squeezed(arena, stem);
    static const char *const qualifiers[] = {"literal", "lit", "constant", "const", "con",
                                             "value",   "val", "number",   "num"};
    size_t length = strlen(word);
    for (int i = 0; i < COUNT_OF(qualifiers); i++) {
        size_t size = strlen(qualifiers[i]);
        if (length > size && strcmp(word + length - size, qualifiers[i]) == 0)
            return arena_strndup(arena, word, length - size);
        if (length > size + 1 && starts_with(word, qualifiers[i]) &&
            (strcmp(qualifiers[i], "con") != 0 || stem[size] == '_'))
            return word + size;
    }
    return "";
}

KindHint stem_kind(Arena *arena, const char *stem)
{
    const char *word = squeezed(arena, stem);
    const char *core = without_qualifier(arena, stem);
    for (int i = 0; i < COUNT_OF(kinds); i++) {
        HintStrength strength = HINT_NONE;
        if (listed(kinds[i].strong, word) || listed(kinds[i].qualified, core))
            strength = HINT_STRONG;
        else if (listed(kinds[i].fair, word))
            strength = HINT_FAIR;
        else if (listed(kinds[i].weak, word))
            strength = HINT_WEAK;
        if (strength)
            return (KindHint){kinds[i].kind, strength};
    }
    return (KindHint){WORD_KEYWORD, HINT_NONE};
}

static const struct {
    const char *text, *names;
} marks[] = {
    {"(", " lparen lpar lp leftparen openparen oparen lparenthesis "},
    {")", " rparen rpar rp rightparen closeparen cparen rparenthesis "},
    {"[", " lbracket lbrack lsquare leftbracket openbracket lsqb "},
    {"]", " rbracket rbrack rsquare rightbracket closebracket rsqb "},
    {"{", " lbrace lcurly lcurl leftbrace openbrace obrace "},
    {"}", " rbrace rcurly rcurl rightbrace closebrace cbrace "},
    {",", " comma "},
    {";", " semicolon semi semicol "},
    {":", " colon "},
    {"::", " coloncolon doublecolon dcolon "},
    {".", " dot period "},
    {"..", " dotdot "},
    {"...", " ellipsis dotdotdot "},
    {"+", " plus addop "},
    {"-", " minus dash "},
    {"*", " star times mul mult multiply asterisk mulop "},
    {"/", " slash divide "},
    {"%", " percent "},
    {"^", " caret pow power "},
    {"&", " amp ampersand "},
    {"|", " pipe bar vbar "},
    {"~", " tilde "},
    {"!", " bang exclamation "},
    {"?", " question qmark questionmark "},
    {"=", " assign asgn equals equal "},
    {"==", " eq eqeq equalequal "},
    {"!=", " ne neq notequal noteq notequals "},
    {"<", " lt less lessthan relop "},
    {">", " gt greater greaterthan "},
    {"<=", " le leq lte lesseq lessequal lessequals "},
    {">=", " ge geq gte greatereq greaterequal greaterequals "},
    {"&&", " andand land logicaland "},
    {"||", " oror lor logicalor "},
    {"<<", " lshift shl lsh shiftleft leftshift "},
    {">>", " rshift shr rsh shiftright rightshift "},
    {"++", " inc incr plusplus "},
    {"--", " decr minusminus "},
    {"+=", " pluseq addeq addassign plusassign "},
    {"-=", " minuseq subeq subassign minusassign "},
    {"*=", " muleq multeq mulassign "},
    {"/=", " diveq divassign "},
    {"%=", " modeq modassign "},
    {"->", " arrow rarrow "},
    {"\n", " nl newline eol "},
};

const char *stem_punctuation(Arena *arena, const char *stem)
{
    const char *word = squeezed(arena, stem);
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (listed(marks[i].names, word))
            return marks[i].text;
    return NULL;
}

Strings kind_examples(Arena *arena, WordKind kind)
{
    static const char *const examples[WORD_KINDS][6] = {
        [WORD_NAME] = {"x", "y", "z", "u", "v", "w"},
        [WORD_INTEGER] = {"1", "2", "3", "4", "5", "6"},
        [WORD_REAL] = {"1.5", "2.5", "3.5"},
        [WORD_STRING] = {"\"a\"", "\"b\"", "\"c\""},
        [WORD_CHARACTER] = {"'a'", "'b'", "'c'"},
    };
    Strings words = {0};
    for (int i = 0; i < COUNT_OF(examples[kind]) && examples[kind][i]; i++)
        VEC_PUSH(arena, words, examples[kind][i]);
    return words;
}

WordKind kind_of_text(const char *text)
{
    size_t length = strlen(text);
    if (isdigit((unsigned char)*text))
        return strspn(text, "0123456789") == length ? WORD_INTEGER : WORD_REAL;
    if (length > 1 && (*text == '"' || *text == '\'') && text[length - 1] == *text)
        return *text == '"' ? WORD_STRING : WORD_CHARACTER;
    for (; *text; text++)
        if (is_word_byte(*text))
            return WORD_KEYWORD;
    return WORD_PUNCTUATION;
}

int count_word(const char *text, const char *word)
{
    int count = 0;
    for (const char *at = text; *word && (at = strstr(at, word)); at++)
        count += (at == text || !is_word_byte(at[-1]) || !is_word_byte(*word)) &&
                 !is_word_byte(at[strlen(word)]);
    return count;
}

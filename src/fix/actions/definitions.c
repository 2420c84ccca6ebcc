#include "fix/actions/definitions.h"

#include "base/intern.h"
#include "fix/actions/outline.h"

#include <ctype.h>

typedef enum { DEFINED_VARIABLE, DEFINED_FUNCTION, DEFINED_MACRO, DEFINED_TYPE } DefinitionKind;

typedef struct {
    DefinitionKind kind;
    const char *body; /* Of all the definitions of that name. */
    bool in_lexer;    /* The lexer can reach it. */
    int visit;
} FileDefinition;

struct Definitions {
    Arena *arena;
    Interner names;
    VEC(FileDefinition) list;
    Text lexer; /* The code that the lexer can reach. */
    int visit;
};

static FileDefinition *find(const Definitions *definitions, const char *name, int length)
{
    int id = intern_find(&definitions->names, name, (size_t)length);
    return id < 0 ? NULL : &definitions->list.at[id];
}

static void define(Definitions *definitions, const char *name, int length, DefinitionKind kind,
                   const char *body, const char *end)
{
    bool added;
    int id = intern(&definitions->names, name, (size_t)length, &added);
    if (added)
        VEC_PUSH(definitions->arena, definitions->list, (FileDefinition){kind, "", false, 0});
    FileDefinition *own = &definitions->list.at[id];
    own->body = arena_printf(definitions->arena, "%s %.*s", own->body, (int)(end - body), body);
}

/* Past the bracket that closes the one at `at`. */
static const char *past_brackets(const char *at)
{
    for (int depth = 0; *at; at++) {
        depth += (strchr("([{", *at) != NULL) - (strchr(")]}", *at) != NULL);
        if (depth == 0)
            return at + 1;
    }
    return at;
}

static const char *read_directive(Definitions *definitions, const char *at)
{
    const char *end = at, *word = skip_blanks(at + 1);
    int length;
    do
        end += 1 + strcspn(end + 1, "\n");
    while (*end && end[-1] == '\\');
    const char *name =
        starts_with(word, "define") ? next_name(word + strlen("define"), &length) : NULL;
    if (name && name < end)
        define(definitions, name, length, DEFINED_MACRO, name + length, end);
    return end;
}

static void read_code(Definitions *definitions, const char *at)
{
    for (bool in_typedef = false; *at;) {
        int length = 0;
        while (is_word_char(at[length]))
            length++;
        const char *after = skip_blanks(at + length);
        const char *body = length && *after == '(' ? skip_blanks(past_brackets(after)) : "";
        in_typedef = (in_typedef && *at != ';') ||
                     (starts_with(at, "typedef") && length == (int)strlen("typedef"));
        if (*body == '{')
            define(definitions, at, length, DEFINED_FUNCTION, body, past_brackets(body));
        else if (length && !isdigit((unsigned char)*at) && *after && strchr(";,=[", *after))
            define(definitions, at, length, in_typedef ? DEFINED_TYPE : DEFINED_VARIABLE, at, at);
        at = *at == '#'           ? read_directive(definitions, at)
             : strchr("([{", *at) ? past_brackets(at)
                                  : at + MAX(length, 1);
    }
}

static void mark_lexer(Definitions *definitions, FileDefinition *first)
{
    VEC(FileDefinition *) todo = {0};
    first->in_lexer = true;
    VEC_PUSH(definitions->arena, todo, first);
    while (todo.len) {
        const char *body = VEC_POP(todo)->body;
        text_puts(&definitions->lexer, body);
        for (int length = 0; (body = next_name(body + length, &length));) {
            FileDefinition *used = find(definitions, body, length);
            if (used && !used->in_lexer) {
                used->in_lexer = true;
                VEC_PUSH(definitions->arena, todo, used);
            }
        }
    }
}

Definitions *definitions_new(Arena *arena, const SyntaxTree *tree)
{
    Definitions *definitions = NEW(arena, Definitions);
    *definitions = (Definitions){arena, .names.arena = arena, .lexer.arena = arena};
    bool commented = false;
    for (int i = 0; i < tree->ndeclarations; i++) {
        const SyntaxDeclaration *declaration = &tree->declarations[i];
        const char *code =
            declaration->kind == DECLARATION_PROLOGUE || declaration->kind == DECLARATION_CODE
                ? strchr(syntax_text(arena, tree, declaration->range), '{')
                : NULL;
        if (code)
            read_code(definitions, outline_of(arena, code + 1, &commented));
    }
    if (!range_is_empty(tree->epilogue_mark))
        read_code(definitions,
                  outline_of(arena, tree->source->text + tree->epilogue_mark.end, &commented));
    FileDefinition *lexer = find(definitions, "yylex", (int)strlen("yylex"));
    if (lexer && lexer->kind == DEFINED_FUNCTION)
        mark_lexer(definitions, lexer);
    return definitions;
}

/* One of the words of `list`, which has a space before and after each, is `name` or with `part` is
 * within it. */
static bool is_among(const char *list, const char *name, int length, bool part)
{
    for (const char *word = list + 1; *word; word += strcspn(word, " ") + 1) {
        int size = (int)strcspn(word, " ");
        for (int at = 0; at + size <= length && (part || size == length); at++)
            if (memcmp(name + at, word, (size_t)size) == 0)
                return true;
    }
    return false;
}

static const char steering[] = " yyloc yyval yylen YYERROR YYABORT YYACCEPT YYBACKUP YYNOMEM "
                               "YYRECOVERING yyerrok yyclearin yychar yyvsp "
                               "yylsp yylval yylloc yyla Errflag yyrcvr yystack longjmp ";
static const char lookahead[] = " yychar yyclearin YYBACKUP yylval yylloc yyla yyrcvr ";
static const char leaving[] = " return goto break continue throw co_return ";
static const char lexical[] =
    " lex Lex LEX scan Scan BEGIN yyin yytext yyleng yyrestart _state lineno Line ";
static const char keywords[] =
    " sizeof new struct union enum const unsigned signed char short int long float double void "
    "bool "
    "nullptr nil true false if else for while do switch case default var return break continue ";
static const char pure_calls[] =
    " malloc calloc realloc free strdup strndup strlen strcpy strcat strcmp memcpy memset sprintf "
    "snprintf asprintf vasprintf vsnprintf va_start va_arg va_end atoi atof move append len ";
static const char writing_calls[] = " printf puts putc fwrite ";

static bool is_upper_case(const char *name, int length)
{
    return (int)strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") >= length;
}

/* It is no member, function, type or label, to judge by what stands around it. */
static bool is_variable_use(const char *text, const char *name, int length)
{
    const char *after = skip_blanks(name + length);
    if (strchr("({", *after) && *after)
        return false;
    bool member = char_before(text, name) == '.' ||
                  (name - text > 1 && (starts_with(name - 2, "->") || starts_with(name - 2, "::")));
    bool type = is_word_char(*after) || *after == ':' ||
                (*after == '*' && *skip_blanks(after + strspn(after, "*")) == ')');
    bool local = length > 6 && starts_with(name + length - 6, "_value");
    return !member && !type && !local && !is_upper_case(name, length) &&
           !is_among(keywords, name, length, false);
}

/* The parameters and the variables of a definition are its own, so only in an action is an unknown
 * name taken for a variable. */
static ActionKind kind_of_unknown(const Definitions *definitions, const char *text,
                                  const char *name, int length, bool in_action)
{
    if (*skip_blanks(name + length) == '(' && !is_among(keywords, name, length, false)) {
        if (is_among(pure_calls, name, length, false))
            return CODE_PURE;
        return is_among(writing_calls, name, length, true) ? CODE_EFFECT : CODE_VALUE;
    }
    if (!in_action || !is_variable_use(text, name, length))
        return CODE_COPY;
    return code_has_word(text_string(&definitions->lexer),
                         arena_strndup(definitions->arena, name, (size_t)length))
               ? CODE_LEXICAL
               : CODE_EFFECT;
}

typedef struct {
    const char *text;
    bool in_function; /* It cannot leave the action, nor see the parser's own variables. */
} CodeToVisit;

NamesUsed judge_names(Definitions *definitions, const char *outline)
{
    ActionKind kind = CODE_COPY;
    bool opaque = false, touches_lexer = false;
    VEC(CodeToVisit) todo = {0};
    VEC_PUSH(definitions->arena, todo, (CodeToVisit){outline, false});
    definitions->visit++;
    while (todo.len) {
        CodeToVisit code = VEC_POP(todo);
        const char *name = code.text;
        for (int length = 0; (name = next_name(name + length, &length));) {
            FileDefinition *own = find(definitions, name, length);
            ActionKind unknown =
                own ? CODE_COPY
                    : kind_of_unknown(definitions, code.text, name, length, code.text == outline);
            opaque |= unknown == CODE_VALUE ||
                      (starts_with(name + length, "->") && (own || unknown >= CODE_EFFECT));
            touches_lexer |= unknown == CODE_LEXICAL || is_among(lexical, name, length, true) ||
                             is_among(lookahead, name, length, true) ||
                             (own && own->kind == DEFINED_VARIABLE && own->in_lexer);
            /* What is called in capitals is a macro, which may do anything. */
            if (unknown == CODE_VALUE && !code.in_function && is_upper_case(name, length))
                kind = MAX(kind, CODE_EFFECT);
            if (is_among(steering, name, length, true) ||
                (!code.in_function && is_among(leaving, name, length, false)))
                kind = CODE_CONTROL;
            else if (is_among(lexical, name, length, true))
                kind = MAX(kind, CODE_LEXICAL);
            else if (!own)
                kind = MAX(kind, unknown);
            else if (own->kind == DEFINED_VARIABLE)
                kind = MAX(kind, own->in_lexer ? CODE_LEXICAL : CODE_EFFECT);
            if (!own || own->visit == definitions->visit || own->kind == DEFINED_VARIABLE ||
                own->kind == DEFINED_TYPE)
                continue;
            own->visit = definitions->visit;
            bool changes = own->kind == DEFINED_MACRO && !code.in_function
                               ? find_assignment(own->body, own->body + strlen(own->body)) != NULL
                               : code_has_word(own->body, "static");
            kind = MAX(kind, changes ? CODE_EFFECT : CODE_PURE);
            VEC_PUSH(definitions->arena, todo,
                     (CodeToVisit){own->body, code.in_function || own->kind == DEFINED_FUNCTION});
        }
    }
    return (NamesUsed){kind, opaque, touches_lexer};
}

bool calls_macro(const Definitions *definitions, const char *outline)
{
    for (int length = 0; (outline = next_name(outline + length, &length));) {
        const FileDefinition *own = find(definitions, outline, length);
        if (*skip_blanks(outline + length) == '(' &&
            (own ? own->kind == DEFINED_MACRO : is_upper_case(outline, length)))
            return true;
    }
    return false;
}

bool has_static_variable(const Definitions *definitions, const char *outline)
{
    bool found = code_has_word(outline, "static");
    for (int length = 0; !found && (outline = next_name(outline + length, &length));) {
        const FileDefinition *own = find(definitions, outline, length);
        found = own && own->kind == DEFINED_MACRO && code_has_word(own->body, "static");
    }
    return found;
}

bool is_defined(const Definitions *definitions, const char *name)
{
    return find(definitions, name, (int)strlen(name)) != NULL;
}

bool defines_lexer(const Definitions *definitions)
{
    return definitions->lexer.chars.len > 0;
}

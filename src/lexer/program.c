#include "lexer/program.h"

#include "lexer/neighbours.h"
#include "yacc-frontend/lexer/macros.h"

enum { MOST_HEADERS = 32 };

static const struct {
    Builtin builtin;
    const char *names;
} builtins[] = {
    {BUILTIN_TEXT, "yytext YYText yyget_text"},
    {BUILTIN_LENGTH, "yyleng YYLeng yyget_leng"},
    {BUILTIN_CONDITION, "YY_START YYSTATE"},
    {BUILTIN_TOP, "yy_top_state"},
    {BUILTIN_ZERO, "NULL nullptr false YY_NULL"},
    {BUILTIN_ONE, "true"},
    {BUILTIN_EOF, "EOF"},
    {BUILTIN_SAME, "symbol_type token_type token_kind_type yytokentype static_cast"},
    {BUILTIN_STRCMP, "strcmp"},
    {BUILTIN_STRCASECMP, "strcasecmp stricmp _stricmp"},
    {BUILTIN_STRLEN, "strlen"},
    {BUILTIN_TYPE, "int char unsigned signed short long const bool size_t enum"},
    {BUILTIN_IDLE, "ECHO YY_BREAK"},
    {BUILTIN_FATAL, "exit abort longjmp siglongjmp YY_FATAL_ERROR"},
    {BUILTIN_BEGIN, "BEGIN"},
    {BUILTIN_PUSH, "yy_push_state"},
    {BUILTIN_POP, "yy_pop_state"},
    {BUILTIN_LESS, "yyless"},
    {BUILTIN_MORE, "yymore"},
    {BUILTIN_INPUT, "input yyinput"},
    {BUILTIN_UNPUT, "unput yyunput"},
    {BUILTIN_REJECT, "REJECT"},
    {BUILTIN_TERMINATE, "yyterminate"},
    {BUILTIN_BUFFER, "yy_switch_to_buffer yypush_buffer_state yy_scan_string yy_scan_bytes "
                     "yy_scan_buffer yyrestart yy_set_bol YY_FLUSH_BUFFER yylex"},
    {BUILTIN_JUMP, "return break continue goto throw " CODE_UNKNOWN},
};

typedef struct {
    Arena *arena;
    CodeUnit *unit;
    LexerProgram *program;
    NameMeaning *meanings;
    Code outside, prelude; /* All the code that is no action. */
    const Source *grammar_source;
    const uint8_t *uses; /* By name. */
    IntVec function_names;
    CodeRanges bodies; /* Of the functions, in `outside`. */
} ProgramBuilder;

bool is_assignment(const CodeToken *token)
{
    const char *mark = token->text;
    if (token->kind != CODE_MARK)
        return false;
    if (!mark[1])
        return *mark == '=';
    return mark[2] ? mark[2] == '=' : mark[1] == '=' && !strchr("=!<>", *mark);
}

bool is_foreign_member(const Code *code, int at)
{
    return (code_is(code, at - 1, ".") || code_is(code, at - 1, "->")) &&
           !code_is(code, at - 2, "yyextra") && !code_is(code, at - 2, "this");
}

bool is_changed_at(const Code *code, int at)
{
    if (!code_has(code, at, CODE_NAME) || is_foreign_member(code, at) ||
        code_is(code, at + 1, "->") || code_is(code, at + 1, "."))
        return false;
    int before = code_is(code, at - 1, ".") || code_is(code, at - 1, "->") ? at - 3 : at - 1;
    int after = at + 1;
    for (; code_is(code, before, "(") && code_is(code, after, ")"); before--)
        after++;
    return (after < code->len && is_assignment(&code->at[after])) || code_is(code, after, "++") ||
           code_is(code, after, "--") || code_is(code, before, "++") ||
           code_is(code, before, "--") || code_is(code, before, "&");
}

bool has_effect_at(const LexerProgram *program, const Code *code, int at)
{
    const NameMeaning *meaning = meaning_at(program, code, at);
    if (meaning->builtin == BUILTIN_INPUT)
        return code_is(code, at + 1, "(");
    if (meaning->builtin >= BUILTIN_BEGIN && meaning->builtin < BUILTIN_JUMP)
        return true;
    return meaning->function >= 0 && program->functions.at[meaning->function].has_effect;
}

static Code read_ranges(CodeUnit *unit, const CodeRanges *ranges)
{
    Code all = {0};
    for (int i = 0; i < ranges->len; i++) {
        Code part = code_read(unit, ranges->at[i], false);
        for (int k = 0; k < part.len; k++)
            VEC_PUSH(unit->arena, all, part.at[k]);
    }
    code_pair(unit->arena, &all);
    return all;
}

/* Code whose brackets do not match is replaced by a jump to nowhere. */
static Code read_statements(CodeUnit *unit, Range range)
{
    Code code = macros_expand(unit, code_read(unit, range, true));
    if (!code_pair(unit->arena, &code)) {
        CodeToken jump = code_token(unit, "goto", range.begin);
        VEC_PUSH(unit->arena, code, jump);
        code.at[0] = jump;
    }
    return code;
}

static IntVec parameters_of(Arena *arena, const Code *code, int open)
{
    IntVec names = {0};
    for (int at = open + 1, close = code->at[open].partner; at < close;) {
        int end = code_find(code, (Range){at, close}, ","), name = -1;
        for (; at < end && !code_is(code, at, "="); at = code_skip(code, at))
            name = code_has(code, at, CODE_NAME) ? code->at[at].value : name;
        VEC_PUSH(arena, names, name);
        at = end + 1;
    }
    return names;
}

/* A function is a name, a list in parentheses, perhaps such words as "const", and a block. */
static void read_functions(ProgramBuilder *builder)
{
    const Code *code = &builder->outside;
    for (int at = 0; at < code->len; at++) {
        if (!code_has(code, at, CODE_NAME) || !code_is(code, at + 1, "(") ||
            code->at[at + 1].partner < 0)
            continue;
        int open = code_skip(code, at + 1);
        while (code_is(code, open, "const") || code_is(code, open, "noexcept"))
            open++;
        if (!code_is(code, open, "{") || code->at[open].partner < 0)
            continue;
        int close = code->at[open].partner;
        Range body = {code->at[open].offset,
                      MAX(code->at[open].offset, code->at[close].offset + 1)};
        LexerFunction function = {parameters_of(builder->arena, code, at + 1),
                                  read_statements(builder->unit, body), .sound = true};
        VEC_PUSH(builder->arena, builder->program->functions, function);
        VEC_PUSH(builder->arena, builder->function_names, code->at[at].value);
        VEC_PUSH(builder->arena, builder->bodies, (Range){at, close});
        at = close;
    }
}

static SymbolId token_named(const Vocabulary *vocabulary, const char *name)
{
    name += starts_with(name, "make_") ? strlen("make_") : 0;
    SymbolId token = vocabulary_token(vocabulary, name, strlen(name));
    static const char *const own[] = {"YYEOF", "YYerror", "YYUNDEF"};
    for (int i = 0; token == NO_SYMBOL && i < COUNT_OF(own); i++)
        if (strlen(name) >= strlen(own[i]) && !strcmp(name + strlen(name) - strlen(own[i]), own[i]))
            return i;
    /* The error token has no such name in C. */
    return token == SYMBOL_ERROR ? NO_SYMBOL : token;
}

static NameMeaning *meaning_of(ProgramBuilder *builder, const char *name, size_t length)
{
    int id = intern_find(&builder->unit->names, name, length);
    return id < 0 ? NULL : &builder->meanings[id];
}

static void give_meanings(ProgramBuilder *builder)
{
    LexerProgram *program = builder->program;
    const Interner *names = &builder->unit->names;
    program->meanings = builder->meanings =
        NEW_ARRAY(builder->arena, NameMeaning, intern_count(names));
    for (int id = 0; id < intern_count(names); id++) {
        const char *name =
            arena_strndup(builder->arena, intern_key(names, id), intern_size(names, id));
        builder->meanings[id] =
            (NameMeaning){BUILTIN_NONE, token_named(program->vocabulary, name), -1, -1, -1};
    }
    NameMeaning *meaning;
    for (int i = 0; i < COUNT_OF(builtins); i++)
        for (const char *at = builtins[i].names; *at; at += strcspn(at, " "), at += *at == ' ')
            if ((meaning = meaning_of(builder, at, strcspn(at, " "))))
                meaning->builtin = builtins[i].builtin;
    for (int i = 0; i < program->file->conditions.len; i++) {
        const char *name = program->file->conditions.at[i].name;
        if ((meaning = meaning_of(builder, name, strlen(name))))
            meaning->condition = i;
    }
    for (int i = 0; i < program->functions.len; i++) {
        meaning = &builder->meanings[builder->function_names.at[i]];
        program->functions.at[i].sound = meaning->function < 0;
        meaning->function = i;
    }
}

static void classify_functions(LexerProgram *program)
{
    /* A function may call earlier or later ones, so go both ways in turn. */
    for (bool changed = true, forward = true; changed; forward = !forward) {
        changed = false;
        for (int i = 0; i < program->functions.len; i++) {
            LexerFunction *function =
                &program->functions.at[forward ? i : program->functions.len - 1 - i];
            bool effect = false, tokens = false;
            for (int at = 0; at < function->body.len; at++) {
                const NameMeaning *meaning = meaning_at(program, &function->body, at);
                effect |= has_effect_at(program, &function->body, at);
                tokens |=
                    meaning->token != NO_SYMBOL ||
                    (meaning->function >= 0 && program->functions.at[meaning->function].has_tokens);
            }
            changed |= effect != function->has_effect || tokens != function->has_tokens;
            function->has_effect = effect;
            function->has_tokens = tokens;
        }
    }
}

enum { IN_ACTION = 1, IN_FUNCTION = 2, CHANGED_IN_ACTION = 4, TESTED = 8, AS_MEMBER = 16 };

/* By name: where it is used. */
static uint8_t *find_uses(ProgramBuilder *builder)
{
    LexerProgram *program = builder->program;
    uint8_t *uses = NEW_ARRAY(builder->arena, uint8_t, intern_count(&builder->unit->names));
    int nrules = program->file->rules.len;
    for (int i = 0; i < nrules + program->functions.len; i++) {
        const LexerFunction *function = i < nrules ? NULL : &program->functions.at[i - nrules];
        const Code *code = function ? &function->body : &program->actions[i];
        for (int at = 0, tested_until = 0; at < code->len; at++) {
            const CodeToken *token = &code->at[at];
            if (token->kind == CODE_STRING && (!function || function->has_tokens))
                VEC_PUSH(builder->arena, program->strings, token->text);
            if (token->kind != CODE_NAME)
                continue;
            Builtin builtin = builder->meanings[token->value].builtin;
            if (code_is(code, at, "if") || code_is(code, at, "switch"))
                tested_until = MAX(tested_until, at + 1 < code->len ? code_skip(code, at + 1) : 0);
            else if (builtin == BUILTIN_BEGIN || builtin == BUILTIN_PUSH ||
                     code_is(code, at, "return"))
                tested_until = MAX(tested_until, code_find(code, (Range){at, code->len}, ";"));
            if (code_is(code, at - 2, "yyextra") && code_is(code, at - 1, "->"))
                uses[token->value] |= AS_MEMBER;
            uses[token->value] |= function ? IN_FUNCTION
                                           : IN_ACTION | (at < tested_until ? TESTED : 0) |
                                                 (is_changed_at(code, at) ? CHANGED_IN_ACTION : 0);
        }
    }
    return uses;
}

/* Follow a variable if only actions change it, and it decides something.  A negative `value` says
 * that the first is not known. */
static void add_variable(ProgramBuilder *builder, const CodeToken *name, int32_t value,
                         bool per_call)
{
    LexerProgram *program = builder->program;
    NameMeaning *meaning = &builder->meanings[name->value];
    if ((builder->uses[name->value] & ~AS_MEMBER) != (IN_ACTION | CHANGED_IN_ACTION | TESTED) ||
        meaning->variable >= 0 || program->nvariables == MOST_VARIABLES ||
        count_word(builder->grammar_source->text, name->text))
        return;
    meaning->variable = program->nvariables++;
    program->initial[meaning->variable] = value;
    program->initially_unknown |= (unsigned)(value < 0) << meaning->variable;
    program->per_call[meaning->variable] = per_call;
}

/* Declarations such as "static int depth = 0;". */
static void find_variables(ProgramBuilder *builder, const Code *code)
{
    bool external = false, per_call = code == &builder->prelude;
    for (int at = 0; at < code->len; at = code_skip(code, at)) {
        bool ends = code_is(code, at, ";");
        external = code_is(code, at, "extern") || (external && !ends);
        per_call = ends ? code == &builder->prelude : per_call && !code_is(code, at, "static");
        if (external || !code_has(code, at, CODE_NAME) ||
            !(code_has(code, at - 1, CODE_NAME) || code_is(code, at - 1, ",") ||
              code_is(code, at - 1, "*")))
            continue;
        int end = at + 1, value = 0;
        if (code_is(code, end, "=")) {
            const NameMeaning *meaning = meaning_at(builder->program, code, end + 1);
            value = code_has(code, end + 1, CODE_NUMBER) ? code->at[end + 1].value
                    : meaning->builtin == BUILTIN_ZERO   ? 0
                    : meaning->builtin == BUILTIN_ONE    ? 1
                                                         : meaning->condition;
            end += 2;
        }
        add_variable(builder, &code->at[at],
                     code_is(code, end, ";") || code_is(code, end, ",") ? value : -1, per_call);
    }
}

/* A reentrant scanner keeps its variables in yyextra. */
static void find_members(ProgramBuilder *builder)
{
    for (int r = 0; r < builder->program->file->rules.len; r++) {
        const Code *code = &builder->program->actions[r];
        for (int at = 0; at < code->len; at++)
            if (code_has(code, at, CODE_NAME) && (builder->uses[code->at[at].value] & AS_MEMBER))
                add_variable(builder, &code->at[at], -1, false);
    }
}

static bool changes_condition(const LexerProgram *program, const Code *code, int at)
{
    Builtin builtin = meaning_at(program, code, at)->builtin;
    return builtin == BUILTIN_BEGIN || builtin == BUILTIN_PUSH || builtin == BUILTIN_POP;
}

/* A function that changes the start condition is there for the parser, if the grammar names it or
 * nothing in this file does. */
static void find_steering(ProgramBuilder *builder)
{
    LexerProgram *program = builder->program;
    for (int i = 0; i < program->functions.len && program->steered_at < 0; i++) {
        const CodeToken *name = &builder->outside.at[builder->bodies.at[i].begin];
        const LexerFunction *function = &program->functions.at[i];
        if (!function->has_effect || ((builder->uses[name->value] & IN_ACTION) &&
                                      !count_word(builder->grammar_source->text, name->text)))
            continue;
        for (int at = 0; at < function->body.len; at++)
            if (changes_condition(program, &function->body, at))
                program->steered_at = name->offset;
    }
}

static void find_preempting(LexerProgram *program, const Code *code)
{
    for (int at = 0; at < code->len; at++) {
        if (changes_condition(program, code, at))
            program->steered_at = code->at[at].offset;
        else if (code_is(code, at, "return") || has_effect_at(program, code, at))
            program->preempted_at = code->at[at].offset;
    }
}

/* The code of one of flex's hooks, such as YY_USER_ACTION. */
static Code hook(CodeUnit *unit, const char *name)
{
    CodeToken token = code_token(unit, name, 0);
    int id = map_get(&unit->macro_of, (uint64_t)token.value);
    return id < 0 ? (Code){0} : macros_expand(unit, unit->macros.at[id].body);
}

const LexerProgram *program_of_flex(Arena *arena, const FlexFile *file,
                                    const Vocabulary *vocabulary, const Source *grammar_source)
{
    LexerProgram *program = NEW(arena, LexerProgram);
    *program = (LexerProgram){file, vocabulary, .steered_at = -1, .preempted_at = -1};
    ProgramBuilder builder = {arena, code_unit(arena, file->source), .program = program,
                              .grammar_source = grammar_source};
    CodeUnit *unit = builder.unit;
    builder.outside = read_ranges(unit, &file->code);
    for (int i = 0; i < MIN(unit->includes.len, MOST_HEADERS); i++) {
        const Source *header = header_beside(arena, file->source, unit->includes.at[i]);
        if (header)
            code_import_macros(unit, header);
    }
    builder.prelude = macros_expand(unit, read_ranges(unit, &file->prelude));
    code_pair(arena, &builder.prelude);
    Code *actions = NEW_ARRAY(arena, Code, file->rules.len);
    for (int r = 0; r < file->rules.len; r++) {
        bool shared = r > 0 && file->rules.at[r - 1].action.begin == file->rules.at[r].action.begin;
        actions[r] = shared ? actions[r - 1] : read_statements(unit, file->rules.at[r].action);
    }
    program->actions = actions;
    read_functions(&builder);
    Code hooks[] = {builder.prelude, hook(unit, "YY_USER_ACTION"), hook(unit, "YY_USER_INIT")};
    give_meanings(&builder);
    classify_functions(program);

    builder.uses = find_uses(&builder);
    find_variables(&builder, &builder.outside);
    find_variables(&builder, &builder.prelude);
    find_members(&builder);
    find_steering(&builder);
    for (int i = 0; i < COUNT_OF(hooks); i++)
        find_preempting(program, &hooks[i]);

    int *mentions = NEW_ARRAY(arena, int, vocabulary->grammar->ntokens);
    for (int at = 0; at < builder.outside.len; at++)
        if (meaning_at(program, &builder.outside, at)->token != NO_SYMBOL)
            mentions[meaning_at(program, &builder.outside, at)->token]++;
    program->mentions = mentions;
    return program;
}

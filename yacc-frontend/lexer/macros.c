#include "yacc-frontend/lexer/macros.h"

#include "base/ids.h"

enum { MOST_NESTED = 40, LONGEST_PASTED = 200 };

typedef struct {
    CodeUnit *unit;
    IntVec open; /* The macros being expanded, which do not expand again. */
    int depth;
} MacroExpander;

typedef VEC(Code) MacroArguments;

static void expand_into(MacroExpander *expander, Code code, Code *out);

/* Split what stands between the parenthesis at `*at` and its partner, and move past that. */
static bool take_arguments(Arena *arena, const CodeMacro *macro, Code code, int *at,
                           MacroArguments *arguments)
{
    int depth = 0, begin = *at + 1;
    for (int i = *at; i < code.len; i++) {
        depth += code_is(&code, i, "(") - code_is(&code, i, ")");
        bool last = macro->variadic && arguments->len + 1 >= macro->parameters.len;
        if (depth == 0 || (depth == 1 && !last && code_is(&code, i, ","))) {
            VEC_PUSH(arena, *arguments, (Code){code.at + begin, i - begin, 0});
            begin = i + 1;
        }
        if (depth == 0) {
            *at = begin;
            return true;
        }
    }
    return false;
}

/* Join the token at `seam` to the one before it, as ## does. */
static void paste(CodeUnit *unit, Code *code, int seam)
{
    if (seam == 0 || seam == code->len || code_is(code, seam - 1, ","))
        return;
    CodeToken *left = &code->at[seam - 1];
    const char *joined = arena_printf(unit->arena, "%.*s%.*s", LONGEST_PASTED, left->text,
                                      LONGEST_PASTED, left[1].text);
    *left = code_token(unit, *joined ? joined : CODE_UNKNOWN, left->offset);
    memmove(left + 1, left + 2, (size_t)(--code->len - seam) * sizeof *left);
}

/* NOLINTBEGIN(misc-no-recursion): the depth is limited to MOST_NESTED. */
static Code substitute(MacroExpander *expander, const CodeMacro *macro, MacroArguments arguments)
{
    CodeUnit *unit = expander->unit;
    const Code *body = &macro->body;
    Code out = {0};
    for (int i = 0; i < body->len && unit->room > 0; i++) {
        int place =
            code_has(body, i, CODE_NAME) ? ids_find(&macro->parameters, body->at[i].value) : -1;
        Code part = {body->at + i, 1, 0};
        if (place >= 0)
            part = place < arguments.len ? arguments.at[place] : (Code){0};
        int seam = out.len;
        bool pasted = code_is(body, i - 1, "##");
        if (code_is(body, i, "##") || code_is(body, i, "#"))
            continue;
        if (code_is(body, i - 1, "#"))
            VEC_PUSH(unit->arena, out,
                     (CodeToken){CODE_STRING, part.len == 1 ? part.at->text : "", -1, 0, -1});
        else if (place >= 0 && !pasted && !code_is(body, i + 1, "##"))
            expand_into(expander, part, &out);
        else
            for (int k = 0; k < part.len; k++)
                VEC_PUSH(unit->arena, out, part.at[k]);
        if (pasted)
            paste(unit, &out, seam);
        unit->room -= 1 + part.len;
    }
    return out;
}

static void expand_into(MacroExpander *expander, Code code, Code *out)
{
    CodeUnit *unit = expander->unit;
    for (int at = 0; at < code.len;) {
        CodeToken token = code.at[at++];
        int id = token.kind == CODE_NAME ? map_get(&unit->macro_of, (uint64_t)token.value) : -1;
        const CodeMacro *macro =
            id < 0 || ids_have(&expander->open, id) ? NULL : &unit->macros.at[id];
        if (!macro || (macro->has_parameters && !code_is(&code, at, "("))) {
            VEC_PUSH(unit->arena, *out, token);
            continue;
        }
        MacroArguments arguments = {0};
        int first = out->len;
        bool followed = !macro->doubtful && expander->depth < MOST_NESTED && unit->room > 0;
        if (followed && macro->has_parameters &&
            !take_arguments(unit->arena, macro, code, &at, &arguments)) {
            unit->room -= code.len;
            followed = false;
        }
        if (followed) {
            expander->depth++;
            Code body = substitute(expander, macro, arguments);
            VEC_PUSH(unit->arena, expander->open, id);
            expand_into(expander, body, out);
            expander->open.len--;
            expander->depth--;
            unit->room -= 1 + out->len - first;
        }
        if (!followed || unit->room <= 0) {
            out->len = first;
            CodeToken unknown = code_token(unit, CODE_UNKNOWN, token.offset);
            VEC_PUSH(unit->arena, *out, unknown);
        }
        for (int i = first; i < out->len; i++)
            out->at[i].offset = token.offset;
    }
}

/* NOLINTEND(misc-no-recursion) */

Code macros_expand(CodeUnit *unit, Code code)
{
    MacroExpander expander = {.unit = unit};
    Code out = {0};
    expand_into(&expander, code, &out);
    return out;
}

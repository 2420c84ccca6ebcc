#include "engines/acla/forms.h"

Forms forms_new(Arena *arena)
{
    Forms forms = {.arena = arena, .index = {.arena = arena}};
    VEC_PUSH(arena, forms.list, (Form){.head = NO_SYMBOL});
    return forms;
}

/* An optional head if the `required` form is given, and otherwise that form itself. */
static FormId intern_form(Forms *forms, SymbolId head, FormId tail, FormId required)
{
    bool optional = required != EMPTY_FORM;
    int32_t *form = map_at(&forms->index, map_key(2 * head + optional, tail));
    if (*form < 0) {
        *form = forms->list.len;
        VEC_PUSH(forms->arena, forms->list,
                 (Form){head, optional, tail, optional ? required : *form,
                        form_at(forms, tail).length + 1});
    }
    return *form;
}

FormId form_cons(Forms *forms, SymbolId head, bool optional, FormId tail)
{
    FormId required = intern_form(forms, head, tail, EMPTY_FORM);
    return optional ? intern_form(forms, head, tail, required) : required;
}

FormId form_concat(Forms *forms, FormId front, FormId back)
{
    if (back == EMPTY_FORM)
        return front;
    for (; front != EMPTY_FORM; front = form_at(forms, front).tail)
        VEC_PUSH(forms->arena, forms->work, front);
    while (forms->work.len) {
        Form last = form_at(forms, VEC_POP(forms->work));
        back = form_cons(forms, last.head, last.optional, back);
    }
    return back;
}

FormId form_prepend(Forms *forms, const Grammar *grammar, SymbolId symbol, FormId tail)
{
    if (!is_token(grammar, symbol) &&
        !bits_any(grammar_first(grammar, symbol), grammar->token_words))
        return tail;
    return form_cons(forms, symbol, grammar->nullable[symbol], tail);
}

/* Such a cell has no action, so it is no conflict here; but its author has been told of one. */
#include "diagnose/names.h"
#include "diagnose/warnings/checks.h"

void remark_on_overruled(FileContext *file, FileResult *result)
{
    const Tables *tables = file->analysis->tables;
    for (int i = 0; tables && i < tables->nresolutions; i++) {
        const Resolution *cell = &tables->resolutions[i];
        if (!cell->overruled)
            continue;
        const Grammar *grammar = tables->grammar;
        Diagnostic remark = {.range = grammar->rules[cell->rule].syntax.body,
                             .kind = "overruled-conflict"};
        const char *token = symbol_name(grammar, cell->token);
        if (grammar->declared.settlement == SETTLE_BISON)
            remark.message = arena_printf(
                file->arena,
                "Bison counts a reduce/reduce conflict in state %d on %s, "
                "but %%nonassoc and %s make that token an error there%s",
                cell->state, token, rule_quoted(file->arena, grammar, cell->rule),
                grammar->declared.glr
                    ? "; a GLR parser may reduce all the same, so nothing is proved of it"
                    : "");
        else
            remark.message = arena_printf(file->arena,
                                          "%s counts a conflict in state %d on %s, but precedence "
                                          "leaves its parser no choice there",
                                          grammar->tree->dialect->generator, cell->state, token);
        VEC_PUSH(file->arena, result->remarks, remark);
    }
}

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
        remark.message = arena_printf(file->arena,
                                      "Bison counts a reduce/reduce conflict in state %d on %s, "
                                      "but %%nonassoc and %s make that token an error there",
                                      cell->state, symbol_name(grammar, cell->token),
                                      rule_quoted(file->arena, grammar, cell->rule));
        VEC_PUSH(file->arena, result->remarks, remark);
    }
}

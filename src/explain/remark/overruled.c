/* Such a cell has no action, so it is no conflict here; but its author has been told of one. */
#include "explain/names.h"
#include "explain/remark/rejects.h"

void remark_on_overruled(Study *study, Review *review)
{
    const Tables *tables = study->analysis->tables;
    for (int i = 0; tables && i < tables->nresolutions; i++) {
        const Resolution *cell = &tables->resolutions[i];
        if (!cell->overruled)
            continue;
        const Grammar *grammar = tables->grammar;
        Remark remark = {.range = grammar->rules[cell->rule].syntax.body,
                         .kind = "overruled-conflict"};
        remark.message = arena_printf(study->arena,
                                      "Bison counts a reduce/reduce conflict in state %d on %s, "
                                      "but %%nonassoc and %s make that token an error there",
                                      cell->state, symbol_name(grammar, cell->token),
                                      rule_quoted(study->arena, grammar, cell->rule));
        VEC_PUSH(study->arena, review->remarks, remark);
    }
}

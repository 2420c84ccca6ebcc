/* IELR(1) tables, for a reduce/reduce conflict that only LALR's merging of states has made. */
#include "fix/rewrite/rewrites.h"

void rewrite_ielr(const RewriteSite *site, RewritePlans *out)
{
    const EditStage *stage = site->stage;
    if (site->cell->actions[0] != site->rule || stage->tables->type != LR_LALR ||
        stage->edits.len || !dialect_has(stage->grammar->tree->dialect, FEATURE_IELR) ||
        syntax_define(stage->grammar->tree, "lr.type"))
        return;
    RewritePlan *plan = plan_new(site->arena, site->stage);
    plan->declaration = "%define lr.type ielr";
    plan->title = "add '%define lr.type ielr'";
    VEC_PUSH(site->arena, *out, plan);
}

#include "explain/fix/layout.h"
#include "explain/trial/court.h"

/* What was decided with so little work would be found again at quick effort. */
static const int64_t easy_ticks = 2000000;

typedef struct {
    const Acceptance *acceptance;
    Matcher *match;
    const void *context;
} Focus;

static Match match_witness(const Focus *focus, Arena *scratch, const Tables *tables,
                           const Witness *witness)
{
    Arena *arena = arena_child(scratch);
    Instance instance = instance_of(arena, tables, focus->acceptance, witness);
    Match match = focus->match(focus->context, arena, tables->grammar, &instance);
    arena_free(arena);
    return match == MATCH_SAME && instance.status != FINDING_OPEN ? MATCH_OTHER : match;
}

static bool is_beside_the_point(const void *context, Arena *scratch, const Tables *tables,
                                const Witness *witness)
{
    return match_witness(context, scratch, tables, witness) == MATCH_OTHER;
}

const Analysis *search_again(const Court *court, const Tables *tables, Matcher *match,
                             const void *context)
{
    Study *study = court->study;
    const ReviewOptions *options = study->options;
    if (budget_left(&study->budget) < study->analysis->ticks) {
        object(court, OBJECTION_BUDGET);
        return NULL;
    }
    Focus focus = {
        acceptance_new(court->scratch, court->grammar, options->baseline, options->nbaseline),
        match, context};
    Settings settings = {.effort = study->thorough && study->analysis->ticks > easy_ticks
                                       ? EFFORT_NORMAL
                                       : EFFORT_QUICK,
                         .seed = options->settings.seed,
                         .threads = options->settings.threads,
                         .max_memory = options->settings.max_memory,
                         .stop = options->settings.stop,
                         .accepted = is_beside_the_point,
                         .accepted_context = &focus};
    const Analysis *again = tables && !court->grammar->pragmas
                                ? check_tables(court->scratch, tables, &settings)
                                : check_grammar(court->scratch, court->grammar, &settings);
    budget_spend(&study->budget, again->ticks);
    Objection objection =
        !again->tables || stop_reason(settings.stop) ? OBJECTION_BUDGET : OBJECTION_NONE;
    for (ConflictId c = 0; !objection && c < again->tables->nconflicts; c++)
        if (again->rulings[c].witness && match_witness(&focus, court->scratch, again->tables,
                                                       again->rulings[c].witness) == MATCH_SAME)
            objection = OBJECTION_FINDING_STAYS;
    court->trial->objection = objection;
    return objection ? NULL : again;
}

static bool read_edited(Court *court)
{
    Study *study = court->study;
    const Edits *edits = &court->proposal->edits;
    if (edits_overlap(edits))
        return object(court, OBJECTION_INVALID);
    int64_t ticks = 2000 + study->source->length + 10 * (int64_t)study->written->nitems;
    if (!budget_spend(&study->budget, ticks))
        return object(court, OBJECTION_BUDGET);
    Diagnostics errors = {0};
    const Source *source = source_edit(court->scratch, study->source, edits->at, edits->len);
    court->grammar = read_grammar(court->scratch, source, &study->options->read, &errors);
    return court->grammar || object(court, OBJECTION_INVALID);
}

Trial try_proposal(Study *study, const Group *const *groups, int ngroups, const Proposal *proposal)
{
    Trial trial = {.keeps = proposal->keeps};
    Court court = {study, arena_child(study->arena), groups, ngroups, proposal, .trial = &trial};
    for (int i = 0; i < proposal->edits.len; i++)
        VEC_PUSH(study->arena, trial.edits, proposal->edits.at[i]);
    if (read_edited(&court))
        (is_scannerless(study->written) ? text_passes : tables_pass)(&court);
    arena_free(court.scratch);
    return trial;
}

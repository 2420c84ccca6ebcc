#include "fix/check/steps.h"

/* Most of an analysis goes into the hardest conflicts, which are seldom those of the fix. */
static const int64_t job_ticks = 3000000;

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
    return match == MATCH_SAME && instance.status != STATUS_OPEN ? MATCH_OTHER : match;
}

static bool is_beside_the_point(const void *context, Arena *scratch, const Tables *tables,
                                const Witness *witness)
{
    return match_witness(context, scratch, tables, witness) == MATCH_OTHER;
}

const Analysis *search_again(const FixCheck *check, const Tables *tables, Matcher *match,
                             const void *context, bool harder)
{
    FileContext *file = check->file;
    const CheckOptions *options = file->options;
    if (budget_left(&file->budget) <
        (harder ? file->analysis->ticks : MIN(file->analysis->ticks, 3 * job_ticks))) {
        reject(check, REJECT_BUDGET);
        return NULL;
    }
    Focus focus = {acceptance_new(check->scratch, check->stage->grammar, options->baseline,
                                  options->nbaseline),
                   match, context};
    /* On characters, normal effort takes seconds.  Unless the user waits for fixes, quick effort is
     * tried in its place, and the check is put off if more could give another answer. */
    bool tentative = harder && !tables && !file->thorough;
    Settings settings = {.effort = harder && !tentative ? EFFORT_NORMAL : EFFORT_QUICK,
                         .max_ticks = harder || !tables ? 0 : job_ticks,
                         .seed = options->settings.seed,
                         .threads = options->settings.threads,
                         .max_memory = options->settings.max_memory,
                         .stop = options->settings.stop,
                         .accepted = is_beside_the_point,
                         .accepted_context = &focus};
    const Analysis *again = tables && !check->stage->grammar->pragmas
                                ? check_tables(check->scratch, tables, &settings)
                                : check_grammar(check->scratch, check->stage->grammar, &settings);
    budget_spend(&file->budget, again->ticks);
    RejectReason rejected =
        !again->tables || stop_reason(settings.stop) ? REJECT_BUDGET : REJECT_NONE;
    for (ConflictId c = 0; !rejected && c < again->tables->nconflicts; c++)
        if (again->outcomes[c].witness && match_witness(&focus, check->scratch, again->tables,
                                                        again->outcomes[c].witness) == MATCH_SAME)
            rejected = REJECT_FINDING_STAYS;
    if (!rejected && tentative && again->verdict != VERDICT_HARMLESS)
        rejected = REJECT_BUDGET;
    check->outcome->rejected = rejected;
    return rejected ? NULL : again;
}

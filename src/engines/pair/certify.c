#include "engines/pair/certify.h"

#include "engines/pair/certificate.h"
#include "engines/pair/chart.h"
#include "engines/pair/search.h"
#include "grammar/scannerless/lower.h"

/* The ways to search: on whole stacks, and then at each level of cutting. */
enum { METHODS = 1 + CUT_LEVELS };
/* A search gets this many ticks at first, and then four times more each round. */
enum { FIRST_TICKS = 50000 };
/* For finding all proofs, by Effort.  No one search gets over a sixteenth. */
static const int64_t total_ticks[] = {
    [EFFORT_QUICK] = 50000000, [EFFORT_NORMAL] = 250000000, [EFFORT_DEEP] = 4000000000};

/* Harmless conflicts that differ only in their token, and so are searched together. */
typedef struct {
    IntVec conflicts;
    int method;      /* That proves them, or -1. */
    uint32_t failed; /* The methods that cannot, as bits. */
    int64_t ticks;   /* That the proof took. */
} ConflictClass;

typedef struct {
    Arena *arena;
    TableInfo *info;
    Budget budget;
    Text text;
    ConflictResult *outcomes;
    VEC(ConflictClass) classes;
} Certifier;

static void find_classes(Certifier *certifier)
{
    const Tables *tables = certifier->info->tables;
    IntVec harmless = {0};
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        if (certifier->outcomes[c].verdict == VERDICT_HARMLESS)
            VEC_PUSH(certifier->arena, harmless, c);
    AlikeConflicts classes = conflict_classes(certifier->arena, tables, ids_of(&harmless));
    for (int i = 0; i < classes.len; i++)
        VEC_PUSH(certifier->arena, certifier->classes,
                 (ConflictClass){.conflicts = classes.at[i], .method = -1});
}

/* One search from all of `classes`.  With `write`, a proof that it finds joins the certificate. */
static SearchOutcome search_classes(Certifier *certifier, IdList classes, int method, int64_t ticks,
                                    bool write)
{
    SearchOptions options =
        method ? cut_level(method - 1) : (SearchOptions){WHOLE_STACK_DEPTH, .leaves = true};
    options.certifiable = true;
    PairSearch *search = chart_new(certifier->arena, certifier->info, options);
    IntVec conflicts = {0};
    for (int i = 0; i < classes.len; i++) {
        IdList class = ids_of(&certifier->classes.at[classes.at[i]].conflicts);
        search_seed(search, class.at, class.len);
        ids_append(certifier->arena, &conflicts, class);
    }
    SearchOutcome outcome = search_run(search, &certifier->budget, ticks);
    if (write && outcome == SEARCH_EXHAUSTED) {
        search_write_proof(&certifier->text, search, ids_of(&conflicts));
        for (int i = 0; i < conflicts.len; i++)
            certifier->outcomes[conflicts.at[i]].certified = true;
    }
    search_free(&search);
    return outcome;
}

static void try_methods(Certifier *certifier, int32_t id, int64_t ticks)
{
    ConflictClass *class = &certifier->classes.at[id];
    for (int method = 0; method < METHODS && class->method < 0 && budget_left(&certifier->budget);
         method++) {
        if (class->failed >> method & 1)
            continue;
        int64_t before = certifier->budget.spent;
        SearchOutcome outcome = search_classes(certifier, (IdList){&id, 1}, method, ticks, false);
        class->ticks = certifier->budget.spent - before;
        if (outcome == SEARCH_EXHAUSTED)
            class->method = method;
        else if (outcome != SEARCH_PAUSED)
            class->failed |= 1U << method;
    }
}

/* One proof for many classes shares their frames, and is far smaller than one for each.  But they
 * share cut stacks too, which can make the search fail; then each half is tried alone. */
static void write_proofs(Certifier *certifier, IdList classes, int method)
{
    VEC(IdList) todo = {0};
    VEC_PUSH(certifier->arena, todo, classes);
    while (todo.len && budget_left(&certifier->budget)) {
        IdList part = VEC_POP(todo);
        int64_t ticks = FIRST_TICKS;
        for (int i = 0; i < part.len; i++)
            ticks += 2 * certifier->classes.at[part.at[i]].ticks;
        if (search_classes(certifier, part, method, ticks, true) != SEARCH_EXHAUSTED &&
            part.len > 1) {
            VEC_PUSH(certifier->arena, todo,
                     (IdList){part.at + part.len / 2, part.len - part.len / 2});
            VEC_PUSH(certifier->arena, todo, (IdList){part.at, part.len / 2});
        }
    }
}

static void certify(Certifier *certifier)
{
    find_classes(certifier);
    for (int64_t ticks = FIRST_TICKS; ticks <= MAX(certifier->budget.limit / 16, FIRST_TICKS);
         ticks *= 4)
        for (int i = 0; i < certifier->classes.len; i++)
            try_methods(certifier, i, ticks);
    certifier->budget = (Budget){.limit = INT64_MAX / 4, .stop = certifier->budget.stop};
    for (int method = 0; method < METHODS; method++) {
        IntVec classes = {0};
        for (int i = 0; i < certifier->classes.len; i++)
            if (certifier->classes.at[i].method == method)
                VEC_PUSH(certifier->arena, classes, i);
        if (classes.len)
            write_proofs(certifier, ids_of(&classes), method);
    }
}

Analysis *certify_analysis(Arena *arena, const Analysis *analysis, const Settings *settings)
{
    Certifier certifier = {
        .arena = arena_child(arena),
        .budget = {.limit =
                       settings->max_ticks ? settings->max_ticks : total_ticks[settings->effort],
                   .stop = settings->stop},
        .text = {.arena = arena},
        .outcomes = COPY_ARRAY(arena, analysis->outcomes, analysis->tables->nconflicts),
    };
    certifier.info = table_info_new(certifier.arena, analysis->tables, NULL);
    text_puts(&certifier.text, "yacc-ambcheck-certificate 1\n");
    if (!is_scannerless(analysis->grammar)) /* Those tables are not Bison's. */
        certify(&certifier);
    text_puts(&certifier.text, "end\n");
    arena_free(certifier.arena);

    Analysis *certified = COPY_ARRAY(arena, analysis, 1);
    certified->outcomes = certifier.outcomes;
    certified->certificate = text_string(&certifier.text);
    return certified;
}

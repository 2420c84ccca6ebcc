#include "fix/search.h"

#include "fix/check/loss.h"
#include "fix/intent.h"
#include "fix/propose.h"

/* When a proposer is asked. */
enum {
    FOR_TOKENS = 1 << 0, /* In a grammar of tokens. */
    FOR_TEXT = 1 << 1,   /* In a scannerless one. */
    FOR_BOTH = FOR_TOKENS | FOR_TEXT,
    IF_FINDING = 1 << 2, /* There are two readings to choose from. */
    IF_MISREAD = 1 << 3,
    IF_OPERATOR = 1 << 4,  /* Or if it is misread. */
    IF_SURPLUS = 1 << 5,   /* The cause is a rule too many. */
    UNLESS_CURED = 1 << 6, /* There is no fix yet that keeps the parser and loses nothing. */
    IF_ROUTINE = 1 << 7,
    IF_REJECTED = 1 << 8, /* The target is a sentence and no conflict; no other row is for that. */
    BY_REQUEST = 1 << 9,  /* No policy takes its fixes in a deterministic parser. */
    /* It takes no parse away, and so will do for a GLR parser's conflicts that have no witness. */
    KEEPS_PARSES = 1 << 10,
};

typedef struct {
    Proposer *propose;
    int when;
} ProposerRow;

static const ProposerRow proposers[] = {
    {propose_pragmas, FOR_TEXT},
    {propose_unranking, FOR_TOKENS | IF_REJECTED},
    {propose_operand_layer, FOR_TOKENS | IF_REJECTED},
    /* What the author meant comes before what the parser does. */
    {propose_respelling, FOR_TOKENS | IF_MISREAD},
    {propose_operators, FOR_TOKENS | IF_MISREAD},
    {propose_operand_ranks, FOR_TOKENS | IF_MISREAD},
    {propose_separator, FOR_TOKENS | IF_MISREAD},
    {propose_conventional, FOR_BOTH | IF_OPERATOR},
    /* No parser has made a choice in a scannerless grammar, so the usual one comes first. */
    {propose_reducing, FOR_TEXT | IF_OPERATOR},
    {propose_shifting, FOR_TEXT | IF_ROUTINE},
    {propose_dropping_second, FOR_TEXT | IF_SURPLUS},
    {propose_dropping_first, FOR_TEXT | IF_SURPLUS},
    /* The cheap ways to keep the parser. */
    {propose_redundant, FOR_TOKENS},
    {propose_dropping_second, FOR_TOKENS | IF_FINDING | IF_SURPLUS},
    {propose_shifting, FOR_TOKENS},
    {propose_dropping_second, FOR_TOKENS | IF_FINDING},
    {propose_rewrite, FOR_TOKENS | UNLESS_CURED | KEEPS_PARSES},
    {propose_dprec, FOR_TOKENS | IF_FINDING},
    /* The other reading. */
    {propose_dropping_first, FOR_TOKENS | IF_FINDING | BY_REQUEST},
    {propose_reducing, FOR_TOKENS | IF_FINDING | BY_REQUEST},
};

/* In bytes of patch.  Precedence hides a conflict where a rewrite removes it, so but for operators
 * and dangling tails a rewrite may be so much larger and still be preferred. */
enum { PRECEDENCE_COST = 200, PARTIAL_COST = 150, CAUTION_COST = 150 };

bool target_is_routine(const FixTarget *target)
{
    return target->groups.len && instance_is_routine(target->groups.at[0]->shown);
}

static bool is_rule_too_many(CauseId cause)
{
    return cause == CAUSE_TWO_RULES || cause == CAUSE_EMPTY || cause == CAUSE_CYCLE ||
           cause == CAUSE_LISTS || cause == CAUSE_TWO_BASES;
}

static bool is_precedence(const FixCandidate *candidate)
{
    return candidate->kind == CANDIDATE_TABLES && !candidate->dropped.len;
}

/* To settle a conflict that is no ambiguity shuts out some input, even if none has been found. */
static bool loses_input(const FixSearch *search, const CheckedFix *fix)
{
    return fix->outcome.lost.tokens ||
           (!search->target.groups.len && is_precedence(&fix->candidate));
}

static bool recovers_otherwise(const CheckedFix *fix)
{
    return fix->outcome.recovery.verdict == RECOVERY_DIFFERS;
}

static bool is_cured(const FixSearch *search)
{
    for (int i = 0; i < search->fixes.len; i++) {
        const CheckedFix *fix = search->fixes.at[i];
        if (fix->outcome.keeps_values && !recovers_otherwise(fix) &&
            (search->misread || !loses_input(search, fix)) &&
            (search->misread || target_is_routine(&search->target) ||
             !is_precedence(&fix->candidate)))
            return true;
    }
    return false;
}

static bool applies(const FixSearch *search, int when)
{
    CauseId cause = target_cause(&search->target);
    return (when & (is_scannerless(search->fixer->file->written) ? FOR_TEXT : FOR_TOKENS)) &&
           !(when & IF_REJECTED) == !search->target.rejected &&
           (!(when & IF_FINDING) || search->target.groups.len) &&
           ((when & KEEPS_PARSES) || search->target.groups.len ||
            !search->fixer->file->written->declared.glr) &&
           (!(when & IF_MISREAD) || search->misread) &&
           (!(when & IF_OPERATOR) || search->misread || cause_is_operator(cause)) &&
           (!(when & IF_ROUTINE) || cause_is_operator(cause) || cause == CAUSE_DANGLING) &&
           (!(when & IF_SURPLUS) || is_rule_too_many(cause)) &&
           (!(when & UNLESS_CURED) || (!search->no_rewrite && !is_cured(search)));
}

FixSearch fix_search_begin(Fixer *fixer, FixTarget target)
{
    FileContext *file = fixer->file;
    const Tables *tables = file->analysis->tables;
    FixSearch search = {fixer, target, .misread = false};
    /* A parser that backtracks may need any action of a conflict, even one that loses at first. */
    if ((target.groups.len && target.groups.at[0]->shown->status != STATUS_OPEN) ||
        file->options->no_fixes || file->options->settings.ignore_precedence ||
        file->written->declared.backtracking)
        search.row = COUNT_OF(proposers);
    for (int i = 0; i < target.conflicts.len && target.groups.len && !search.misread &&
                    !is_scannerless(file->written);
         i++)
        search.misread |= is_misread(tables, &tables->conflicts[target.conflicts.at[i]]);
    return search;
}

static bool same_edits(const Edits *a, const Edits *b)
{
    for (int i = 0; i < MIN(a->len, b->len); i++)
        if (a->at[i].range.begin != b->at[i].range.begin ||
            a->at[i].range.end != b->at[i].range.end || strcmp(a->at[i].text, b->at[i].text) != 0)
            return false;
    return a->len == b->len;
}

static bool is_superfluous(const FixSearch *search, const FixCandidate *candidate)
{
    for (const FixCandidate *other = search->candidates.at; other < candidate; other++)
        if (!candidate->stepwise && same_edits(&other->edits, &candidate->edits))
            return true;
    for (int i = 0; i < search->fixes.len; i++) {
        const CheckedFix *fix = search->fixes.at[i];
        const FixCandidate *found = &fix->candidate;
        if (strcmp(found->title, candidate->title) == 0 ||
            (fix->outcome.keeps_values && same_edits(&found->edits, &candidate->edits)) ||
            (candidate->fallback && found->intended == candidate->intended &&
             found->reorders == candidate->reorders))
            return true;
    }
    return false;
}

/* A rewrite may come to the same edits as a deletion did, but with a proof. */
static void add_fix(FixSearch *search, const CheckedFix *fix)
{
    Arena *arena = search->fixer->file->arena;
    int kept = 0;
    for (int i = 0; i < search->fixes.len; i++)
        if (!same_edits(&search->fixes.at[i]->candidate.edits, &fix->candidate.edits))
            search->fixes.at[kept++] = search->fixes.at[i];
    search->fixes.len = kept;
    VEC_PUSH(arena, search->fixes, COPY_ARRAY(arena, fix, 1));
}

static bool has_merge(const Grammar *grammar)
{
    for (RuleId id = 0; id < grammar->nrules; id++)
        if (grammar->rules[id].merge)
            return true;
    return false;
}

static unsigned policies_for(const FixSearch *search, const CheckedFix *fix)
{
    enum {
        SAFE = 1 << POLICY_SAFE,
        KEEP = 1 << POLICY_KEEP,
        INTENT = 1 << POLICY_INTENT,
        ASK = 1 << POLICY_ASK
    };
    const CheckOutcome *outcome = &fix->outcome;
    const FileContext *file = search->fixer->file;
    if (is_scannerless(file->written))
        return SAFE | KEEP | INTENT | ASK;
    /* In a GLR parser each rule is in use, if only for input that it finds ambiguous. */
    if (file->written->declared.glr && fix->candidate.dropped.len &&
        !fix->candidate.substitutes.len)
        return ASK;
    /* Nor is the usual order meant where %dprec or %merge say otherwise. */
    if (!outcome->keeps_values && file->written->declared.glr &&
        (outcome->before || has_merge(file->written)))
        return ASK;
    if (!outcome->keeps_values)
        return (fix->candidate.intended && !fix->candidate.risky ? INTENT : 0) | ASK;
    bool mistaken = (search->misread && !fix->candidate.intended) || outcome->loses_plain_use;
    /* The conflicts that it adds could be ones that only `keep` would settle. */
    bool adds = outcome->conflicts > file->analysis->tables->nconflicts;
    if (mistaken || adds || fix->candidate.risky || outcome->reorders_tokens)
        return KEEP | ASK;
    if (recovers_otherwise(fix))
        return (fix->candidate.intended ? INTENT : 0) | KEEP | ASK;
    return SAFE | INTENT | KEEP | ASK;
}

static bool propose_more(FixSearch *search, int unwanted)
{
    FileContext *file = search->fixer->file;
    while (search->tried == search->candidates.len && search->row < COUNT_OF(proposers)) {
        const ProposerRow *row = &proposers[search->row++];
        if (!applies(search, row->when) || (row->when & unwanted))
            continue;
        search->fixer->search_cut_short = false;
        if (budget_spend(&file->budget, 100 + 2 * (int64_t)file->analysis->tables->nconflicts +
                                            20 * (int64_t)search->target.conflicts.len +
                                            file->source->length / 64))
            row->propose(search->fixer, &search->target, &search->candidates);
        search->postponed |= out_of_budget(file) || search->fixer->search_cut_short;
    }
    return search->tried < search->candidates.len;
}

static bool advance(FixSearch *search, int unwanted)
{
    FileContext *file = search->fixer->file;
    while (propose_more(search, unwanted)) {
        const FixCandidate *candidate = &search->candidates.at[search->tried++];
        if (is_superfluous(search, candidate) || is_needed(file, &candidate->dropped))
            continue;
        CheckedFix fix = {*candidate, check_candidate(search->fixer, &search->target, candidate),
                          0};
        search->postponed |= fix.outcome.rejected == REJECT_BUDGET;
        if (!fix.outcome.rejected) {
            fix.allowed = policies_for(search, &fix);
            add_fix(search, &fix);
            return true;
        }
    }
    return false;
}

bool fix_search_advance(FixSearch *search)
{
    return advance(search, 0);
}

void fix_search_for_policy(FixSearch *search, FixPolicy policy)
{
    const Grammar *grammar = search->fixer->file->written;
    bool deterministic = !grammar->declared.glr && !is_scannerless(grammar);
    int unwanted = !deterministic ? 0 : BY_REQUEST | (policy == POLICY_INTENT ? 0 : IF_MISREAD);
    if (search->misread && policy != POLICY_KEEP)
        unwanted |= UNLESS_CURED;
    while (advance(search, unwanted)) {
        const CheckedFix *last = VEC_LAST(search->fixes);
        if ((last->allowed >> policy & 1) &&
            (!deterministic || last->candidate.intended || is_cured(search)))
            return;
    }
}

/* Lower is better.  Where there is no deterministic parser to keep, the first is the best. */
static int64_t rank_of(const FixSearch *search, const CheckedFix *fix)
{
    const FileContext *file = search->fixer->file;
    const FixCandidate *candidate = &fix->candidate;
    if (file->written->declared.glr || is_scannerless(file->written) || candidate->intended)
        return 0;
    int64_t cost =
        edits_weight(file->source, candidate->edits) + candidate->partial * PARTIAL_COST +
        candidate->risky * CAUTION_COST +
        (is_precedence(candidate) && !target_is_routine(&search->target)) * PRECEDENCE_COST;
    return ((int64_t)(2 * recovers_otherwise(fix) + loses_input(search, fix)) << 32) + cost;
}

const CheckedFix *fix_search_choose(const FixSearch *search, FixPolicy policy)
{
    const CheckedFix *best = NULL;
    for (int i = 0; i < search->fixes.len; i++)
        if ((search->fixes.at[i]->allowed >> policy & 1) &&
            (!best || rank_of(search, search->fixes.at[i]) < rank_of(search, best)))
            best = search->fixes.at[i];
    return best;
}

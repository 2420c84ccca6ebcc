#include "diagnose/result.h"

#include <stdlib.h>

Range rule_range(const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    return rule->lhs == grammar_accept(grammar) ? grammar->symbols[grammar->start].range
                                                : rule->syntax.body;
}

Range conflict_range(const Tables *tables, ConflictId conflict)
{
    const Conflict *cell = &tables->conflicts[conflict];
    return rule_range(tables->grammar, cell->actions[cell->actions[0] == ACTION_SHIFT]);
}

int count_findings(const FileResult *result, DiagnosticStatus status)
{
    int count = 0;
    for (int i = 0; i < result->findings.len; i++)
        count += result->findings.at[i].status == status;
    return count;
}

int count_remarks_at(const FileResult *result, DiagnosticLevel level)
{
    int count = 0;
    for (int i = 0; i < result->remarks.len; i++)
        count +=
            result->remarks.at[i].status == STATUS_OPEN && result->remarks.at[i].level == level;
    return count;
}

bool result_warns_of(const FileResult *result, Category category)
{
    for (int i = 0; i < result->remarks.len; i++)
        if (result->remarks.at[i].status == STATUS_OPEN &&
            strcmp(result->remarks.at[i].kind, category_info(category)->name) == 0)
            return true;
    return false;
}

bool result_fails(const FileResult *result)
{
    if (result->is_answer)
        return result->answer_fails;
    return count_findings(result, STATUS_OPEN) || count_remarks_at(result, LEVEL_ERROR);
}

const Source *diagnostic_source(const FileResult *result, const Diagnostic *diagnostic)
{
    return diagnostic->source ? diagnostic->source : result->source;
}

static int compare_findings(const void *a, const void *b)
{
    const Diagnostic *one = a, *other = b;
    if (one->range.begin != other->range.begin)
        return one->range.begin - other->range.begin;
    if (one->other.begin != other->other.begin)
        return one->other.begin - other->other.begin;
    return one->ambiguity->conflicts[0] - other->ambiguity->conflicts[0];
}

/* The audit of precedence comes last, with its shortest examples first. */
static int rank_of(const Diagnostic *remark)
{
    return category_find(remark->kind) == WARN_PRECEDENCE_REJECTS ? 1 + remark->sentence.length : 0;
}

static int compare_remarks(const void *a, const void *b)
{
    const Diagnostic *one = a, *other = b;
    if (rank_of(one) != rank_of(other))
        return rank_of(one) - rank_of(other);
    int order =
        strcmp(one->source ? one->source->name : "", other->source ? other->source->name : "");
    if (order)
        return order;
    if (one->range.begin != other->range.begin)
        return one->range.begin - other->range.begin;
    return strcmp(one->message, other->message);
}

void result_sort(FileResult *result)
{
    if (result->findings.len)
        qsort(result->findings.at, (size_t)result->findings.len, sizeof(Diagnostic),
              compare_findings);
    if (result->remarks.len)
        qsort(result->remarks.at, (size_t)result->remarks.len, sizeof(Diagnostic), compare_remarks);
}

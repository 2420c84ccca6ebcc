#include "diagnose/warn.h"

bool wants_warning(const FileContext *file, Category category)
{
    return category_is_on(&file->options->warnings, category) ||
           (category == WARN_PRECEDENCE_REJECTS && file->options->audit_precedence);
}

void add_keyed_warning(FileContext *file, FileResult *result, Category category, Strings keys,
                       Diagnostic warning)
{
    if (!wants_warning(file, category))
        return;
    bool listed = file->acceptance != NULL;
    for (int i = 0; i < keys.len; i++)
        listed = listed && baseline_has(file->acceptance, keys.at[i]);
    strings_sort(&keys);
    warning.keys = keys.at;
    warning.nkeys = keys.len;
    warning.kind = category_info(category)->name;
    warning.level =
        category_is_error(&file->options->warnings, category) ? LEVEL_ERROR : LEVEL_WARNING;
    warning.reason = accepted_by_pragma(file->acceptance, file->written, warning.rule);
    if (!warning.reason && listed) {
        warning.reason = baseline_reason;
        warning.in_baseline = true;
    }
    warning.status = warning.reason ? STATUS_ACCEPTED : STATUS_OPEN;
    VEC_PUSH(file->arena, result->remarks, warning);
}

void add_warning_on(FileContext *file, FileResult *result, Category category, Strings subjects,
                    Diagnostic warning)
{
    Strings keys = {0};
    for (int i = 0; i < subjects.len; i++)
        VEC_PUSH(file->arena, keys, warning_key(file->arena, category, subjects.at[i]));
    add_keyed_warning(file, result, category, keys, warning);
}

void add_warning(FileContext *file, FileResult *result, Category category, const char *subject,
                 Diagnostic warning)
{
    add_warning_on(file, result, category, (Strings){&subject, 1, 1}, warning);
}

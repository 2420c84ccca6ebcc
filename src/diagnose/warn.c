#include "diagnose/warn.h"

bool wants_warning(const FileContext *file, Category category)
{
    return category_is_on(&file->options->warnings, category) ||
           (category == WARN_PRECEDENCE_REJECTS && file->options->audit_precedence);
}

void add_warning(FileContext *file, FileResult *result, Category category, const char *subject,
                 Diagnostic warning)
{
    if (!wants_warning(file, category))
        return;
    const char *key = warning_key(file->arena, category, subject);
    warning.kind = category_info(category)->name;
    warning.level =
        category_is_error(&file->options->warnings, category) ? LEVEL_ERROR : LEVEL_WARNING;
    warning.keys = COPY_ARRAY(file->arena, &key, 1);
    warning.nkeys = 1;
    warning.reason = accepted_by_pragma(file->acceptance, file->written, warning.rule);
    if (!warning.reason && file->acceptance && baseline_has(file->acceptance, key)) {
        warning.reason = baseline_reason;
        warning.in_baseline = true;
    }
    warning.status = warning.reason ? STATUS_ACCEPTED : STATUS_OPEN;
    VEC_PUSH(file->arena, result->remarks, warning);
}

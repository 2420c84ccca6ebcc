#include "cli/compare.h"

#include "cli/git.h"
#include "cli/paths.h"
#include "driver/compare.h"

const FileResult *comparison_result(Arena *arena, const Options *options, const CheckOptions *check,
                                    const char *path, const Source *grammar)
{
    FileResult *unread = NEW(arena, FileResult);
    unread->source = grammar;
    const char *problem = NULL;
    Source *old = options->compare
                      ? source_load(arena, options->compare, &unread->errors)
                      : git_load(arena, options->since, path, &unread->errors, &problem);
    if (!old) {
        add_error(arena, &unread->errors, (Range){0}, "%s", problem);
        return unread;
    }
    name_for_report(arena, options->format, old);
    for (ReadError *error = unread->errors.at; error != VEC_END(unread->errors); error++)
        error->source = old;
    if (unread->errors.len)
        return unread;
    FileResult *result = compare_versions(arena, old, grammar, check);
    result->answer_undecided = result->comparison && result->comparison->parsers->obstacle &&
                               options->require_proof && !options->exit_zero;
    return result;
}

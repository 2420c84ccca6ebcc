#include "cli/keywords.h"

#include "cli/fix.h"
#include "driver/keywords.h"
#include "report/comparison/keywords.h"

const FileResult *keywords_result(Arena *arena, const Options *options, Console *console,
                                  const char *path, const Source *grammar)
{
    /* Only JSON shows the verdicts on the conflicts that there are already. */
    CheckOptions *check = COPY_ARRAY(arena, &options->check, 1);
    if (options->format != FORMAT_JSON)
        check->settings.effort = EFFORT_QUICK;
    bool complete = !options->diff && options->format == FORMAT_JSON;
    FileResult *result = try_keywords(arena, grammar, check, options->try_keywords, complete);
    if (!options->diff || result->errors.len)
        return result;
    KeywordPatch patch = checked_keyword_patch(arena, result, check);
    if (!patch.source) {
        add_error(arena, &result->errors, (Range){0}, "there is no patch: %s",
                  patch.cautions.at[0]);
        return result;
    }
    print_patch(arena, console, options, path, grammar, patch.source);
    console_say(console, arena, "%s: %s", grammar->name, keywords_summary(arena, result->keywords));
    for (int i = 0; i < patch.cautions.len; i++)
        console_say(console, arena, "%s: caution: %s", grammar->name, patch.cautions.at[i]);
    return result;
}

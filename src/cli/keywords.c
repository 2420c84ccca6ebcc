#include "cli/keywords.h"

#include "cli/patch.h"
#include "cli/paths.h"
#include "driver/keywords.h"
#include "report/comparison/keywords.h"

#include <unistd.h>

const FileResult *keywords_result(Arena *arena, const Options *options, Console *console,
                                  const char *path, const Source *grammar)
{
    /* Only JSON shows the verdicts on the conflicts that there are already. */
    CheckOptions *check = COPY_ARRAY(arena, &options->check, 1);
    if (options->format != FORMAT_JSON)
        check->settings.effort = EFFORT_QUICK;
    bool complete =
        !options->diff && (options->format == FORMAT_JSON || options->detail == DETAIL_VERBOSE);
    FileResult *result = try_keywords(arena, grammar, check, options->try_keywords, complete);
    if (!options->diff || result->errors.len)
        return result;
    KeywordPatch patch = checked_keyword_patch(arena, result, check);
    if (!patch.source) {
        add_error(arena, &result->errors, (Range){0}, "there is no patch: %s",
                  patch.cautions.at[0]);
        return result;
    }
    Bytes before, after;
    before.at = source_bytes(grammar, &before.size);
    after.at = source_bytes(patch.source, &after.size);
    Text text = {.arena = arena};
    const char *folder = patch_folder(arena, &options->files);
    patch_print(&text, strcmp(path, "-") == 0 ? grammar->name : patch_name(arena, folder, path),
                before, after, isatty(console->report_fd));
    console_report(console, &text);
    if (folder && text.chars.len)
        console_say(console, arena, "apply the patch with: patch -p0 -d '%s'", folder);
    console_say(console, arena, "%s: %s", grammar->name, keywords_summary(arena, result->keywords));
    for (int i = 0; i < patch.cautions.len; i++)
        console_say(console, arena, "%s: caution: %s", grammar->name, patch.cautions.at[i]);
    return result;
}

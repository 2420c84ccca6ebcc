#include "cli/fix.h"

#include "cli/patch.h"
#include "cli/signals.h"
#include "report/counts.h"

#include <unistd.h>

static Bytes saved_form(const Source *source)
{
    Bytes bytes;
    bytes.at = source_bytes(source, &bytes.size);
    return bytes;
}

static void list_fixes(Arena *arena, Console *console, const Repair *repair, const char *word)
{
    for (int i = 0; i < repair->applied.len; i++) {
        const AppliedFix *fix = &repair->applied.at[i];
        console_say(console, arena, "%s: %s: %s", repair->source->name, word, fix->title);
        if (fix->caveat)
            console_say(console, arena, "%s: caution: %s", repair->source->name, fix->caveat);
    }
}

/* A repair can take long enough for someone to save the file meanwhile. */
static bool is_unchanged(Arena *arena, const char *path, const Source *original)
{
    ReadErrors errors = {0};
    Bytes now = saved_form(source_load(arena, path, &errors));
    return errors.len == 0 && bytes_equal(now, saved_form(original));
}

bool fix_save(Arena *arena, Console *console, const char *path, const Source *original,
              const Repair *repair)
{
    if (repair->applied.len == 0)
        return true;
    if (signals_interrupted() || !is_unchanged(arena, path, original)) {
        console_say(console, arena, "error: '%s' was not fixed: %s", path,
                    signals_interrupted() ? "the run was interrupted" : "it has changed meanwhile");
        return false;
    }
    Bytes bytes = saved_form(repair->source);
    if (!console_save(console, arena, path, bytes.at, bytes.size))
        return false;
    list_fixes(arena, console, repair, "fixed");
    return true;
}

void fix_print(Arena *arena, Console *console, const Source *original, const Repair *repair)
{
    Text patch = {.arena = arena};
    patch_print(&patch, original->name, saved_form(original), saved_form(repair->source),
                isatty(console->report_fd));
    console_report(console, &patch);
    list_fixes(arena, console, repair, "fix");
    int open = count_findings(repair->result, STATUS_OPEN);
    if (open)
        console_say(console, arena, "%s: %d finding%s no checked fix", original->name, open,
                    open == 1 ? " has" : "s have");
}

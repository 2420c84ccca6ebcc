#include "cli/fix.h"

#include "cli/ask.h"
#include "cli/patch.h"
#include "cli/paths.h"
#include "cli/signals.h"
#include "cli/values.h"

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
        const Fix *fix = &repair->applied.at[i];
        console_say(console, arena, "%s: %s: %s", repair->source->name, word, fix->title);
        if (fix->before) {
            console_say(console, arena, "%s: before: %s", repair->source->name, fix->before);
            console_say(console, arena, "%s: after:  %s", repair->source->name, fix->after);
        }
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

static bool save_repair(Arena *arena, Console *console, const char *path, const Source *original,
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

/* --diff has no report, so it says here what would fix the rest. */
static void list_findings_left(Arena *arena, Console *console, const Repair *repair,
                               FixPolicy policy)
{
    int open = count_findings(repair->result, STATUS_OPEN);
    const char *others = policy == POLICY_SAFE     ? "; --diff=intent and --diff=keep go further"
                         : policy == POLICY_INTENT ? "; --diff=keep goes further"
                                                   : "";
    if (open && !repair->cut_short)
        console_say(console, arena, "%s: %d finding%s left%s", repair->source->name, open,
                    open == 1 ? " is" : "s are", others);
}

void print_patch(Arena *arena, Console *console, const Options *options, const char *path,
                 const Source *original, const Source *edited)
{
    Text patch = {.arena = arena};
    const char *folder = patch_folder(arena, &options->files);
    patch_print(&patch, strcmp(path, "-") == 0 ? original->name : patch_name(arena, folder, path),
                saved_form(original), saved_form(edited), isatty(console->report_fd));
    console_report(console, &patch);
    if (folder && patch.chars.len)
        console_say(console, arena, "%s: apply the patch with 'patch -p0 -d %s'", original->name,
                    folder);
}

static void say_what_is_undone(Arena *arena, Console *console, const Repair *repair)
{
    const char *name = repair->source->name;
    if (repair->cut_short && repair->findings_left > 0)
        console_say(
            console, arena,
            "%s: fixing was cut short (%s), with %d finding%s left; run it again for the rest",
            name, repair->cut_short, repair->findings_left, repair->findings_left == 1 ? "" : "s");
    else if (repair->cut_short)
        console_say(console, arena, "%s: fixing was cut short (%s), so there may be more to fix",
                    name, repair->cut_short);
    for (int i = 0; i < repair->unapplied.len; i++)
        console_say(console, arena, "%s: fix %s was not applied%s", name, repair->unapplied.at[i],
                    repair->cut_short ? "" : ", since another has changed its conflicts");
}

FixStatus fix_file(Arena *arena, Console *console, const Options *options, const char *path,
                   const Source *source, const CheckOptions *check)
{
    RepairOptions how = {.picks = options->picks, .ask = ask_which_fix, .context = console};
    if (options->policy)
        how.policy = (FixPolicy)parse_word(options->policy, POLICY_WORDS);
    const Repair *repair = repair_grammar(arena, source, check, &how);
    FixStatus status = {repair->result, .cut_short = repair->cut_short != NULL};
    if (repair->bad_pick) {
        console_say(console, arena,
                    "error: '%s' has no fix with the id '%s'; the report shows the ids", path,
                    repair->bad_pick);
        status.failed = true;
        return status;
    }
    if (options->diff) {
        print_patch(arena, console, options, path, source, repair->source);
        list_fixes(arena, console, repair, "fix");
        list_findings_left(arena, console, repair, how.picks.len ? POLICY_ASK : how.policy);
    } else if (!save_repair(arena, console, path, source, repair)) {
        return (FixStatus){analyze_file(arena, source, check), .failed = true};
    }
    say_what_is_undone(arena, console, repair);
    status.findings = (options->diff && repair->applied.len > 0) ||
                      (repair->cut_short && repair->findings_left > 0);
    return status;
}

#include "cli/baseline_file.h"

#include "base/intern.h"
#include "diagnose/baseline/entries.h"
#include "driver/analyze.h"

enum { MOST_ROUNDS = 64 };

bool baseline_file_open(BaselineFile *baseline_file, Arena *arena, const Options *options,
                        Console *console)
{
    *baseline_file =
        (BaselineFile){arena, options->write_baseline, .several = options->files.len > 1};
    if (options->write_baseline || !options->baseline)
        return true;
    FileResult unread = {0};
    baseline_file->path = options->baseline;
    unread.source = source_load(arena, baseline_file->path, &unread.errors);
    if (!unread.errors.len)
        baseline_file->entries = baseline_parse(arena, unread.source, &unread.errors);
    baseline_file->uses = NEW_ARRAY(arena, EntryUse, baseline_file->entries.len);
    Text errors = {.arena = arena};
    report_errors(&errors, &unread, console->color_errors);
    console_errors(console, &errors);
    return unread.errors.len == 0;
}

/* The places of the entries that hold for the grammar at `path`. */
static IntVec select_entries(const BaselineFile *baseline_file, Arena *arena, const char *path)
{
    IntVec selected = {0};
    if (!baseline_file->uses)
        return selected;
    const char *name = baseline_grammar_name(arena, baseline_file->path, path);
    for (int i = 0; i < baseline_file->entries.len; i++)
        if (baseline_applies(&baseline_file->entries.at[i], name))
            VEC_PUSH(arena, selected, i);
    return selected;
}

CheckOptions baseline_file_apply(const BaselineFile *baseline_file, Arena *arena, const char *path,
                                 CheckOptions options)
{
    IntVec selected = select_entries(baseline_file, arena, path);
    const char **keys = NEW_ARRAY(arena, const char *, selected.len);
    for (int i = 0; i < selected.len; i++)
        keys[i] = baseline_file->entries.at[selected.at[i]].key;
    options.baseline = keys;
    options.nbaseline = selected.len;
    return options;
}

void baseline_file_note(BaselineFile *baseline_file, Arena *arena, const char *path,
                        const FileResult *result)
{
    /* An analysis that did not finish cannot show that an entry is of no use, and the answer to a
     * question is not about that. */
    bool finished = !result->errors.len && !result->analysis->cut_short && !result->is_answer;
    IntVec selected = select_entries(baseline_file, arena, path);
    for (int i = 0; i < selected.len; i++) {
        EntryUse *use = &baseline_file->uses[selected.at[i]];
        *use = MAX(*use, finished && !result->baseline_used[i] ? ENTRY_STALE : ENTRY_USED);
    }
}

void baseline_file_list_stale(const BaselineFile *baseline_file, Ending *ending)
{
    if (!baseline_file->uses)
        return;
    ending->baseline = baseline_file->path;
    for (int i = 0; i < baseline_file->entries.len; i++) {
        const BaselineEntry *entry = &baseline_file->entries.at[i];
        if (baseline_file->uses[i] == ENTRY_STALE)
            VEC_PUSH(baseline_file->arena, ending->stale, (StaleEntry){entry->line, entry->key});
    }
}

/* Once an ambiguity is accepted, the search at its conflict goes on and may find another.  So
 * entries are gathered until a result with them asks for no more. */
const FileResult *baseline_file_record(BaselineFile *baseline_file, Arena *arena, const char *path,
                                       const Source *source, CheckOptions options)
{
    const char *name =
        baseline_file->several ? baseline_grammar_name(arena, baseline_file->path, path) : "";
    name = arena_strdup(baseline_file->arena, name);
    Interner known = {.arena = arena};
    Strings keys = {0};
    options.no_fixes = true;
    for (int round = 1;; round++) {
        Arena *scratch = arena_child(arena);
        options.baseline = keys.at;
        options.nbaseline = keys.len;
        const FileResult *result = analyze_file(scratch, source, &options);
        if (result->errors.len || round == MOST_ROUNDS)
            return result;
        int count;
        const char *const *lines = baseline_lines(scratch, result, &count);
        for (int i = 0; i < count; i++) {
            bool added;
            intern(&known, lines[i], strlen(lines[i]), &added);
            if (added) {
                VEC_PUSH(arena, keys, arena_strdup(baseline_file->arena, lines[i]));
                VEC_PUSH(baseline_file->arena, baseline_file->entries,
                         (BaselineEntry){.grammar = name, .key = VEC_LAST(keys)});
            }
        }
        if (keys.len == options.nbaseline)
            return result;
        arena_free(scratch);
    }
}

bool baseline_file_save(BaselineFile *baseline_file, Console *console)
{
    Text text = {.arena = baseline_file->arena};
    baseline_print(&text, &baseline_file->entries);
    return console_save(console, baseline_file->arena, baseline_file->path, text_string(&text),
                        text.chars.len);
}

#include "cli/ledger.h"

#include "base/intern.h"
#include "cli/paths.h"

enum { MOST_ROUNDS = 64 };

/* "--write-baseline *.y" names a grammar where the baseline should be. */
static bool holds_grammar(Arena *arena, const char *path)
{
    if (!path_is_regular(path))
        return false;
    Diagnostics errors = {0};
    const char *text = source_load(arena, path, &errors)->text;
    return starts_with(text, "%%") || strstr(text, "\n%%");
}

bool ledger_open(Ledger *ledger, Arena *arena, const Options *options, Console *console)
{
    *ledger = (Ledger){arena, options->write_baseline, .several = options->files.len > 1};
    if (options->write_baseline && holds_grammar(arena, ledger->path)) {
        console_say(console, arena, "error: --write-baseline would overwrite the grammar '%s'",
                    ledger->path);
        return false;
    }
    if (options->write_baseline || !options->baseline)
        return true;
    Review unread = {0};
    ledger->path = options->baseline;
    unread.source = source_load(arena, ledger->path, &unread.errors);
    if (!unread.errors.len)
        ledger->entries = baseline_parse(arena, unread.source, &unread.errors);
    ledger->uses = NEW_ARRAY(arena, EntryUse, ledger->entries.len);
    Text errors = {.arena = arena};
    report_errors(&errors, &unread, console->color_errors);
    console_errors(console, &errors);
    return unread.errors.len == 0;
}

/* The places of the entries that hold for the grammar at `path`. */
static IntVec select_entries(const Ledger *ledger, Arena *arena, const char *path)
{
    IntVec selected = {0};
    if (!ledger->uses)
        return selected;
    const char *name = baseline_grammar_name(arena, ledger->path, path);
    for (int i = 0; i < ledger->entries.len; i++)
        if (baseline_applies(&ledger->entries.at[i], name))
            VEC_PUSH(arena, selected, i);
    return selected;
}

ReviewOptions ledger_apply(const Ledger *ledger, Arena *arena, const char *path,
                           ReviewOptions options)
{
    IntVec selected = select_entries(ledger, arena, path);
    const char **keys = NEW_ARRAY(arena, const char *, selected.len);
    for (int i = 0; i < selected.len; i++)
        keys[i] = ledger->entries.at[selected.at[i]].key;
    options.baseline = keys;
    options.nbaseline = selected.len;
    return options;
}

void ledger_note(Ledger *ledger, Arena *arena, const char *path, const Review *review)
{
    /* An analysis that did not finish cannot show that an entry is of no use. */
    bool finished = !review->errors.len && !review->analysis->cut_short;
    IntVec selected = select_entries(ledger, arena, path);
    for (int i = 0; i < selected.len; i++) {
        EntryUse *use = &ledger->uses[selected.at[i]];
        *use = MAX(*use, finished && !review->baseline_used[i] ? ENTRY_STALE : ENTRY_USED);
    }
}

void ledger_list_stale(const Ledger *ledger, Ending *ending)
{
    if (!ledger->uses)
        return;
    ending->baseline = ledger->path;
    for (int i = 0; i < ledger->entries.len; i++) {
        const BaselineEntry *entry = &ledger->entries.at[i];
        if (ledger->uses[i] == ENTRY_STALE)
            VEC_PUSH(ledger->arena, ending->stale, (StaleEntry){entry->line, entry->key});
    }
}

/* Once an ambiguity is accepted, the search at its conflict goes on and may find another.  So
 * entries are gathered until a review with them asks for no more. */
const Review *ledger_record(Ledger *ledger, Arena *arena, const char *path, const Source *source,
                            ReviewOptions options)
{
    const char *name = ledger->several ? baseline_grammar_name(arena, ledger->path, path) : "";
    name = arena_strdup(ledger->arena, name);
    Interner known = {.arena = arena};
    Strings keys = {0};
    options.no_fixes = true;
    for (int round = 1;; round++) {
        Arena *scratch = arena_child(arena);
        options.baseline = keys.at;
        options.nbaseline = keys.len;
        const Review *review = review_source(scratch, source, &options);
        if (review->errors.len || round == MOST_ROUNDS)
            return review;
        int count;
        const char *const *lines = review_baseline(scratch, review, &count);
        for (int i = 0; i < count; i++) {
            bool added;
            intern(&known, lines[i], strlen(lines[i]), &added);
            if (added) {
                VEC_PUSH(arena, keys, arena_strdup(ledger->arena, lines[i]));
                VEC_PUSH(ledger->arena, ledger->entries,
                         (BaselineEntry){.grammar = name, .key = VEC_LAST(keys)});
            }
        }
        if (keys.len == options.nbaseline)
            return review;
        arena_free(scratch);
    }
}

bool ledger_save(Ledger *ledger, Console *console)
{
    Text text = {.arena = ledger->arena};
    baseline_print(&text, &ledger->entries);
    return console_save(console, ledger->arena, ledger->path, text_string(&text), text.chars.len);
}

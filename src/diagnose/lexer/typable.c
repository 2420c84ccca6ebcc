#include "diagnose/lexer/typable.h"

#include "verify/replay.h"

static bool lacks_text(const void *context, Arena *scratch, const Tables *tables,
                       const Witness *witness)
{
    const FileContext *file = context;
    return !lexer_text(scratch, file->lexer, (Sentence){witness->sentence, witness->length}).text ||
           (file->acceptance && accepted_hook(file->acceptance, scratch, tables, witness));
}

const Witness **find_typable_witnesses(FileContext *file)
{
    const Tables *tables = file->analysis->tables;
    const Settings *usual = &file->options->settings;
    Settings settings = *usual;
    settings.effort = usual->effort == EFFORT_DEEP ? EFFORT_NORMAL : EFFORT_QUICK;
    settings.progress = NULL;
    settings.trace = NULL;
    settings.accepted = lacks_text;
    settings.accepted_context = file;
    Arena *scratch = arena_child(file->arena);
    const Analysis *again = check_tables(scratch, tables, &settings);
    const Witness **found = NEW_ARRAY(file->arena, const Witness *, tables->nconflicts);
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        const Witness *witness = again->outcomes[c].witness;
        if (!witness || lacks_text(file, scratch, tables, witness))
            continue;
        Witness *copy = witness_copy(file->arena, witness);
        if (witness_replay(scratch, tables, copy) && copy->conflict == c)
            found[c] = copy;
    }
    arena_free(scratch);
    return found;
}

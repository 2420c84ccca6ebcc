#include "diagnose/warnings/tidy.h"

#include "lr/build.h"

enum { TICKS_A_BYTE = 2 };

static int64_t reading_ticks(const FileContext *file)
{
    return (int64_t)TICKS_A_BYTE * file->source->length;
}

SyntaxEditor *tidy_begin(FileContext *file)
{
    if (file->options->no_fixes || !file->written->tree || out_of_budget(file) ||
        budget_left(&file->budget) < reading_ticks(file))
        return NULL;
    return editor_new(file->arena, file->written->tree);
}

static bool same_symbols(const Grammar *one, const Grammar *other)
{
    if (one->nsymbols != other->nsymbols)
        return false;
    for (SymbolId id = 0; id < one->nsymbols; id++) {
        const Symbol *a = &one->symbols[id], *b = &other->symbols[id];
        if (strcmp(a->name, b->name) != 0 ||
            strcmp(a->type ? a->type : "", b->type ? b->type : "") != 0)
            return false;
    }
    return true;
}

/* The rules are the same, so tables can differ only by what precedence has done to them. */
static bool same_resolutions(const Tables *one, const Tables *other)
{
    return other && one->nstates == other->nstates && one->nconflicts == other->nconflicts &&
           one->nresolutions == other->nresolutions &&
           (!one->nresolutions || memcmp(one->resolutions, other->resolutions,
                                         one->nresolutions * sizeof(Resolution)) == 0);
}

static bool keeps_promise(FileContext *file, Arena *scratch, const Fix *fix, TidyPromise promise)
{
    const Tables *tables = file->analysis->tables;
    ReadOptions options = file->options->read;
    options.dialect = file->written->tree->dialect;
    ReadErrors errors = {0};
    budget_spend(&file->budget, reading_ticks(file));
    const Grammar *grammar = read_grammar(
        scratch, source_edit(scratch, file->source, fix->edits, fix->nedits), &options, &errors);
    if (!grammar || grammar->nrules != file->written->nrules)
        return false;
    return promise == KEEPS_RULES ||
           (same_symbols(grammar, file->written) &&
            same_resolutions(tables, tables_build(scratch, grammar,
                                                  (TableOptions){.type = tables->type,
                                                                 .budget = &file->budget})));
}

void tidy_finish(FileContext *file, SyntaxEditor *editor, TidyPromise promise, Fix fix,
                 Diagnostic *warning)
{
    if (!editor_finish(editor, &fix.edits, &fix.nedits) || !fix.nedits)
        return;
    fix.keeps = -1;
    Arena *scratch = arena_child(file->arena);
    if (keeps_promise(file, scratch, &fix, promise)) {
        warning->fixes = COPY_ARRAY(file->arena, &fix, 1);
        warning->nfixes = 1;
    }
    arena_free(scratch);
}

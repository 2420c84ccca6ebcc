#include "cli/inputs.h"

#include "cli/paths.h"
#include "driver/inputs.h"

static const Source *load_input(Arena *arena, const Options *options, const char *path,
                                ReadErrors *errors)
{
    int before = errors->len;
    Source *source = name_for_report(arena, options->format, source_load(arena, path, errors));
    for (int i = before; i < errors->len; i++)
        errors->at[i].source = source;
    return source;
}

const FileResult *inputs_result(Arena *arena, const Options *options, const Source *grammar)
{
    FileResult *unread = NEW(arena, FileResult);
    unread->source = grammar;
    InputFiles files = {0};
    if (options->parse_tokens)
        files.sentences = load_input(arena, options, options->parse_tokens, &unread->errors);
    for (int i = 0; i < options->parse_files.len; i++) {
        const Source *text =
            load_input(arena, options, options->parse_files.at[i], &unread->errors);
        VEC_PUSH(arena, files.texts, text);
    }
    /* Only JSON shows the verdicts.  Otherwise they just spare some parsing. */
    CheckOptions check = options->check;
    if (options->format != FORMAT_JSON)
        check.settings.effort = EFFORT_QUICK;
    return unread->errors.len ? unread : parse_inputs(arena, grammar, &check, &files);
}

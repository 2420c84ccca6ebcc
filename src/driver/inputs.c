#include "driver/inputs.h"

#include "diagnose/inputs/outcome.h"
#include "diagnose/inputs/sentences.h"
#include "grammar/scannerless/lower.h"
#include "lexer/scan.h"

/* The text of a longer line of tokens would be of no use to anyone. */
enum { LONGEST_SPELLED = 1000 };

static ParsedInput scan_text(Arena *arena, const FileResult *result, const Source *source)
{
    const Analysis *analysis = result->analysis;
    Range all = {0, source->length};
    if (is_scannerless(analysis->grammar))
        return input_of_characters(arena, analysis->grammar, source, all);
    ScannedText scanned = lexer_scan(arena, result->lexer, analysis->tables, source);
    ParsedInput input = {source,
                         all,
                         true,
                         scanned.sentence,
                         .places = scanned.ranges,
                         .scan_error = {scanned.error.range, scanned.error.message},
                         .scan_undecided = scanned.undecided};
    for (int i = 0; i < scanned.notes.len; i++)
        VEC_PUSH(arena, input.notes,
                 (InputNote){scanned.notes.at[i].range, scanned.notes.at[i].message});
    return input;
}

FileResult *parse_inputs(Arena *arena, const Source *source, const CheckOptions *options,
                         const InputFiles *files)
{
    CheckOptions *own = COPY_ARRAY(arena, options, 1);
    own->no_fixes = true;
    FileResult *result = analyze_file(arena, source, own);
    if (result->errors.len)
        return result;
    const Analysis *analysis = result->analysis;
    if (!analysis->tables) {
        add_error(arena, &result->errors, (Range){0}, "there is no parser to run: %s",
                  analysis->cut_short);
        return result;
    }

    ParsedInputs *inputs = NEW(arena, ParsedInputs);
    if (files->sentences)
        sentences_read(arena, analysis->grammar, files->sentences, inputs, &result->errors);
    for (int i = 0; i < files->texts.len; i++) {
        ParsedInput input = scan_text(arena, result, files->texts.at[i]);
        VEC_PUSH(arena, inputs->list, input);
    }
    if (result->errors.len)
        return result;

    InputParser *parser = input_parser(arena, analysis, source, options->settings.stop);
    for (ParsedInput *input = inputs->list.at; input != VEC_END(inputs->list); input++) {
        input_select_start(arena, analysis->grammar, input);
        input_parse(parser, input);
        if (!input->is_text && input->sentence.length <= LONGEST_SPELLED)
            input->spelled = lexer_text(arena, result->lexer, input->sentence);
        result->answer_fails |= input->status == INPUT_AMBIGUOUS || input->status == INPUT_REJECTED;
        result->answer_undecided |= input->status == INPUT_UNDECIDED;
    }
    result->inputs = inputs;
    result->is_answer = true;
    return result;
}

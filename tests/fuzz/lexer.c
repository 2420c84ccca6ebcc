/* Any bytes give a lexer or located errors.  Its spellings are UTF-8, the text of a sentence scans
 * as that sentence, and any input can be scanned. */
#include "lexer/model.h"
#include "lexer/scan.h"
#include "tests/fuzz/fuzz.h"
#include "yacc-frontend/reader.h"

static const char rules[] = "%token A B C IF NAME NUMBER\n%%\n"
                            "s: %empty | s A | s B | s IF | s NAME | s NUMBER | s '+' | s '(';\n";

static void require_scan(Arena *arena, const Lexer *lexer, const Source *input)
{
    ScannedText scanned = lexer_scan(arena, lexer, NULL, input);
    for (int i = 0; i <= scanned.sentence.length; i++)
        require_range(input, scanned.ranges[i]);
    for (int i = 0; i < scanned.notes.len; i++)
        require_range(input, scanned.notes.at[i].range);
    if (scanned.error.message) {
        require_range(input, scanned.error.range);
        require_utf8(scanned.error.message, strlen(scanned.error.message));
    }
}

static void require_text(Arena *arena, const Lexer *lexer, Sentence sentence)
{
    SourceText text = lexer_text(arena, lexer, sentence);
    REQUIRE(!(text.text && text.unreachable));
    /* Scanning a file would take a carriage return for part of a line end. */
    if (!text.text || text.caveat || !lexer->scanners.len || strchr(text.text, '\r'))
        return;
    ReadErrors errors = {0};
    const Source *input = source_decode(arena, "text", text.text, strlen(text.text), &errors);
    ScannedText scanned = lexer_scan(arena, lexer, NULL, input);
    if (!errors.len && !scanned.notes.len && !scanned.error.message &&
        !strstr(lexer->files.at[0].source->text, "<<"))
        REQUIRE(ids_equal((IdList){scanned.sentence.tokens, scanned.sentence.length},
                          (IdList){sentence.tokens, sentence.length}));
}

void fuzz_input(Arena *arena, const char *bytes, size_t size)
{
    ReadErrors errors = {0};
    const Source *written = source_decode(arena, "fuzz.y", rules, strlen(rules), &errors);
    const Grammar *grammar = read_grammar(arena, written, NULL, &errors);
    LexerFile file = {.source = source_decode(arena, "fuzz.l", bytes, size, &errors)};
    if (errors.len)
        return;
    /* What is no flex file is read as a keyword table. */
    file.flex = read_flex(arena, file.source, &errors);
    REQUIRE((file.flex == NULL) == (errors.len > 0));
    require_errors(file.source, &errors);
    for (int i = 0; file.flex && i < file.flex->rules.len; i++) {
        require_range(file.source, file.flex->rules.at[i].range);
        require_range(file.source, file.flex->rules.at[i].action);
    }
    file.dfa = file.flex ? dfa_of_flex(arena, file.flex) : NULL;
    const Lexer *lexer = lexer_rebind(arena, &(Lexer){written, .files = {&file, 1, 1}}, grammar);
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++) {
        const char *word = lexer_spelling(lexer, token);
        require_utf8(word ? word : "", word ? strlen(word) : 0);
        require_text(arena, lexer, (Sentence){(SymbolId[]){token, SYMBOL_UNDEFINED + 1, token}, 3});
    }
    require_scan(arena, lexer, file.source);
}

#include "lexer/files.h"

#include "lexer/neighbours.h"
#include "yacc-frontend/lexer/operators.h"

#include <sys/stat.h>

/* What is looked at, and used, without being named. */
enum { MOST_FLEX_FILES = 64, SHORTEST_TABLE = 10 };

static const char flex_suffixes[] = ".l .ll .lex .flex .lpp .lxx .l++";

static int32_t find_token(const void *context, const char *name)
{
    SymbolId token = vocabulary_token(context, name, strlen(name));
    return token > SYMBOL_UNDEFINED ? token : NO_SYMBOL;
}

KeywordEntries keywords_of_file(Arena *arena, const LexerFile *file, const Vocabulary *vocabulary)
{
    if (!file->flex)
        return read_keywords(arena, file->source, find_token, vocabulary);
    KeywordEntries entries = {0};
    for (int i = 0; i < file->flex->code.len; i++)
        keywords_in_code(arena, file->source, file->flex->code.at[i], find_token, vocabulary,
                         &entries);
    return entries;
}

KeywordEntries guesses_in_code(Arena *arena, const Source *source, Range range,
                               const Vocabulary *vocabulary)
{
    KeywordEntries entries = guess_operators(arena, source, range, find_token, vocabulary);
    keywords_in_code(arena, source, range, find_token, vocabulary, &entries);
    return entries;
}

static bool spells_tokens(Arena *arena, const LexerFile *file, const Vocabulary *vocabulary)
{
    return keywords_of_file(arena, file, vocabulary).len ||
           guess_operators(arena, file->source, (Range){0, file->source->length}, find_token,
                           vocabulary)
               .len;
}

static void add_message(Arena *arena, LexerMessages *list, const Source *source, Range range,
                        const char *message)
{
    VEC_PUSH(arena, *list, (LexerMessage){source, range, message});
}

static void add_file(FileSearch *search, LexerFile file)
{
    if (file.flex && !(file.dfa = dfa_of_flex(search->arena, file.flex)))
        add_message(search->arena, search->notes, file.source, (Range){0, 0},
                    "the automaton of this lexer is too large, so its rules are not used");
    VEC_PUSH(search->arena, search->files, file);
}

void add_named_file(FileSearch *search, const char *path, const Range *named_at)
{
    Arena *arena = search->arena;
    if (named_at && *path != '/')
        path = arena_printf(arena, "%s%s", path_folder(arena, search->grammar_source->name), path);
    for (int i = 0; i < search->files.len; i++)
        if (strcmp(search->files.at[i].source->name, path) == 0)
            return;
    /* A grammar may come from anyone, so its pragma must not make the program wait on a device. */
    struct stat status;
    if (named_at &&
        (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || strcmp(path, "-") == 0)) {
        add_message(arena, search->errors, search->grammar_source, *named_at,
                    arena_printf(arena, "there is no file '%s'", path));
        return;
    }
    ReadErrors errors = {0};
    LexerFile file = {.source = source_load(arena, path, &errors)};
    bool is_flex = path_has_suffix(path, flex_suffixes);
    bool has_sections = starts_with(file.source->text, "%%") || strstr(file.source->text, "\n%%");
    /* A file with sections is gperf's if its lines pair words with tokens. */
    if (!errors.len &&
        (is_flex ||
         !(has_sections ? gperf_keywords(arena, file.source, find_token, search->vocabulary).len > 0
                        : spells_tokens(arena, &file, search->vocabulary)))) {
        if (is_flex || has_sections)
            file.flex = read_flex(arena, file.source, &errors);
        if (!is_flex && !file.flex) {
            const char *why = errors.len ? arena_printf(arena, " (%s)", errors.at[0].message) : "";
            Range range = errors.len ? errors.at[0].range : (Range){0, 0};
            errors.len = 0;
            add_error(arena, &errors, range,
                      "this is no flex file%s, and it pairs no word with a token of %s", why,
                      search->grammar_source->name);
        }
    }
    for (int i = 0; i < errors.len; i++)
        add_message(arena, search->errors, file.source, errors.at[i].range, errors.at[i].message);
    if (!errors.len)
        add_file(search, file);
}

/* How well a flex file suits the grammar, from 0 to 100.  It must name most of the named tokens
 * that the rules use, or else return little but the grammar's tokens, as when its keywords are in a
 * table elsewhere; and most of the constants that it returns must be tokens. */
static int suitability(Arena *arena, const Source *source, const Vocabulary *vocabulary)
{
    const Grammar *grammar = vocabulary->grammar;
    Strings returned = names_used(arena, source, USE_RETURNED);
    int known = 0, foreign = 0, used = 0, named = 0;
    for (int i = 0; i < returned.len; i++) {
        if (find_token(vocabulary, returned.at[i]) != NO_SYMBOL)
            known++;
        else if (*returned.at[i] != '\'' && !strpbrk(returned.at[i], "abcdefghijklmnopqrstuvwxyz"))
            foreign += strcmp(returned.at[i], "EOF") != 0 && strcmp(returned.at[i], "NULL") != 0 &&
                       !starts_with(returned.at[i], "YY");
    }
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++) {
        const char *name = grammar->symbols[token].identifier;
        if (!vocabulary->tokens[token].used || *name == '\'' || *name == '"')
            continue;
        used++;
        for (const char *at = source->text; (at = strstr(at, name)); at++) {
            if (!is_word_byte(at[strlen(name)]) &&
                (at == source->text || !is_word_byte(at[-1]) || at[-1] == '_')) {
                named++;
                break;
            }
        }
    }
    bool covers = 3 * named >= 2 * used && named > 0,
         only_these = known >= 10 && 10 * foreign <= known;
    if (!(covers || only_these) || 3 * foreign > MAX(known, named))
        return 0;
    return MAX(1, 100 * named / (used + foreign));
}

/* The flex file may leave its keywords to gperf. */
static void add_tables_beside(FileSearch *search)
{
    Arena *arena = search->arena;
    Strings paths = neighbours(arena, search->grammar_source, ".gperf", MOST_FLEX_FILES);
    for (int i = 0; i < paths.len; i++) {
        ReadErrors errors = {0};
        LexerFile file = {.source = source_load(arena, paths.at[i], &errors)};
        if (errors.len || keywords_of_file(arena, &file, search->vocabulary).len < SHORTEST_TABLE)
            continue;
        add_message(arena, search->notes, file.source, (Range){0, 0},
                    "using this keyword table too");
        add_file(search, file);
    }
}

void add_file_beside(FileSearch *search)
{
    Arena *arena = search->arena;
    Strings paths = neighbours(arena, search->grammar_source, flex_suffixes, MOST_FLEX_FILES);
    const char *best = NULL, *rival = NULL;
    for (int i = 0, best_score = 0; i < paths.len; i++) {
        Arena *scratch = arena_child(arena);
        ReadErrors errors = {0};
        const Source *source = source_load(scratch, paths.at[i], &errors);
        int score = errors.len ? 0 : 2 * suitability(scratch, source, search->vocabulary);
        /* Of two that suit equally, calc.l belongs to calc.y. */
        size_t stem = (size_t)(strrchr(paths.at[i], '.') - paths.at[i]) + 1;
        score += score && strncmp(paths.at[i], search->grammar_source->name, stem) == 0;
        arena_free(scratch);
        if (score && score >= best_score) {
            rival = score == best_score ? best : NULL;
            best = paths.at[i];
            best_score = score;
        }
    }
    if (!best)
        return;
    ReadErrors errors = {0};
    LexerFile file = {.source = source_load(arena, best, &errors)};
    if (rival)
        add_error(arena, &errors, (Range){0, 0},
                  "%s suits the grammar as well; choose with --lexer", rival);
    if (!errors.len)
        file.flex = read_flex(arena, file.source, &errors);
    if (errors.len) {
        add_message(arena, search->notes, file.source, errors.at[0].range,
                    arena_printf(arena, "this lexer is not used: %s", errors.at[0].message));
        return;
    }
    add_message(arena, search->notes, file.source, (Range){0, 0},
                "using this lexer, which was found beside the grammar (--no-lexer ignores it)");
    add_file(search, file);
    add_tables_beside(search);
}

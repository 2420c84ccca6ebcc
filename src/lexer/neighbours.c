#include "lexer/neighbours.h"

#include "yacc-frontend/lexer/code.h"

#include <dirent.h>
#include <sys/stat.h>

enum { MOST_CODE_FILES = 200, LARGEST_NEIGHBOUR = 2 << 20 };

const char *path_folder(Arena *arena, const char *path)
{
    const char *slash = strrchr(path, '/');
    return arena_strndup(arena, path, slash ? (size_t)(slash - path) + 1 : 0);
}

bool path_has_suffix(const char *path, const char *suffixes)
{
    const char *dot = strrchr(path, '.');
    for (const char *at = suffixes; dot && (at = strstr(at, dot)); at++)
        if (at[strlen(dot)] == ' ' || !at[strlen(dot)])
            return true;
    return false;
}

static bool is_small_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
           status.st_size <= LARGEST_NEIGHBOUR;
}

typedef struct {
    DIR *folder;
    const char *prefix, *suffixes;
    Strings paths;
} Listing;

static void list_folder(Arena *arena, void *context)
{
    Listing *listing = context;
    /* NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has this stream. */
    for (const struct dirent *entry; (entry = readdir(listing->folder));) {
        if (*entry->d_name == '.' || !path_has_suffix(entry->d_name, listing->suffixes))
            continue;
        const char *path = arena_printf(arena, "%s%s", listing->prefix, entry->d_name);
        if (is_small_file(path))
            VEC_PUSH(arena, listing->paths, path);
    }
}

Strings neighbours(Arena *arena, const Source *source, const char *suffixes, int most)
{
    Listing listing = {NULL, path_folder(arena, source->name), suffixes, {0}};
    struct stat status;
    if (stat(source->name, &status) != 0 || !S_ISREG(status.st_mode) ||
        !(listing.folder = opendir(*listing.prefix ? listing.prefix : ".")))
        return listing.paths;
    MemoryStatus memory = arena_try(arena, list_folder, &listing);
    closedir(listing.folder);
    if (memory != MEMORY_OK)
        arena_fail(arena, memory);
    strings_sort(&listing.paths);
    listing.paths.len = MIN(listing.paths.len, most);
    return listing.paths;
}

const Source *header_beside(Arena *arena, const Source *source, const char *name)
{
    const char *slash = strrchr(name, '/');
    const char *path =
        arena_printf(arena, "%s%s", path_folder(arena, source->name), slash ? slash + 1 : name);
    ReadErrors errors = {0};
    const Source *header = path_has_suffix(path, ".h .hh .hpp") && is_small_file(path)
                               ? source_load(arena, path, &errors)
                               : NULL;
    return errors.len ? NULL : header;
}

static bool begins_use(const Code *code, int at, NameUse use)
{
    if (use == USE_TESTED)
        return code_is(code, at, "case") || code_is(code, at, "==") || code_is(code, at, "!=");
    return code_is(code, at, "return") ||
           (use == USE_MADE && (code_is(code, at, "=") || code_is(code, at, "?")));
}

Strings names_used(Arena *arena, const Source *source, NameUse use)
{
    Code code = code_read(code_unit(arena, source), (Range){0, source->length}, false);
    Strings names = {0};
    for (int i = 0; i < code.len; i++) {
        if (!begins_use(&code, i, use))
            continue;
        int at = i + 1 + code_is(&code, i + 1, "(");
        while (code_is(&code, at + 1, "::") || code_is(&code, at + 1, "."))
            at += 2;
        if (!code_has(&code, at, CODE_NAME) && !code_has(&code, at, CODE_CHARACTER))
            continue;
        const char *name = code.at[at].text;
        if (starts_with(name, "make_"))
            VEC_PUSH(arena, names, name + strlen("make_"));
        else if (!code_is(&code, at + 1, "(") && !code_is(&code, at + 1, "["))
            VEC_PUSH(arena, names, name);
    }
    strings_sort(&names);
    return names;
}

static void drop_tokens_used_in(Arena *arena, const Source *source, const Vocabulary *vocabulary,
                                NameUse use, Word *tokens)
{
    const Grammar *grammar = vocabulary->grammar;
    bool any = false;
    BITS_EACH (token, tokens, grammar->token_words)
        any = any || (*grammar->symbols[token].identifier != '"' &&
                      strstr(source->text, grammar->symbols[token].identifier));
    Strings names = any ? names_used(arena, source, use) : (Strings){0};
    for (int i = 0; i < names.len; i++) {
        SymbolId token = vocabulary_token(vocabulary, names.at[i], strlen(names.at[i]));
        if (token != NO_SYMBOL)
            bits_remove(tokens, token);
    }
}

void drop_tokens_used_nearby(Arena *arena, const Source *grammar_source,
                             const Vocabulary *vocabulary, NameUse use, Word *tokens)
{
    int words = vocabulary->grammar->token_words;
    if (!bits_any(tokens, words))
        return;
    Strings paths = neighbours(arena, grammar_source, ".c .cc .cpp .cxx .go", MOST_CODE_FILES);
    for (int i = -1; i < paths.len && bits_any(tokens, words); i++) {
        Arena *scratch = arena_child(arena);
        ReadErrors errors = {0};
        const Source *source = i < 0 ? grammar_source : source_load(scratch, paths.at[i], &errors);
        /* What flex and Bison wrote may be out of date. */
        if (i < 0 || (!errors.len && !strstr(source->text, "#define FLEX_SCANNER") &&
                      !strstr(source->text, "#define YYBISON")))
            drop_tokens_used_in(scratch, source, vocabulary, use, tokens);
        arena_free(scratch);
    }
}

#include "cli/outputs.h"

#include "base/file.h"
#include "cli/paths.h"
#include "engines/pair/certify.h"
#include "engines/reconstruct.h"

/* A baseline may begin with comments, or with the marks of a merge conflict. */
static bool is_baseline(const char *text)
{
    return starts_with(text, "yacc-ambcheck baseline ") ||
           (strstr(text, "\nyacc-ambcheck baseline ") && !strstr(text, "\n%%"));
}

static bool is_reconstruction(const char *text)
{
    return starts_with(text, "/* Every rule is harmless at ") ||
           starts_with(text, "/* The rules that were not shown harmless at ");
}

static bool is_certificate(const char *text)
{
    return starts_with(text, "yacc-ambcheck-certificate ");
}

typedef struct {
    const char *option, *path;
    bool (*is_own)(const char *text);
} OutputFile;

/* Nothing is lost with a file that is empty, as one from mktemp is, or that is written in place. */
static bool may_replace(Arena *arena, const OutputFile *output)
{
    if (!path_is_regular(output->path) || file_descriptor_named(arena, output->path) >= 0)
        return true;
    char head[1 << 12];
    int size = file_read_head(output->path, head, sizeof head);
    return size == 0 || (size > 0 && output->is_own(head));
}

bool outputs_are_safe(Arena *arena, const Options *options, Console *console)
{
    const OutputFile outputs[] = {
        {"--write-baseline", options->write_baseline, is_baseline},
        {"--reconstruct", options->reconstruct, is_reconstruction},
        {"--certificate", options->certificate, is_certificate},
    };
    for (const OutputFile *output = outputs; output < outputs + COUNT_OF(outputs); output++) {
        if (output->path && !may_replace(arena, output)) {
            console_say(console, arena,
                        "error: %s would overwrite '%s', which it did not write; remove that file "
                        "first, or name another",
                        output->option, output->path);
            return false;
        }
    }
    return true;
}

bool outputs_save_reconstruction(Arena *arena, Console *console, const char *path,
                                 const Analysis *analysis)
{
    if (!analysis->filter) {
        console_say(console, arena, "error: '%s' was not written: the filter did not finish", path);
        return false;
    }
    Text text = {.arena = arena};
    filter_write(&text, analysis->filter);
    return console_save(console, arena, path, text_string(&text), text.chars.len);
}

static const char *certificate_obstacle(const Analysis *analysis)
{
    const Grammar *grammar = analysis->grammar;
    if (grammar->declared.settlement != SETTLE_BISON ||
        (grammar->tree && grammar->tree->dialect->kind == DIALECT_LRAMA))
        return "certificates are checked against Bison's tables, and this grammar is for another "
               "generator";
    return analysis->tables ? NULL : "the tables were not built";
}

const Analysis *outputs_save_certificate(Arena *arena, Console *console, const Options *options,
                                         const Analysis *analysis)
{
    const char *path = options->certificate;
    const char *obstacle = certificate_obstacle(analysis);
    if (obstacle) {
        console_say(console, arena, "error: '%s' was not written: %s", path, obstacle);
        return NULL;
    }
    const Analysis *marked = certify_analysis(arena, analysis, &options->check.settings);
    const char *text = marked->certificate;
    return console_save(console, arena, path, text, strlen(text)) ? marked : NULL;
}

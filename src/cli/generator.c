#include "cli/generator.h"

#include "cli/paths.h"

#include <getopt.h>

/* Each table has all of its generator's options.  One that was left out could hide the grammar:
 * without -T, Bison's "-Tautomaton" would be taken for a row of letters, of which -u makes no
 * parser. */
typedef struct {
    const char *letters;
    const struct option *names;
    const char *idle;  /* The options with which no parser is made. */
    const char *heeds; /* Those of -D, -F, -S and -B that mean what they do in GeneratorCommand. */
} OptionTable;

enum { OTHER = 0x100, OPERAND = 1 };

static const struct option bison_names[] = {
    {"color", optional_argument, NULL, OTHER},
    {"debug", no_argument, NULL, 't'},
    {"define", required_argument, NULL, 'D'},
    {"defines", optional_argument, NULL, 'H'},
    {"feature", optional_argument, NULL, 'f'},
    {"file-prefix", required_argument, NULL, 'b'},
    {"file-prefix-map", required_argument, NULL, 'M'},
    {"fixed-output-files", no_argument, NULL, 'y'},
    {"force-define", required_argument, NULL, 'F'},
    {"graph", optional_argument, NULL, 'g'},
    {"header", optional_argument, NULL, 'H'},
    {"help", no_argument, NULL, 'h'},
    {"html", optional_argument, NULL, OTHER},
    {"language", required_argument, NULL, 'L'},
    {"locations", no_argument, NULL, OTHER},
    {"name-prefix", required_argument, NULL, 'p'},
    {"no-lines", no_argument, NULL, 'l'},
    {"output", required_argument, NULL, 'o'},
    {"output-file", required_argument, NULL, 'o'},
    {"print-datadir", no_argument, NULL, 'h'},
    {"print-localedir", no_argument, NULL, 'h'},
    {"report", required_argument, NULL, 'r'},
    {"report-file", required_argument, NULL, OTHER},
    {"skeleton", required_argument, NULL, 'S'},
    {"style", required_argument, NULL, OTHER},
    {"token-table", no_argument, NULL, 'k'},
    {"trace", optional_argument, NULL, 'T'},
    {"update", no_argument, NULL, 'u'},
    {"verbose", no_argument, NULL, 'v'},
    {"version", no_argument, NULL, 'V'},
    {"warnings", optional_argument, NULL, 'W'},
    {"xml", optional_argument, NULL, 'x'},
    {"yacc", no_argument, NULL, 'y'},
    {0},
};

static const struct option byacc_names[] = {
    {"defines", required_argument, NULL, 'H'},
    {"file-prefix", required_argument, NULL, 'b'},
    {"graph", no_argument, NULL, 'g'},
    {"help", no_argument, NULL, 'h'},
    {"name-prefix", required_argument, NULL, 'p'},
    {"no-lines", no_argument, NULL, 'l'},
    {"output", required_argument, NULL, 'o'},
    {"version", no_argument, NULL, 'V'},
    {0},
};

/* Go takes an option with one dash or two. */
static const struct option goyacc_names[] = {
    {"help", no_argument, NULL, 'h'},    {"l", optional_argument, NULL, 'l'},
    {"o", required_argument, NULL, 'o'}, {"p", required_argument, NULL, 'p'},
    {"v", required_argument, NULL, 'v'}, {0},
};

static const struct option lrama_names[] = {
    {"debug", no_argument, NULL, 't'},
    {"define", required_argument, NULL, 'D'},
    {"diagram", optional_argument, NULL, OTHER},
    {"header", optional_argument, NULL, 'H'},
    {"help", no_argument, NULL, 'h'},
    {"locations", no_argument, NULL, OTHER},
    {"output", required_argument, NULL, 'o'},
    {"profile", required_argument, NULL, OTHER},
    {"report", required_argument, NULL, 'r'},
    {"report-file", required_argument, NULL, OTHER},
    {"skeleton", required_argument, NULL, 'S'},
    {"trace", required_argument, NULL, OTHER},
    {"verbose", no_argument, NULL, 'v'},
    {"version", no_argument, NULL, 'V'},
    {"warnings", no_argument, NULL, 'W'},
    {0},
};

static const struct option no_names[] = {{0}};

static const OptionTable tables[] = {
    [DIALECT_BISON] = {"-:D:F:H::L:M:S:T::VW::b:df::g::hklo:p:r:tuvx::y", bison_names, "hVu",
                       "DFS"},
    [DIALECT_YACC] = {"-:BH:LPVb:dghilo:p:rstvy", byacc_names, "hV", "B"},
    [DIALECT_BTYACC] = {"-:D:ES:b:dlrtv", no_names, "E", "D"},
    [DIALECT_GOYACC] = {"-:h::l::o:p:v:", goyacc_names, "h", ""},
    [DIALECT_LRAMA] = {"-:D:H::S:VWdeho:r:tv", lrama_names, "hV", "D"},
};

typedef struct {
    GeneratorCommand command;
    Strings operands;
    bool idle, unknown_option;
} CommandReading;

static CommandReading read_with(Arena *arena, const OptionTable *table, char **words, int count)
{
    CommandReading reading = {0};
    optind = 0;
    for (int code; (code = getopt_long(count, words, table->letters, table->names, NULL)) != -1;) {
        if (code == OPERAND)
            VEC_PUSH(arena, reading.operands, optarg);
        reading.unknown_option |= code == '?' || code == ':';
        if (code == OTHER)
            continue;
        reading.idle |= strchr(table->idle, code) != NULL;
        if (!strchr(table->heeds, code))
            continue;
        if (code == 'S')
            reading.command.skeleton = optarg;
        else if (code == 'B')
            reading.command.dialect = dialect_get(DIALECT_BTYACC);
        else
            VEC_PUSH(arena, reading.command.defines, (GeneratorDefine){optarg, code == 'F'});
    }
    for (int i = optind; i < count; i++)
        VEC_PUSH(arena, reading.operands, words[i]);
    return reading;
}

static bool fits(const CommandReading *reading)
{
    return !reading->unknown_option && (reading->idle || reading->operands.len == 1);
}

/* For a command that no table explains, perhaps of a later release: a file that is named as
 * grammars are, or else its last file.  It is better to check too much than to skip the check. */
static const char *guess_grammar(char **words, int count, const Strings *operands)
{
    for (int i = count - 1; i > 0; i--) {
        const char *dot = strrchr(words[i], '.');
        if (dot && dot[1] == 'y' && path_is_regular(words[i]))
            return words[i];
    }
    if (count > 1 && path_is_regular(words[count - 1]))
        return words[count - 1];
    return operands->len ? VEC_LAST(*operands) : NULL;
}

/* The place of the word that names the generator, or else 0.  After the first word, one such as
 * "bison.y" or "--output=lrama" is an argument. */
static int find_generator(char **words)
{
    for (int i = 0; words[i]; i++) {
        const char *slash = strrchr(words[i], '/'), *name = slash ? slash + 1 : words[i];
        bool is_argument = i > 0 && (*words[i] == '-' || name[strcspn(name, ".=@")] == '.' ||
                                     strchr(words[i], '='));
        if (!is_argument && (dialect_of_program(name) || strcmp(name, "yacc") == 0))
            return i;
    }
    return 0;
}

GeneratorCommand generator_command_read(Arena *arena, char **words)
{
    words += find_generator(words);
    int count = 0;
    while (words[count])
        count++;
    const Dialect *dialect = dialect_of_program(words[0]);
    CommandReading reading =
        read_with(arena, &tables[dialect ? dialect->kind : DIALECT_BISON], words, count);
    /* A program of another name, such as "yacc", is Bison or Berkeley Yacc. */
    if (!dialect && !fits(&reading)) {
        CommandReading other = read_with(arena, &tables[DIALECT_YACC], words, count);
        reading = fits(&other) ? other : reading;
    }
    GeneratorCommand command = reading.command;
    command.dialect = command.dialect ? command.dialect : dialect;
    if (!fits(&reading))
        command.grammar = guess_grammar(words, count, &reading.operands);
    else if (!reading.idle)
        command.grammar = reading.operands.at[0];
    return command;
}

#include "cli/options.h"

#include "base/parallel.h"
#include "cli/paths.h"
#include "cli/values.h"
#include "engines/table.h"

#include <getopt.h>
#include <limits.h>

typedef struct Option Option;

typedef struct {
    Arena *arena;
    Options *options;
    const Option *option;
    const char *value;
} Argument;

/* A row without `take` is a heading of --help. */
struct Option {
    const char *name;
    char letter;
    const char *value; /* How --help names the value; NULL if the option takes none. */
    const char *(*take)(const Argument *); /* Returns NULL, or what it expected. */
    size_t field;                          /* Where in Options the value goes, or a constant. */
    const char *help;
};

enum { MOST_THREADS = 1024 };

static void *field(const Argument *argument)
{
    return (char *)argument->options + argument->option->field;
}

static const char *take_flag(const Argument *argument)
{
    *(bool *)field(argument) = true;
    return NULL;
}

static const char *take_name(const Argument *argument)
{
    *(const char **)field(argument) = argument->value;
    return *argument->value ? NULL : "a name";
}

static const char *take_file(const Argument *argument)
{
    return strcmp(argument->value, "-") == 0 ? "the name of a file" : take_name(argument);
}

static const char *take_another(const Argument *argument)
{
    VEC_PUSH(argument->arena, *(Strings *)field(argument), argument->value);
    return *argument->value ? NULL : "a name";
}

static const char *take_policy(const Argument *argument)
{
    argument->options->policy = argument->value;
    take_flag(argument);
    return argument->value && parse_word(argument->value, POLICY_WORDS) < 0
               ? "safe, keep, intent or ask"
               : NULL;
}

static const char *take_warnings(const Argument *argument)
{
    return warning_options_parse(argument->arena, field(argument), argument->value);
}

static const char *take_dialect(const Argument *argument)
{
    argument->options->check.read.dialect = dialect_named(argument->value);
    return argument->options->check.read.dialect ? NULL : "bison, yacc, btyacc, goyacc or lrama";
}

static const char *take_mode(const Argument *argument)
{
    argument->options->mode = (Mode)argument->option->field;
    return NULL;
}

static const char *take_detail(const Argument *argument)
{
    argument->options->detail = (Detail)argument->option->field;
    return NULL;
}

static const char *take_define(const Argument *argument)
{
    options_define(argument->arena, argument->options, argument->value, argument->option->field);
    return *argument->value && *argument->value != '=' ? NULL : "NAME or NAME=VALUE";
}

/* The words of each list stand in the order of their enumeration. */
static const char *take_format(const Argument *argument)
{
    int index = parse_word(argument->value, "text|json|sarif|html|dot");
    argument->options->format = (Format)MAX(index, 0);
    return index < 0 ? "text, json, sarif, html or dot" : NULL;
}

static const char *take_color(const Argument *argument)
{
    int index = parse_word(argument->value ? argument->value : "always", "auto|always|never");
    argument->options->color = (Color)MAX(index, 0);
    return index < 0 ? "auto, always or never" : NULL;
}

static const char *take_effort(const Argument *argument)
{
    int index = parse_word(argument->value, "normal|quick|deep");
    argument->options->check.settings.effort = (Effort)MAX(index, 0);
    return index < 0 ? "quick, normal or deep" : NULL;
}

static const char *take_precision(const Argument *argument)
{
    int index = parse_word(argument->value, "lr0|slr1|lalr1|lr1");
    argument->options->check.settings.precision = (Precision)(PRECISION_LR0 + index);
    return index < 0 ? "lr0, slr1, lalr1 or lr1" : NULL;
}

static const char *engine_names(Arena *arena, const char *separator)
{
    Text names = {.arena = arena};
    for (int id = 0; id < ENGINE_COUNT; id++)
        text_printf(&names, "%s%s", id ? separator : "", engine_get(id)->name);
    return text_string(&names);
}

static const char *take_engines(const Argument *argument)
{
    Arena *arena = argument->arena;
    for (const char *rest = argument->value;; rest++) {
        size_t length = strcspn(rest, ",");
        int id = parse_word(arena_strndup(arena, rest, length), engine_names(arena, "|"));
        if (id < 0)
            return arena_printf(arena, "some of %s", engine_names(arena, ", "));
        if (engine_get(id)->unavailable)
            return arena_printf(arena, "an engine that this build has (%s: %s)",
                                engine_get(id)->name, engine_get(id)->unavailable);
        *(uint32_t *)field(argument) |= 1U << id;
        rest += length;
        if (!*rest)
            return NULL;
    }
}

static const char *take_timeout(const Argument *argument)
{
    return parse_seconds(argument->value, &argument->options->timeout)
               ? NULL
               : "a number of seconds above 0";
}

static const char *take_memory(const Argument *argument)
{
    return parse_size(argument->value, field(argument)) ? NULL : "a size such as 512M or 2G";
}

static const char *take_seed(const Argument *argument)
{
    return parse_number(argument->value, 0, UINT64_MAX, field(argument)) ? NULL : "a whole number";
}

static const char *take_examples(const Argument *argument)
{
    uint64_t number = 0;
    bool valid = parse_number(argument->value, 1, INT64_MAX, &number);
    *(int64_t *)field(argument) = (int64_t)number;
    return valid ? NULL : "a whole number above 0";
}

static const char *take_between(const Argument *argument, int least, int most, int *to)
{
    uint64_t number;
    if (!parse_number(argument->value, least, most, &number))
        return arena_printf(argument->arena, "a number from %d to %d", least, most);
    *to = (int)number;
    return NULL;
}

static const char *take_threads(const Argument *argument)
{
    return take_between(argument, 1, MOST_THREADS, field(argument));
}

static const char *take_process(const Argument *argument)
{
    return take_between(argument, 1, INT_MAX, field(argument));
}

static const char *take_length(const Argument *argument)
{
    return take_between(argument, 1, WITNESS_LIMIT, field(argument));
}

/* Amber's --percentage and --limit belong to the --from before them, or else to position 1. */
static AmberGroup *current_group(const Argument *argument)
{
    Options *options = argument->options;
    if (options->groups.len == 0)
        VEC_PUSH(argument->arena, options->groups, (AmberGroup){.from = 1});
    return &VEC_LAST(options->groups);
}

static const char *take_from(const Argument *argument)
{
    Options *options = argument->options;
    int least = options->groups.len ? VEC_LAST(options->groups).from + 1 : 1;
    VEC_PUSH(argument->arena, options->groups, (AmberGroup){0});
    return take_between(argument, least, WITNESS_LIMIT, &VEC_LAST(options->groups).from);
}

static const char *take_percentage(const Argument *argument)
{
    return take_between(argument, 1, 100, &current_group(argument)->percentage);
}

static const char *take_limit(const Argument *argument)
{
    return take_between(argument, 1, INT_MAX, &current_group(argument)->limit);
}

#define AT(member) offsetof(Options, member)
#define SETTING(member) offsetof(Options, check.settings.member)

/* A value in brackets may be left out. */
static const Option table[] = {
    {.help = "The report"},
    {"format", 0, "FORMAT", take_format, 0, "text (default), json, sarif, html or dot"},
    {"color", 0, "[WHEN]", take_color, 0, "auto (default), always or never"},
    {"quiet", 'q', NULL, take_detail, DETAIL_QUIET, "print only findings and warnings"},
    {"verbose", 'v', NULL, take_detail, DETAIL_VERBOSE, "cut no list short"},
    {"warnings", 'W', "CATEGORY", take_warnings, AT(check.warnings),
     "also all, none, no-CATEGORY, error[=CATEGORY]"},
    {"audit-precedence", 0, NULL, take_flag, AT(check.audit_precedence), "as -Wprecedence-rejects"},

    {.help = "What fails the run"},
    {"require-proof", 0, NULL, take_flag, AT(require_proof), "fail on undecided conflicts too"},
    {"exit-zero", 0, NULL, take_flag, AT(exit_zero), "report findings, but do not fail on them"},
    {"baseline", 0, "FILE", take_file, AT(baseline), "accept the findings recorded in FILE"},
    {"write-baseline", 0, "FILE", take_file, AT(write_baseline), "record today's findings in FILE"},

    {.help = "Fixing"},
    {"fix", 0, "[POLICY]", take_policy, AT(fix),
     "apply fixes: safe (default), keep, intent or ask"},
    {"diff", 0, "[POLICY]", take_policy, AT(diff), "print those fixes as a patch"},
    {"pick", 0, "ID", take_another, AT(picks), "apply just this fix; can be repeated"},

    {.help = "Questions about the parser"},
    {"parse", 0, "FILE", take_another, AT(parse_files), "parse this source text; can be repeated"},
    {"parse-tokens", 0, "FILE", take_name, AT(parse_tokens),
     "parse each line, a sentence of tokens"},
    {"compare", 0, "OLD", take_name, AT(compare), "show what differs from the parser of OLD"},
    {"since", 0, "REVISION", take_name, AT(since), "likewise, with OLD taken from Git"},
    {"try-keywords", 0, "NONTERMINAL", take_name, AT(try_keywords),
     "find the keywords that could be added to it"},

    {.help = "Effort"},
    {"effort", 0, "LEVEL", take_effort, 0, "quick, normal (default) or deep"},
    {"timeout", 0, "SECONDS", take_timeout, 0, "stop then, and report what is known"},
    {"max-memory", 0, "SIZE", take_memory, SETTING(max_memory), "the memory budget, such as 512M"},
    {"jobs", 'j', "N", take_threads, SETTING(threads), "use N threads (default: all cores)"},

    {.help = "The grammar"},
    {"dialect", 0, "NAME", take_dialect, 0, "bison, yacc, btyacc, goyacc or lrama"},
    {"lexer", 0, "FILE", take_another, AT(check.lexer.files),
     "a flex file or keyword table; can be repeated"},
    {"no-lexer", 0, NULL, take_flag, AT(check.lexer.none),
     "do not look for one beside the grammar"},
    {"skeleton", 'S', "FILE", take_name, AT(check.read.skeleton), "as %skeleton FILE"},
    {"define", 'D', "NAME[=VALUE]", take_define, false,
     "as %define NAME VALUE; selects %ifdef NAME too"},
    {"force-define", 'F', "NAME[=VALUE]", take_define, true, "likewise, overriding the file"},
    {"ignore-precedence", 0, NULL, take_flag, SETTING(ignore_precedence), "analyse the bare rules"},

    {.help = "Engines"},
    {"certificate", 0, "FILE", take_file, AT(certificate),
     "write the proofs for yacc-ambcheck-verify"},
    {"engine", 0, "NAME[,NAME]", take_engines, SETTING(engines), "run only these engines"},
    {"skip-engine", 0, "NAME[,NAME]", take_engines, SETTING(skipped),
     "leave these out of the schedule"},
    {"trace", 0, NULL, take_flag, SETTING(trace_pairs), "print each step of the pair search"},
    {"precision", 0, "PRECISION", take_precision, 0, "of the nu test: lr0, slr1, lalr1 or lr1"},
    {"no-filter", 0, NULL, take_flag, SETTING(no_filter), "search the whole grammar"},
    {"reconstruct", 0, "FILE", take_file, AT(reconstruct), "write the filtered grammar to FILE"},
    {"length", 0, "N", take_length, SETTING(length), "search sentences of up to N tokens"},
    {"seed", 0, "N", take_seed, SETTING(seed), "seed the random searches (default: 0)"},

    {.help = "Amber's options, for --engine=earley"},
    {"examples", 0, "N", take_examples, SETTING(amber.examples), "inspect about N examples"},
    {"percentage", 0, "N", take_percentage, 0, "try N percent of the tokens that can follow"},
    {"limit", 0, "N", take_limit, 0, "try at most N of them"},
    {"from", 0, "N", take_from, 0, "the next of those two hold from token N on"},
    {"check", 0, "SYMBOL", take_name, SETTING(amber.check), "search the phrases of SYMBOL"},
    {"each", 0, NULL, take_flag, SETTING(amber.each), "search those of each nonterminal in turn"},
    {"iterate", 0, NULL, take_flag, SETTING(amber.iterate), "repeat a random search"},
    {"ellipsis", 0, NULL, take_flag, SETTING(amber.ellipsis), "let nonterminals stand as tokens"},
    {"source", 0, NULL, take_flag, SETTING(amber.source), "print each example"},
    {"silent", 0, NULL, take_flag, SETTING(amber.silent), "show no progress"},

    {.help = "Other ways to run"},
    {"wrap", 0, NULL, take_mode, MODE_WRAP, "check the grammar that COMMAND names, then run it"},
    {"lsp", 0, NULL, take_mode, MODE_LSP, "serve the Language Server Protocol"},
    {"stdio", 0, NULL, take_flag, AT(stdio), "does nothing; some editors pass it with --lsp"},
    {"clientProcessId", 0, "PID", take_process, AT(client_process),
     "with --lsp, end when that process does"},
    {"help", 'h', NULL, take_mode, MODE_HELP, "print this help"},
    {"version", 'V', NULL, take_mode, MODE_VERSION, "print the version"},
};

void options_define(Arena *arena, Options *options, const char *definition, bool force)
{
    size_t length = strcspn(definition, "=");
    const char *value = definition[length] ? definition + length + 1 : "";
    VEC_PUSH(arena, options->defines,
             (Define){arena_strndup(arena, definition, length), value, force});
    options->check.read.defines = options->defines.at;
    options->check.read.ndefines = options->defines.len;
}

/* What getopt_long returns for a row. */
static int code_of(const Option *option)
{
    return option->letter ? option->letter : UCHAR_MAX + 1 + (int)(option - table);
}

static const Option *option_of(int code)
{
    for (const Option *option = table; option < table + COUNT_OF(table); option++)
        if (option->take && code_of(option) == code)
            return option;
    return NULL;
}

static struct option *describe_to_getopt(Text *letters)
{
    struct option *names = NEW_ARRAY(letters->arena, struct option, COUNT_OF(table) + 1);
    int count = 0;
    text_puts(letters, "-:"); /* Give operands in order, and tell a missing value apart. */
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        int need = !option->value          ? no_argument
                   : *option->value == '[' ? optional_argument
                                           : required_argument;
        if (option->take)
            names[count++] = (struct option){option->name, need, NULL, code_of(option)};
        if (option->letter)
            text_printf(letters, "%c%s", option->letter, option->value ? ":" : "");
    }
    return names;
}

static const char *refusal(Arena *arena, int code, const char *word)
{
    const Option *option = option_of(optopt);
    if (option)
        return arena_printf(arena, "--%s %s value", option->name,
                            code == ':' ? "needs a" : "takes no");
    if (optopt)
        return arena_printf(arena, "unknown option '-%c'", optopt);
    return arena_printf(arena, "unknown option '%s'", word);
}

static bool is_standard_input(const char *name)
{
    return name && strcmp(name, "-") == 0;
}

static int readers_of_input(const Options *options)
{
    int count = is_standard_input(options->parse_tokens) + is_standard_input(options->compare) +
                (options->policy && strcmp(options->policy, "ask") == 0);
    const Strings *lists[] = {&options->files, &options->parse_files, &options->check.lexer.files};
    for (int l = 0; l < COUNT_OF(lists); l++) {
        bool reads = false;
        for (int i = 0; i < lists[l]->len; i++)
            reads |= is_standard_input(lists[l]->at[i]);
        count += reads;
    }
    return count;
}

/* The first option given that asks a question about the parser, or NULL. */
static const char *question_option(const Options *options)
{
    return options->parse_files.len ? "--parse"
           : options->parse_tokens  ? "--parse-tokens"
           : options->compare       ? "--compare"
           : options->since         ? "--since"
           : options->try_keywords  ? "--try-keywords"
                                    : NULL;
}

/* Likewise for those that write a file or a patch.  --try-keywords has a plain --diff of its own.
 */
static const char *writing_option(const Options *options)
{
    return options->reconstruct                      ? "--reconstruct"
           : options->write_baseline                 ? "--write-baseline"
           : options->certificate                    ? "--certificate"
           : options->picks.len                      ? "--pick"
           : options->fix                            ? "--fix"
           : options->diff && options->policy        ? "--diff=POLICY"
           : options->diff && !options->try_keywords ? "--diff"
                                                     : NULL;
}

/* What is wrong with the options taken together, or NULL. */
static const char *clash(Arena *arena, const Options *options)
{
    if (options->mode == MODE_HELP || options->mode == MODE_VERSION)
        return NULL;
    bool repairs = options->fix || options->diff;
    const char *question = question_option(options), *writer = writing_option(options);
    const char *mode = options->mode == MODE_CHECK  ? NULL
                       : options->mode == MODE_WRAP ? "--wrap"
                                                    : "--lsp";
    if (mode && options->files.len)
        return arena_printf(arena, "%s takes no FILE of its own", mode);
    if ((options->parse_tokens || options->parse_files.len) + !!options->compare +
            !!options->since + !!options->try_keywords >
        1)
        return "--parse, --compare, --since and --try-keywords exclude one another";
    if (!!mode + !!question + !!writer > 1)
        return arena_printf(arena, "%s cannot be used with %s", mode ? mode : question,
                            writer ? writer : question);
    if (options->files.len > 1 &&
        ((question && !options->since) || options->certificate || options->reconstruct))
        return arena_printf(arena, "%s takes one grammar at a time",
                            question               ? question
                            : options->certificate ? "--certificate"
                                                   : "--reconstruct");
    if (options->picks.len && options->policy)
        return "--pick names the fixes itself, so it goes with no policy";
    if (options->check.lexer.none && options->check.lexer.files.len)
        return "--lexer and --no-lexer exclude one another";
    if (readers_of_input(options) > 1)
        return "standard input can be read for one purpose only";
    if (options->mode == MODE_WRAP && !*options->command)
        return "--wrap needs a command";
    if (options->mode == MODE_CHECK && options->files.len == 0)
        return "no grammar file given";
    if (options->reconstruct && paths_are_same(options->reconstruct, options->files.at[0]))
        return "--reconstruct would overwrite the grammar";
    if (options->certificate && (options->diff || options->check.settings.ignore_precedence))
        return "--certificate is about Bison's tables of the file as it is, so it goes with "
               "neither --diff nor --ignore-precedence";
    if (options->fix + options->diff + !!options->write_baseline > 1)
        return "--fix, --diff and --write-baseline exclude one another";
    if (repairs && options->check.settings.ignore_precedence)
        return "fixes cannot be checked under --ignore-precedence";
    if (options->diff && options->format != FORMAT_TEXT)
        return "--diff prints a patch, so it goes with no --format";
    for (int i = 0; options->fix && i < options->files.len; i++)
        if (is_standard_input(options->files.at[i]))
            return "--fix cannot rewrite standard input; try --diff";
    return NULL;
}

static void complete(Options *options)
{
    Settings *settings = &options->check.settings;
    if (settings->threads == 0)
        settings->threads = parallel_cores();
    settings->amber.groups = options->groups.at;
    settings->amber.ngroups = options->groups.len;
    settings->want_filter = options->reconstruct || settings->precision != PRECISION_AUTO ||
                            (settings->engines >> ENGINE_NU & 1);
    options->fix |= options->picks.len && !options->diff;
    options->check.all_fixes = options->fix || options->diff;
    if (options->mode == MODE_WRAP && options->detail == DETAIL_NORMAL)
        options->detail = DETAIL_QUIET;
}

const char *options_parse(Arena *arena, Options *options, int argc, char **argv)
{
    Text letters = {.arena = arena};
    const struct option *names = describe_to_getopt(&letters);
    optind = 0;
    while (options->mode == MODE_CHECK || options->mode == MODE_LSP) {
        int code = getopt_long(argc, argv, text_string(&letters), names, NULL);
        if (code == -1)
            break;
        if (code == 1) {
            VEC_PUSH(arena, options->files, optarg);
            continue;
        }
        const Option *option = option_of(code);
        if (!option)
            return refusal(arena, code, argv[optind - 1]);
        const char *expected = option->take(&(Argument){arena, options, option, optarg});
        if (expected)
            return arena_printf(arena, "invalid value '%s' for --%s: expected %s", optarg,
                                option->name, expected);
    }
    options->command = argv + optind;
    for (int i = optind; options->mode != MODE_WRAP && i < argc; i++)
        VEC_PUSH(arena, options->files, argv[i]);
    complete(options);
    return clash(arena, options);
}

static void print_option(Text *out, const Option *option)
{
    enum { HELP_COLUMN = 29 };
    int start = out->chars.len;
    if (option->letter)
        text_printf(out, "  -%c, --%s", option->letter, option->name);
    else
        text_printf(out, "      --%s", option->name);
    if (option->value && *option->value == '[')
        text_printf(out, "[=%s", option->value + 1);
    else if (option->value)
        text_printf(out, "=%s", option->value);
    int width = out->chars.len - start;
    if (width + 2 > HELP_COLUMN)
        text_printf(out, "\n%*s%s\n", HELP_COLUMN, "", option->help);
    else
        text_printf(out, "%*s%s\n", HELP_COLUMN - width, "", option->help);
}

void options_help(Text *out)
{
    text_puts(out,
              "Usage: yacc-ambcheck [OPTION]... FILE...\n"
              "  or:  yacc-ambcheck [OPTION]... --wrap COMMAND [ARGUMENT]...\n"
              "  or:  yacc-ambcheck [OPTION]... --lsp\n"
              "Tell whether each conflict of a Yacc or Bison grammar is a real ambiguity, and\n"
              "cure it; or show what the parser does with an input, or what an edit changed.\n"
              "A FILE of - is standard input.\n");
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        if (option->take)
            print_option(out, option);
        else
            text_printf(out, "\n%s:\n", option->help);
    }
    categories_help(out);
    const char *names = engine_names(out->arena, " ");
    int half = (int)(strchr(names + strlen(names) / 2, ' ') - names);
    text_printf(out, "\nEngine names:\n  %.*s\n %s\n", half, names, names + half);
    text_puts(out, "\nExit status:\n"
                   "  0  no ambiguity was found, or each one is accepted or handled\n"
                   "  1  an ambiguity was found, or a warning that -Werror makes an error;\n"
                   "     an input is rejected; or a comparison shows a loss\n"
                   "  2  bad usage, a bad grammar, or a file that cannot be read or written\n"
                   "  3  something is undecided under --require-proof, or the run was cut short\n"
                   "\n'man yacc-ambcheck' explains how to read a report.\n");
}

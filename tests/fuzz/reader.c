/* Any bytes give a syntax tree that prints as the text, and a grammar whose ranges are sound or
 * else located errors; and can be saved again. */
#include "yacc-frontend/reader.h"
#include "grammar/pragmas.h"
#include "tests/fuzz/fuzz.h"

static void require_rule(const Source *source, const Grammar *grammar, const Rule *rule)
{
    const RuleSyntax *syntax = &rule->syntax;
    const Range parts[] = {syntax->whole, syntax->body, syntax->prec, syntax->dprec,
                           syntax->action};
    require_range(source, syntax->lhs);
    require_range(source, syntax->separator);
    for (int i = 0; i < COUNT_OF(parts); i++) {
        require_range(source, parts[i]);
        REQUIRE(syntax->whole.begin <= parts[i].begin && parts[i].end <= syntax->whole.end);
    }
    REQUIRE(!is_token(grammar, rule->lhs) && is_token(grammar, rule->prec));
    for (int i = 0; i < rule->length; i++) {
        require_range(source, syntax->rhs[i]);
        REQUIRE(rule->rhs[i] >= 0 && rule->rhs[i] < grammar->nsymbols_written);
    }
}

static void require_set(CharSet set)
{
    REQUIRE(set.nranges > 0 && set.ranges[0].low >= 0);
    for (int i = 0; i < set.nranges; i++) {
        REQUIRE(set.ranges[i].low <= set.ranges[i].high && set.ranges[i].high <= CODE_POINT_MAX);
        REQUIRE(i == 0 || set.ranges[i - 1].high + 1 < set.ranges[i].low);
    }
}

static void require_pragmas(const Source *source, const Grammar *grammar, const Pragmas *pragmas)
{
    for (int i = 0; i < pragmas->nclasses; i++) {
        require_range(source, pragmas->classes[i].range);
        require_set(pragmas->classes[i].chars);
        REQUIRE(is_token(grammar, pragmas->classes[i].token));
    }
    for (int i = 0; i < pragmas->nfollows; i++) {
        const FollowPragma *follow = &pragmas->follows[i];
        require_range(source, follow->range);
        REQUIRE(follow->symbol >= 0 && follow->length > 0);
        for (int k = 0; k < follow->length; k++) {
            REQUIRE(is_token(grammar, follow->sequence[k].token));
            if (follow->sequence[k].token == NO_SYMBOL)
                require_set(follow->sequence[k].chars);
        }
    }
}

static void require_grammar(const Source *source, const Grammar *grammar)
{
    for (SymbolId symbol = 0; symbol < grammar->nsymbols_written; symbol++) {
        const char *name = symbol_name(grammar, symbol);
        require_utf8(name, strlen(name));
        require_range(source, grammar->symbols[symbol].range);
    }
    for (RuleId rule = 0; rule < grammar->nrules_written; rule++)
        require_rule(source, grammar, &grammar->rules[rule]);
    if (grammar->pragmas)
        require_pragmas(source, grammar, grammar->pragmas);
}

/* Put in a line where the rules begin, as a fix would, and take it out again. */
static void require_edits(Arena *arena, const Source *source, int at, const char *bytes,
                          size_t size)
{
    const char line[] = "%left X\n";
    const Source *edited = source_edit(arena, source, &(Edit){{at, at}, line}, 1);
    int length = (int)strlen(line);
    REQUIRE(edited->length == source->length + length);
    REQUIRE(memcmp(edited->text + at, line, length) == 0);
    const Source *undone = source_edit(arena, edited, &(Edit){{at, at + length}, ""}, 1);
    size_t saved_size;
    const char *saved = source_bytes(undone, &saved_size);
    REQUIRE(saved_size == size && memcmp(saved, bytes, size) == 0);
}

void fuzz_input(Arena *arena, const char *bytes, size_t size)
{
    ReadErrors errors = {0};
    const Source *source = source_decode(arena, "fuzz.y", bytes, size, &errors);
    require_utf8(source->text, source->length);
    Text printed = {.arena = arena};
    syntax_print(&printed, read_syntax(arena, source, NULL));
    REQUIRE(printed.chars.len == source->length &&
            memcmp(text_string(&printed), source->text, source->length) == 0);
    const Grammar *grammar = errors.len ? NULL : read_grammar(arena, source, NULL, &errors);
    REQUIRE((grammar == NULL) == (errors.len > 0));
    require_errors(source, &errors);
    if (grammar) {
        require_grammar(source, grammar);
        require_edits(arena, source, grammar->declared.rules_offset, bytes, size);
    }
}

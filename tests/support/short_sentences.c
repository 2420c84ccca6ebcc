#include "tests/support/short_sentences.h"

#include "tests/support/forest.h"
#include "tests/support/oracle.h"
#include "tests/support/unit.h"

#include <stdio.h>

enum { LENGTH = 6, SENTENCE_LIMIT = 150, PARSE_TICKS = 300000, STEP_LIMIT = 500 };

bool brute_parses(Arena *arena, const Tables *tables, Sentence sentence)
{
    Arena *scratch = arena_child(arena);
    Budget budget = {.limit = INT32_MAX};
    Forest forest = forest_new(scratch, tables, &budget);
    bool alive = true;
    for (int i = 0; alive && i <= sentence.length; i++)
        alive = forest_read(&forest, i < sentence.length ? sentence.tokens[i] : SYMBOL_END);
    alive = alive && forest_accept(&forest) != NONE;
    arena_free(scratch);
    return alive;
}

BruteSentences brute_sentences(Arena *arena, const Tables *tables)
{
    Budget budget = {.limit = PARSE_TICKS};
    Forest forest = forest_new(arena, tables, &budget);
    ForestMark marks[LENGTH + 1] = {forest_mark(&forest)};
    SymbolId tokens[LENGTH + 1] = {NO_SYMBOL};
    BruteSentences sentences = {0};
    for (int at = 0; at >= 0 && sentences.len < SENTENCE_LIMIT;) {
        forest_undo(&forest, marks[at]);
        tokens[at] = tokens[at] == SYMBOL_END ? SYMBOL_UNDEFINED + 1 : tokens[at] + 1;
        if (tokens[at] >= (at == LENGTH ? 1 : tables->grammar->ntokens)) {
            at--;
        } else if (!forest_read(&forest, tokens[at])) {
            continue;
        } else if (tokens[at] != SYMBOL_END) {
            marks[++at] = forest_mark(&forest);
            tokens[at] = NO_SYMBOL;
        } else if (forest_accept(&forest) != NONE) {
            VEC_PUSH(arena, sentences, (Sentence){COPY_ARRAY(arena, tokens, at), at});
        }
    }
    return sentences;
}

const char *brute_first_parse(Arena *arena, const Tables *tables, Sentence sentence)
{
    const Grammar *grammar = tables->grammar;
    StateId stack[STEP_LIMIT + 1] = {0};
    Text parse = {.arena = arena};
    for (int step = 0, top = 0, at = 0; step < STEP_LIMIT; step++) {
        if (tables->states[stack[top]].accepting)
            return text_string(&parse);
        SymbolId symbol = at < sentence.length ? sentence.tokens[at] : SYMBOL_END;
        Action action = ACTION_SHIFT;
        while (action < grammar->nrules && !tables_allow(tables, stack[top], symbol, action))
            action++;
        if (action == grammar->nrules)
            return NULL;
        if (action == ACTION_SHIFT) {
            at++;
        } else {
            text_puts(&parse, "<");
            rule_print(&parse, grammar, action);
            text_puts(&parse, ">");
            top -= grammar->rules[action].length;
            symbol = grammar->rules[action].lhs;
        }
        stack[top + 1] = tables_goto(tables, stack[top], symbol);
        top++;
    }
    return NULL;
}

const char *varied_grammar(Arena *arena, int seed)
{
    return random_grammar(arena, (uint64_t)seed, (GrammarShape){seed % 2 == 1, seed % 4 >= 2});
}

void expect_of(bool holds, const char *what, const char *text)
{
    if (!holds)
        printf("\n%s:\n%s\n", what, text);
    CU_ASSERT(holds);
}

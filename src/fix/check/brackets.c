#include "fix/check/brackets.h"

typedef struct {
    const Grammar *grammar;
    Tree tree;
} ShownReading;

static ShownReading reading_from(Arena *arena, const Grammar *grammar, Derivation derivation)
{
    ShownReading reading = {.grammar = grammar};
    for (int i = 0; i < derivation.length; i++)
        if (step_is_shift(derivation.steps[i]))
            tree_shift(arena, &reading.tree, ~derivation.steps[i]);
        else
            tree_reduce(arena, &reading.tree, grammar, derivation.steps[i]);
    return reading;
}

/* Among the nodes up to `before`.  With a `name`, it has to be that nonterminal too. */
static bool has_phrase(const ShownReading *reading, const TreeNode *node, const char *name,
                       int before)
{
    for (int i = 0; i < MIN(before, reading->tree.len); i++) {
        const TreeNode *other = &reading->tree.at[i];
        if (other->begin == node->begin && other->end == node->end &&
            (!name || strcmp(name, symbol_name(reading->grammar, other->symbol)) == 0))
            return true;
    }
    return false;
}

/* The phrases of `own` that `other` lacks, outermost first. */
static IntVec disputed_phrases(Arena *arena, const ShownReading *own, const ShownReading *other,
                               bool named)
{
    IntVec nodes = {0};
    for (int i = own->tree.len - 1; i >= 0; i--) {
        const TreeNode *node = &own->tree.at[i];
        const char *name = named ? symbol_name(own->grammar, node->symbol) : NULL;
        if (node->rule != NO_RULE && node->end > node->begin &&
            !has_phrase(other, node, name, other->tree.len) && !has_phrase(own, node, name, i))
            VEC_PUSH(arena, nodes, i);
    }
    return nodes;
}

static const char *bracketed(Arena *arena, const Strings *words, const ShownReading *reading,
                             const IntVec *nodes, bool named)
{
    Text text = {.arena = arena};
    for (int w = 0; w < words->len; w++) {
        text_puts(&text, w ? " " : "");
        for (int i = 0; i < nodes->len; i++) {
            const TreeNode *node = &reading->tree.at[nodes->at[i]];
            if (node->begin == w && named)
                text_printf(&text, "[%s: ", symbol_name(reading->grammar, node->symbol));
            else if (node->begin == w)
                text_puts(&text, "[");
        }
        text_puts(&text, words->at[w]);
        for (int i = 0; i < nodes->len; i++)
            text_puts(&text, reading->tree.at[nodes->at[i]].end == w + 1 ? "]" : "");
    }
    return text_string(&text);
}

static Strings words_of(Arena *arena, const FileContext *file, Sentence sentence)
{
    SourceText source = lexer_text(arena, file->lexer, sentence);
    Strings words = {0};
    for (int i = 0; i < sentence.length; i++) {
        Range range = source.text && !source.guessed ? source.words[i] : (Range){0};
        const char *word = range_is_empty(range) ? ""
                                                 : arena_strndup(arena, source.text + range.begin,
                                                                 (size_t)range_length(range));
        VEC_PUSH(arena, words,
                 word[strspn(word, " \t\n")] && !strpbrk(word, "[]\n")
                     ? word
                     : symbol_name(file->written, sentence.tokens[i]));
    }
    return words;
}

/* Where a reading only lacks phrases, show the smallest of its own that holds those of the other.
 */
static void add_enclosing(Arena *arena, const ShownReading *own, IntVec *nodes,
                          const ShownReading *other, const IntVec *others)
{
    int begin = INT32_MAX, end = 0;
    for (int i = 0; i < others->len; i++) {
        begin = MIN(begin, other->tree.at[others->at[i]].begin);
        end = MAX(end, other->tree.at[others->at[i]].end);
    }
    for (int i = 0; i < own->tree.len && others->len && !nodes->len; i++)
        if (own->tree.at[i].rule != NO_RULE && own->tree.at[i].begin <= begin &&
            own->tree.at[i].end >= end)
            VEC_PUSH(arena, *nodes, i);
}

void bracket_readings(const FileContext *file, const Grammar *edited, const ParserChange *change,
                      const char **before, const char **after)
{
    Arena *arena = arena_child(file->arena);
    ShownReading old = reading_from(arena, file->written, change->outcomes[BEFORE].derivation);
    ShownReading new = reading_from(arena, edited, change->outcomes[AFTER].derivation);
    Strings words = words_of(arena, file, change->outcomes[BEFORE].sentence);
    bool named = !disputed_phrases(arena, &old, &new, false).len ||
                 !disputed_phrases(arena, &new, &old, false).len;
    IntVec old_nodes = disputed_phrases(arena, &old, &new, named),
           new_nodes = disputed_phrases(arena, &new, &old, named);
    add_enclosing(arena, &old, &old_nodes, &new, &new_nodes);
    add_enclosing(arena, &new, &new_nodes, &old, &old_nodes);
    *before = arena_strdup(file->arena, bracketed(arena, &words, &old, &old_nodes, named));
    *after = arena_strdup(file->arena, bracketed(arena, &words, &new, &new_nodes, named));
    arena_free(arena);
}

#include "scannerless_model.h"

#include "base/intern.h"
#include "base/random.h"
#include "base/text.h"

#include <string.h>

/* Symbols are the three characters, two strings, two classes, and then the nonterminals. */
enum { STRINGS = 3, CLASSES = 5, NONTERMINALS = 7, SYMBOLS = 12 };
enum { MOST_RULES = 24, MOST_LENGTH = 4, MOST_PRAGMAS = 4 };
enum { LEFT, RIGHT, NONASSOC, PRECEDENCE, LEVELS = 2 };

static const char *const names[SYMBOLS] = {"'a'", "'b'", "'c'", "\"ab\"", "\"aa\"", "X",
                                           "Y",   "s",   "t",   "u",      "v",      "w"};

typedef struct {
    int lhs, rhs[MOST_LENGTH], length;
    int level; /* 0 is none. */
} Production;

/* Sets of characters are masks. */
typedef struct {
    int symbol, sets[3], length;
} Follow;

struct Model {
    Arena *arena;
    Random random;
    bool scannerless;
    int classes[2], assoc[LEVELS + 1];
    Production rules[MOST_RULES];
    Follow follows[MOST_PRAGMAS];
    int rejects[MOST_PRAGMAS][2];
    int nrules, nfollows, nrejects;
    unsigned reaches[SYMBOLS]; /* By rules alone. */
    Text text;
    Interner asked;
    IntVec answers;
};

static int pick(Model *model, int low, int end)
{
    return low + random_below(&model->random, end - low);
}

/* Mostly a later nonterminal, so that many are regular and many rejects are not circular. */
static int pick_symbol(Model *model, int lhs, int end)
{
    int roll = pick(model, 0, 20);
    if (roll < 6 && lhs + 1 < end)
        return pick(model, lhs + 1, end);
    if (roll < 9)
        return roll == 8 ? pick(model, NONTERMINALS, end) : lhs;
    return pick(model, 0, model->scannerless ? NONTERMINALS : STRINGS);
}

static void draw_rules(Model *model, int end)
{
    bool operators = model->scannerless && pick(model, 0, 3) == 0;
    for (int lhs = NONTERMINALS; lhs < end; lhs++) {
        for (int count = pick(model, 1, 4 + operators); count > 0; count--) {
            Production *rule = &model->rules[model->nrules++];
            *rule = (Production){lhs, .length = (pick(model, 1, 14) + 2) / 4};
            for (int i = 0; i < rule->length; i++)
                rule->rhs[i] = pick_symbol(model, lhs, end);
            if (!operators || count == 1 || rule->length < 2)
                continue;
            int ends = pick(model, 1, 4);
            rule->rhs[0] = ends & 1 ? lhs : rule->rhs[0];
            rule->rhs[rule->length - 1] = ends & 2 ? lhs : rule->rhs[rule->length - 1];
            rule->level = pick(model, 0, 2 * LEVELS + 1);
            rule->level = (rule->level + 1) / 2;
        }
    }
}

static int pick_used(Model *model)
{
    const Production *rule = &model->rules[pick(model, 0, model->nrules)];
    return rule->length && pick(model, 0, 2) ? rule->rhs[pick(model, 0, rule->length)] : rule->lhs;
}

static void draw_pragmas(Model *model)
{
    model->nfollows = pick(model, 0, MOST_PRAGMAS + 1);
    for (Follow *follow = model->follows; follow < model->follows + model->nfollows; follow++) {
        *follow = (Follow){pick_used(model), .length = pick(model, 0, 3) ? 1 : pick(model, 2, 4)};
        for (int i = 0; i < follow->length; i++)
            follow->sets[i] = model->scannerless ? pick(model, 1, 8) : 1 << pick(model, 0, 3);
    }
    model->nrejects = pick(model, 0, 3);
    for (int i = 0; i < model->nrejects; i++) {
        int one = pick_used(model), other = pick_used(model);
        bool swap = MIN(one, other) < NONTERMINALS ? one < other : one > other;
        model->rejects[i][0] = swap ? other : one;
        model->rejects[i][1] = swap ? one : other;
    }
}

static void write_set(Model *model, int set)
{
    text_printf(&model->text, model->scannerless ? "[%s%s%s]" : "'%s%s%s'", set & 1 ? "a" : "",
                set & 2 ? "b" : "", set & 4 ? "c" : "");
}

static void write_pragmas(Model *model)
{
    Text *text = &model->text;
    text_puts(text, model->scannerless ? "// ambcheck: scannerless\n" : "");
    for (int i = 0; model->scannerless && i < 2; i++) {
        text_printf(text, "// ambcheck: class %s = ", names[CLASSES + i]);
        write_set(model, model->classes[i]);
        text_puts(text, "\n");
    }
    for (const Follow *f = model->follows; f < model->follows + model->nfollows; f++) {
        text_printf(text, "// ambcheck: follow %s -/- ", names[f->symbol]);
        for (int i = 0; i < f->length; i++) {
            write_set(model, f->sets[i]);
            text_puts(text, i + 1 < f->length ? "." : "\n");
        }
    }
    for (int i = 0; i < model->nrejects; i++)
        text_printf(text, "// ambcheck: reject %s : %s\n", names[model->rejects[i][0]],
                    names[model->rejects[i][1]]);
}

static void write_grammar(Model *model)
{
    static const char *const assocs[] = {"left", "right", "nonassoc", "precedence"};
    Text *text = &model->text;
    write_pragmas(model);
    text_puts(text, "%token 'a' 'b' 'c' X Y\n");
    for (int level = 1; level <= LEVELS; level++)
        text_printf(text, "%%%s L%d\n", assocs[model->assoc[level]], level);
    text_puts(text, "%%\n");
    for (const Production *rule = model->rules; rule < model->rules + model->nrules; rule++) {
        text_printf(text, "%s:%s", names[rule->lhs], rule->length ? "" : " %empty");
        for (int i = 0; i < rule->length; i++)
            text_printf(text, " %s", names[rule->rhs[i]]);
        if (rule->level)
            text_printf(text, " %%prec L%d", rule->level);
        text_puts(text, " ;\n");
    }
}

static void close_reaches(unsigned reaches[SYMBOLS])
{
    for (int via = 0; via < SYMBOLS; via++)
        for (int from = 0; from < SYMBOLS; from++)
            reaches[from] |= 1U << from | (reaches[from] >> via & 1 ? reaches[via] : 0);
}

Model *model_new(Arena *arena, uint64_t seed, bool scannerless)
{
    Model *model = NEW(arena, Model);
    *model =
        (Model){arena, {seed}, scannerless, .text = {.arena = arena}, .asked = {.arena = arena}};
    for (int i = 0; i < 2; i++)
        model->classes[i] = pick(model, 1, 8);
    for (int level = 1; level <= LEVELS; level++)
        model->assoc[level] = pick(model, LEFT, PRECEDENCE + 1);
    draw_rules(model, pick(model, NONTERMINALS + 2, SYMBOLS + 1));
    draw_pragmas(model);
    write_grammar(model);
    for (const Production *rule = model->rules; rule < model->rules + model->nrules; rule++)
        for (int i = 0; i < rule->length; i++)
            model->reaches[rule->lhs] |= 1U << rule->rhs[i];
    close_reaches(model->reaches);
    return model;
}

const char *model_text(const Model *model)
{
    return text_string(&model->text);
}

bool model_is_circular(const Model *model)
{
    unsigned depends[SYMBOLS];
    memcpy(depends, model->reaches, sizeof depends);
    for (int i = 0; i < model->nrejects; i++)
        depends[model->rejects[i][0]] |= 1U << model->rejects[i][1];
    close_reaches(depends);
    for (int i = 0; i < model->nrejects; i++)
        if (depends[model->rejects[i][1]] >> model->rejects[i][0] & 1)
            return true;
    return false;
}

static bool is_open(const Production *rule, bool left)
{
    return rule->level && rule->rhs[left ? 0 : rule->length - 1] == rule->lhs;
}

static bool has_open(const Model *model, int symbol, bool left)
{
    for (int r = 0; r < model->nrules; r++)
        if (model->rules[r].lhs == symbol && is_open(&model->rules[r], left))
            return true;
    return false;
}

/* The priorities, as docs/scannerless.md states them. */
static bool may_stand(const Model *model, const Production *parent, int at, const Production *child)
{
    if (!parent->level || child->level > parent->level ||
        !(is_open(child, true) || is_open(child, false)) || !has_open(model, child->lhs, false))
        return true;
    bool compete = has_open(model, child->lhs, true);
    bool dangles = child->length < parent->length &&
                   memcmp(child->rhs, parent->rhs, child->length * sizeof(int)) == 0;
    bool left = (dangles && at == child->length - 1) || (compete && at == 0);
    bool right = (compete || dangles) && at == parent->length - 1;
    if (child->level < parent->level)
        return !left && !right;
    int assoc = model->assoc[parent->level];
    return assoc == PRECEDENCE || !((left && is_open(child, false) && assoc != LEFT) ||
                                    (right && is_open(child, true) && assoc != RIGHT));
}

typedef struct {
    Model *model;
    const char *text;
    int length;
    bool admitted[SYMBOLS][MODEL_LONGEST + 1][MODEL_LONGEST + 1];
    char trees[MOST_RULES][MODEL_LONGEST + 1][MODEL_LONGEST + 1];
} Count;

static bool token_matches(const Model *model, int token, const char *text, int length)
{
    if (token >= CLASSES)
        return length == 1 && model->classes[token - CLASSES] >> (*text - 'a') & 1;
    return (int)strlen(names[token]) == length + 2 && memcmp(names[token] + 1, text, length) == 0;
}

/* At place `at` of `parent`, which may be NULL. */
static int symbol_trees(const Count *count, int symbol, int begin, int end,
                        const Production *parent, int at)
{
    const Model *model = count->model;
    if (!count->admitted[symbol][begin][end])
        return 0;
    if (symbol < NONTERMINALS)
        return token_matches(model, symbol, count->text + begin, end - begin);
    int trees = 0;
    for (int r = 0; r < model->nrules; r++)
        if (count->trees[r][begin][end] && model->rules[r].lhs == symbol &&
            (!parent || may_stand(model, parent, at, &model->rules[r])))
            trees += count->trees[r][begin][end];
    return MIN(trees, 2);
}

static int rule_trees(const Count *count, const Production *rule, int begin, int end)
{
    int ways[MODEL_LONGEST + 1] = {0};
    ways[begin] = 1;
    for (int at = 0; at < rule->length; at++) {
        for (int to = end; to >= begin; to--) {
            int sum = 0;
            for (int from = begin; from <= to; from++)
                if (ways[from])
                    sum += ways[from] * symbol_trees(count, rule->rhs[at], from, to, rule, at);
            ways[to] = MIN(sum, 2);
        }
    }
    return ways[end];
}

static bool is_followed(const Follow *follow, const char *rest, int length)
{
    for (int i = 0; i < follow->length; i++)
        if (i >= length || !(follow->sets[i] >> (rest[i] - 'a') & 1))
            return false;
    return true;
}

/* A reject counts the trees of another text.  None is circular, so this ends. */
/* NOLINTBEGIN(misc-no-recursion) */

static int count_trees(Model *model, int root, const char *text, int length);

static bool is_admitted(const Count *count, int symbol, int begin, int end)
{
    Model *model = count->model;
    for (const Follow *f = model->follows; f < model->follows + model->nfollows; f++)
        if (f->symbol == symbol && is_followed(f, count->text + end, count->length - end))
            return false;
    for (int i = 0; i < model->nrejects; i++)
        if (model->rejects[i][0] == symbol &&
            count_trees(model, model->rejects[i][1], count->text + begin, end - begin))
            return false;
    return true;
}

static void count_span(Count *count, unsigned symbols, int begin, int end)
{
    const Model *model = count->model;
    for (int s = 0; s < SYMBOLS; s++)
        count->admitted[s][begin][end] = symbols >> s & 1 && is_admitted(count, s, begin, end);
    for (int r = 0; r < model->nrules; r++)
        count->trees[r][begin][end] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (int r = 0; r < model->nrules; r++) {
            if (!count->admitted[model->rules[r].lhs][begin][end])
                continue;
            int trees = rule_trees(count, &model->rules[r], begin, end);
            changed |= trees != count->trees[r][begin][end];
            count->trees[r][begin][end] = (char)trees;
        }
    }
}

static int count_trees(Model *model, int root, const char *text, int length)
{
    char key[MODEL_LONGEST + 1] = {(char)root};
    memcpy(key + 1, text, length);
    bool added = false;
    int id = intern(&model->asked, key, length + 1, &added);
    if (!added)
        return model->answers.at[id];
    VEC_PUSH(model->arena, model->answers, 0);
    Count count;
    count.model = model;
    count.text = text;
    count.length = length;
    for (int size = 0; size <= length; size++)
        for (int begin = 0; begin + size <= length; begin++)
            count_span(&count, model->reaches[root], begin, begin + size);
    return model->answers.at[id] = symbol_trees(&count, root, 0, length, NULL, 0);
}

/* NOLINTEND(misc-no-recursion) */

int model_count(Model *model, const char *text)
{
    return count_trees(model, NONTERMINALS, text, (int)strlen(text));
}

int model_shortest_ambiguity(Model *model, int most)
{
    char text[MODEL_LONGEST + 1] = {0};
    for (int length = 0, texts = 1; length <= most; length++, texts *= 3) {
        for (int number = 0; number < texts; number++) {
            for (int i = 0, rest = number; i < length; i++, rest /= 3)
                text[i] = (char)('a' + rest % 3);
            if (model_count(model, text) > 1)
                return length;
        }
    }
    return -1;
}

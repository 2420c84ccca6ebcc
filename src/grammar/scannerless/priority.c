#include "grammar/scannerless/priority.h"

#include "base/intern.h"

/* Where a rule's first and last symbols are, actions aside.  `level` is 0 unless it has both a
 * precedence and two symbols. */
typedef struct {
    int first, last, level;
    Assoc assoc;
    bool left_open, right_open;
} Shape;

typedef struct {
    Draft *draft;
    Arena *scratch;
    const Rule *rules; /* As they were written. */
    const Shape *shapes;
    Digraph rules_of, users_of;
    Ladders ladders;
} Compiler;

/* One nonterminal's rungs: the sets of its rules that some operand allows.  The first has all. */
typedef struct {
    SymbolId symbol;
    IdList rules;
    int words;
    bool compete;
    Interner sets;
    IntVec symbols; /* By rung. */
} Ladder;

static Shape shape_of(const Draft *draft, const Rule *rule)
{
    const Symbol *symbols = draft->symbols.at;
    Shape shape = {.last = rule->length - 1};
    while (shape.first < shape.last && symbols[rule->rhs[shape.first]].midrule)
        shape.first++;
    while (shape.first < shape.last && symbols[rule->rhs[shape.last]].midrule)
        shape.last--;
    if (shape.first >= shape.last || rule->prec == NO_SYMBOL || !symbols[rule->prec].precedence)
        return shape;
    shape.level = symbols[rule->prec].precedence;
    shape.assoc = symbols[rule->prec].assoc;
    shape.left_open = rule->rhs[shape.first] == rule->lhs;
    shape.right_open = rule->rhs[shape.last] == rule->lhs;
    return shape;
}

static bool begins_with(const Rule *longer, const Rule *shorter)
{
    return longer->length > shorter->length &&
           memcmp(shorter->rhs, longer->rhs, shorter->length * sizeof *shorter->rhs) == 0;
}

static bool forbids(const Compiler *compiler, const Ladder *ladder, RuleId parent, int place,
                    RuleId child)
{
    const Shape *outer = &compiler->shapes[parent], *inner = &compiler->shapes[child];
    if (!(inner->left_open || inner->right_open) || inner->level > outer->level)
        return false;
    const Rule *shorter = &compiler->rules[child];
    bool dangles = begins_with(&compiler->rules[parent], shorter);
    bool left =
        (ladder->compete && place == outer->first) || (dangles && place == shorter->length - 1);
    bool right = (ladder->compete || dangles) && place == outer->last;
    if (inner->level < outer->level)
        return left || right;
    bool neither = outer->assoc == ASSOC_NONASSOC;
    return (left && inner->right_open && (neither || outer->assoc == ASSOC_RIGHT)) ||
           (right && inner->left_open && (neither || outer->assoc == ASSOC_LEFT));
}

static SymbolId new_copy(Compiler *compiler, const Ladder *ladder)
{
    Draft *draft = compiler->draft;
    Symbol copy = draft->symbols.at[ladder->symbol];
    copy.identifier = arena_printf(draft->arena, "%s.%d", copy.identifier, draft->symbols.len);
    VEC_PUSH(draft->arena, draft->symbols, copy);
    VEC_PUSH(draft->arena, compiler->ladders.copies,
             (Edge){ladder->symbol, draft->symbols.len - 1});
    return draft->symbols.len - 1;
}

static void restrict_operands(Compiler *compiler, Ladder *ladder, RuleId parent, Word *allowed)
{
    Draft *draft = compiler->draft;
    const Rule *rule = &compiler->rules[parent];
    SymbolId *rhs = COPY_ARRAY(draft->arena, draft->rules.at[parent].rhs, rule->length);
    for (int place = 0; place < rule->length; place++) {
        if (rule->rhs[place] != ladder->symbol)
            continue;
        bits_clear(allowed, ladder->words);
        for (int i = 0; i < ladder->rules.len; i++)
            if (!forbids(compiler, ladder, parent, place, ladder->rules.at[i]))
                bits_add(allowed, i);
        bool added = false;
        int rung = intern(&ladder->sets, allowed, ladder->words * sizeof *allowed, &added);
        if (added)
            VEC_PUSH(compiler->scratch, ladder->symbols, new_copy(compiler, ladder));
        rhs[place] = ladder->symbols.at[rung];
    }
    draft->rules.at[parent].rhs = rhs;
}

/* The largest other rung that lies within `rung`, or -1. */
static int rung_below(const Ladder *ladder, int rung)
{
    int best = -1, most = 0;
    for (int other = 0; other < ladder->symbols.len; other++) {
        const Word *set = intern_key(&ladder->sets, other);
        int size = bits_count(set, ladder->words);
        if (other != rung && size > most &&
            bits_subset(set, intern_key(&ladder->sets, rung), ladder->words)) {
            best = other;
            most = size;
        }
    }
    return best;
}

static void add_step(Compiler *compiler, SymbolId from, SymbolId to)
{
    VEC_PUSH(compiler->draft->arena, compiler->ladders.steps, (Edge){from, to});
}

/* A rung steps down to the one below and owns the rest of its rules.  A rule that several own gets
 * a nonterminal to itself. */
static void place_rules(Compiler *compiler, const Ladder *ladder)
{
    IntVec *owners = NEW_ARRAY(compiler->scratch, IntVec, ladder->rules.len);
    for (int rung = 0; rung < ladder->symbols.len; rung++) {
        int below = rung_below(ladder, rung);
        if (below >= 0)
            add_step(compiler, ladder->symbols.at[rung], ladder->symbols.at[below]);
        BITS_EACH (i, intern_key(&ladder->sets, rung), ladder->words)
            if (below < 0 || !bits_has(intern_key(&ladder->sets, below), i))
                VEC_PUSH(compiler->scratch, owners[i], ladder->symbols.at[rung]);
    }
    for (int i = 0; i < ladder->rules.len; i++) {
        SymbolId lhs = owners[i].len == 1 ? owners[i].at[0] : new_copy(compiler, ladder);
        for (int j = 0; owners[i].len > 1 && j < owners[i].len; j++)
            add_step(compiler, owners[i].at[j], lhs);
        compiler->draft->rules.at[ladder->rules.at[i]].lhs = lhs;
    }
}

static void compile_symbol(Compiler *compiler, SymbolId symbol)
{
    IdList rules = successors(&compiler->rules_of, symbol);
    Ladder ladder = {symbol, rules, bits_words(rules.len), .sets = {.arena = compiler->scratch}};
    bool left_open = false, right_open = false;
    for (int i = 0; i < ladder.rules.len; i++) {
        left_open |= compiler->shapes[ladder.rules.at[i]].left_open;
        right_open |= compiler->shapes[ladder.rules.at[i]].right_open;
    }
    if (!right_open)
        return;
    ladder.compete = left_open;

    Word *allowed = bits_new(compiler->scratch, ladder.words);
    for (int i = 0; i < ladder.rules.len; i++)
        bits_add(allowed, i);
    intern(&ladder.sets, allowed, ladder.words * sizeof *allowed, NULL);
    VEC_PUSH(compiler->scratch, ladder.symbols, symbol);
    IdList users = successors(&compiler->users_of, symbol);
    for (int i = 0; i < users.len; i++)
        if (i == 0 || users.at[i] != users.at[i - 1])
            restrict_operands(compiler, &ladder, users.at[i], allowed);
    place_rules(compiler, &ladder);
}

Ladders priorities_compile(Draft *draft)
{
    Arena *scratch = arena_child(draft->arena);
    int nsymbols = draft->symbols.len;
    Shape *shapes = NEW_ARRAY(scratch, Shape, draft->rules.len);
    Edges rules_of = {0}, users_of = {0};
    for (RuleId r = 0; r < draft->rules.len; r++) {
        const Rule *rule = &draft->rules.at[r];
        shapes[r] = shape_of(draft, rule);
        VEC_PUSH(scratch, rules_of, (Edge){rule->lhs, r});
        for (int i = 0; shapes[r].level && i < rule->length; i++)
            VEC_PUSH(scratch, users_of, (Edge){rule->rhs[i], r});
    }
    Compiler compiler = {draft,
                         scratch,
                         COPY_ARRAY(scratch, draft->rules.at, draft->rules.len),
                         shapes,
                         digraph_from(scratch, nsymbols, &rules_of),
                         .users_of = digraph_from(scratch, nsymbols, &users_of)};
    for (SymbolId symbol = 0; symbol < nsymbols; symbol++)
        compile_symbol(&compiler, symbol);
    arena_free(scratch);
    return compiler.ladders;
}

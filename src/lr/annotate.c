#include "lr/annotate.h"

/* Besides an Action, what may win in a cell. */
enum { OUTCOME_ERROR = -2, OUTCOME_OPEN = -3 };

/* A set of kernel places for each rule of the inadequacy.  The place one past the kernel stands for
 * "regardless", and then is the only member. */
typedef struct {
    StateId core;
    int32_t inadequacy;
    Word sources[];
} Annotation;

typedef struct {
    Annotations *annotations;
    const Automaton *automaton;
    const Inheritance *inheritance;
    Arena *arena;
    Word *lookaheads; /* By kernel item, as LALR has them. */
    Digraph predecessors;
    Annotation *draft;
} Annotator;

static int source_words(const BuildState *core)
{
    return bits_words(core->nkernel + 1);
}

/* What a deterministic parser does in a cell with a shift.  Precedence that ties without an
 * associativity counts for the reduction here, as it does in Bison's splitting. */
static int outcome_with_shift(const Automaton *automaton, const Inadequacy *cell,
                              const Presence *presence)
{
    const Grammar *grammar = automaton->grammar;
    if (automaton->options.ignore_precedence || !grammar->symbols[cell->token].precedence)
        return ACTION_SHIFT;
    int first = -1; /* Of the reductions that the shift does not beat. */
    bool shift_in_doubt = false;
    for (int i = 0; i < cell->rules.len; i++) {
        Resolved as = RESOLVED_REDUCE;
        precedence_resolves(grammar, cell->rules.at[i], cell->token, &as);
        if (presence[i] == PRESENT_NEVER || as == RESOLVED_SHIFT)
            continue;
        if (as == RESOLVED_ERROR)
            return presence[i] == PRESENT_ALWAYS && !shift_in_doubt ? OUTCOME_ERROR : OUTCOME_OPEN;
        if (first < 0)
            first = i;
        if (!rule_precedence(grammar, cell->rules.at[i]))
            continue;
        if (presence[first] != PRESENT_ALWAYS)
            return OUTCOME_OPEN;
        if (presence[i] == PRESENT_ALWAYS)
            return cell->rules.at[first];
        shift_in_doubt = true;
    }
    return shift_in_doubt ? OUTCOME_OPEN : ACTION_SHIFT;
}

/* The paper's dominant contribution.  Open if the cell is empty, or if a "maybe" could sway it. */
static int outcome(const Automaton *automaton, const Inadequacy *cell, const Presence *presence)
{
    if (cell->shifts)
        return outcome_with_shift(automaton, cell, presence);
    for (int i = 0; i < cell->rules.len; i++)
        if (presence[i] != PRESENT_NEVER)
            return presence[i] == PRESENT_ALWAYS ? cell->rules.at[i] : OUTCOME_OPEN;
    return OUTCOME_OPEN;
}

static int outcome_after(const Annotations *annotations, const Annotation *annotation,
                         const Word *lookaheads)
{
    const Automaton *automaton = annotations->automaton;
    const Inadequacy *cell = &annotations->inadequacies.at[annotation->inadequacy];
    const BuildState *core = &automaton->nodes.at[annotation->core];
    int words = source_words(core);
    for (int i = 0; i < cell->rules.len; i++) {
        annotations->presence[i] = PRESENT_NEVER;
        BITS_EACH (place, &annotation->sources[(size_t)i * words], words)
            if (place == core->nkernel ||
                bits_has(&lookaheads[(size_t)place * automaton->grammar->token_words], cell->token))
                annotations->presence[i] = PRESENT_ALWAYS;
    }
    budget_spend(automaton->options.budget, 1 + cell->rules.len);
    return outcome(automaton, cell, annotations->presence);
}

bool annotations_agree(const Annotations *annotations, StateId core, const Word *one,
                       const Word *other)
{
    const Digraph *lists = &annotations->by_core;
    for (int i = lists->starts[core]; i < lists->starts[core + 1]; i++) {
        const Annotation *annotation = intern_key(&annotations->all, lists->targets[i]);
        int first = outcome_after(annotations, annotation, one);
        if (first == OUTCOME_OPEN)
            continue;
        int second = outcome_after(annotations, annotation, other);
        if (second != OUTCOME_OPEN && second != first)
            return false;
    }
    return true;
}

static Word *item_row(const Annotator *annotator, Word *rows, StateId core, int place)
{
    return token_row(annotator->automaton, rows, annotator->inheritance->first_item[core] + place);
}

static void inherit_across(Annotator *annotator, StateId from, StateId to, Edges *edges)
{
    const Automaton *automaton = annotator->automaton;
    const int *first_item = annotator->inheritance->first_item;
    const BuildState *target = &automaton->nodes.at[to];
    for (int place = 0; place < target->nkernel; place++) {
        Origin origin =
            item_origin(automaton->grammar, &automaton->nodes.at[from], target->kernel[place] - 1);
        if (origin.kernel_place >= 0)
            VEC_PUSH(annotator->arena, *edges,
                     (Edge){first_item[to] + place, first_item[from] + origin.kernel_place});
        else if (origin.goto_number >= 0)
            bits_merge(item_row(annotator, annotator->lookaheads, to, place),
                       token_row(automaton, automaton->follows, origin.goto_number),
                       automaton->grammar->token_words);
    }
    budget_spend(automaton->options.budget, 3 * target->nkernel);
}

/* Find each core's predecessors, and the lookaheads of its kernel. */
static bool look_back(Annotator *annotator)
{
    const Automaton *automaton = annotator->automaton;
    Edges inherits = {0}, predecessors = {0};
    for (StateId core = 0; core < automaton->nodes.len; core++) {
        const BuildState *node = &automaton->nodes.at[core];
        for (int i = 0; i < node->ntransitions; i++) {
            inherit_across(annotator, core, node->transitions[i].target, &inherits);
            VEC_PUSH(annotator->arena, predecessors, (Edge){node->transitions[i].target, core});
        }
        if (!budget_spend(automaton->options.budget, 1))
            return false;
    }
    annotator->predecessors = digraph_from(annotator->arena, automaton->nodes.len, &predecessors);
    return close_sets(automaton, &inherits, annotator->inheritance->nitems, annotator->lookaheads,
                      automaton->grammar->token_words);
}

static void add_source(const Annotator *annotator, StateId core, int place, SymbolId token,
                       Word *sources)
{
    if (bits_has(item_row(annotator, annotator->lookaheads, core, place), token))
        bits_add(sources, place);
}

/* Add the kernel places from which `item` can get `token`. */
static void add_sources(const Annotator *annotator, StateId core, ItemId item, SymbolId token,
                        Word *sources)
{
    const Inheritance *inheritance = annotator->inheritance;
    const BuildState *node = &annotator->automaton->nodes.at[core];
    Origin origin = item_origin(annotator->automaton->grammar, node, item);
    if (origin.kernel_place >= 0)
        add_source(annotator, core, origin.kernel_place, token, sources);
    else if (bits_has(token_row(annotator->automaton, inheritance->always, origin.goto_number),
                      token))
        bits_add(sources, node->nkernel);
    else
        BITS_EACH (place, goto_heirs(inheritance, origin.goto_number), inheritance->kernel_words)
            add_source(annotator, core, place, token, sources);
}

static Word *start_draft(Annotator *annotator, StateId core, int inadequacy)
{
    int nrules = annotator->annotations->inadequacies.at[inadequacy].rules.len;
    annotator->draft->core = core;
    annotator->draft->inadequacy = inadequacy;
    bits_clear(annotator->draft->sources,
               nrules * source_words(&annotator->automaton->nodes.at[core]));
    return annotator->draft->sources;
}

/* Keep the draft, unless no splitting of its core could change the outcome. */
static void offer_draft(Annotator *annotator)
{
    Annotations *annotations = annotator->annotations;
    Annotation *draft = annotator->draft;
    const Inadequacy *cell = &annotations->inadequacies.at[draft->inadequacy];
    const BuildState *core = &annotator->automaton->nodes.at[draft->core];
    int words = source_words(core);
    bool in_doubt = false;
    for (int i = 0; i < cell->rules.len; i++) {
        Word *sources = &draft->sources[(size_t)i * words];
        annotations->presence[i] = bits_any(sources, words) ? PRESENT_MAYBE : PRESENT_NEVER;
        if (bits_has(sources, core->nkernel)) {
            annotations->presence[i] = PRESENT_ALWAYS;
            bits_clear(sources, words);
            bits_add(sources, core->nkernel);
        }
        in_doubt |= annotations->presence[i] == PRESENT_MAYBE;
    }
    if (in_doubt && outcome(annotator->automaton, cell, annotations->presence) == OUTCOME_OPEN)
        intern(&annotations->all, draft, sizeof *draft + sizeof(Word) * words * cell->rules.len,
               NULL);
    budget_spend(annotator->automaton->options.budget, 8 + 3 * cell->rules.len * words);
}

static void annotate_cell(Annotator *annotator, StateId core, SymbolId token)
{
    const Automaton *automaton = annotator->automaton;
    const BuildState *node = &automaton->nodes.at[core];
    Inadequacy cell = {.token = token, .shifts = node_transition(node, token) >= 0};
    for (int i = node->first_reduction; i < node->first_reduction + node->nreductions; i++)
        if (bits_has(token_row(automaton, automaton->lookaheads, i), token))
            VEC_PUSH(annotator->arena, cell.rules, automaton->reductions.at[i]);
    VEC_PUSH(annotator->arena, annotator->annotations->inadequacies, cell);
    Word *sources = start_draft(annotator, core, annotator->annotations->inadequacies.len - 1);
    for (int i = 0; i < cell.rules.len; i++, sources += source_words(node)) {
        const Rule *rule = &automaton->grammar->rules[cell.rules.at[i]];
        add_sources(annotator, core, rule->item + rule->length, token, sources);
    }
    offer_draft(annotator);
}

static bool annotate_conflicts(Annotator *annotator)
{
    const Automaton *automaton = annotator->automaton;
    Word *contested = token_rows(annotator->arena, automaton, 2);
    for (StateId core = 0; core < automaton->nodes.len; core++) {
        if (!find_contested(automaton, &automaton->nodes.at[core], contested))
            continue;
        BITS_EACH (token, contested, automaton->grammar->token_words) {
            if (!budget_spend(automaton->options.budget, automaton->nodes.at[core].nreductions))
                return false;
            annotate_cell(annotator, core, token);
        }
    }
    return true;
}

static void annotate_predecessor(Annotator *annotator, const Annotation *annotation, StateId core)
{
    const Inadequacy *cell = &annotator->annotations->inadequacies.at[annotation->inadequacy];
    const BuildState *node = &annotator->automaton->nodes.at[core];
    const BuildState *successor = &annotator->automaton->nodes.at[annotation->core];
    int words = source_words(successor);
    Word *sources = start_draft(annotator, core, annotation->inadequacy);
    for (int i = 0; i < cell->rules.len; i++, sources += source_words(node))
        BITS_EACH (place, &annotation->sources[(size_t)i * words], words) {
            if (place == successor->nkernel)
                bits_add(sources, node->nkernel);
            else
                add_sources(annotator, core, successor->kernel[place] - 1, cell->token, sources);
        }
    offer_draft(annotator);
}

static void mark_relevant(const Annotator *annotator, const Annotation *annotation)
{
    const Annotations *annotations = annotator->annotations;
    const Inadequacy *cell = &annotations->inadequacies.at[annotation->inadequacy];
    const BuildState *core = &annotator->automaton->nodes.at[annotation->core];
    int words = source_words(core);
    for (int i = 0; i < cell->rules.len; i++)
        BITS_EACH (place, &annotation->sources[(size_t)i * words], words)
            if (place < core->nkernel)
                bits_add(item_row(annotator, annotations->relevant, annotation->core, place),
                         cell->token);
}

static bool annotate_lanes(Annotator *annotator)
{
    Annotations *annotations = annotator->annotations;
    const Digraph *predecessors = &annotator->predecessors;
    Edges owners = {0};
    for (int id = 0; id < intern_count(&annotations->all); id++) {
        const Annotation *annotation = intern_key(&annotations->all, id);
        StateId core = annotation->core;
        VEC_PUSH(annotator->arena, owners, (Edge){core, id});
        mark_relevant(annotator, annotation);
        for (int i = predecessors->starts[core]; i < predecessors->starts[core + 1]; i++)
            annotate_predecessor(annotator, annotation, predecessors->targets[i]);
        if (!budget_spend(annotator->automaton->options.budget, 1) || id > STATE_LIMIT)
            return false;
    }
    annotations->by_core = digraph_from(annotator->arena, predecessors->nnodes, &owners);
    return true;
}

bool annotations_build(Arena *arena, const Automaton *automaton, const Inheritance *inheritance,
                       Annotations *annotations)
{
    size_t max_rules = 0;
    for (StateId core = 0; core < automaton->nodes.len; core++)
        max_rules = MAX(max_rules, (size_t)automaton->nodes.at[core].nreductions);
    *annotations = (Annotations){
        .automaton = automaton,
        .inheritance = inheritance,
        .all = {.arena = arena},
        .relevant = token_rows(arena, automaton, inheritance->nitems),
        .presence = NEW_ARRAY(arena, Presence, max_rules),
    };
    Annotator annotator = {
        .annotations = annotations,
        .automaton = automaton,
        .inheritance = inheritance,
        .arena = arena,
        .lookaheads = token_rows(arena, automaton, inheritance->nitems),
        .draft = arena_alloc(arena, 1 + max_rules * inheritance->kernel_words, sizeof(Word)),
    };
    return look_back(&annotator) && annotate_conflicts(&annotator) && annotate_lanes(&annotator);
}

#include "fix/stage.h"

#include "base/intern.h"
#include "lr/build.h"

#include <ctype.h>

EditStage *stage_first(Arena *arena, const Grammar *grammar, const Tables *tables,
                       const ReadOptions *read)
{
    ReadOptions *own = COPY_ARRAY(arena, read, 1);
    own->dialect = grammar->tree->dialect;
    EditStage stage = {arena, own, grammar->tree->source, grammar, tables, .facts = NULL};
    return COPY_ARRAY(arena, &stage, 1);
}

/* An insertion sort, since edits at one place must keep their order and most lists are sorted. */
static Edits in_text_order(Arena *arena, Edits edits)
{
    Edits sorted = edits_copy(arena, edits);
    for (int i = 1; i < sorted.len; i++) {
        Edit edit = sorted.at[i];
        int place = i;
        for (; place > 0 && (sorted.at[place - 1].range.begin > edit.range.begin ||
                             (sorted.at[place - 1].range.begin == edit.range.begin &&
                              sorted.at[place - 1].range.end > edit.range.end));
             place--)
            sorted.at[place] = sorted.at[place - 1];
        sorted.at[place] = edit;
    }
    return sorted;
}

static int growth_of(Edit edit)
{
    return (int)strlen(edit.text) - range_length(edit.range);
}

/* The edits that do what `first` and then `second` do, which gave `last`.  Both lists are laid
 * over the text in between, and each run of edits that touch there becomes one. */
static Edits composed(Arena *arena, Edits first, Edits second, const Source *last)
{
    Edits both = {0};
    int i = 0, k = 0, first_growth = 0, second_growth = 0;
    while (i < first.len || k < second.len) {
        int begin = MIN(i < first.len ? first.at[i].range.begin + first_growth : INT32_MAX,
                        k < second.len ? second.at[k].range.begin : INT32_MAX);
        int end = begin, old_begin = begin - first_growth, new_begin = begin + second_growth;
        for (;;) {
            if (i < first.len && first.at[i].range.begin + first_growth <= end) {
                first_growth += growth_of(first.at[i]);
                end = MAX(end, first.at[i].range.end + first_growth);
                i++;
            } else if (k < second.len && second.at[k].range.begin <= end) {
                second_growth += growth_of(second.at[k]);
                end = MAX(end, second.at[k].range.end);
                k++;
            } else {
                break;
            }
        }
        const char *text =
            arena_strndup(arena, last->text + new_begin, (size_t)(end + second_growth - new_begin));
        VEC_PUSH(arena, both, (Edit){{old_begin, end - first_growth}, text});
    }
    return both;
}

static int64_t ticks_to_read(const EditStage *stage)
{
    return 2000 + 2 * (int64_t)stage->source->length + 30 * (int64_t)stage->grammar->nitems;
}

EditStage *stage_read(Arena *arena, const EditStage *from, Edits edits, Budget *budget)
{
    if (edits_overlap(&edits) || !budget_spend(budget, ticks_to_read(from)))
        return NULL;
    Edits sorted = in_text_order(arena, edits);
    EditStage *stage = NEW(arena, EditStage);
    ReadErrors errors = {0};
    *stage = (EditStage){.arena = arena, .read = from->read};
    stage->source = source_edit(arena, from->source, sorted.at, sorted.len);
    stage->grammar = read_grammar(arena, stage->source, from->read, &errors);
    stage->edits = composed(arena, from->edits, sorted, stage->source);
    return stage->grammar ? stage : NULL;
}

EditStage *stage_after(Arena *arena, const EditStage *from, Edits edits, Budget *budget)
{
    /* An edit changes the cost of the tables little, and half of them would be of no use. */
    if (from->tables && budget_left(budget) < ticks_to_read(from) + from->tables->ticks * 7 / 8)
        budget_spend(budget, budget_left(budget));
    EditStage *stage = stage_read(arena, from, edits, budget);
    if (!stage)
        return NULL;
    TableOptions options = {.type = stage->grammar->declared.lr_type, .budget = budget};
    stage->tables = tables_build(arena, stage->grammar, options);
    return stage->tables ? stage : NULL;
}

Edits stage_edits_with(Arena *arena, const EditStage *stage, Edits more)
{
    Edits sorted = in_text_order(arena, more);
    Arena *scratch = arena_child(arena);
    Edits all = composed(arena, stage->edits, sorted,
                         source_edit(scratch, stage->source, sorted.at, sorted.len));
    arena_free(scratch);
    return all;
}

bool edits_take(Arena *arena, SyntaxEditor *editor, Edits *edits)
{
    const Edit *made = NULL;
    int count = 0;
    if (!editor_finish(editor, &made, &count))
        return false;
    for (int i = 0; i < count; i++)
        VEC_PUSH(arena, *edits, made[i]);
    return true;
}

Edits edits_copy(Arena *arena, Edits edits)
{
    Edits copy = {0};
    for (int i = 0; i < edits.len; i++)
        VEC_PUSH(arena, copy, (Edit){edits.at[i].range, arena_strdup(arena, edits.at[i].text)});
    return copy;
}

bool edits_overlap(const Edits *edits)
{
    for (int i = 0; i < edits->len; i++)
        for (int j = 0; j < i; j++)
            if (edits->at[i].range.begin < edits->at[j].range.end &&
                edits->at[j].range.begin < edits->at[i].range.end)
                return true;
    return false;
}

int edits_growth(Edits edits)
{
    int bytes = 0;
    for (int i = 0; i < edits.len; i++)
        bytes += growth_of(edits.at[i]);
    return bytes;
}

static int count_visible(const char *text, int length)
{
    int count = 0;
    for (int i = 0; i < length; i++)
        count += !isspace((unsigned char)text[i]);
    return count;
}

/* What is deleted is quicker to read than what is written, and each place costs a little. */
int edits_weight(const Source *source, Edits edits)
{
    enum { PLACE_WEIGHT = 8, DELETED_SHARE = 4 };
    int weight = 0;
    for (const Edit *edit = edits.at; edit != VEC_END(edits); edit++)
        weight += PLACE_WEIGHT + count_visible(edit->text, (int)strlen(edit->text)) +
                  count_visible(source->text + edit->range.begin, range_length(edit->range)) /
                      DELETED_SHARE;
    return weight;
}

SymbolId *symbols_by_name(Arena *arena, const Grammar *from, const Grammar *to)
{
    SymbolId *map = NEW_ARRAY(arena, SymbolId, from->nsymbols_written);
    Interner names = {.arena = arena_child(arena)};
    IntVec ids = {0};
    for (SymbolId symbol = 0; symbol < to->nsymbols; symbol++) {
        bool added;
        intern(&names, symbol_name(to, symbol), strlen(symbol_name(to, symbol)), &added);
        if (added)
            VEC_PUSH(names.arena, ids, symbol);
    }
    for (SymbolId symbol = 0; symbol < from->nsymbols_written; symbol++) {
        int found =
            intern_find(&names, symbol_name(from, symbol), strlen(symbol_name(from, symbol)));
        map[symbol] = found < 0 || found >= ids.len ? NO_SYMBOL : ids.at[found];
    }
    arena_free(names.arena);
    return map;
}
bool precedence_decides(const Tables *tables, RuleId rule)
{
    for (int i = 0; i < tables->nresolutions; i++)
        if (tables->resolutions[i].rule == rule)
            return true;
    return false;
}

bool is_never_reduced(const Tables *tables, RuleId rule)
{
    for (StateId state = 0; state < tables->nstates; state++) {
        const Word *lookahead = tables_lookahead(tables, state, rule);
        if (!lookahead)
            continue;
        BITS_EACH (token, lookahead, tables->grammar->token_words) {
            ConflictId conflict = tables_conflict(tables, state, token);
            if (conflict == NO_CONFLICT || tables->conflicts[conflict].actions[0] == rule)
                return false;
        }
    }
    return true;
}

#include "fix/levels.h"

#include <ctype.h>

enum { LINE_WIDTH = 79, TITLE_TOKENS = 12, TITLE_PARTS = 8 };

/* There is no way to write precedence for a mid-rule action, or for a token without a name. */
static bool can_declare(const Grammar *grammar, RuleId rule, SymbolId token)
{
    return !grammar->symbols[grammar->rules[rule].lhs].midrule &&
           grammar->symbols[token].identifier[0] != '$';
}

/* Priorities weigh rule against rule, so the token is the one that lends the inner rule its own. */
static Clashes priority_clashes(const FileContext *file, const Group *group)
{
    const Grammar *lowered = file->analysis->grammar;
    Clashes clashes = {0};
    for (int i = 0; i < group->instances.len; i++) {
        const TreeDiff *diff = group->instances.at[i].diff;
        int inner = inner_side(diff);
        if (inner < 0 || diff_closer(diff, !inner) == NO_RULE)
            return (Clashes){0};
        RuleId left = written_rule(lowered, diff_closer(diff, !inner));
        RuleId right = written_rule(lowered, diff_host(diff, inner));
        if (left == NO_RULE || right == NO_RULE || file->written->rules[right].prec == NO_SYMBOL)
            return (Clashes){0};
        VEC_PUSH(file->arena, clashes, (Clash){left, file->written->rules[right].prec, true});
    }
    return clashes;
}

Clashes table_clashes(Arena *arena, const Tables *tables, IdList targets)
{
    Clashes clashes = {0};
    VEC_RESERVE(arena, clashes, 1);
    Map places = {.arena = arena};
    for (int c = 0, next = 0; c < tables->nconflicts; c++) {
        const Conflict *cell = &tables->conflicts[c];
        bool target = next < targets.len && targets.at[next] == c;
        next += target;
        if (target && cell->actions[0] != ACTION_SHIFT)
            return (Clashes){0};
        for (int i = 1; i < cell->nactions && cell->actions[0] == ACTION_SHIFT; i++) {
            if (!can_declare(tables->grammar, cell->actions[i], cell->token))
                continue;
            int32_t *place = map_at(&places, map_key(cell->actions[i], cell->token));
            if (*place < 0) {
                *place = clashes.len;
                VEC_PUSH(arena, clashes, (Clash){cell->actions[i], cell->token, false});
            }
            clashes.at[*place].target |= target;
        }
    }
    for (int i = 0; i < clashes.len; i++)
        if (clashes.at[i].target)
            return clashes;
    return (Clashes){0};
}

Clashes clashes_of(const FileContext *file, const FixTarget *target)
{
    if (is_scannerless(file->written))
        return priority_clashes(file, target->groups.at[0]);
    return table_clashes(file->arena, file->analysis->tables, ids_of(&target->conflicts));
}

const char *fresh_token(Arena *arena, const Grammar *grammar, const char *prefix, const char *stem)
{
    char *name = arena_printf(arena, "%s%s", prefix, stem);
    for (char *c = name; *c; c++)
        *c = isalnum((unsigned char)*c) ? (char)toupper((unsigned char)*c) : '_';
    return fresh_name(arena, grammar->tree, name);
}

int line_of_rule(const Grammar *grammar, RuleId rule)
{
    return source_line_of(grammar->tree->source, grammar->rules[rule].syntax.body.begin);
}

static bool comes_before(const Placing *a, const Placing *b)
{
    return a->level != b->level ? a->level < b->level : a->tier < b->tier;
}

/* The lowest placing above `floor`, which may be NULL; the first of its level. */
static const Placing *next_level(const LevelPlan *plan, const Placing *floor)
{
    const Placing *next = NULL;
    for (int i = 0; i < plan->placings.len; i++) {
        const Placing *placing = &plan->placings.at[i];
        if ((!floor || comes_before(floor, placing)) && (!next || comes_before(placing, next)))
            next = placing;
    }
    return next;
}

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const LevelPlan *plan;
    SyntaxEditor *editor;
} LevelWriter;

static const SyntaxDeclaration *declaration_of_level(const Grammar *grammar, int level)
{
    return syntax_declaration_at(grammar->tree,
                                 grammar->declared.levels[level - 1].range.begin + 1);
}

/* %nonassoc is the nearest to %precedence that every generator has.  It differs only where a rule
 * meets a token of its own level, and the check notices that. */
static const char *directive_for(const Grammar *grammar, Assoc assoc)
{
    bool lacking =
        assoc == ASSOC_PRECEDENCE && !dialect_has(grammar->tree->dialect, FEATURE_PRECEDENCE);
    return assoc_directive(lacking ? ASSOC_NONASSOC : assoc);
}

/* Write the level of `first`, and say so. */
static const char *write_level(const LevelWriter *writer, const Placing *first)
{
    Arena *arena = writer->arena;
    const char *directive =
        first->tier == TIER_JOIN ? "" : directive_for(writer->grammar, first->assoc);
    Text text = {.arena = arena}, brief = {.arena = arena};
    text_puts(&text, directive);
    int count = 0, line_start = 0;
    for (const Placing *p = first; p != VEC_END(writer->plan->placings); p++) {
        if (p->level != first->level || p->tier != first->tier)
            continue;
        if (count > 0 && text.chars.len - line_start + (int)strlen(p->name) >= LINE_WIDTH) {
            line_start = text.chars.len + 1;
            text_printf(&text, "\n%*s", (int)strlen(directive), "");
        }
        text_printf(&text, " %s", p->name);
        if (count++ <= TITLE_TOKENS)
            text_printf(&brief, " %s", count > TITLE_TOKENS ? "..." : p->name);
    }
    if (first->tier != TIER_JOIN) {
        edit_declare_level(writer->editor, first->level, text_string(&text));
        return arena_printf(arena, "'%s%s'", directive, text_string(&brief));
    }
    const SyntaxDeclaration *level = declaration_of_level(writer->grammar, first->level);
    edit_add_item(writer->editor, level, text_string(&text) + 1);
    return arena_printf(arena, "%s to the declaration at line %d", text_string(&brief) + 1,
                        source_line_of(writer->grammar->tree->source, level->range.end));
}

/* NULL if one of the rules is not plain text. */
static const char *write_markers(const LevelWriter *writer)
{
    Arena *arena = writer->arena;
    const char *annotation = arena_printf(arena, "%%prec %s", writer->plan->marker);
    Strings lines = {0};
    for (int i = 0; i < writer->plan->marked.len; i++) {
        const RuleSyntax *syntax = &writer->grammar->rules[writer->plan->marked.at[i]].syntax;
        const char *line =
            arena_printf(arena, "%d", line_of_rule(writer->grammar, writer->plan->marked.at[i]));
        if (!syntax->alternative)
            return NULL;
        edit_annotate(writer->editor, syntax->alternative, syntax->alternative->prec, annotation);
        if (!lines.len || strcmp(VEC_LAST(lines), line) != 0)
            VEC_PUSH(arena, lines, line);
    }
    return arena_printf(arena, "'%s' at line%s %s", annotation, lines.len > 1 ? "s" : "",
                        strings_enumerate(arena, &lines, 4));
}

static const char *write_assoc(const LevelWriter *writer, int level)
{
    const char *old = assoc_directive(ASSOC_PRECEDENCE),
               *new = assoc_directive(writer->plan->assoc);
    Range directive = declaration_of_level(writer->grammar, level)->directive;
    edit_text(writer->editor, directive, new);
    return arena_printf(writer->arena, "change %s to %s at line %d", old, new,
                        source_line_of(writer->grammar->tree->source, directive.begin));
}

bool write_levels(Arena *arena, const Grammar *grammar, const LevelPlan *plan,
                  FixCandidate *candidate)
{
    LevelWriter writer = {arena, grammar, plan, editor_new(arena, grammar->tree)};
    Strings levels = {0}, parts = {0};
    for (const Placing *p = next_level(plan, NULL); p; p = next_level(plan, p))
        VEC_PUSH(arena, levels, write_level(&writer, p));
    if (levels.len)
        VEC_PUSH(arena, parts,
                 arena_printf(arena, "add %s", strings_enumerate(arena, &levels, TITLE_PARTS)));
    const char *markers = plan->marked.len ? write_markers(&writer) : "";
    if (markers && *markers)
        VEC_PUSH(arena, parts, arena_printf(arena, "%s%s", parts.len ? "" : "add ", markers));
    for (int i = 0; i < plan->bare_levels.len; i++)
        VEC_PUSH(arena, parts, write_assoc(&writer, plan->bare_levels.at[i]));
    candidate->title = strings_join(arena, &parts, ", and ");
    return markers && edits_take(arena, writer.editor, &candidate->edits) && candidate->edits.len;
}

#include "fix/levels.h"

#include "fix/layout.h"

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

Clashes clashes_of(const FileContext *file, const Group *group)
{
    if (is_scannerless(file->written))
        return priority_clashes(file, group);
    const Tables *tables = file->analysis->tables;
    Clashes clashes = {0};
    VEC_RESERVE(file->arena, clashes, 1);
    Map places = {.arena = file->arena};
    for (int c = 0, next = 0; c < tables->nconflicts; c++) {
        const Conflict *cell = &tables->conflicts[c];
        bool target = next < group->instances.len && group->instances.at[next].conflict == c;
        next += target;
        if (target && cell->actions[0] != ACTION_SHIFT)
            return (Clashes){0};
        for (int i = 1; i < cell->nactions && cell->actions[0] == ACTION_SHIFT; i++) {
            if (!can_declare(tables->grammar, cell->actions[i], cell->token))
                continue;
            int32_t *place = map_at(&places, map_key(cell->actions[i], cell->token));
            if (*place < 0) {
                *place = clashes.len;
                VEC_PUSH(file->arena, clashes, (Clash){cell->actions[i], cell->token, false});
            }
            clashes.at[*place].target |= target;
        }
    }
    for (int i = 0; i < clashes.len; i++)
        if (clashes.at[i].target)
            return clashes;
    return (Clashes){0};
}

/* A token's name becomes a name in C, so the file's code counts too; its // comments do not. */
static bool is_taken(const FileContext *file, const char *name)
{
    const Source *source = file->source;
    for (const char *at = source->text; (at = strstr(at, name)); at++) {
        int offset = (int)(at - source->text);
        Range before = {source_line(source, source_line_of(source, offset)).begin, offset};
        if (!range_has(source, before, "// "))
            return true;
    }
    return grammar_find(file->written, name) != NO_SYMBOL;
}

const char *fresh_token(const FileContext *file, const char *prefix, const char *stem)
{
    char *base = arena_printf(file->arena, "%s%s", prefix, stem);
    for (char *c = base; *c; c++)
        *c = isalnum((unsigned char)*c) ? (char)toupper((unsigned char)*c) : '_';
    const char *name = base;
    for (int number = 2; is_taken(file, name); number++)
        name = arena_printf(file->arena, "%s_%d", base, number);
    return name;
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

/* Add the level of `first` to the candidate, and say so. */
static const char *write_level(const FileContext *file, const LevelPlan *plan, const Placing *first,
                               FixCandidate *candidate)
{
    Arena *arena = file->arena;
    const char *directive = first->tier == TIER_JOIN ? "" : assoc_directive(first->assoc);
    Text text = {.arena = arena}, brief = {.arena = arena};
    text_puts(&text, directive);
    int count = 0, line_start = 0;
    for (const Placing *p = first; p != VEC_END(plan->placings); p++) {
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
        VEC_PUSH(arena, candidate->edits, declare_above(file, first->level, text_string(&text)));
        return arena_printf(arena, "'%s%s'", directive, text_string(&brief));
    }
    int end = file->written->declared.levels[first->level - 1].range.end;
    VEC_PUSH(arena, candidate->edits, (Edit){{end, end}, text_string(&text)});
    return arena_printf(arena, "%s to the declaration at line %d", text_string(&brief) + 1,
                        source_line_of(file->source, end));
}

static const char *write_markers(const FileContext *file, const LevelPlan *plan,
                                 FixCandidate *candidate)
{
    Arena *arena = file->arena;
    const char *annotation = arena_printf(arena, "%%prec %s", plan->marker);
    Strings lines = {0};
    for (int i = 0; i < plan->marked.len; i++) {
        const Rule *rule = &file->written->rules[plan->marked.at[i]];
        const char *line = arena_printf(arena, "%d", line_of_rule(file, rule));
        VEC_PUSH(arena, candidate->edits, annotate_rule(file, rule, rule->syntax.prec, annotation));
        if (!lines.len || strcmp(VEC_LAST(lines), line) != 0)
            VEC_PUSH(arena, lines, line);
    }
    return arena_printf(arena, "'%s' at line%s %s", annotation, lines.len > 1 ? "s" : "",
                        strings_enumerate(arena, &lines, 4));
}

static const char *write_assoc(const FileContext *file, const LevelPlan *plan, int level,
                               FixCandidate *candidate)
{
    const char *old = assoc_directive(ASSOC_PRECEDENCE), *new = assoc_directive(plan->assoc);
    int begin = file->written->declared.levels[level - 1].range.begin;
    VEC_PUSH(file->arena, candidate->edits, (Edit){{begin, begin + (int)strlen(old)}, new});
    return arena_printf(file->arena, "change %s to %s at line %d", old, new,
                        source_line_of(file->source, begin));
}

FixCandidate plan_candidate(const FileContext *file, const LevelPlan *plan)
{
    Arena *arena = file->arena;
    FixCandidate candidate = {.kind = CANDIDATE_TABLES};
    Strings levels = {0}, parts = {0};
    for (const Placing *p = next_level(plan, NULL); p; p = next_level(plan, p))
        VEC_PUSH(arena, levels, write_level(file, plan, p, &candidate));
    if (levels.len)
        VEC_PUSH(arena, parts,
                 arena_printf(arena, "add %s", strings_enumerate(arena, &levels, TITLE_PARTS)));
    if (plan->marked.len)
        VEC_PUSH(arena, parts, write_markers(file, plan, &candidate));
    for (int i = 0; i < plan->bare_levels.len; i++)
        VEC_PUSH(arena, parts, write_assoc(file, plan, plan->bare_levels.at[i], &candidate));
    candidate.title = strings_join(arena, &parts, ", and ");
    return candidate;
}

/* The lines of a baseline.  They are made of the names of symbols alone, so that they outlive moved
 * lines and renumbered states.
 *
 *     on TOKEN: ITEM  or  ITEM       a fork: two things that the parser can do in a conflict
 *     warning CATEGORY: SUBJECT      a warning
 *     choice RULE  loses to  OTHER   how a deterministic parser settled a conflict
 *     rule RULE                      a rule that was there when the baseline was written
 *     settled RULE  before  TOKEN    precedence settled this then, beside a fork of that rule
 *
 * The last three kinds are never stale.  They tell what is new from what is not. */
#ifndef DIAGNOSE_BASELINE_LINES_H
#define DIAGNOSE_BASELINE_LINES_H

#include "base/intern.h"
#include "base/strings.h"
#include "diagnose/ambiguity/tree_diff.h"
#include "diagnose/category.h"

/* Add the line for each fork of a conflict. */
void cell_keys(Arena *arena, const Tables *tables, const Conflict *cell, Strings *lines);
const char *fork_key(Arena *arena, const Tables *tables, const TreeDiff *diff);
const char *warning_key(Arena *arena, Category category, const char *subject);
const char *choice_key(Arena *arena, const Grammar *grammar, Action taken, RuleId lost);
const char *rule_key(Arena *arena, const Grammar *grammar, RuleId id);
const char *settled_key(Arena *arena, const Grammar *grammar, RuleId rule, SymbolId token);

static inline void conflict_keys(Arena *arena, const Tables *tables, ConflictId id, Strings *lines)
{
    cell_keys(arena, tables, &tables->conflicts[id], lines);
}

/* It is of one of the last three kinds. */
bool is_context_line(const char *line);
bool is_warning_line(const char *line);
/* Of a warning's line; WARN_COUNT if this release has no such category. */
Category category_of_line(Arena *scratch, const char *line);

static inline bool has_line(const Interner *lines, const char *line)
{
    return intern_find(lines, line, strlen(line)) >= 0;
}

#endif

/* The categories of warning, and the -W options that choose among them.
 *
 * The options work as in Bison and GCC: a later one overrides an earlier one, and -Werror=NAME
 * also turns NAME on. */
#ifndef DIAGNOSE_CATEGORY_H
#define DIAGNOSE_CATEGORY_H

#include "base/text.h"

typedef enum {
    WARN_REJECTS_VALID_INPUT,
    WARN_DEAD_RULE,
    WARN_USELESS_RULE,
    WARN_TOKEN_SPELLING,
    WARN_LEXER,
    WARN_PRECEDENCE_REJECTS,
    WARN_USELESS_PRECEDENCE,
    WARN_UNUSED_TOKEN,
    WARN_VALUE,
    WARN_COUNT
} Category;

typedef struct {
    const char *name; /* After -W, and the `kind` of its diagnostics. */
    bool by_default;
    const char *summary;     /* For --help. */
    const char *description; /* In full sentences, for SARIF. */
} CategoryInfo;

const CategoryInfo *category_info(Category category);
/* The category of that name, or WARN_COUNT. */
Category category_find(const char *name);

/* What the options have said, with one bit for each category.  Zeroed, it gives the defaults. */
typedef struct {
    uint32_t on, off;
    uint32_t error, not_error; /* Said of one category, which overrides `all_errors`. */
    bool all_errors;
} WarningOptions;

/* Apply what follows one -W, such as "all,no-value".  Returns NULL, or what was expected. */
const char *warning_options_parse(Arena *arena, WarningOptions *options, const char *value);
bool category_is_on(const WarningOptions *options, Category category);
bool category_is_error(const WarningOptions *options, Category category);

/* The list of categories, for --help. */
void categories_help(Text *out);

#endif

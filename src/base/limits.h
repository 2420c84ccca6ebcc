/* The limits on what is read.  They are far above what anyone writes, and they keep every offset,
 * symbol, rule and item number well within an int.  docs/limits.md lists them. */
#ifndef BASE_LIMITS_H
#define BASE_LIMITS_H

enum {
    LIMIT_FILE_SIZE = 64 << 20, /* In bytes, as saved. */
    LIMIT_SYMBOLS = 200000,
    LIMIT_RULES = 200000,      /* With those of mid-rule actions. */
    LIMIT_RULE_LENGTH = 10000, /* Symbols and mid-rule actions in one alternative. */
    LIMIT_ITEMS = 2000000,     /* The same, in all alternatives together. */
    LIMIT_NESTING = 10000,     /* Of braces in code, and of angle brackets in a type tag. */
    LIMIT_ERRORS = 20,         /* Reported for one file. */
};

#endif

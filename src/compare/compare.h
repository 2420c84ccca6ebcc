/* Two parsers side by side: a proof that they are the same, or sentences that tell them apart.
 *
 * What is compared is the parser that Bison generates.  A deterministic one takes the first action
 * of each conflict; that of a %glr-parser takes them all, and then applies %dprec and %merge.
 * Tokens are known by their names and aliases.  The token `error` is compared like any other, so
 * the rules that use it are covered, but the moment at which recovery begins is not.  The code in
 * the actions is not compared.
 *
 * compare/segment.h says when two trees count as one reading, and compare/product.h why a verdict
 * of "same" can be trusted.  Every sentence that is reported has been run on both parsers. */
#ifndef COMPARE_COMPARE_H
#define COMPARE_COMPARE_H

#include "compare/comparison.h"
#include "lr/tables.h"

/* The result is allocated in `arena`, and the working memory is given back.  The work is about that
 * of building the tables a few times. */
Comparison *compare_parsers(Arena *arena, const Tables *old, const Tables *new,
                            const CompareOptions *options, Budget *budget);

/* The shortest change of that kind that was found, or NULL. */
const ParserChange *comparison_first(const Comparison *comparison, ChangeKind kind);

#endif

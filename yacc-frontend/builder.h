/* Building the syntax tree, node by node, as the parser meets the text.
 *
 * A node is entered as soon as its first token is read and grows with each one after that, so what
 * was read before a syntax error stays in the tree. */
#ifndef YACC_FRONTEND_BUILDER_H
#define YACC_FRONTEND_BUILDER_H

#include "yacc-frontend/reading.h"

typedef VEC(SyntaxPart) SyntaxParts;

void build_declaration(Reading *reading, DeclarationKind kind, Range directive);
/* The latest declaration, which is made to reach to the end of `range`. */
SyntaxDeclaration *build_extend(Reading *reading, Range range);
void build_item(Reading *reading, Range range);
/* The latest item, likewise extended. */
SyntaxItem *build_extend_item(Reading *reading, Range range);

/* A rule and its first alternative.  `head` is all before the colon. */
SyntaxRule *build_rule(Reading *reading, Range head, Range name, Range colon);
/* The same for a template.  `head` ends with the colon. */
SyntaxRule *build_template(Reading *reading, Range head, Range name, bool is_inline,
                           SyntaxParts parameters);
void build_alternative(Reading *reading, Range bar);
void build_semicolon(Reading *reading, Range semicolon);

SyntaxPart part_symbol(Range range);
/* `tag` has its brackets, and may be empty. */
SyntaxPart part_code(PartKind kind, Range range, Range tag);
SyntaxPart part_call(Reading *reading, Range range, Range name, const SyntaxPart *arguments,
                     int count);

/* These add to the latest alternative.  `range` covers a directive and its argument. */
void build_part(Reading *reading, SyntaxPart part);
/* The ?, * or + after the latest part. */
void build_suffix(Reading *reading, Range suffix);
void build_label(Reading *reading, Range label, Range range);
/* A <tag> that is not before an action.  Lrama allows one after an action or a template's use. */
void build_tag(Reading *reading, Range tag);
void build_empty(Reading *reading, Range range);
void build_prec(Reading *reading, Range name, Range range);
void build_dprec(Reading *reading, int dprec, Range range);
void build_merge(Reading *reading, Range tag, Range range);
/* Something else that belongs to the alternative. */
void build_cover(Reading *reading, Range range);

/* Mark the latest declaration or alternative as having a syntax error. */
void build_broken(Reading *reading);
/* Link the nodes to each other and to the tree. */
void build_finish(Reading *reading);

#endif

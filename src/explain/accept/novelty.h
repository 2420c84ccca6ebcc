/* A second look for new ambiguities behind accepted ones.
 *
 * The finders search on past an accepted witness, but they do not know where a new one would be.
 * The baseline does: it needs a rule or a fork that is not listed.  So sentences that use those are
 * parsed, and any two parses go through the same checks as a finder's. */
#ifndef EXPLAIN_ACCEPT_NOVELTY_H
#define EXPLAIN_ACCEPT_NOVELTY_H

#include "explain/study.h"

/* Improve `rulings`, which are those of the study's analysis, within the study's budget. */
void seek_novelties(Study *study, const Settings *settings, Ruling *rulings);

#endif

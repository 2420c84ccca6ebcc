/* The answer to --try-keywords, in each format. */
#ifndef REPORT_COMPARISON_KEYWORDS_H
#define REPORT_COMPARISON_KEYWORDS_H

#include "compare/keywords/advice.h"
#include "report/section.h"

extern const Section keywords_section;

/* "of 12 keywords, 3 can be added to name..." */
const char *keywords_summary(Arena *arena, const KeywordAdvice *advice);

#endif

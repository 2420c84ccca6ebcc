/* The answer to --compare and --since, in each format. */
#ifndef REPORT_COMPARISON_SECTION_H
#define REPORT_COMPARISON_SECTION_H

#include "report/section.h"

extern const Section comparison_section;

#endif

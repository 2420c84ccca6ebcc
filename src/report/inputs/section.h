/* The report on --parse and --parse-tokens. */
#ifndef REPORT_INPUTS_SECTION_H
#define REPORT_INPUTS_SECTION_H

#include "report/section.h"

extern const Section inputs_section;

#endif

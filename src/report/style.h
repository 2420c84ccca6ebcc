/* The style sheet of the HTML report. */
#ifndef REPORT_STYLE_H
#define REPORT_STYLE_H

#include "base/text.h"

void style_print(Text *out);

#endif

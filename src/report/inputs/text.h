/* Parsed inputs in the text report.  Each message is located in the input. */
#ifndef REPORT_INPUTS_TEXT_H
#define REPORT_INPUTS_TEXT_H

#include "report/formats.h"

void inputs_text(Text *out, const Report *report, const FileResult *result);

#endif

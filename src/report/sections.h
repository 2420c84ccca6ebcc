/* All the further sections of a file's report, in their order, for each format's writer. */
#ifndef REPORT_SECTIONS_H
#define REPORT_SECTIONS_H

#include "report/section.h"

void sections_text(Text *out, const Report *report, const FileResult *result);
void sections_json(JsonNode file, const FileResult *result);
void sections_sarif(SarifLog *log, const FileResult *result);
void sections_html(const HtmlPage *page);
void sections_dot(Text *out, const Report *report, const FileResult *result);

#endif

/* The key "comparison" of a file's entry in the JSON report. */
#ifndef REPORT_COMPARISON_JSON_H
#define REPORT_COMPARISON_JSON_H

#include "diagnose/result.h"
#include "report/document.h"

void comparison_json(JsonNode file, const FileResult *result);

#endif

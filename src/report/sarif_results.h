/* A file's findings, remarks and undecided conflicts as results of a SARIF log. */
#ifndef REPORT_SARIF_RESULTS_H
#define REPORT_SARIF_RESULTS_H

#include "report/formats.h"
#include "report/sarif_log.h"

void sarif_add_results(SarifLog *log, const Report *report, const FileResult *result);

#endif

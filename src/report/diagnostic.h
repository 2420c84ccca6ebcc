/* One finding or remark as the writers give it, for a section that lists diagnostics of its own. */
#ifndef REPORT_DIAGNOSTIC_H
#define REPORT_DIAGNOSTIC_H

#include "report/formats.h"
#include "report/sarif_log.h"

/* Its first line and its explanation. */
void plain_diagnostic(Text *out, const Report *report, const FileResult *result,
                      const Diagnostic *diagnostic);
void sarif_diagnostic(SarifLog *log, const FileResult *result, const Diagnostic *diagnostic);

#endif

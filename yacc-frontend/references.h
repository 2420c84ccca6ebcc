/* The $ and @ references in actions: what each stands for, and whether the generator takes it. */
#ifndef YACC_FRONTEND_REFERENCES_H
#define YACC_FRONTEND_REFERENCES_H

#include "yacc-frontend/reading.h"

/* Record one that the scanner has matched. */
void reference_note(Reading *reading, Range range);
/* Give each its target. */
void references_resolve(Reading *reading);
/* Complain of each that the generator refuses.  The tree must have its symbols. */
void references_check(Reading *reading);

#endif

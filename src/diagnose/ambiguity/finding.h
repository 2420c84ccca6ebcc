/* The diagnostic for a group of witnesses: where it stands, and the example that it shows. */
#ifndef DIAGNOSE_AMBIGUITY_FINDING_H
#define DIAGNOSE_AMBIGUITY_FINDING_H

#include "diagnose/context.h"

/* It has no fixes yet. */
Diagnostic finding_of(FileContext *file, const Group *group);

#endif

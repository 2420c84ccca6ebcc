/* One input as two parsers read it, with as few brackets as will tell the readings apart. */
#ifndef FIX_CHECK_BRACKETS_H
#define FIX_CHECK_BRACKETS_H

#include "compare/compare.h"
#include "diagnose/context.h"

void bracket_readings(const FileContext *file, const Grammar *edited, const ParserChange *change,
                      const char **before, const char **after);

#endif

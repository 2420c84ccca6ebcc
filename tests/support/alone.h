/* Running one engine alone, with a budget and a cap of the test's choice. */
#ifndef TESTS_SUPPORT_ALONE_H
#define TESTS_SUPPORT_ALONE_H

#include "engines/engine.h"

typedef struct {
    int64_t ticks;
    size_t cap;           /* On memory; 0 is none. */
    const Word *harmless; /* The rules that a filter has removed, or NULL. */
    const bool *wanted;   /* By conflict, or NULL for all. */
    Settings settings;
} Trial;

typedef struct {
    ConflictResult *outcomes;
    int counts[VERDICT_AMBIGUOUS + 1]; /* The conflicts with each verdict. */
    const char *note;
    int64_t spent;
    MemoryStatus memory;
} Result;

Result run_alone(Arena *arena, const Engine *engine, const Tables *tables, Trial trial);

#endif

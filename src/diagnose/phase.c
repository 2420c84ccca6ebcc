#include "diagnose/phase.h"

/* Under --max-memory, one part in so many is kept back for the report. */
enum { RESERVE_PARTS = 16, MOST_RESERVED = 1 << 20 };

typedef struct {
    FileContext *file;
    FileResult *result;
    LaterPhase *const *phases;
    int count;
    Arena *reserve;
} PhaseRun;

static void run_all(Arena *arena, void *context)
{
    PhaseRun *run = context;
    run->reserve = arena_child(arena);
    arena_alloc(run->reserve,
                MIN(run->file->options->settings.max_memory / RESERVE_PARTS, MOST_RESERVED), 1);
    for (int i = 0; i < run->count; i++)
        run->phases[i](run->file, run->result);
}

void run_phases(FileContext *file, FileResult *result, LaterPhase *const *phases, int count)
{
    Analysis *analysis = COPY_ARRAY(file->arena, file->analysis, 1);
    file->analysis = analysis;
    PhaseRun run = {file, result, phases, count, NULL};
    MemoryStatus status = arena_try(file->arena, run_all, &run);
    if (run.reserve)
        arena_free(run.reserve);
    StopReason stop = stop_reason(file->budget.stop);
    analysis->failed |= status != MEMORY_OK;
    if (status != MEMORY_OK && !analysis->cut_short)
        analysis->cut_short = "out of memory";
    if (stop != STOP_NONE && !analysis->cut_short)
        analysis->cut_short = stop == STOP_TIMEOUT ? "timed out" : "interrupted";
}

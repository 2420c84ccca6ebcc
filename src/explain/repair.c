#include "explain/review.h"

Repair *repair_source(Arena *arena, const Source *source, const ReviewOptions *options)
{
    Repair *repair = NEW(arena, Repair);
    repair->source = source;
    repair->review = review_source(arena, source, options);
    return repair;
}

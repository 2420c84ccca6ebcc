#include "engines/earley/search.h"

bool search_goes_on(const ExampleSearch *search)
{
    static const int64_t patience[] = {
        [EFFORT_QUICK] = 10000000, [EFFORT_NORMAL] = 50000000, [EFFORT_DEEP] = 1000000000};
    const Job *job = search->job;
    int64_t last_gain = search->offers.last_gain;
    if (last_gain >= 0 && job->budget->spent - last_gain > patience[job->settings->effort])
        return false;
    return budget_spend(job->budget, 0) && !job_finished(job);
}

void search_progress(const ExampleSearch *search, const char *format, ...)
{
    const Settings *settings = search->job->settings;
    if (!settings->trace || settings->amber.silent || !search->job->requested)
        return;
    Text line = {.arena = arena_child(search->job->arena)};
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&line, format, arguments);
    va_end(arguments);
    settings->trace(settings->context, false, text_string(&line));
    arena_free(line.arena);
}

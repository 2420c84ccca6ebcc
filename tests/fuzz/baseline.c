/* Any bytes give located errors, or a baseline that reads back the same once it is written. */
#include "diagnose/baseline/format.h"
#include "tests/fuzz/fuzz.h"

static const char *reprint(Arena *arena, const char *bytes, size_t size)
{
    ReadErrors errors = {0};
    const Source *source = source_decode(arena, "baseline", bytes, size, &errors);
    Baseline baseline = baseline_parse(arena, source, &errors);
    require_errors(source, &errors);
    if (errors.len)
        return NULL;
    Text text = {.arena = arena};
    baseline_print(&text, &baseline);
    return text_string(&text);
}

void fuzz_input(Arena *arena, const char *bytes, size_t size)
{
    const char *once = reprint(arena, bytes, size);
    /* An entry that ends in CR or Ctrl-Z loses that to the line end, and matches nothing anyway. */
    if (once && !strstr(once, "\r\n") && !strstr(once, "\x1a\n")) {
        const char *twice = reprint(arena, once, strlen(once));
        REQUIRE(twice && strcmp(once, twice) == 0);
    }
}

#include "cli/serve.h"

#include "cli/baseline_file.h"
#include "cli/run.h"
#include "lsp/server.h"

#include <unistd.h>

static CheckOptions with_baseline(const void *baseline_file, Arena *arena, const char *path,
                                  CheckOptions options)
{
    return baseline_file_apply(baseline_file, arena, path, options);
}

int serve_editor(Arena *arena, const Options *options, Console *console)
{
    BaselineFile baseline_file;
    if (!baseline_file_open(&baseline_file, arena, options, console))
        return EXIT_TROUBLE;
    ServerOptions server = {options->check, with_baseline, &baseline_file, options->client_process};
    return lsp_serve(STDIN_FILENO, STDOUT_FILENO, &server);
}

/* The long run behind `make soak`: generated grammars against Bison's tables and brute force. */
#include "base/parallel.h"
#include "tests/property/bison.h"
#include "tests/property/trial.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { EXIT_USAGE = 2, PROGRESS_EVERY = 5000, THREADS_EVERY = 61 };

typedef struct {
    int count, first_seed, threads;
    bool tables, verdicts; /* What to check. */
    char **files;          /* If any, these stand in for generated grammars. */

    pthread_mutex_t lock; /* For the rest, and for output. */
    int done, compared, faults;
    Score scores[NCONTENDERS];
} Soak;

typedef struct {
    Soak *soak;
    int index;
    Trial trial;
    const char *fault;
    bool compared; /* With Bison. */
    Score scores[NCONTENDERS];
} Case;

static void check_case(Arena *arena, void *context)
{
    Case *it = context;
    const Soak *soak = it->soak;
    uint64_t seed = (uint64_t)soak->first_seed + it->index;
    ReadErrors errors = {0};
    it->trial = soak->files ? trial_from(arena, source_load(arena, soak->files[it->index], &errors))
                            : trial_new(arena, seed);
    if (!it->trial.tables)
        it->fault = "the grammar was refused";
    it->compared = !it->fault && soak->tables && bison_is_reliable(it->trial.tables);
    if (it->compared)
        it->fault = differs_from_bison(arena, it->trial.tables, it->trial.text);
    if (!it->fault && soak->verdicts)
        it->fault = trial_judge(arena, it->trial, it->scores);
    if (!it->fault && soak->verdicts)
        it->fault = trial_stint(arena, it->trial, seed);
    if (!it->fault && soak->verdicts && seed % THREADS_EVERY == 0)
        it->fault = trial_threads(arena, it->trial);
}

static void record(Soak *soak, const Case *it)
{
    if (it->fault && soak->files)
        printf("%s: %s\n", soak->files[it->index], it->fault);
    else if (it->fault)
        printf("seed %d: %s\n%s\n", soak->first_seed + it->index, it->fault,
               it->trial.text ? it->trial.text : "");
    soak->compared += it->compared;
    soak->faults += it->fault != NULL;
    for (int i = 0; i < NCONTENDERS; i++) {
        soak->scores[i].harmless += it->scores[i].harmless;
        soak->scores[i].unwitnessed += it->scores[i].unwitnessed;
        soak->scores[i].ambiguous += it->scores[i].ambiguous;
        soak->scores[i].witnessed += it->scores[i].witnessed;
    }
    if (++soak->done % PROGRESS_EVERY == 0 || soak->done == soak->count)
        printf("%d of %d grammars, %d compared with Bison, %d with a disagreement\n", soak->done,
               soak->count, soak->compared, soak->faults);
    fflush(stdout);
}

static void run_case(void *context, int index)
{
    Case it = {.soak = context, .index = index};
    Arena *arena = arena_root(NULL, 0);
    if (!arena || arena_try(arena, check_case, &it) != MEMORY_OK)
        it.fault = "out of memory";
    pthread_mutex_lock(&it.soak->lock);
    record(it.soak, &it);
    pthread_mutex_unlock(&it.soak->lock);
    arena_free(arena);
}

static void print_scores(const Soak *soak)
{
    printf("brute force found a witness for %" PRId64 " conflicts and none for %" PRId64 "\n",
           soak->scores[0].witnessed, soak->scores[0].unwitnessed);
    for (int i = 0; i < NCONTENDERS; i++) {
        Score score = soak->scores[i];
        if (contender_available(&contenders[i]))
            printf("%-10s ambiguous %5.1f%%  harmless %5.1f%%\n", contenders[i].name,
                   100.0 * (double)score.ambiguous / (double)MAX(score.witnessed, 1),
                   100.0 * (double)score.harmless / (double)MAX(score.unwitnessed, 1));
    }
}

static bool read_number(const char *text, int least, int *number)
{
    char *end;
    long value = strtol(text, &end, 10);
    *number = (int)value;
    return end != text && !*end && value >= least && value <= 1000000000;
}

static bool read_options(Soak *soak, int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "n:s:j:tv")) != -1;) {
        int *number = option == 'n'   ? &soak->count
                      : option == 's' ? &soak->first_seed
                      : option == 'j' ? &soak->threads
                                      : NULL;
        if (option == '?' || (number && !read_number(optarg, option != 's', number)))
            return false;
        soak->verdicts &= option != 't';
        soak->tables &= option != 'v';
    }
    if (optind < argc) {
        soak->files = &argv[optind];
        soak->count = argc - optind;
    }
    return soak->tables || soak->verdicts;
}

int main(int argc, char **argv)
{
    Soak soak = {.count = 100000, .threads = parallel_cores(), .tables = true, .verdicts = true};
    if (!read_options(&soak, argc, argv)) {
        fputs("usage: soak [-n COUNT] [-s FIRST-SEED] [-j THREADS] [-t | -v] [FILE]...\n"
              "  -t  only compare the tables with Bison's\n"
              "  -v  only compare the verdicts with brute force\n",
              stderr);
        return EXIT_USAGE;
    }
    pthread_mutex_init(&soak.lock, NULL);
    parallel_for(soak.threads, soak.count, run_case, &soak);
    pthread_mutex_destroy(&soak.lock);
    if (soak.verdicts)
        print_scores(&soak);
    return soak.faults ? EXIT_FAILURE : EXIT_SUCCESS;
}

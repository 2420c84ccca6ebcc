#include "base/digraph.h"
#include "base/file.h"
#include "base/heap.h"
#include "base/parallel.h"
#include "base/random.h"
#include "base/sets.h"
#include "tests/support/unit.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static void fill_up(Arena *arena, void *unused)
{
    (void)unused;
    Arena *child = arena_child(arena_child(arena));
    for (IntVec numbers = {0};;)
        VEC_PUSH(child, numbers, numbers.len);
}

static void running_out_is_a_value_and_leaks_nothing(Arena *arena)
{
    (void)arena;
    Pool pool = {.limit = 1 << 20};
    Arena *capped = arena_root(&pool, 1 << 18), *uncapped = arena_root(&pool, 0);
    CU_ASSERT_EQUAL(arena_try(capped, fill_up, NULL), MEMORY_OVER_CAP);
    CU_ASSERT_EQUAL(arena_try(uncapped, fill_up, NULL), MEMORY_EXHAUSTED);
    CU_ASSERT(pool.used > pool.limit / 2 && pool.used <= pool.limit);
    arena_adopt(capped, uncapped);
    arena_free(capped);
    CU_ASSERT_EQUAL(pool.used, 0);
}

static void ask_too_much(Arena *arena, void *unused)
{
    (void)unused;
    arena_alloc(arena, SIZE_MAX / 4, 8);
}

static void a_size_that_overflows_fails(Arena *arena)
{
    CU_ASSERT_EQUAL(arena_try(arena, ask_too_much, NULL), MEMORY_OVER_CAP);
    CU_ASSERT_STRING_EQUAL(arena_printf(arena, "%s", "still usable"), "still usable");
}

static void hash_tables_keep_every_key(Arena *arena)
{
    Interner names = {.arena = arena};
    Map map = {.arena = arena};
    for (int round = 0; round < 2; round++) {
        for (int i = 0; i < 5000; i++) {
            const char *name = arena_printf(arena, "%0*d", i % 20, i);
            bool added;
            CU_ASSERT_FATAL(intern(&names, name, strlen(name), &added) == i && added == !round);
            CU_ASSERT_FATAL(*map_at(&map, map_key(i, -i)) == (round ? i : -1));
            *map_at(&map, map_key(i, -i)) = i;
        }
    }
    CU_ASSERT_EQUAL(intern_find(&names, "", 0), -1);
    CU_ASSERT_EQUAL(map_get(&map, map_key(1, 1)), -1);
}

static void the_heap_sorts(Arena *arena)
{
    Heap heap = {0};
    Random random = {1};
    for (int i = 0; i < 1000; i++)
        heap_push(arena, &heap, random_below(&random, 50), i);
    for (HeapEntry last = {0, -1}; heap.len;) {
        HeapEntry next = heap_pop(&heap);
        CU_ASSERT_FATAL(next.cost > last.cost ||
                        (next.cost == last.cost && next.value > last.value));
        last = next;
    }
}

static void numbered_sets_agree_with_bits(Arena *arena)
{
    Sets *sets = sets_new(arena, 7);
    for (Word a = 0; a < 128; a++) {
        for (Word b = 0; b < 128; b++) {
            SetId one = sets_id(sets, &a), other = sets_id(sets, &b);
            CU_ASSERT_FATAL(*sets_bits(sets, sets_and(sets, one, other)) == (a & b) &&
                            *sets_bits(sets, sets_or(sets, one, other)) == (a | b) &&
                            *sets_bits(sets, sets_minus(sets, one, other)) == (a & ~b));
        }
    }
}

static void closure_is_reachability(Arena *arena)
{
    enum { NODES = 24 };
    for (Random random = {0}; random.state == 0 || random_below(&random, 300);) {
        Edges edges = {0};
        Word closed[NODES], reached[NODES];
        for (int i = 0; i < NODES; i++)
            closed[i] = reached[i] = (Word)1 << i;
        for (int count = random_below(&random, 2 * NODES); count > 0; count--)
            VEC_PUSH(arena, edges,
                     (Edge){random_below(&random, NODES), random_below(&random, NODES)});
        for (int i = 0; i < NODES * edges.len; i++)
            reached[edges.at[i % edges.len].from] |= reached[edges.at[i % edges.len].to];
        Digraph graph = digraph_from(arena, NODES, &edges);
        digraph_close(arena, &graph, closed, 1);
        CU_ASSERT_FATAL(memcmp(closed, reached, sizeof closed) == 0);
    }
}

static void a_budget_ends_for_good(Arena *arena)
{
    (void)arena;
    Budget budget = {.limit = 100};
    CU_ASSERT(budget_spend(&budget, 99));
    CU_ASSERT(!budget_spend(&budget, 1) && !budget_spend(&budget, 0));

    Stop stop = {0};
    budget = (Budget){.limit = INT64_MAX / 2, .stop = &stop};
    CU_ASSERT(budget_spend(&budget, 1));
    stop_request(&stop, STOP_INTERRUPT);
    stop_request(&stop, STOP_TIMEOUT);
    CU_ASSERT(!budget_spend(&budget, 1000000));
    CU_ASSERT_EQUAL(stop_reason(&stop), STOP_INTERRUPT);
}

static void count_call(void *counts, int index)
{
    ((int *)counts)[index]++;
}

static void each_task_runs_once(Arena *arena)
{
    int *counts = NEW_ARRAY(arena, int, 1000);
    parallel_for(4, 1000, count_call, counts);
    for (int i = 0; i < 1000; i++)
        CU_ASSERT_FATAL(counts[i] == 1);
}

typedef struct {
    int calls;
    int *answer;
} Attempt;

static void fail_once_if_odd(Arena *own, void *attempts, int index)
{
    Attempt *attempt = &((Attempt *)attempts)[index];
    attempt->answer = NEW(own, int);
    if (attempt->calls++ < index % 2)
        arena_fail(own, MEMORY_EXHAUSTED);
    *attempt->answer = index;
}

static void a_task_without_memory_runs_again(Arena *arena)
{
    Attempt *attempts = NEW_ARRAY(arena, Attempt, 20);
    parallel_in_arenas(arena, 4, 20, fail_once_if_odd, attempts);
    for (int i = 0; i < 20; i++)
        CU_ASSERT(attempts[i].calls == 1 + i % 2 && *attempts[i].answer == i);
}

static void replacing_keeps_links_and_permissions(Arena *arena)
{
    char folder[] = "base-XXXXXX";
    CU_ASSERT_PTR_NOT_NULL_FATAL(mkdtemp(folder));
    const char *file = arena_printf(arena, "%s/file", folder);
    const char *link = arena_printf(arena, "%s/link", folder);
    struct stat status;
    CU_ASSERT(symlink("file", link) == 0 && file_replace(arena, link, "old", 3) == 0);
    CU_ASSERT(chmod(file, 0640) == 0 && file_replace(arena, link, "newer", 5) == 0);
    CU_ASSERT(lstat(link, &status) == 0 && S_ISLNK(status.st_mode));
    CU_ASSERT(stat(file, &status) == 0 && status.st_size == 5 && (status.st_mode & 0777) == 0640);
    CU_ASSERT_EQUAL(file_replace(arena, arena_printf(arena, "%s/no/file", folder), "", 0), ENOENT);
    CU_ASSERT(unlink(file) == 0 && unlink(link) == 0 && rmdir(folder) == 0);
}

int main(void)
{
    static const Test tests[] = {
        TEST(running_out_is_a_value_and_leaks_nothing),
        TEST(a_size_that_overflows_fails),
        TEST(hash_tables_keep_every_key),
        TEST(the_heap_sorts),
        TEST(numbered_sets_agree_with_bits),
        TEST(closure_is_reachability),
        TEST(a_budget_ends_for_good),
        TEST(each_task_runs_once),
        TEST(a_task_without_memory_runs_again),
        TEST(replacing_keeps_links_and_permissions),
    };
    return run_tests("base", tests, COUNT_OF(tests));
}

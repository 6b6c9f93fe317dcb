/* However little memory is left, h03bb either reports -999 or succeeds: it never ends the program. */
#define _XOPEN_SOURCE 700
#include <sys/resource.h>

#include "check.h"

#define ADDRESS_SPACE (256 << 20)
#define BLOCK 1024

/* The stack cannot grow once the address space is full. */
static void grow_stack(void)
{
    volatile char pages[1 << 20];
    for (size_t i = sizeof pages; i > 0; i -= BLOCK)
        pages[i - 1] = 0;
}

/* Takes all the memory there is, as a list of blocks that each point to the one before. */
static void **exhaust_memory(void)
{
    const struct rlimit limit = {ADDRESS_SPACE, ADDRESS_SPACE};
    CHECK(setrlimit(RLIMIT_AS, &limit) == 0);
    void **last = NULL, **block;
    while ((block = malloc(BLOCK))) {
        *block = last;
        last = block;
    }
    return last;
}

int main(void)
{
    Matrix matrix = random_points(400);
    const State before = seeded(1, 1);
    State state = before;
    grow_stack();
    void **ballast = exhaust_memory();

    int refusals = 0;
    for (int freed = 0;;) {
        /* An eighth more room each time, so that one allocation after another is the first to fail. */
        for (int room = freed + freed / 8 + 2; freed < room; freed++) {
            CHECK(ballast);
            void **previous = *ballast;
            free(ballast);
            ballast = previous;
        }
        Run run = attempt(matrix, -1, -1, state.words);
        if (run.ifail == 0) {
            check_tour(matrix, &run);
            break;
        }
        check_refused(matrix.nc, &run, -999);
        CHECK(same_state(&state, &before));
        if (refusals++ == 0) {
            NagError fail;
            INIT_FAIL(fail);
            h03bbc(matrix.nc, matrix.dm, -1, -1, run.path, &run.cost, &run.tmode, run.alg_stats, state.words, &fail);
            CHECK_EQUAL(fail.code, NE_ALLOC_FAIL);
        }
    }
    CHECK(refusals > 0);
    return 0;
}

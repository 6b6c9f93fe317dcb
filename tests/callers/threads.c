/* Calls made at once on one matrix each equal the same call made alone. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>

#include "check.h"

#define THREADS 12

typedef struct {
    pthread_t thread;
    State state;
    Run run;
} Job;

static Matrix matrix;
static pthread_barrier_t all_started;

static State first_state(int job)
{
    return seeded(1 + job % 6, 1 + job);
}

static void *work(void *argument)
{
    Job *job = argument;
    pthread_barrier_wait(&all_started);
    job->run = solve(matrix, -1, -1, &job->state);
    return NULL;
}

int main(int argc, char **argv)
{
    static Job jobs[THREADS];
    matrix = random_points(argc > 1 ? atoi(argv[1]) : 16);
    CHECK(pthread_barrier_init(&all_started, NULL, THREADS) == 0);
    for (int i = 0; i < THREADS; i++) {
        jobs[i].state = first_state(i);
        CHECK(pthread_create(&jobs[i].thread, NULL, work, &jobs[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++)
        CHECK(pthread_join(jobs[i].thread, NULL) == 0);

    for (int i = 0; i < THREADS; i++) {
        State state = first_state(i);
        Run alone = solve(matrix, -1, -1, &state);
        CHECK(same_run(matrix.nc, &alone, &jobs[i].run));
        CHECK(same_state(&state, &jobs[i].state));
    }
    free(matrix.dm);
    return 0;
}

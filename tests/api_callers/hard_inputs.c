/* Inputs that trip other solvers. The arguments are the name of a case and the side of its square of cities (even). */
#define _XOPEN_SOURCE 700
#include <pthread.h>
#include <signal.h>

#include "api.h"

static int side, n;
static double *xy;

/* Both forms of the problem on xy must cost this much. */
static void check_optimum(double optimum)
{
    double *d = full_matrix(xy, n, 1);
    CHECK(is_close(cost_on_matrix(d, n), optimum));
    free(d);
    tourkit_problem *problem = on_points(xy, n);
    CHECK(is_close(cost_on_points(solved(problem, NULL), xy, 0), optimum));
    tourkit_problem_free(problem);
}

static double cost_at_scale(double scale)
{
    double *d = full_matrix(xy, n, scale);
    const double cost = cost_on_matrix(d, n) / scale;
    free(d);
    return cost;
}

static void scales(void)
{
    const double cost = cost_at_scale(1000);
    CHECK(is_close(cost_at_scale(0.5), cost));
    CHECK(is_close(cost_at_scale(ldexp(1, -30)), cost));
    CHECK(is_close(cost_at_scale(ldexp(1, 30)), cost));
}

/* Half the links are missing, but none of the best tour, which must be found again. */
static void missing_links(void)
{
    tourkit_problem *problem = on_points(xy, n);
    tourkit_solution *best = solved(problem, NULL);
    const int *tour = tourkit_solution_tour(best);
    const double no_link[] = {1e10, 1e30, DBL_MAX, INFINITY};
    for (int k = 0; k < COUNT(no_link); k++) {
        double *d = full_matrix(xy, n, 1e-3);
        unsigned long long state = k;
        for (int a = 0; a < n; a++)
            for (int b = a + 2; b < n - (a == 0); b++)
                if (uniform(&state) < 0.5)
                    d[tour[a] * n + tour[b]] = d[tour[b] * n + tour[a]] = no_link[k];
        CHECK(is_close(cost_on_matrix(d, n), 1e-3 * tourkit_solution_cost(best)));
        for (int a = 1; a < n; a++)
            d[a] = d[a * n] = no_link[k];
        CHECK(cost_on_matrix(d, n) >= 2 * no_link[k]);
        free(d);
    }
    tourkit_solution_free(best);
    tourkit_problem_free(problem);
}

static void ties(void)
{
    const double step = 1e-12;
    for (int i = 0; i < n; i++)
        xy[2 * i] = step * (i % side), xy[2 * i + 1] = step * (i / side);
    check_optimum(step * n);
    for (int i = 0; i < n; i++)
        xy[2 * i] = (i % 2 ? i : n - 2 - i), xy[2 * i + 1] = 3;
    check_optimum(2 * (n - 1));
    double *d = full_matrix(xy, n, 1);
    for (int i = 0; i < n * n; i++)
        d[i] = 0.25;
    CHECK_EQUAL(cost_on_matrix(d, n), 0.25 * n);
    free(d);
}

/* The least of best and the cost of every way on from last through the cities not in visited. */
static double brute_force(int last, int visited, double cost, double best)
{
    if (visited == (1 << n) - 1)
        return fmin(best, cost + between(xy, last, 0));
    for (int city = 1; city < n && cost + between(xy, last, 0) < best; city++)
        if (!(visited >> city & 1))
            best = brute_force(city, visited | 1 << city, cost + between(xy, last, city), best);
    return best;
}

static void few_cities(void)
{
    for (n = 1; n <= 12; n++)
        check_optimum(brute_force(0, 1, 0, INFINITY));
}

static void copies(void)
{
    const double without_copies = cost_at_scale(1);
    CHECK((xy = realloc(xy, sizeof(double) * 2 * (n + 100))));
    for (int i = 2 * n; i < 2 * (n + 100); i++)
        xy[i] = xy[i % 2];
    n += 100;
    check_optimum(without_copies);
    for (int i = 0; i < 2 * n; i++)
        xy[i] = 7;
    check_optimum(0);
}

static void no_time(void)
{
    tourkit_problem *problem = on_points(xy, n);
    tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);
    const double limits[] = {0, 1e-6, 1e-3};
    for (int k = 0; k < COUNT(limits); k++) {
        OK(tourkit_options_set_time_limit(options, limits[k]));
        tourkit_solution *solution = solved(problem, options);
        CHECK_EQUAL(tourkit_solution_status(solution), TOURKIT_STATUS_TIME_LIMIT);
        /* Only far less than a whole run. The benchmarks measure the overshoot. */
        CHECK(tourkit_solution_seconds(solution) < 20);
        cost_on_points(solution, xy, 0);
    }
    tourkit_options_free(options);
    tourkit_problem_free(problem);
}

static volatile sig_atomic_t interrupted;

static void on_interrupt(int number)
{
    interrupted = number;
}

typedef struct {
    pthread_t caller;
    int calls;
    double cost, first_cost;
} Watcher;

/* Presses Ctrl-C once the search has halved the first cost, or has had many chances to. */
static int watch(const tourkit_progress *progress, void *data)
{
    Watcher *watcher = data;
    CHECK(!interrupted && pthread_equal(pthread_self(), watcher->caller));
    CHECK(progress->cost <= watcher->cost && progress->seconds >= 0);
    watcher->cost = progress->cost;
    if (watcher->calls++ == 0)
        watcher->first_cost = progress->cost;
    if (progress->cost < watcher->first_cost / 2 || watcher->calls == 10)
        raise(SIGINT);
    return interrupted;
}

static void cancel(void)
{
    Watcher watcher = {pthread_self(), 0, INFINITY, 0};
    signal(SIGINT, on_interrupt);
    tourkit_problem *problem = on_points(xy, n);
    tourkit_options *options = with_method(TOURKIT_METHOD_LIN_KERNIGHAN);
    OK(tourkit_options_set_time_limit(options, 600));
    OK(tourkit_options_set_threads(options, 2));
    OK(tourkit_options_set_progress(options, watch, &watcher));
    tourkit_solution *solution = solved(problem, options);
    CHECK_EQUAL(tourkit_solution_status(solution), TOURKIT_STATUS_CANCELLED);
    CHECK(cost_on_points(solution, xy, 0) <= watcher.cost * 1.0001);
    tourkit_options_free(options);
    tourkit_problem_free(problem);
}

static void asymmetry(void)
{
    double *d = full_matrix(xy, n, 0);
    d[2 * n + 9] = 5;
    d[3 * n + 4] = 6;
    tourkit_problem *problem;
    REFUSED(tourkit_problem_from_matrix(d, n, TOURKIT_LAYOUT_FULL, &problem), TOURKIT_ERROR_INPUT,
            "row 2, column 9 holds 5 but row 9, column 2 holds 0");
    REFUSED(tourkit_problem_from_matrix(d, n, TOURKIT_LAYOUT_FULL_BY_COLUMNS, &problem), TOURKIT_ERROR_INPUT,
            "row 2, column 9 holds 0 but row 9, column 2 holds 5");
    CHECK(strstr(tourkit_last_error_from_one(), "row 3, column 10 holds 0"));
    free(d);
}

/* City i is at i on a line, where the shortest path between any ends is plain to see. */
static void paths(void)
{
    const double step = 1e-9;
    for (int i = 0; i < n; i++)
        xy[2 * i] = step * i, xy[2 * i + 1] = 0;
    tourkit_problem *problem = on_points(xy, n);
    const struct {
        int start, end, steps;
    } cases[] = {{-1, -1, n - 1}, {3, -1, n + 2}, {-1, n - 3, n + 1}, {n - 3, 3, n + 4}};
    for (int k = 0; k < COUNT(cases); k++) {
        const int start = cases[k].start, end = cases[k].end;
        tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);
        OK(end < 0 ? tourkit_options_set_open(options, 1) : tourkit_options_set_end(options, end));
        if (start >= 0)
            OK(tourkit_options_set_start(options, start));
        tourkit_solution *solution = solved(problem, options);
        const int *path = tourkit_solution_tour(solution);
        CHECK((start < 0 || path[0] == start) && (end < 0 || path[n - 1] == end));
        CHECK(is_close(cost_on_points(solution, xy, 1), step * cases[k].steps));
        tourkit_options_free(options);
    }
    tourkit_problem_free(problem);
}

typedef struct {
    const tourkit_problem *problem;
    int seed;
} Job;

/* Annealing, since its tours differ most from seed to seed. Each thread also keeps an error of its own. */
static void *work(void *data)
{
    const Job *job = data;
    tourkit_options *options = with_method(job->seed % 2 ? TOURKIT_METHOD_ANNEAL : TOURKIT_METHOD_AUTO);
    OK(tourkit_options_set_seed(options, job->seed));
    OK(tourkit_options_set_threads(options, 1 + job->seed / 2));
    CHECK(tourkit_options_set_threads(options, -job->seed));
    tourkit_solution *solution = solved(job->problem, options);
    char own_error[32];
    sprintf(own_error, "threads is %d;", -job->seed);
    CHECK(strstr(tourkit_last_error(), own_error));
    tourkit_options_free(options);
    return solution;
}

static void threads(void)
{
    tourkit_problem *problem = on_points(xy, n);
    Job jobs[] = {{problem, 1}, {problem, 2}, {problem, 3}, {problem, 4}};
    pthread_t workers[COUNT(jobs)];
    void *together[COUNT(jobs)];
    for (int k = 0; k < COUNT(jobs); k++)
        CHECK(pthread_create(&workers[k], NULL, work, &jobs[k]) == 0);
    for (int k = 0; k < COUNT(jobs); k++)
        CHECK(pthread_join(workers[k], &together[k]) == 0);
    for (int k = 0; k < COUNT(jobs); k++) {
        tourkit_solution *alone = work(&jobs[k]);
        CHECK(same_tour(alone, together[k]));
        CHECK_EQUAL(cost_on_points(together[k], xy, 0), cost_on_points(alone, xy, 0));
    }
    tourkit_problem_free(problem);
}

int main(int argc, char **argv)
{
#define CASE(name) {#name, name}
    const struct {
        const char *name;
        void (*run)(void);
    } cases[] = {CASE(scales),  CASE(missing_links), CASE(ties),      CASE(few_cities), CASE(copies),
                 CASE(no_time), CASE(cancel),        CASE(asymmetry), CASE(paths),      CASE(threads)};
    CHECK(argc == 3);
    side = atoi(argv[2]);
    n = side * side;
    xy = scattered(n);
    int k = 0;
    while (strcmp(cases[k].name, argv[1]) != 0)
        CHECK(++k < COUNT(cases));
    cases[k].run();
    free(xy);
    return 0;
}

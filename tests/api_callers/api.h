/* What the C tests of the tourkit_ functions share. A program that passes prints nothing and exits with 0. */
#ifndef API_H
#define API_H

#include "../callers/check.h"

#define OK(call) check_code(__FILE__, __LINE__, #call, (call), TOURKIT_OK, "")
/* The call fails with this code, and its message holds these words. */
#define REFUSED(call, code, words) check_code(__FILE__, __LINE__, #call, (call), (code), (words))

static inline void check_code(const char *file, int line, const char *call, int code, int expected, const char *words)
{
    if (code != expected || !strstr(tourkit_last_error(), words)) {
        fprintf(stderr, "code %d, message \"%s\"\n", code, tourkit_last_error());
        check_failed(file, line, call);
    }
}

static inline double uniform(unsigned long long *state)
{
    *state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
    return ldexp((double)(*state >> 11), -53);
}

/* Points in the unit square. */
static inline double *scattered(int n)
{
    unsigned long long state = n;
    double *xy = malloc(sizeof(double) * 2 * n);
    CHECK(xy);
    for (int i = 0; i < 2 * n; i++)
        xy[i] = uniform(&state);
    return xy;
}

static inline double between(const double *xy, int a, int b)
{
    const double x = xy[2 * a] - xy[2 * b], y = xy[2 * a + 1] - xy[2 * b + 1];
    return sqrt(x * x + y * y);
}

static inline double *full_matrix(const double *xy, int n, double scale)
{
    double *d = malloc(sizeof(double) * n * n);
    CHECK(d);
    for (int i = 0; i < n * n; i++)
        d[i] = scale * between(xy, i / n, i % n);
    return d;
}

static inline int is_close(double a, double b)
{
    return fabs(a - b) <= 1e-9 * fabs(b);
}

static inline tourkit_problem *on_points(const double *xy, int n)
{
    tourkit_problem *problem;
    OK(tourkit_problem_from_points(xy, n, 2, &problem));
    return problem;
}

static inline tourkit_options *with_method(int method)
{
    tourkit_options *options;
    OK(tourkit_options_new(&options));
    OK(tourkit_options_set_method(options, method));
    return options;
}

/* Solves, and checks that every city comes once. */
static inline tourkit_solution *solved(const tourkit_problem *problem, const tourkit_options *options)
{
    tourkit_solution *solution;
    OK(tourkit_solve(problem, options, &solution));
    const int n = tourkit_problem_cities(problem), *tour = tourkit_solution_tour(solution);
    CHECK_EQUAL(tourkit_solution_cities(solution), n);
    char *seen = calloc(n, 1);
    for (int i = 0; i < n; i++)
        CHECK(tour[i] >= 0 && tour[i] < n && !seen[tour[i]]++);
    free(seen);
    return solution;
}

/* The cost of the solution, checked against the sum of its legs. Frees the solution. */
static inline double cost_on_points(tourkit_solution *solution, const double *xy, int open)
{
    const int n = tourkit_solution_cities(solution), *tour = tourkit_solution_tour(solution);
    double sum = 0;
    for (int i = 0; i < n - open; i++)
        sum += between(xy, tour[i], tour[(i + 1) % n]);
    CHECK(is_close(tourkit_solution_cost(solution), sum));
    tourkit_solution_free(solution);
    return sum;
}

/* The cost of the default run on a full matrix, which must be the sum of its legs to the last bit. */
static inline double cost_on_matrix(const double *d, int n)
{
    tourkit_problem *problem;
    OK(tourkit_problem_from_matrix(d, n, TOURKIT_LAYOUT_FULL, &problem));
    tourkit_solution *solution = solved(problem, NULL);
    const int *tour = tourkit_solution_tour(solution);
    double sum = 0;
    for (int i = 0; n > 1 && i < n; i++)
        sum += d[tour[i] * n + tour[(i + 1) % n]];
    CHECK_EQUAL(tourkit_solution_cost(solution), sum);
    tourkit_solution_free(solution);
    tourkit_problem_free(problem);
    return sum;
}

static inline int same_tour(const tourkit_solution *a, const tourkit_solution *b)
{
    return memcmp(tourkit_solution_tour(a), tourkit_solution_tour(b), sizeof(int) * tourkit_solution_cities(a)) == 0;
}

#endif

/* Under a 1 GB cap, input that is too large and allocations that fail are errors, and the program goes on.
 * The arguments are `oversized BILLION_CITIES.tsp TWO_GIGABYTES.tsp`, `read SOUND.tsp`, `solve METHOD THREADS`,
 * `directed shortest|longest|walk` or `in_place`. */
#define _XOPEN_SOURCE 700
#include <sys/resource.h>

#include "api.h"

#define CITIES 60

static void oversized(const char *billion_cities, const char *huge_file)
{
    tourkit_problem *problem;
    const double one = 1;
    REFUSED(tourkit_problem_from_points(&one, 1000000000, 2, &problem), TOURKIT_ERROR_TOO_LARGE, "limit of 100000000");
    REFUSED(tourkit_problem_from_matrix(&one, 1000000000, TOURKIT_LAYOUT_FULL, &problem), TOURKIT_ERROR_TOO_LARGE,
            "limit of 100000000");
    REFUSED(tourkit_problem_from_directed_matrix(&one, 1000000000, TOURKIT_LAYOUT_FULL, NULL, &problem),
            TOURKIT_ERROR_TOO_LARGE, "limit of 100000000");
    REFUSED(tourkit_problem_from_directed_edges(20000, NULL, NULL, 0, NULL, &problem), -999, "out of memory");
    REFUSED(tourkit_problem_from_tsplib(billion_cities, &problem), TOURKIT_ERROR_FILE, "from 1 to 100000000");
    REFUSED(tourkit_problem_from_tsplib(huge_file, &problem), -999, "out of memory");

    /* The caller's 640 MB fit, but not the library's copy. */
    const int cities = 40000000;
    double *xy = calloc(cities, 2 * sizeof *xy);
    CHECK(xy);
    REFUSED(tourkit_problem_from_points(xy, cities, 2, &problem), -999, "out of memory");
    free(xy);
}

/* Each block of ballast points to the one taken before it. */
static void **ballast;

static void take_all(size_t block_size)
{
    for (void **block; (block = malloc(block_size)); ballast = block)
        *block = ballast;
}

static void give_back(int blocks)
{
    for (void **block; blocks-- > 0 && (block = ballast); free(block))
        ballast = *block;
}

static int solve_with(const double *xy, int method, int threads)
{
    tourkit_problem *problem = NULL;
    tourkit_options *options = NULL;
    tourkit_solution *solution = NULL;
    int code;
    if (!(code = tourkit_problem_from_points(xy, CITIES, 2, &problem)) && !(code = tourkit_options_new(&options))) {
        OK(tourkit_options_set_method(options, method));
        OK(tourkit_options_set_threads(options, threads));
        OK(tourkit_options_set_string_length(options, 8));
        OK(tourkit_options_set_rounds(options, 2));
        OK(tourkit_options_set_tours_per_round(options, 3));
        OK(tourkit_options_set_end(options, 5));
        if (!(code = tourkit_solve(problem, options, &solution)))
            cost_on_points(solution, xy, 1);
    }
    tourkit_options_free(options);
    tourkit_problem_free(problem);
    return code;
}

/* Each city has one-way edges to the next three. The shortest tour has negative costs, and a target out of reach. */
static int solve_directed(const char *job)
{
    const int is_shortest = strcmp(job, "shortest") == 0;
    int ends[6 * CITIES], ring[CITIES], code;
    double costs[3 * CITIES];
    for (int k = 0; k < 3 * CITIES; k++) {
        ring[k / 3] = ends[2 * k] = k / 3;
        ends[2 * k + 1] = (k / 3 + k % 3 + 1) % CITIES;
        costs[k] = k * k % 23 - (is_shortest ? 20 : -1);
    }
    tourkit_cost_rules *rules = NULL;
    tourkit_problem *problem = NULL;
    tourkit_options *options = NULL;
    tourkit_solution *solution = NULL;
    if (!(code = tourkit_cost_rules_new(&rules)) && !(code = tourkit_options_new(&options))) {
        OK(tourkit_cost_rules_set_allow_negative(rules, is_shortest));
        OK(tourkit_options_set_target(options, -1e6));
        OK(tourkit_options_set_maximize(options, strcmp(job, "longest") == 0));
        OK(tourkit_options_set_revisit(options, strcmp(job, "walk") == 0));
        if (!(code = tourkit_options_add_initial_tour(options, ring, CITIES)) &&
            !(code = tourkit_problem_from_directed_edges(CITIES, ends, costs, 3 * CITIES, rules, &problem)) &&
            !(code = tourkit_solve(problem, options, &solution)))
            CHECK(isfinite(tourkit_solution_cost(solution)));
    }
    tourkit_solution_free(solution);
    tourkit_problem_free(problem);
    tourkit_options_free(options);
    tourkit_cost_rules_free(rules);
    return code;
}

/* Takes all the memory, a little of it in small blocks, so that it can be given back in small steps. */
static void exhaust(void)
{
    void *reserve = malloc(16 << 20);
    CHECK(reserve);
    take_all(8 << 20);
    free(reserve);
    take_all(512);
    take_all(sizeof(void *));
}

/* After a call that found too little memory, gives it a little more, so that a later allocation is the one to fail. */
static int needs_more(int code, int attempt)
{
    if (code == TOURKIT_OK) {
        CHECK(attempt > 0);
        give_back(1 << 30);
        return 0;
    }
    REFUSED(code, -999, "out of memory");
    CHECK(ballast);
    give_back(1 + attempt * attempt / 64);
    return 1;
}

/* The stack cannot grow once the address space is full. */
static int reach_down(int pages)
{
    volatile char page[4096] = {0};
    return pages ? reach_down(pages - 1) + page[0] : 0;
}

static void starve_reading(const char *path)
{
    tourkit_problem *problem;
    exhaust();
    for (int attempt = 0; needs_more(tourkit_problem_from_tsplib(path, &problem), attempt);)
        attempt++;
    tourkit_problem_free(problem);
}

static void starve_solving(int method, int threads)
{
    double *xy = scattered(CITIES);
    exhaust();
    for (int attempt = 0; needs_more(solve_with(xy, method, threads), attempt);)
        attempt++;
    free(xy);
}

static void starve_directed(const char *job)
{
    exhaust();
    for (int attempt = 0; needs_more(solve_directed(job), attempt);)
        attempt++;
}

static void directed_in_place(void)
{
    const int n = 3000, layouts[] = {TOURKIT_LAYOUT_FULL, TOURKIT_LAYOUT_FULL_BY_COLUMNS};
    const size_t bytes = sizeof(double) * n * n;
    unsigned long long state = 1;
    double *d = malloc(bytes), *room = malloc(bytes * 3 / 4);
    CHECK(d && room);
    for (int i = 0; i < n * n; i++)
        d[i] = uniform(&state);
    tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);
    OK(tourkit_options_set_time_limit(options, 0.2));
    take_all(1 << 20);
    free(room);
    CHECK(!malloc(bytes));
    for (int i = 0; i < COUNT(layouts); i++) {
        tourkit_problem *problem;
        OK(tourkit_problem_from_directed_matrix(d, n, layouts[i], NULL, &problem));
        tourkit_solution_free(solved(problem, options));
        tourkit_problem_free(problem);
    }
}

int main(int argc, char **argv)
{
    reach_down(256);
    CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, 1 << 30}) == 0);
    CHECK(argc >= 2 && argc <= 4);
    if (argc == 2)
        directed_in_place();
    else if (strcmp(argv[1], "directed") == 0)
        starve_directed(argv[2]);
    else if (argc == 3)
        starve_reading(argv[2]);
    else if (strcmp(argv[1], "solve") == 0)
        starve_solving(atoi(argv[2]), atoi(argv[3]));
    else
        oversized(argv[2], argv[3]);
    return 0;
}

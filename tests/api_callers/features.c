/* Every way to state a problem, every option and every part of a solution. The arguments are TSPLIB files of a square. */
#include "api.h"

#define N 14

static void layouts(const double *xy)
{
    double *d = full_matrix(xy, N, 1);
    const double optimum = cost_on_matrix(d, N);
    /* What each layout has left of, on and right of the diagonal: 'v' a value, '-' an unread entry, ' ' nothing. */
    const struct {
        int layout;
        const char *parts;
    } cases[] = {{TOURKIT_LAYOUT_FULL, "v-v"},           {TOURKIT_LAYOUT_FULL_BY_COLUMNS, "v-v"},
                 {TOURKIT_LAYOUT_FULL_UPPER, "--v"},     {TOURKIT_LAYOUT_FULL_LOWER, "v--"},
                 {TOURKIT_LAYOUT_UPPER, "  v"},          {TOURKIT_LAYOUT_LOWER, "v  "},
                 {TOURKIT_LAYOUT_UPPER_DIAGONAL, " -v"}, {TOURKIT_LAYOUT_LOWER_DIAGONAL, "v- "}};
    for (int k = 0; k < COUNT(cases); k++) {
        double *stored = malloc(sizeof(double) * N * N);
        int size = 0;
        for (int i = 0; i < N * N; i++) {
            const char part = cases[k].parts[(i % N >= i / N) + (i % N > i / N)];
            if (part != ' ')
                stored[size++] = part == 'v' ? d[i] : NAN;
        }
        stored = realloc(stored, sizeof(double) * size);
        tourkit_problem *problem;
        OK(tourkit_problem_from_matrix(stored, N, cases[k].layout, &problem));
        CHECK(is_close(cost_on_points(solved(problem, NULL), xy, 0), optimum));
        tourkit_problem_free(problem);
        free(stored);
    }
    free(d);
}

/* Frees the problem before it looks at the solution. */
static void check_cost(tourkit_problem *problem, double cost)
{
    tourkit_solution *solution = solved(problem, NULL);
    tourkit_problem_free(problem);
    CHECK(is_close(tourkit_solution_cost(solution), cost));
    CHECK_EQUAL(tourkit_solution_status(solution), TOURKIT_STATUS_OPTIMAL);
    CHECK_EQUAL(tourkit_solution_lower_bound(solution), tourkit_solution_cost(solution));
    CHECK(isnan(tourkit_solution_estimated_tours(solution)) && tourkit_solution_rounds(solution) == 0);
    tourkit_solution_free(solution);
}

static void geometry(void)
{
    tourkit_problem *problem;
    OK(tourkit_problem_from_points((double[]){0, 0, 0, 2, 3, 6}, 2, 3, &problem));
    check_cost(problem, 14);
    OK(tourkit_problem_from_lat_lon((double[]){0, 170, 0, -100, 90, 0}, 3, 2, &problem));
    check_cost(problem, 3 * acos(-1));
    OK(tourkit_problem_from_matrix(NULL, 1, TOURKIT_LAYOUT_UPPER, &problem));
    check_cost(problem, 0);

    problem = on_points((double[]){0, 0, 3, 0, 3, 4, 0, 4}, 4);
    double length;
    OK(tourkit_problem_tour_length(problem, (int[]){0, 2, 1, 3}, 4, 0, &length));
    CHECK_EQUAL(length, 18);
    OK(tourkit_problem_tour_length(problem, (int[]){0, 2, 1, 3}, 4, 1, &length));
    CHECK_EQUAL(length, 14);
    OK(tourkit_problem_set_fixed_edges(problem, (int[]){0, 2, 1, 2}, 2));
    REFUSED(tourkit_problem_set_fixed_edges(problem, (int[]){1, 1}, 1), TOURKIT_ERROR_INPUT, "joins a city to itself");
    check_cost(problem, 18);
}

static void methods(const tourkit_problem *problem, const double *xy)
{
    tourkit_solution *best = solved(problem, NULL);
    const double optimum = tourkit_solution_cost(best);
    for (int method = TOURKIT_METHOD_AUTO; method <= TOURKIT_METHOD_EXACT; method++) {
        tourkit_options *options = with_method(method);
        tourkit_solution *solution = solved(problem, options);
        if (method >= TOURKIT_METHOD_DYNAMIC)
            CHECK_EQUAL(tourkit_solution_status(solution), TOURKIT_STATUS_OPTIMAL);
        CHECK_EQUAL(tourkit_solution_rounds(solution) > 0, method == TOURKIT_METHOD_THREE_OPT);
        CHECK(cost_on_points(solution, xy, 0) >= optimum * (1 - 1e-9));
        OK(tourkit_options_add_initial_tour(options, tourkit_solution_tour(best), N));
        OK(tourkit_options_set_time_limit(options, 0));
        CHECK(is_close(cost_on_points(solved(problem, options), xy, 0), optimum));
        tourkit_options_free(options);
    }
    tourkit_solution_free(best);
}

static void three_opt(const tourkit_problem *problem)
{
    tourkit_options *options = with_method(TOURKIT_METHOD_THREE_OPT);
    OK(tourkit_options_set_rounds(options, 3));
    OK(tourkit_options_set_tours_per_round(options, 5));
    OK(tourkit_options_set_reduction(options, 0));
    OK(tourkit_options_set_almost_three_opt(options, 0));
    OK(tourkit_options_set_probability(options, 0.9));
    tourkit_solution *solution = solved(problem, options);
    CHECK_EQUAL(tourkit_solution_rounds(solution), 3);
    CHECK_EQUAL(tourkit_solution_estimated_tours(solution), ceil(log(0.1) / log(1 - pow(2, -N / 10.0))));
    double best = INFINITY;
    for (int k = 0; k < 3; k++) {
        const tourkit_round *round = tourkit_solution_round(solution, k);
        CHECK(round->cities == N && round->tours == 5 && round->distinct >= 1 && round->times_best >= 1);
        CHECK(round->distinct + round->times_best <= 6);
        CHECK(round->best <= round->mean + 1e-9 && round->mean <= round->worst + 1e-9);
        best = fmin(best, round->best);
    }
    CHECK(is_close(best, tourkit_solution_cost(solution)));
    CHECK(!tourkit_solution_round(solution, 3) && !tourkit_solution_round(solution, -1));
    tourkit_solution_free(solution);
    tourkit_options_free(options);
}

static void traveler(const tourkit_problem *problem, const double *xy)
{
    tourkit_options *options = with_method(TOURKIT_METHOD_TRAVELER);
    OK(tourkit_options_set_iterations(options, 0));
    const double random_tour = cost_on_points(solved(problem, options), xy, 0);
    OK(tourkit_options_set_seed(options, 1ULL << 40 | 1));
    CHECK(cost_on_points(solved(problem, options), xy, 0) != random_tour);
    OK(tourkit_options_set_seed(options, 1));
    OK(tourkit_options_set_iterations(options, 1000));
    const double many_moves = cost_on_points(solved(problem, options), xy, 0);

    OK(tourkit_options_set_target(options, 1.2 * many_moves));
    tourkit_solution *solution = solved(problem, options);
    CHECK(strcmp(tourkit_status_name(tourkit_solution_status(solution)), "target_reached") == 0);
    CHECK(cost_on_points(solution, xy, 0) <= 1.2 * many_moves);
    OK(tourkit_options_set_target(options, -1));
    OK(tourkit_options_set_time_limit(options, INFINITY));
    OK(tourkit_options_set_improvements(options, 1));
    solution = solved(problem, options);
    CHECK(strcmp(tourkit_status_name(tourkit_solution_status(solution)), "finished") == 0);
    CHECK(isnan(tourkit_solution_lower_bound(solution)));
    const double one_move = cost_on_points(solution, xy, 0);
    CHECK(many_moves < one_move && one_move < random_tour);
    tourkit_options_free(options);
}

static int keep_bound(const tourkit_progress *progress, void *data)
{
    double *latest = data;
    CHECK(isnan(*latest) || progress->lower_bound >= *latest);
    CHECK(isnan(progress->lower_bound) || (progress->lower_bound > 0 && progress->lower_bound <= progress->cost));
    *latest = progress->lower_bound;
    return 0;
}

static void gap(void)
{
    double *xy = scattered(200);
    tourkit_problem *problem = on_points(xy, 200);
    tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);
    OK(tourkit_options_set_gap(options, 0.1));
    double heard = NAN;
    OK(tourkit_options_set_progress(options, keep_bound, &heard));
    tourkit_solution *solution = solved(problem, options);
    CHECK_EQUAL(tourkit_solution_status(solution), TOURKIT_STATUS_TARGET_REACHED);
    const double bound = tourkit_solution_lower_bound(solution);
    CHECK(cost_on_points(solution, xy, 0) <= 1.1 * bound && heard <= bound);
    tourkit_options_free(options);
    tourkit_problem_free(problem);
    free(xy);
}

int main(int argc, char **argv)
{
    double *xy = scattered(N);
    tourkit_problem *problem = on_points(xy, N);
    layouts(xy);
    geometry();
    methods(problem, xy);
    three_opt(problem);
    traveler(problem, xy);
    gap();
    tourkit_problem_free(problem);
    free(xy);

    CHECK(argc > 1);
    for (int k = 1; k < argc; k++) {
        OK(tourkit_problem_from_tsplib(argv[k], &problem));
        check_cost(problem, 48);
    }
    return 0;
}

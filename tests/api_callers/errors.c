/* Bad arguments get a code and a message, and harm nothing. The argument is a file with a bad third line. */
#include "api.h"

#define BAD(call, words) REFUSED(call, TOURKIT_ERROR_INPUT, words)

static const double square[] = {0, 0, 1, 0, 1, 1, 0, 1};
static const int tour[] = {0, 1, 2, 3};

static void problems(const char *bad_file)
{
    tourkit_problem *problem = (tourkit_problem *)&problem;
    BAD(tourkit_problem_from_points(square, 0, 2, &problem), "at least one city");
    CHECK(!problem);
    BAD(tourkit_problem_from_points(square, -4, 2, &problem), "the number of cities is -4");
    BAD(tourkit_problem_from_points(square, 1, -2, &problem), "dimensions is -2");
    BAD(tourkit_problem_from_points(NULL, 4, 2, &problem), "coordinates is a null pointer");
    BAD(tourkit_problem_from_points(square, 4, 2, NULL), "null pointer");
    BAD(tourkit_problem_from_points((double[]){0, 0, 1, NAN}, 2, 2, &problem), "city 1 has the coordinate NaN");
    BAD(tourkit_problem_from_lat_lon((double[]){91, 0}, 1, 1, &problem), "latitude");
    BAD(tourkit_problem_from_lat_lon(square, 4, 0, &problem), "the radius is 0");
    BAD(tourkit_problem_from_matrix(square, 2, 8, &problem), "the layout is 8");
    BAD(tourkit_problem_from_matrix(NULL, 2, TOURKIT_LAYOUT_FULL, &problem), "distances is a null pointer");
    BAD(tourkit_problem_from_matrix((double[]){1, -2, 3}, 3, TOURKIT_LAYOUT_UPPER, &problem), "cities 0 and 2 is -2");
    CHECK(strstr(tourkit_last_error_from_one(), "cities 1 and 3 is -2"));
    BAD(tourkit_problem_from_tsplib(NULL, &problem), "path is a null pointer");
    REFUSED(tourkit_problem_from_tsplib("absent.tsp", &problem), TOURKIT_ERROR_FILE, "absent.tsp: No such file");
    REFUSED(tourkit_problem_from_tsplib(bad_file, &problem), TOURKIT_ERROR_FILE, ".tsp: line 3: ");
    char long_path[3000] = {0};
    memset(long_path, 'x', sizeof long_path - 1);
    REFUSED(tourkit_problem_from_tsplib(long_path, &problem), TOURKIT_ERROR_FILE, "too long");
}

static void tours_and_edges(tourkit_problem *problem)
{
    double length = -1;
    BAD(tourkit_problem_tour_length(problem, tour, 3, 0, &length), "the tour has 3 cities but the problem has 4");
    BAD(tourkit_problem_tour_length(problem, (int[]){1, 2, 3, 4}, 4, 0, &length), "names city 4");
    BAD(tourkit_problem_tour_length(problem, (int[]){1, 2, 3, 1}, 4, 0, &length), "visits city 1 twice");
    BAD(tourkit_problem_tour_length(problem, (int[]){1, 2, 3, -1}, 4, 0, &length), "city -1, but cities are numbered");
    CHECK(strstr(tourkit_last_error_from_one(), "city 0, but cities are numbered from 1"));
    BAD(tourkit_problem_tour_length(problem, NULL, 4, 0, &length), "tour is a null pointer");
    BAD(tourkit_problem_tour_length(problem, tour, 4, 0, NULL), "length is a null pointer");
    BAD(tourkit_problem_tour_length(NULL, tour, 4, 0, &length), "problem is a null pointer");
    CHECK_EQUAL(length, -1);
    BAD(tourkit_problem_set_fixed_edges(problem, (int[]){0, 1, 1, 2, 2, 0}, 3), "closes a loop");
    BAD(tourkit_problem_set_fixed_edges(problem, (int[]){0, 4}, 1), "a fixed edge names city 4");
    BAD(tourkit_problem_set_fixed_edges(problem, tour, -1), "the number of edges is -1");
    BAD(tourkit_problem_set_fixed_edges(problem, NULL, 1), "ends is a null pointer");
    BAD(tourkit_problem_set_fixed_edges(NULL, tour, 1), "problem is a null pointer");
    OK(tourkit_problem_set_fixed_edges(problem, NULL, 0));
}

static void setters(const tourkit_problem *problem)
{
    tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);
    BAD(tourkit_options_set_method(options, 8), "the method is 8");
    BAD(tourkit_options_set_time_limit(options, -0.5), "the time limit is -0.5");
    BAD(tourkit_options_set_time_limit(options, NAN), "the time limit is NaN");
    BAD(tourkit_options_set_start(options, -1), "the start names city -1");
    BAD(tourkit_options_set_iterations(options, -3), "iterations is -3");
    BAD(tourkit_options_add_initial_tour(options, NULL, 4), "tour is a null pointer");
    OK(tourkit_options_set_time_limit(options, DBL_MAX));
    CHECK_EQUAL(cost_on_points(solved(problem, options), square, 0), 4);
    tourkit_options_free(options);
}

/* The setter accepts the value, and the run refuses it. */
#define BAD_RUN(setter, words)                                        \
    do {                                                              \
        tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);  \
        tourkit_solution *solution = (tourkit_solution *)options;     \
        OK(setter);                                                   \
        BAD(tourkit_solve(problem, options, &solution), words);       \
        CHECK(!solution);                                             \
        tourkit_options_free(options);                                \
    } while (0)

static void runs(const tourkit_problem *problem)
{
    BAD_RUN(tourkit_options_set_end(options, 4), "the end names city 4");
    BAD_RUN(tourkit_options_set_threads(options, 5000), "5000 threads");
    BAD_RUN(tourkit_options_set_target(options, NAN), "target");
    BAD_RUN(tourkit_options_set_gap(options, -1), "the gap is -1");
    BAD_RUN(tourkit_options_add_initial_tour(options, tour, 3), "the tour has 3 cities");
    BAD_RUN(tourkit_options_set_string_length(options, 3), "the string length is 3");
    BAD_RUN(tourkit_options_set_probability(options, 1), "the probability is 1");
}

static void null_handles(const tourkit_problem *problem)
{
    tourkit_solution *solution;
    BAD(tourkit_solve(NULL, NULL, &solution), "problem is a null pointer");
    BAD(tourkit_solve(problem, NULL, NULL), "null pointer");
    BAD(tourkit_options_new(NULL), "null pointer");
    BAD(tourkit_options_set_seed(NULL, 1), "options is a null pointer");
    BAD(tourkit_options_set_progress(NULL, NULL, NULL), "options is a null pointer");
    BAD(tourkit_options_add_initial_tour(NULL, tour, 4), "options is a null pointer");
    CHECK(!tourkit_problem_cities(NULL) && !tourkit_solution_cities(NULL) && !tourkit_solution_tour(NULL));
    CHECK(!tourkit_solution_status(NULL) && !tourkit_solution_rounds(NULL) && !tourkit_solution_round(NULL, 0));
    CHECK(isnan(tourkit_solution_cost(NULL)) && isnan(tourkit_solution_lower_bound(NULL)));
    CHECK(isnan(tourkit_solution_seconds(NULL)) && isnan(tourkit_solution_estimated_tours(NULL)));
    CHECK(strcmp(tourkit_status_name(0), "unknown") == 0);
    tourkit_problem_free(NULL);
    tourkit_options_free(NULL);
    tourkit_solution_free(NULL);
}

int main(int argc, char **argv)
{
    CHECK(argc == 2 && !*tourkit_last_error());
    problems(argv[1]);
    tourkit_problem *problem = on_points(square, 4);
    tours_and_edges(problem);
    setters(problem);
    runs(problem);
    null_handles(problem);
    tourkit_problem_free(problem);
    return 0;
}

/* One-way costs, cost rules, the longest tour and walks, against brute force. */
#include "api.h"

#define N 7
#define BAD(call, words) REFUSED(call, TOURKIT_ERROR_INPUT, words)
#define FROM_ONE(words) CHECK(strstr(tourkit_last_error_from_one(), words))

/* d[i][j] is the cost from i to j. Costs are whole, so sums are exact. */
typedef struct {
    double d[N][N];
} Costs;

/* Which tours count. A city of -1 is any. */
typedef struct {
    int open, start, end, fixed_from, fixed_to, maximize;
} Wish;

static const Wish ROUND_TRIP = {0, -1, -1, -1, -1, 0};

static Costs random_costs(double lowest, int is_symmetric)
{
    unsigned long long state = 5;
    Costs costs;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            costs.d[i][j] = is_symmetric && j < i ? costs.d[j][i] : lowest + floor(100 * uniform(&state));
    return costs;
}

/* The same costs with every third pair unlinked. */
static Costs marked(Costs costs, double marker)
{
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            costs.d[i][j] = (i + j) % 3 ? costs.d[i][j] : marker;
    return costs;
}

static double sum_of_legs(const Costs *costs, const int *cities, int count, int open)
{
    double sum = 0;
    for (int i = 0; i < count - open; i++)
        sum += costs->d[cities[i]][cities[(i + 1) % count]];
    return sum;
}

/* Infinity for a tour that does not count or has a missing link. Otherwise, the lower the better. */
static double loss(const Costs *costs, const int *tour, Wish wish)
{
    int counts = wish.fixed_from < 0;
    for (int i = 0; i < N - wish.open; i++)
        counts |= tour[i] == wish.fixed_from && tour[(i + 1) % N] == wish.fixed_to;
    counts &= (wish.start < 0 || tour[0] == wish.start) && (wish.end < 0 || tour[N - 1] == wish.end);
    const double sum = sum_of_legs(costs, tour, N, wish.open);
    return !counts || isinf(sum) ? INFINITY : wish.maximize ? -sum : sum;
}

static double least_loss(const Costs *costs, Wish wish, int *tour, int placed, unsigned visited)
{
    double least = placed == N ? loss(costs, tour, wish) : INFINITY;
    for (int city = 0; city < N; city++)
        if (!(visited >> city & 1)) {
            tour[placed] = city;
            least = fmin(least, least_loss(costs, wish, tour, placed + 1, visited | 1u << city));
        }
    return least;
}

/* Checks that the problem's tour is the best on these costs, frees the problem, and gives the tour's cost. */
static double check_best(tourkit_problem *problem, const Costs *costs, Wish wish)
{
    tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);
    OK(tourkit_options_set_open(options, wish.open));
    OK(tourkit_options_set_maximize(options, wish.maximize));
    if (wish.start >= 0)
        OK(tourkit_options_set_start(options, wish.start));
    if (wish.end >= 0)
        OK(tourkit_options_set_end(options, wish.end));
    if (wish.fixed_from >= 0)
        OK(tourkit_problem_set_fixed_edges(problem, (int[]){wish.fixed_from, wish.fixed_to}, 1));
    tourkit_solution *solution = solved(problem, options);
    const double best = least_loss(costs, wish, (int[N]){0}, 0, 0), cost = tourkit_solution_cost(solution);
    const double bounds[] = {tourkit_solution_lower_bound(solution), tourkit_solution_upper_bound(solution)};
    CHECK(isfinite(best) && tourkit_solution_status(solution) == TOURKIT_STATUS_OPTIMAL);
    CHECK_EQUAL(loss(costs, tourkit_solution_tour(solution), wish), best);
    CHECK_EQUAL(cost, wish.maximize ? -best : best);
    CHECK(bounds[wish.maximize] == cost && isnan(bounds[!wish.maximize]));
    CHECK(!tourkit_solution_walk(solution) && !tourkit_solution_walk_cities(solution));
    tourkit_solution_free(solution);
    tourkit_options_free(options);
    tourkit_problem_free(problem);
    return cost;
}

static tourkit_problem *by_rows(const Costs *costs, const tourkit_cost_rules *rules)
{
    tourkit_problem *problem;
    OK(tourkit_problem_from_directed_matrix((const double *)costs, N, TOURKIT_LAYOUT_FULL, rules, &problem));
    return problem;
}

static void write_atsp(const char *path, const Costs *costs)
{
    FILE *file = fopen(path, "w");
    CHECK(file);
    fprintf(file, "TYPE: ATSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n", N);
    fprintf(file, "EDGE_WEIGHT_SECTION\n");
    for (int i = 0; i < N * N; i++)
        fprintf(file, "%g\n", costs->d[i / N][i % N]);
    CHECK(fclose(file) == 0);
}

/* Gives the numbers to every directed constructor. They stand for the costs that are meant. */
static void every_constructor(const Costs *given, const tourkit_cost_rules *rules, const Costs *meant)
{
    double by_columns[N * N], costs[N * N];
    int ends[2 * N * N];
    for (int k = 0; k < N * N; k++) {
        ends[2 * k] = k % N, ends[2 * k + 1] = k / N;
        costs[k] = by_columns[k] = given->d[k % N][k / N];
    }
    write_atsp("costs.atsp", given);
    tourkit_problem *problems[4] = {by_rows(given, rules)};
    OK(tourkit_problem_from_directed_matrix(by_columns, N, TOURKIT_LAYOUT_FULL_BY_COLUMNS, rules, &problems[1]));
    OK(tourkit_problem_from_directed_edges(N, ends, costs, N * N, rules, &problems[2]));
    OK(tourkit_problem_from_directed_tsplib("costs.atsp", rules, &problems[3]));
    CHECK(remove("costs.atsp") == 0);
    /* An edge list is copied. */
    memset(costs, 0, sizeof costs);
    for (int i = 0; i < COUNT(problems); i++) {
        CHECK_EQUAL(tourkit_problem_is_directed(problems[i]), 1);
        check_best(problems[i], meant, ROUND_TRIP);
    }
}

static void directions(void)
{
    const Costs costs = random_costs(1, 0);
    every_constructor(&costs, NULL, &costs);
    const Wish wishes[][2] = {
        {{1, 2, 5, -1, -1, 0}, {1, 5, 2, -1, -1, 0}},
        {{1, 3, -1, -1, -1, 0}, {1, -1, 3, -1, -1, 0}},
        {{0, -1, -1, 1, 4, 0}, {0, -1, -1, 4, 1, 0}},
        {{1, -1, -1, 1, 4, 1}, {1, -1, -1, 4, 1, 1}},
    };
    for (int i = 0; i < COUNT(wishes); i++) {
        const double there = check_best(by_rows(&costs, NULL), &costs, wishes[i][0]);
        CHECK(there != check_best(by_rows(&costs, NULL), &costs, wishes[i][1]));
    }

    tourkit_problem *problem = by_rows(&costs, NULL);
    tourkit_solution *solution = solved(problem, NULL);
    int reversed[N];
    double length;
    for (int i = 0; i < N; i++)
        reversed[i] = tourkit_solution_tour(solution)[N - 1 - i];
    OK(tourkit_problem_tour_length(problem, reversed, N, 0, &length));
    CHECK(length == sum_of_legs(&costs, reversed, N, 0) && length > tourkit_solution_cost(solution));
    tourkit_solution_free(solution);
    tourkit_options *options = with_method(TOURKIT_METHOD_THREE_OPT);
    BAD(tourkit_solve(problem, options, &solution), "needs a symmetric problem");
    tourkit_options_free(options);
    tourkit_problem_free(problem);
}

/* Too many cities for brute force, so the only tour of legs that cost 1 is planted. Its reverse costs more. */
static void planted_tour(void)
{
    enum { CITIES = 40, STEP = 17 };
    static double d[CITIES * CITIES];
    unsigned long long state = 1;
    int planted[CITIES];
    for (int k = 0; k < CITIES * CITIES; k++)
        d[k] = (k % CITIES + STEP) % CITIES == k / CITIES ? 1 : 2 + floor(50 * uniform(&state));
    for (int i = 0; i < CITIES; i++)
        planted[i] = i * STEP % CITIES;
    tourkit_problem *problem;
    OK(tourkit_problem_from_directed_matrix(d, CITIES, TOURKIT_LAYOUT_FULL_BY_COLUMNS, NULL, &problem));
    /* A run with no time has only its starting tour to find it by. */
    tourkit_options *no_time = with_method(TOURKIT_METHOD_AUTO);
    OK(tourkit_options_set_time_limit(no_time, 0));
    OK(tourkit_options_add_initial_tour(no_time, planted, CITIES));
    tourkit_solution *solutions[] = {solved(problem, no_time), solved(problem, NULL)};
    for (int i = 0; i < COUNT(solutions); i++) {
        CHECK(memcmp(tourkit_solution_tour(solutions[i]), planted, sizeof planted) == 0);
        tourkit_solution_free(solutions[i]);
    }
    tourkit_options_free(no_time);
    tourkit_problem_free(problem);
}

static void cost_rules(void)
{
    tourkit_cost_rules *rules;
    tourkit_problem *problem;
    OK(tourkit_cost_rules_new(&rules));
    const double markers[] = {-1, 0, NAN};
    for (int i = 0; i < COUNT(markers); i++) {
        const Costs given = marked(random_costs(1, 0), markers[i]), meant = marked(given, INFINITY);
        OK(tourkit_cost_rules_set_no_link(rules, markers[i]));
        every_constructor(&given, rules, &meant);
    }
    OK(tourkit_cost_rules_set_allow_negative(rules, 1));
    const Costs negative = random_costs(-70, 0);
    every_constructor(&negative, rules, &negative);

    const Costs given = marked(random_costs(-70, 1), NAN), meant = marked(given, INFINITY);
    OK(tourkit_problem_from_matrix_with((const double *)&given, N, TOURKIT_LAYOUT_FULL, rules, &problem));
    tourkit_cost_rules_free(rules);
    CHECK(!tourkit_problem_is_directed(problem));
    CHECK(check_best(problem, &meant, ROUND_TRIP) < 0);
}

/* The status of a run on symmetric costs that proves nothing, and that any tour meets the target of. */
static int status_with_target(double lowest, double target, int maximize)
{
    const Costs costs = random_costs(lowest, 1);
    tourkit_cost_rules *rules;
    tourkit_problem *problem;
    OK(tourkit_cost_rules_new(&rules));
    OK(tourkit_cost_rules_set_allow_negative(rules, lowest < 0));
    OK(tourkit_problem_from_matrix_with((const double *)&costs, N, TOURKIT_LAYOUT_FULL, rules, &problem));
    tourkit_options *options = with_method(TOURKIT_METHOD_TRAVELER);
    OK(tourkit_options_add_initial_tour(options, (int[]){0, 1, 2, 3, 4, 5, 6}, N));
    OK(tourkit_options_set_maximize(options, maximize));
    OK(tourkit_options_set_target(options, target));
    tourkit_solution *solution = solved(problem, options);
    const int status = tourkit_solution_status(solution);
    tourkit_solution_free(solution);
    tourkit_options_free(options);
    tourkit_problem_free(problem);
    tourkit_cost_rules_free(rules);
    return status;
}

static void negative_targets(void)
{
    CHECK_EQUAL(status_with_target(-200, -1, 0), TOURKIT_STATUS_TARGET_REACHED);
    CHECK_EQUAL(status_with_target(-200, -1e6, 1), TOURKIT_STATUS_TARGET_REACHED);
    CHECK_EQUAL(status_with_target(-200, -INFINITY, 1), TOURKIT_STATUS_FINISHED);
    CHECK_EQUAL(status_with_target(1, -1, 1), TOURKIT_STATUS_FINISHED);
}

static int cancel_at_upper_bound(const tourkit_progress *progress, void *heard)
{
    CHECK(isnan(progress->lower_bound) && !(progress->upper_bound < progress->cost));
    *(double *)heard = progress->upper_bound;
    return !isnan(progress->upper_bound);
}

static void bound_in_progress(void)
{
    double *xy = scattered(40), heard = NAN;
    tourkit_problem *problem = on_points(xy, 40);
    tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);
    OK(tourkit_options_set_maximize(options, 1));
    OK(tourkit_options_set_progress(options, cancel_at_upper_bound, &heard));
    tourkit_solution *solution = solved(problem, options);
    CHECK(heard >= tourkit_solution_upper_bound(solution) && heard < 2 * tourkit_solution_cost(solution));
    cost_on_points(solution, xy, 0);
    tourkit_options_free(options);
    tourkit_problem_free(problem);
    free(xy);
}

/* Two one-way loops that meet at city 0, and a dead end off city 2. No tour passes each city only once. */
static void walks(void)
{
    const int ends[] = {0, 1, 1, 2, 2, 0, 0, 3, 3, 4, 4, 5, 5, 0, 2, 6, 6, 2};
    const double lengths[] = {1, 2, 4, 8, 16, 32, 64, 128, 256};
    Costs links;
    for (int k = 0; k < N * N; k++)
        links.d[k / N][k % N] = INFINITY;
    for (int k = 0; k < COUNT(lengths); k++)
        links.d[ends[2 * k]][ends[2 * k + 1]] = lengths[k];
    tourkit_problem *problem;
    OK(tourkit_problem_from_directed_edges(N, ends, lengths, COUNT(lengths), NULL, &problem));
    tourkit_solution *solution = solved(problem, NULL);
    CHECK_EQUAL(tourkit_solution_status(solution), TOURKIT_STATUS_INFEASIBLE);
    tourkit_solution_free(solution);

    tourkit_options *options = with_method(TOURKIT_METHOD_AUTO);
    OK(tourkit_options_set_revisit(options, 1));
    solution = solved(problem, options);
    tourkit_problem_free(problem);
    /* Every edge is needed, and once is enough. */
    const int *walk = tourkit_solution_walk(solution), count = tourkit_solution_walk_cities(solution);
    CHECK(count == COUNT(lengths) + 1 && walk[0] == 0 && walk[count - 1] == 0);
    CHECK(tourkit_solution_cost(solution) == 511 && sum_of_legs(&links, walk, count, 1) == 511);
    tourkit_solution_free(solution);

    OK(tourkit_problem_from_directed_edges(N, ends, lengths, COUNT(lengths) - 1, NULL, &problem));
    BAD(tourkit_solve(problem, options, &solution), "city 6");
    FROM_ONE("city 7");
    tourkit_options_free(options);
    tourkit_problem_free(problem);
}

static void bad_matrices(void)
{
    tourkit_cost_rules *rules;
    tourkit_problem *problem = (tourkit_problem *)&problem;
    OK(tourkit_cost_rules_new(&rules));
    const double uneven[] = {0, 1, 2, 0}, negative[] = {0, -3, 2, 0};
    const int rows = TOURKIT_LAYOUT_FULL, columns = TOURKIT_LAYOUT_FULL_BY_COLUMNS;
    BAD(tourkit_problem_from_matrix(uneven, 2, rows, &problem), "use from_directed_matrix");
    BAD(tourkit_problem_from_matrix_with(uneven, 2, columns, rules, &problem), "row 0, column 1 holds 2");
    BAD(tourkit_problem_from_matrix_with(negative, 2, rows, rules, &problem), "from city 0 to city 1 is -3");
    BAD(tourkit_problem_from_matrix_with(negative, 2, columns, rules, &problem), "from city 1 to city 0 is -3");
    BAD(tourkit_problem_from_directed_matrix(negative, 2, rows, NULL, &problem), "from city 0 to city 1 is -3");
    BAD(tourkit_problem_from_directed_matrix(negative, 2, columns, NULL, &problem), "from city 1 to city 0 is -3");
    FROM_ONE("from city 2 to city 1 is -3; allow negative costs");
    BAD(tourkit_problem_from_directed_matrix(uneven, 2, TOURKIT_LAYOUT_UPPER, NULL, &problem), "the layout is 3");
    BAD(tourkit_problem_from_directed_matrix(uneven, 0, rows, NULL, &problem), "at least one city");
    BAD(tourkit_problem_from_directed_matrix(uneven, -2, rows, NULL, &problem), "the number of cities is -2");
    BAD(tourkit_problem_from_directed_matrix(NULL, 2, rows, NULL, &problem), "costs is a null pointer");
    BAD(tourkit_problem_from_directed_matrix(uneven, 2, rows, NULL, NULL), "null pointer");
    CHECK(!problem);
    tourkit_cost_rules_free(rules);
}

static void bad_edges_and_files(void)
{
    tourkit_problem *problem;
    const int ends[] = {0, 1, 0, 1};
    const double costs[] = {5, 6};
    BAD(tourkit_problem_from_directed_edges(2, ends, costs, 2, NULL, &problem), "city 0 to city 1 is given twice");
    FROM_ONE("city 1 to city 2 is given twice, as 5 and as 6");
    BAD(tourkit_problem_from_directed_edges(1, ends, costs, 1, NULL, &problem), "an edge names city 1");
    BAD(tourkit_problem_from_directed_edges(2, (int[]){0, -1}, costs, 1, NULL, &problem), "an edge names city -1");
    BAD(tourkit_problem_from_directed_edges(2, ends, costs, -1, NULL, &problem), "the number of edges is -1");
    BAD(tourkit_problem_from_directed_edges(2, NULL, costs, 1, NULL, &problem), "ends is a null pointer");
    BAD(tourkit_problem_from_directed_edges(2, ends, NULL, 1, NULL, &problem), "costs is a null pointer");
    REFUSED(tourkit_problem_from_directed_edges(20001, ends, costs, 1, NULL, &problem), TOURKIT_ERROR_TOO_LARGE,
            "limit of 20000");

    const Costs negative = marked(random_costs(1, 0), -1);
    write_atsp("bad.atsp", &negative);
    REFUSED(tourkit_problem_from_tsplib("bad.atsp", &problem), TOURKIT_ERROR_FILE, "from_directed_tsplib");
    REFUSED(tourkit_problem_from_directed_tsplib("bad.atsp", NULL, &problem), TOURKIT_ERROR_FILE,
            "line 9: the cost from city 1 to city 4 is -1");
    CHECK(remove("bad.atsp") == 0);
    BAD(tourkit_problem_from_directed_tsplib(NULL, NULL, &problem), "path is a null pointer");
}

static void null_handles(void)
{
    BAD(tourkit_cost_rules_new(NULL), "null pointer");
    BAD(tourkit_cost_rules_set_allow_negative(NULL, 1), "rules is a null pointer");
    BAD(tourkit_cost_rules_set_no_link(NULL, 0), "rules is a null pointer");
    BAD(tourkit_options_set_maximize(NULL, 1), "options is a null pointer");
    BAD(tourkit_options_set_revisit(NULL, 1), "options is a null pointer");
    BAD(tourkit_options_set_target(NULL, -1), "options is a null pointer");
    CHECK(!tourkit_problem_is_directed(NULL) && isnan(tourkit_solution_upper_bound(NULL)));
    CHECK(!tourkit_solution_walk(NULL) && !tourkit_solution_walk_cities(NULL));
    tourkit_cost_rules_free(NULL);
}

int main(void)
{
    directions();
    cost_rules();
    negative_targets();
    bound_in_progress();
    bad_matrices();
    bad_edges_and_files();
    null_handles();
    walks();
    planted_tour();
    return 0;
}

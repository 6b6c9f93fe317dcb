/* Many machines on one problem: each rank solves with its own seed, then recombines the tours of all ranks.
 *
 *     mpirun -n RANKS ./recombine FILE.tsp SECONDS
 *
 * Each of the two stages takes at most SECONDS. Rank 0 prints the costs, then the best tour with cities from 1. */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <tourkit.h>

static void give_up(const char *why)
{
    fprintf(stderr, "%s\n", why);
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    exit(EXIT_FAILURE);
}

static void check(int error)
{
    if (error)
        give_up(tourkit_last_error());
}

/* Solves from the first `starts` tours, then replaces tours and costs with the new ones of all ranks. */
static void solve_and_share(const tourkit_problem *problem, int seed, double seconds, int starts, int *tours,
                            double *costs)
{
    const int cities = tourkit_problem_cities(problem);
    tourkit_options *options;
    check(tourkit_options_new(&options));
    check(tourkit_options_set_seed(options, seed));
    check(tourkit_options_set_time_limit(options, seconds));
    for (int i = 0; i < starts; i++)
        check(tourkit_options_add_initial_tour(options, tours + (size_t)i * cities, cities));

    tourkit_solution *solution;
    check(tourkit_solve(problem, options, &solution));
    const double cost = tourkit_solution_cost(solution);
    MPI_Allgather(tourkit_solution_tour(solution), cities, MPI_INT, tours, cities, MPI_INT, MPI_COMM_WORLD);
    MPI_Allgather(&cost, 1, MPI_DOUBLE, costs, 1, MPI_DOUBLE, MPI_COMM_WORLD);
    tourkit_solution_free(solution);
    tourkit_options_free(options);
}

int main(int argc, char **argv)
{
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    char *rest = NULL;
    const double seconds = argc == 3 ? strtod(argv[2], &rest) : 0;
    if (!(seconds > 0) || *rest)
        give_up("usage: recombine FILE.tsp SECONDS");

    tourkit_problem *problem;
    check(tourkit_problem_from_tsplib(argv[1], &problem));
    const int cities = tourkit_problem_cities(problem);
    int *tours = calloc((size_t)ranks * cities, sizeof *tours);
    double *costs = calloc(ranks, sizeof *costs);
    if (!tours || !costs)
        give_up("out of memory");

    solve_and_share(problem, 1 + rank, seconds, 0, tours, costs);
    for (int i = 0; rank == 0 && i < ranks; i++)
        printf("rank %d alone: %.17g\n", i, costs[i]);

    solve_and_share(problem, 1 + ranks + rank, seconds, ranks, tours, costs);
    if (rank == 0) {
        int best = 0;
        for (int i = 1; i < ranks; i++)
            best = costs[i] < costs[best] ? i : best;
        printf("recombined: %.17g\n", costs[best]);
        for (int i = 0; i < cities; i++)
            printf("%d\n", tours[(size_t)best * cities + i] + 1);
    }

    free(costs);
    free(tours);
    tourkit_problem_free(problem);
    MPI_Finalize();
    return EXIT_SUCCESS;
}

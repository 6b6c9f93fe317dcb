/* The shortest round trip through ten European capitals, with tourkit's own API. */
#include <stdio.h>
#include <stdlib.h>
#include <tourkit.h>

#define CITIES 10
#define EARTH_RADIUS_KM 6371.0

static const char *const names[CITIES] = {"London", "Rome",   "Oslo",   "Madrid", "Vienna",
                                          "Paris",  "Warsaw", "Lisbon", "Berlin", "Athens"};
/* Latitude, then longitude. */
static const double places[2 * CITIES] = {51.5, -0.1, 41.9, 12.5, 59.9, 10.8, 40.4, -3.7, 48.2, 16.4,
                                          48.9, 2.4,  52.2, 21.0, 38.7, -9.1, 52.5, 13.4, 38.0, 23.7};

int main(void)
{
    tourkit_problem *problem = NULL;
    tourkit_options *options = NULL;
    tourkit_solution *solution = NULL;

    /* Each call returns 0 on success, so the first error ends the chain. */
    const int failed = tourkit_problem_from_lat_lon(places, CITIES, EARTH_RADIUS_KM, &problem) ||
                       tourkit_options_new(&options) || tourkit_options_set_time_limit(options, 1.0) ||
                       tourkit_solve(problem, options, &solution);
    if (failed) {
        fprintf(stderr, "%s\n", tourkit_last_error());
    } else {
        printf("%.0f km (%s)\n", tourkit_solution_cost(solution),
               tourkit_status_name(tourkit_solution_status(solution)));
        const int *tour = tourkit_solution_tour(solution);
        for (int i = 0; i < CITIES; i++)
            printf("%s\n", names[tour[i]]);
    }

    tourkit_solution_free(solution);
    tourkit_options_free(options);
    tourkit_problem_free(problem);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

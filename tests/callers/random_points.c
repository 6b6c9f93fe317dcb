/* Usage: random_points CITIES SEED. Prints the cost and tmode of one run. */
#include "check.h"

int main(int argc, char **argv)
{
    CHECK(argc == 3);
    Matrix matrix = random_points(atoi(argv[1]));
    Run run = solve_from_seed(matrix, -1, -1, atoi(argv[2]));
    CHECK(run.alg_stats[5] <= run.cost);
    printf("%.0f %" NAG_IFMT "\n", run.cost, run.tmode);
    free(matrix.dm);
    return 0;
}

/* The 21-city optimum does not depend on luck. */
#include "check.h"

int main(void)
{
    Matrix uk = uk21();
    int misses = 0;
    for (Integer genid = 1; genid <= 6; genid++) {
        for (Integer seed = 1; seed <= 200; seed++) {
            State state = seeded(genid, seed);
            Run run = solve(uk, -1, -1, &state);
            if (run.cost != UK21_OPTIMUM) {
                fprintf(stderr, "generator %" NAG_IFMT ", seed %" NAG_IFMT ": cost %.0f\n", genid, seed, run.cost);
                misses++;
            }
        }
    }
    free(uk.dm);
    return misses > 0;
}

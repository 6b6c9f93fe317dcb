/* The best of ten runs. Each call advances the state, so the next one searches differently. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tourkit.h>

#include "uk21.h"

int main(void)
{
    const int genid = 1, seed = 1762543;
    int state[17], lstate = 17, ifail;
    g05kf(genid, 0, &seed, 1, state, &lstate, &ifail);
    if (ifail != 0) {
        fprintf(stderr, "g05kf failed with ifail = %d\n", ifail);
        return EXIT_FAILURE;
    }

    double dm[UK21_CITIES * UK21_CITIES] = {0};
    uk21_fill(dm);

    int best_path[UK21_CITIES];
    double best_cost = 0, bound = -1;
    printf("Run         Cost  Lower bound  Mode\n");
    for (int run = 1; run <= 10; run++) {
        int path[UK21_CITIES], tmode;
        double cost, alg_stats[6];
        h03bb(UK21_CITIES, dm, bound, -1, path, &cost, &tmode, alg_stats, state, &ifail);
        if (ifail != 0) {
            fprintf(stderr, "h03bb failed with ifail = %d\n", ifail);
            return EXIT_FAILURE;
        }
        /* Only the first run has to compute the bound. */
        bound = alg_stats[5];
        printf("%3d %12.2f %12.2f %5d\n", run, cost, bound, tmode);
        if (run == 1 || cost < best_cost) {
            best_cost = cost;
            memcpy(best_path, path, sizeof path);
        }
    }

    printf("\n");
    uk21_print_tour(best_path, best_cost);
    return EXIT_SUCCESS;
}

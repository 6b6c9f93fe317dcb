/* The 21-city run through the plain interface, which reports errors in ifail and never prints or stops. */
#include <stdio.h>
#include <stdlib.h>
#include <tourkit.h>

#include "uk21.h"

int main(void)
{
    const int genid = 2, subid = 53, seed[] = {304950, 889934, 209094, 23423990};
    int state[21], lstate = 21, ifail;
    g05kf(genid, subid, seed, 4, state, &lstate, &ifail);
    if (ifail != 0) {
        fprintf(stderr, "g05kf failed with ifail = %d\n", ifail);
        return EXIT_FAILURE;
    }

    double dm[UK21_CITIES * UK21_CITIES] = {0};
    uk21_fill(dm);

    /* No bound is known and no target is set. */
    const double bound = -1, targc = -1;
    int path[UK21_CITIES], tmode;
    double cost, alg_stats[6];
    h03bb(UK21_CITIES, dm, bound, targc, path, &cost, &tmode, alg_stats, state, &ifail);
    if (ifail != 0) {
        fprintf(stderr, "h03bb failed with ifail = %d\n", ifail);
        return EXIT_FAILURE;
    }

    printf("h03bb example results\n\n");
    uk21_print_run(path, cost, tmode, alg_stats);
    return EXIT_SUCCESS;
}

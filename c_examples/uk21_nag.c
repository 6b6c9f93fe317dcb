/* The 21-city run as a program for the NAG C Library would make it: nothing here names tourkit. */
#include <nag.h>
#include <nag_stdlib.h>
#include <nagg05.h>
#include <nagh03.h>
#include <stdio.h>

#include "uk21.h"

int main(void)
{
    Integer seed[] = {304950, 889934, 209094, 23423990};
    Integer path[UK21_CITIES], tmode, lstate = 0;
    double dm[UK21_CITIES * UK21_CITIES] = {0}, cost, alg_stats[6];
    NagError fail;
    INIT_FAIL(fail);
    uk21_fill(dm);

    /* A call with lstate < 1 asks how long the state must be. NAGERR_DEFAULT makes any error end the program. */
    nag_rand_init_repeatable(Nag_WichmannHill_I, 53, seed, 4, NULL, &lstate, NAGERR_DEFAULT);
    Integer *state = NAG_ALLOC(lstate, Integer);
    if (!state) {
        fprintf(stderr, "no memory for a state of %" NAG_IFMT " integers\n", lstate);
        return EXIT_FAILURE;
    }
    nag_rand_init_repeatable(Nag_WichmannHill_I, 53, seed, 4, state, &lstate, NAGERR_DEFAULT);

    nag_mip_tsp_simann(UK21_CITIES, dm, -1.0, -1.0, path, &cost, &tmode, alg_stats, state, &fail);
    NAG_FREE(state);
    if (fail.code != NE_NOERROR) {
        fprintf(stderr, "%s\n", fail.message);
        return EXIT_FAILURE;
    }

    printf("h03bb example results\n\n");
    uk21_print_run(path, cost, tmode, alg_stats);
    return EXIT_SUCCESS;
}

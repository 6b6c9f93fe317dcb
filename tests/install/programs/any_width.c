/* The 21 cities, from a source that is both C and C++ and suits either Integer. */
#include <nag.h>

#include "uk21.h"

int main(void)
{
    Integer seed[] = {304950, 889934, 209094, 23423990}, state[21], lstate = 21, path[UK21_CITIES], tmode;
    double dm[UK21_CITIES * UK21_CITIES] = {0}, cost, alg_stats[6];
    uk21_fill(dm);
    g05kfc(Nag_WichmannHill_I, 53, seed, 4, state, &lstate, NAGERR_DEFAULT);
    h03bbc(UK21_CITIES, dm, -1, -1, path, &cost, &tmode, alg_stats, state, NAGERR_DEFAULT);
    printf("%zu-bit Integer\n", 8 * sizeof(Integer));
    printf("Lower bound            : %12.2f\nFinal cost             : %12.2f\n", alg_stats[5], cost);
    for (int i = 0; i < UK21_CITIES; i++)
        printf(" %" NAG_IFMT, path[i]);
    return 0;
}

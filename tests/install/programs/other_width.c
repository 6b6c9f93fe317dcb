/* Calls the library of the other Integer width, as a program built without our header would.
 * Each call must fail, print why, and write no more than the caller has room for. */
#define TOURKIT_NO_WIDTH_CHECK
#include <assert.h>
#include <tourkit.h>

/* In a 32-bit program, each integer and its neighbour make up one 64-bit integer. */
typedef struct {
    _Alignas(8) Integer value;
    Integer neighbour;
} Pair;

int main(void)
{
    _Alignas(8) Integer seed[] = {5, 6}, state[64] = {0}, path[8] = {0};
    Pair genid = {1, 7}, two = {2, 7}, one = {1, 7}, lstate = {17, 7}, ifail = {-1, 7};
    g05kff_(&genid.value, &one.value, seed, &two.value, state, &lstate.value, &ifail.value);
    assert(ifail.value != 0 && ifail.neighbour == 7 && state[0] == 0);

    /* A state saved by a program of our own width. The scalars happen to read correctly in either width. */
    _Alignas(8) Integer saved[64] = {0x544B524E, 1, 1, 0};
    Pair three = {3, 0}, tmode = {0, 0};
    double dm[9] = {0, 0, 0, 1, 0, 0, 1, 1, 0}, none = -1, cost, alg_stats[6];
    ifail.value = -1;
    h03bbf_(&three.value, dm, &none, &none, path, &cost, &tmode.value, alg_stats, saved, &ifail.value);
    assert((int32_t)ifail.value == 9 && ifail.neighbour == 7 && path[0] == 0);

    _Alignas(8) Integer irow[] = {1, 2}, icol[] = {2, 3};
    double d[] = {1, 1};
    ifail.value = -1;
    h03adf_(&three.value, &one.value, &three.value, &one.value, &two.value, d, irow, icol, &cost, path, NULL, NULL,
            &ifail.value);
    assert(ifail.value != 0 && ifail.neighbour == 7 && path[0] == 0);

#ifndef TOURKIT_INTEGER64
    /* Integers where no 64-bit one can lie. */
    ifail = (Pair){7, -1};
    g05kgf_(&genid.neighbour, &one.value, state, &lstate.value, &ifail.neighbour);
    assert(ifail.neighbour == 1 && ifail.value == 7 && state[0] == 0);
#endif
    return 0;
}

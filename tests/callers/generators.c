/* g05kf, g05kg and g05sa when they succeed. */
#include "check.h"

#define DRAWS 700

static const Nag_BaseRNG generators[] = {Nag_Basic,           Nag_WichmannHill_I, Nag_MersenneTwister,
                                         Nag_WichmannHill_II, Nag_ACORN,          Nag_MRG32k3a};
/* The lengths that callers hard-code; ACORN's is for subid 0. */
static const Integer state_lengths[] = {17, 21, 633, 29, 34, 61};

static void generator_1_gives_the_published_numbers(void)
{
    const double published[] = {0.6364, 0.1065, 0.7460, 0.7983, 0.1046, 0.4925, 0.3843, 0.7871, 0.4982, 0.6717};
    Integer seed = 1762543, state[17], lstate = 17;
    double x[10];
    nag_rand_init_repeat(Nag_Basic, 0, &seed, 1, state, &lstate, NAGERR_DEFAULT);
    g05sac(3, state, x, NAGERR_DEFAULT);
    nag_rand_basic(3, state, x + 3, NAGERR_DEFAULT);
    nag_rand_dist_uniform01(4, state, x + 6, NAGERR_DEFAULT);
    for (int i = 0; i < COUNT(published); i++)
        CHECK(fabs(x[i] - published[i]) <= 0.00005);
}

static void a_query_gives_the_length(int index)
{
    Integer seed = 1, lengths[] = {0, -1, 0, -1}, ifail;
    g05kf(index + 1, 0, &seed, 1, NULL, &lengths[0], &ifail);
    CHECK_EQUAL(ifail, -1);
    g05kg(index + 1, 0, NULL, &lengths[1], &ifail);
    CHECK_EQUAL(ifail, -1);

    NagError fail;
    SET_FAIL(fail);
    g05kfc(generators[index], 0, &seed, 1, NULL, &lengths[2], &fail);
    CHECK_EQUAL(fail.code, NE_NOERROR);
    g05kgc(generators[index], 0, NULL, &lengths[3], NAGERR_DEFAULT);
    for (int i = 0; i < COUNT(lengths); i++)
        CHECK_EQUAL(lengths[i], state_lengths[index]);
}

static void a_state_of_that_length_is_enough(int index)
{
    /* On the heap, where Valgrind sees a step past the end. */
    Integer seed = 99, lstate = state_lengths[index], *state = NAG_ALLOC(lstate, Integer), ifail;
    double x[DRAWS], again[DRAWS], sum = 0;
    CHECK(state);
    nag_rand_init_repeatable(generators[index], 0, &seed, 1, state, &lstate, NAGERR_DEFAULT);
    g05sac(DRAWS, state, x, NAGERR_DEFAULT);
    for (int i = 0; i < DRAWS; i++) {
        CHECK(x[i] > 0 && x[i] <= 1);
        sum += x[i];
    }
    CHECK(fabs(sum / DRAWS - 0.5) < 0.05);

    g05kf(index + 1, 0, &seed, 1, state, &lstate, &ifail);
    CHECK_EQUAL(ifail, 0);
    g05sac(1, state, again, NAGERR_DEFAULT);
    g05sac(0, state, again, NAGERR_DEFAULT);
    g05sac(DRAWS - 1, state, again + 1, NAGERR_DEFAULT);
    CHECK(memcmp(x, again, sizeof x) == 0);
    NAG_FREE(state);
}

static void nonrepeatable_streams_differ(int index)
{
    Integer states[3][LONGEST_STATE + 1], lstate = LONGEST_STATE + 1, ifail;
    double x[3][4];
    g05kg(index + 1, 0, states[0], &lstate, &ifail);
    CHECK_EQUAL(ifail, 0);
    nag_rand_init_nonrepeat(generators[index], 0, states[1], &lstate, NAGERR_DEFAULT);
    nag_rand_init_nonrepeatable(generators[index], 0, states[2], &lstate, NAGERR_DEFAULT);
    CHECK_EQUAL(lstate, LONGEST_STATE + 1);
    for (int i = 0; i < 3; i++)
        g05sac(4, states[i], x[i], NAGERR_DEFAULT);
    for (int i = 0; i < 3; i++)
        CHECK(memcmp(x[i], x[(i + 1) % 3], sizeof x[i]) != 0);
}

int main(void)
{
    generator_1_gives_the_published_numbers();
    for (int index = 0; index < COUNT(generators); index++) {
        CHECK_EQUAL(generators[index], 2150 + index);
        a_query_gives_the_length(index);
        a_state_of_that_length_is_enough(index);
        nonrepeatable_streams_differ(index);
    }
    return 0;
}

/* Each error through the plain and the NAG C interface, neither of which prints here. */
#include <stddef.h>

#include "check.h"

static NagError quiet(void)
{
    NagError fail;
    INIT_FAIL(fail);
    return fail;
}

static void check_h03bb_refuses(Matrix matrix, State state, Integer ifail, int code, const char *argument)
{
    const State before = state;
    Run run = attempt(matrix, -1, -1, state.words);
    check_refused(matrix.nc, &run, ifail);

    NagError fail = quiet();
    run = (Run){.ifail = ifail, .alg_stats = {1, 1, 1, 1, 1, 1}};
    h03bbc(matrix.nc, matrix.dm, -1, -1, run.path, &run.cost, &run.tmode, run.alg_stats, state.words, &fail);
    check_refused(matrix.nc, &run, ifail);
    CHECK_EQUAL(fail.code, code);
    CHECK(strstr(fail.message, argument));
    CHECK(same_state(&state, &before));
}

static void h03bb_refuses_a_bad_matrix(void)
{
    Matrix uk = uk21();
    check_h03bb_refuses((Matrix){0, uk.dm}, seeded(1, 1), 1, NE_INT, "nc");
    check_h03bb_refuses((Matrix){-3, uk.dm}, seeded(1, 1), 1, NE_INT, "-3");
    const double bad_distances[] = {-1, -INFINITY, NAN};
    for (int i = 0; i < COUNT(bad_distances); i++) {
        *entry(uk, 20, 21) = bad_distances[i];
        check_h03bb_refuses(uk, seeded(1, 1), 2, NE_REAL_ARRAY, "dm");
    }
    free(uk.dm);

    Matrix trivial = equal_distances(2, -1);
    check_h03bb_refuses(trivial, seeded(1, 1), 2, NE_REAL_ARRAY, "dm");
    free(trivial.dm);
}

static void a_bad_state_is_refused(Matrix uk)
{
    State zeros = {{0}};
    check_h03bb_refuses(uk, zeros, 9, NE_INVALID_STATE, "state");
    double x;
    NagError fail = quiet();
    g05sac(1, zeros.words, &x, &fail);
    CHECK_EQUAL(fail.code, NE_INVALID_STATE);
}

/* The shortest state, on the heap: Valgrind sees it if damage makes it pass for a longer one. */
static void a_damaged_state_is_not_read_past_its_end(Matrix uk)
{
    const State good = seeded(1, 1);
    Integer *state = NAG_ALLOC(17, Integer);
    CHECK(state);
    for (int word = 0; word < 17; word++) {
        /* Zeros may be padding. */
        for (int bit = 0; good.words[word] != 0 && bit < 31; bit++) {
            memcpy(state, good.words, 17 * sizeof *state);
            state[word] ^= 1 << bit;
            Run run = attempt(uk, -1, -1, state);
            check_refused(uk.nc, &run, 9);
        }
    }
    NAG_FREE(state);
}

static void the_generators_refuse_bad_arguments(void)
{
    const struct {
        Integer genid, seed, lseed, lstate, g05kf_ifail, g05kg_ifail;
        int code;
    } cases[] = {
        {0, 1, 1, 17, 1, 1, NE_BAD_PARAM}, {7, 1, 1, 17, 1, 1, NE_BAD_PARAM}, {1, 0, 1, 17, 3, 0, NE_INT_ARRAY},
        {1, 1, 0, 17, 4, 0, NE_INT},       {1, 1, 1, 16, 6, 4, NE_INT},       {3, 1, 1, 632, 6, 4, NE_INT},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        Integer genid = cases[i].genid, lstate = cases[i].lstate, state[LONGEST_STATE], ifail;
        Nag_BaseRNG generator = (Nag_BaseRNG)(Nag_Basic + genid - 1);
        NagError fail = quiet();
        g05kf(genid, 0, &cases[i].seed, cases[i].lseed, state, &lstate, &ifail);
        CHECK_EQUAL(ifail, cases[i].g05kf_ifail);
        g05kfc(generator, 0, &cases[i].seed, cases[i].lseed, state, &lstate, &fail);
        CHECK_EQUAL(fail.code, cases[i].code);
        g05kg(genid, 0, state, &lstate, &ifail);
        CHECK_EQUAL(ifail, cases[i].g05kg_ifail);
        g05kgc(generator, 0, state, &lstate, &fail);
        CHECK_EQUAL(fail.code, ifail ? cases[i].code : NE_NOERROR);
        CHECK_EQUAL(lstate, cases[i].lstate);
    }

    double x;
    NagError fail = quiet();
    g05sac(-1, seeded(1, 1).words, &x, &fail);
    CHECK_EQUAL(fail.code, NE_INT);
}

/* In the loops below: the pointer, unless it is this one's turn to be null. */
#define OR_NULL(turn, pointer) (null == (turn) ? NULL : (pointer))

static void null_pointers_are_errors(Matrix uk)
{
    /* ifail is the argument's position. */
    const Integer h03bb_positions[] = {2, 5, 6, 7, 8, 9}, g05kf_positions[] = {3, 5, 6}, g05kg_positions[] = {3, 4};
    const State before = seeded(1, 1);
    State state = before;
    NagError fail = quiet();
    Integer seed = 2, lstate = 17, ifail;
    Run run;
    for (int null = 0; null < 6; null++) {
        h03bb(uk.nc, OR_NULL(0, uk.dm), -1, -1, OR_NULL(1, run.path), OR_NULL(2, &run.cost), OR_NULL(3, &run.tmode),
              OR_NULL(4, run.alg_stats), OR_NULL(5, state.words), &ifail);
        CHECK_EQUAL(ifail, h03bb_positions[null]);
        h03bbc(uk.nc, OR_NULL(0, uk.dm), -1, -1, OR_NULL(1, run.path), OR_NULL(2, &run.cost), OR_NULL(3, &run.tmode),
               OR_NULL(4, run.alg_stats), OR_NULL(5, state.words), &fail);
        CHECK(fail.code != NE_NOERROR && strstr(fail.message, "null"));
    }
    for (int null = 0; null < 3; null++) {
        g05kf(1, 0, OR_NULL(0, &seed), 1, OR_NULL(1, state.words), OR_NULL(2, &lstate), &ifail);
        CHECK_EQUAL(ifail, g05kf_positions[null]);
    }
    for (int null = 0; null < 2; null++) {
        g05kg(1, 0, OR_NULL(0, state.words), OR_NULL(1, &lstate), &ifail);
        CHECK_EQUAL(ifail, g05kg_positions[null]);
        g05sac(1, OR_NULL(0, state.words), OR_NULL(1, &run.cost), &fail);
        CHECK(fail.code != NE_NOERROR && strstr(fail.message, "null"));
    }
    CHECK(same_state(&state, &before));

    /* With nowhere to put ifail, the other outputs still show the error. */
    run = (Run){.ifail = 1};
    h03bb(0, uk.dm, -1, -1, run.path, &run.cost, &run.tmode, run.alg_stats, state.words, NULL);
    check_refused(0, &run, 1);
}

static int handler_calls;

static void handler(char *message, int code, char *name)
{
    CHECK(strstr(message, "-7"));
    CHECK_EQUAL(code, NE_INT);
    CHECK(strstr(name, "g05sa"));
    handler_calls++;
}

static void the_handler_hears_of_errors_only(void)
{
    double x;
    NagError fail = quiet();
    fail.handler = handler;
    g05sac(-7, seeded(1, 1).words, &x, &fail);
    CHECK_EQUAL(handler_calls, 1);
    g05sac(1, seeded(1, 1).words, &x, &fail);
    CHECK_EQUAL(handler_calls, 1);
    CHECK_EQUAL(fail.code, NE_NOERROR);
}

/* Some callers allocate a NagError without its last two fields. */
static void the_end_of_a_nag_error_is_not_written(void)
{
    double x;
    NagError fail = quiet();
    fail.iflag = fail.ival = 77;
    for (Integer n = -1; n <= 1; n++)
        g05sac(n, seeded(1, 1).words, &x, &fail);
    CHECK(fail.iflag == 77 && fail.ival == 77);
    CHECK(offsetof(NagError, message) == 8 && offsetof(NagError, handler) == 520);
}

int main(void)
{
    Matrix uk = uk21();
    h03bb_refuses_a_bad_matrix();
    a_bad_state_is_refused(uk);
    a_damaged_state_is_not_read_past_its_end(uk);
    the_generators_refuse_bad_arguments();
    null_pointers_are_errors(uk);
    the_handler_hears_of_errors_only();
    the_end_of_a_nag_error_is_not_written();
    free(uk.dm);
    return 0;
}

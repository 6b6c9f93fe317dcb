/* What a successful h03bb returns: each tmode, the bound, the state, and the two triangles. */
#include "check.h"

static void up_to_three_cities_are_trivial(void)
{
    for (Integer nc = 1; nc <= 3; nc++) {
        Matrix matrix = equal_distances(nc, 5);
        Run run = solve_from_seed(matrix, -1, -1, 1);
        CHECK_EQUAL(run.tmode, 0);
        for (int i = 0; i < 5; i++)
            CHECK_EQUAL(run.alg_stats[i], 0);
        free(matrix.dm);
    }
}

static void reaching_the_bound_is_tmode_0(Matrix uk)
{
    Run run = solve_from_seed(uk, UK21_OPTIMUM, -1, 1);
    CHECK_EQUAL(run.tmode, 0);
    CHECK_EQUAL(run.cost, UK21_OPTIMUM);
    CHECK_EQUAL(run.alg_stats[5], UK21_OPTIMUM);
}

static void reaching_the_target_is_tmode_2(Matrix uk)
{
    Run run = solve_from_seed(uk, -1, 40000, 1);
    CHECK_EQUAL(run.tmode, 2);
    CHECK(run.cost <= UK21_BOUND + 40000);
}

static void the_published_run_stalls_with_tmode_3(Matrix uk)
{
    Integer seed[] = {304950, 889934, 209094, 23423990}, lstate = 21;
    State state;
    g05kfc(Nag_WichmannHill_I, 53, seed, 4, state.words, &lstate, NAGERR_DEFAULT);
    Run run = solve(uk, -1, -1, &state);
    CHECK_EQUAL(run.tmode, 3);
    CHECK_EQUAL(run.cost, UK21_OPTIMUM);
    CHECK_EQUAL(run.alg_stats[5], UK21_BOUND);
    CHECK(run.alg_stats[1] > 0 && run.alg_stats[4] > 0);
    CHECK(run.cost <= run.alg_stats[3] && run.alg_stats[3] <= run.alg_stats[2]);
}

static void no_improving_move_is_tmode_4(void)
{
    Matrix matrix = equal_distances(12, 5);
    CHECK_EQUAL(solve_from_seed(matrix, 10, -1, 1).tmode, 4);
    /* The computed bound is the cost, and tmode 0 wins. */
    CHECK_EQUAL(solve_from_seed(matrix, -1, -1, 1).tmode, 0);
    free(matrix.dm);
}

static void the_state_decides_the_run_and_is_advanced(Matrix uk)
{
    State start = seeded(3, 7), state = start;
    Run first = solve(uk, -1, -1, &state);
    CHECK(!same_state(&state, &start));
    Run second = solve(uk, -1, -1, &state);
    CHECK(!same_run(uk.nc, &first, &second));

    /* None of these changes the bound in use or sets a target. */
    const double bounds[] = {-1, 0, NAN, first.alg_stats[5]}, targets[] = {-1, 0, NAN, -1};
    for (int i = 0; i < COUNT(bounds); i++) {
        state = start;
        Run again = solve(uk, bounds[i], targets[i], &state);
        CHECK(same_run(uk.nc, &first, &again));
    }
}

static void only_one_triangle_is_read(Matrix uk)
{
    const Integer nc = uk.nc;
    Run expected = solve_from_seed(uk, -1, -1, 1);
    double with_junk[UK21_CITIES * UK21_CITIES], by_rows[UK21_CITIES][UK21_CITIES] = {{0}};
    for (int i = 0; i < COUNT(with_junk); i++)
        with_junk[i] = i % 2 ? NAN : -1;
    uk21_fill(with_junk);
    Run run = solve_from_seed((Matrix){nc, with_junk}, -1, -1, 1);
    CHECK(same_run(nc, &run, &expected));

    /* A C programmer's upper triangle is the other one. */
    for (Integer i = 0; i < nc; i++)
        for (Integer j = i + 1; j < nc; j++)
            by_rows[i][j] = *entry(uk, i + 1, j + 1);
    run = attempt((Matrix){nc, (double *)by_rows}, -1, -1, seeded(1, 1).words);
    CHECK(same_run(nc, &run, &expected));
}

static void the_nag_c_names_give_the_same_run(Matrix uk)
{
    Run expected = solve_from_seed(uk, -1, -1, 1), run;
    h03bbc(uk.nc, uk.dm, -1, -1, run.path, &run.cost, &run.tmode, run.alg_stats, seeded(1, 1).words, NAGERR_DEFAULT);
    CHECK(same_run(uk.nc, &run, &expected));
    memset(&run, 0, sizeof run);
    nag_mip_tsp_simann(uk.nc, uk.dm, -1, -1, run.path, &run.cost, &run.tmode, run.alg_stats, seeded(1, 1).words,
                       NAGERR_DEFAULT);
    CHECK(same_run(uk.nc, &run, &expected));
}

static void an_infinite_link_is_avoided(void)
{
    Matrix uk = uk21();
    *entry(uk, 1, 18) = INFINITY;
    Run run = solve_from_seed(uk, -1, -1, 1);
    CHECK(run.cost > UK21_OPTIMUM && isfinite(run.cost));
    free(uk.dm);
}

int main(void)
{
    Matrix uk = uk21();
    up_to_three_cities_are_trivial();
    reaching_the_bound_is_tmode_0(uk);
    reaching_the_target_is_tmode_2(uk);
    the_published_run_stalls_with_tmode_3(uk);
    no_improving_move_is_tmode_4();
    the_state_decides_the_run_and_is_advanced(uk);
    only_one_triangle_is_read(uk);
    the_nag_c_names_give_the_same_run(uk);
    an_infinite_link_is_avoided();
    free(uk.dm);
    return 0;
}

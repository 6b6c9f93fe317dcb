/* What the C test programs share. A program that passes prints nothing and exits with 0. */
#ifndef CHECK_H
#define CHECK_H

#include <float.h>
#include <math.h>
#include <nag.h>
#include <nag_stdlib.h>
#include <nagg05.h>
#include <nagh03.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <tourkit.h>

#include "uk21.h"

#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
#define CHECK_EQUAL(actual, expected) check_equal(__FILE__, __LINE__, #actual, (actual), (expected))
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define UK21_OPTIMUM 131580.0
#define UK21_BOUND 106350.0
#define LONGEST_STATE 633
#define MOST_CITIES 1000

static inline void check_failed(const char *file, int line, const char *condition)
{
    fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
    exit(42);
}

static inline void check_equal(const char *file, int line, const char *what, double actual, double expected)
{
    if (actual != expected) {
        fprintf(stderr, "%s is %.17g, not %.17g\n", what, actual, expected);
        check_failed(file, line, what);
    }
}

/* A struct, so that it can be copied and compared. */
typedef struct {
    Integer words[LONGEST_STATE];
} State;

static inline State seeded(Integer genid, Integer seed)
{
    State state = {{0}};
    Integer lstate = LONGEST_STATE, ifail;
    g05kf(genid, 1, &seed, 1, state.words, &lstate, &ifail);
    CHECK_EQUAL(ifail, 0);
    return state;
}

static inline int same_state(const State *a, const State *b)
{
    return memcmp(a, b, sizeof *a) == 0;
}

/* What h03bb is given and what it gives back. */
typedef struct {
    Integer nc;
    double *dm;
} Matrix;

typedef struct {
    Integer path[MOST_CITIES], tmode, ifail;
    double cost, alg_stats[6];
} Run;

/* Left uninitialised, so that Valgrind sees any use of an entry that the caller has not set. */
static inline Matrix new_matrix(Integer nc)
{
    Matrix matrix = {nc, malloc(sizeof(double) * nc * nc)};
    CHECK(nc <= MOST_CITIES && matrix.dm);
    return matrix;
}

/* The entry that h03bb reads for cities a and b, counted from 1. */
static inline double *entry(Matrix matrix, Integer a, Integer b)
{
    return &matrix.dm[(MAX(a, b) - 1) * matrix.nc + MIN(a, b) - 1];
}

static inline Matrix uk21(void)
{
    Matrix matrix = new_matrix(UK21_CITIES);
    uk21_fill(matrix.dm);
    return matrix;
}

static inline Matrix equal_distances(Integer nc, double distance)
{
    Matrix matrix = new_matrix(nc);
    for (Integer b = 2; b <= nc; b++)
        for (Integer a = 1; a < b; a++)
            *entry(matrix, a, b) = distance;
    return matrix;
}

/* Whole distances, so that a tour's cost does not depend on the order of the sum. */
static inline Matrix random_points(Integer nc)
{
    Matrix matrix = new_matrix(nc);
    State state = seeded(1, nc);
    double x[MOST_CITIES], y[MOST_CITIES];
    g05sac(nc, state.words, x, NAGERR_DEFAULT);
    g05sac(nc, state.words, y, NAGERR_DEFAULT);
    for (Integer b = 1; b < nc; b++)
        for (Integer a = 0; a < b; a++)
            *entry(matrix, a + 1, b + 1) = round(1e6 * hypot(x[a] - x[b], y[a] - y[b]));
    return matrix;
}

static inline Run attempt(Matrix matrix, double bound, double targc, Integer *state)
{
    Run run;
    h03bb(matrix.nc, matrix.dm, bound, targc, run.path, &run.cost, &run.tmode, run.alg_stats, state, &run.ifail);
    return run;
}

/* Success: every city once, from city 1 by its shorter leg, at the cost that is reported. */
static inline void check_tour(Matrix matrix, const Run *run)
{
    const Integer nc = matrix.nc, *path = run->path;
    char seen[MOST_CITIES + 1] = {0};
    CHECK_EQUAL(run->ifail, 0);
    CHECK_EQUAL(path[0], 1);
    for (Integer i = 0; i < nc; i++)
        CHECK(path[i] >= 1 && path[i] <= nc && !seen[path[i]]++);
    double cost = 0;
    for (Integer i = 0; nc > 1 && i < nc; i++)
        cost += *entry(matrix, path[i], path[(i + 1) % nc]);
    CHECK_EQUAL(run->cost, cost);
    CHECK(nc == 1 || *entry(matrix, 1, path[1]) <= *entry(matrix, 1, path[nc - 1]));
}

/* Failure: the outputs that NAG documents for any error. */
static inline void check_refused(Integer nc, const Run *run, Integer ifail)
{
    CHECK_EQUAL(run->ifail, ifail);
    CHECK_EQUAL(run->cost, DBL_MAX);
    CHECK_EQUAL(run->tmode, -1);
    for (Integer i = 0; i < nc; i++)
        CHECK_EQUAL(run->path[i], i + 1);
    for (int i = 0; i < 6; i++)
        CHECK_EQUAL(run->alg_stats[i], 0);
}

static inline Run solve(Matrix matrix, double bound, double targc, State *state)
{
    Run run = attempt(matrix, bound, targc, state->words);
    check_tour(matrix, &run);
    return run;
}

static inline Run solve_from_seed(Matrix matrix, double bound, double targc, Integer seed)
{
    State state = seeded(1, seed);
    return solve(matrix, bound, targc, &state);
}

static inline int same_run(Integer nc, const Run *a, const Run *b)
{
    return a->cost == b->cost && a->tmode == b->tmode && memcmp(a->path, b->path, sizeof *a->path * nc) == 0 &&
           memcmp(a->alg_stats, b->alg_stats, sizeof a->alg_stats) == 0;
}

#endif

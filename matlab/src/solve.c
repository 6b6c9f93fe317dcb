/* The steps that tourkit_solve.m takes, and its results. Each step but the first gets the run's number first. */
#include <string.h>

#include "run.h"

static mxArray *row_of_cities(const int *cities, int count)
{
    mxArray *row = mxCreateDoubleMatrix(1, (mwSize)count, mxREAL);
    double *data = mxGetData(row);
    for (int i = 0; i < count; i++)
        data[i] = cities[i] + 1;
    return row;
}

static mxArray *tour_of(const tourkit_solution *solution)
{
    return row_of_cities(tourkit_solution_tour(solution), tourkit_solution_cities(solution));
}

static mxArray *rounds_of(const tourkit_solution *solution)
{
    const char *fields[] = {"cities", "tours", "distinct", "worst", "best", "mean", "times_best"};
    int count = tourkit_solution_rounds(solution), field_count = sizeof fields / sizeof *fields;
    mxArray *rounds = mxCreateStructMatrix((mwSize)count, 1, field_count, fields);
    for (int i = 0; i < count; i++) {
        const tourkit_round *r = tourkit_solution_round(solution, i);
        double values[] = {r->cities, r->tours, r->distinct, r->worst, r->best, r->mean, r->times_best};
        for (int field = 0; field < field_count; field++)
            mxSetFieldByNumber(rounds, (mwIndex)i, field, mxCreateDoubleScalar(values[field]));
    }
    return rounds;
}

static void add_field(mxArray *structure, const char *name, mxArray *value)
{
    mxSetFieldByNumber(structure, 0, mxAddField(structure, name), value);
}

static mxArray *info_of(const tourkit_solution *solution)
{
    const char *first = "status";
    mxArray *info = mxCreateStructMatrix(1, 1, 1, &first);
    mxSetField(info, 0, first, mxCreateString(tourkit_status_name(tourkit_solution_status(solution))));
    add_field(info, "lower_bound", mxCreateDoubleScalar(tourkit_solution_lower_bound(solution)));
    add_field(info, "seconds", mxCreateDoubleScalar(tourkit_solution_seconds(solution)));
    add_field(info, "rounds", rounds_of(solution));
    add_field(info, "estimated_tours", mxCreateDoubleScalar(tourkit_solution_estimated_tours(solution)));
    add_field(info, "upper_bound", mxCreateDoubleScalar(tourkit_solution_upper_bound(solution)));
    add_field(info, "walk", row_of_cities(tourkit_solution_walk(solution), tourkit_solution_walk_cities(solution)));
    return info;
}

static const char *identifier_of(int code)
{
    switch (code) {
    case TOURKIT_ERROR_INPUT: return "tourkit:badInput";
    case TOURKIT_ERROR_TOO_LARGE: return "tourkit:tooLarge";
    case TOURKIT_ERROR_FILE: return "tourkit:badFile";
    case TOURKIT_ERROR_MEMORY: return "tourkit:outOfMemory";
    default: return "tourkit:internal";
    }
}

static int64_t run_number(const Call *call)
{
    if (call->inputs < 1)
        refuse(call, "the run's number is missing.");
    return whole_scalar(call, call->input[0], "the run's number", 1, INT64_MAX);
}

static Run *existing_run(const Call *call)
{
    Run *run = run_numbered(run_number(call));
    if (!run)
        raise_error(call, "tourkit:internal", "the run has already ended.");
    return run;
}

/* The number comes first, so that the clean-up can be in place before there is anything to clean up. */
void call_number_run(const Call *call)
{
    static double latest;
    give(call, 0, mxCreateDoubleScalar(++latest));
}

/* An argument may be freed when this call returns. What the host hands back shares its storage, and is ours to keep. */
static mxArray *share(const mxArray *array)
{
    mxArray *given = (mxArray *)array, *shared;
    mexCallMATLAB(1, &shared, 1, &given, "deal");
    return shared;
}

/* The user's arguments follow the number. Gives the place among them of the progress function, or 0. */
void call_begin_run(const Call *numbered)
{
    int64_t number = run_number(numbered);
    Call call = *numbered;
    call.inputs--;
    call.input = mxCalloc((size_t)numbered->inputs, sizeof *call.input);
    memcpy((void *)call.input, numbered->input + 1, (size_t)call.inputs * sizeof *call.input);
    mxArray *numbers = NULL;
    if (call.inputs > 0 && mxIsDouble(call.input[0]))
        call.input[0] = numbers = share(call.input[0]);

    Request request = read_request(&call);
    if (!run_new(number, &request, numbers))
        raise_error(&call, "tourkit:outOfMemory", "out of memory.");
    give(&call, 0, mxCreateDoubleScalar(request.progress_place));
}

/* The second argument says whether to cancel. Gives the next report of progress, or [] once the run has ended. */
void call_resume_run(const Call *call)
{
    Run *run = existing_run(call);
    if (!run_resume(run, call->inputs > 1 && flag(call, call->input[1], "cancel"))) {
        give(call, 0, mxCreateDoubleMatrix(0, 0, mxREAL));
        return;
    }
    const char *first = "cost";
    mxArray *report = mxCreateStructMatrix(1, 1, 1, &first);
    mxSetField(report, 0, first, mxCreateDoubleScalar(run->progress.cost));
    add_field(report, "seconds", mxCreateDoubleScalar(run->progress.seconds));
    add_field(report, "lower_bound", mxCreateDoubleScalar(run->progress.lower_bound));
    add_field(report, "upper_bound", mxCreateDoubleScalar(run->progress.upper_bound));
    give(call, 0, report);
}

/* Gives the results of a run that has ended. After an error, the clean-up frees it. */
void call_end_run(const Call *call)
{
    Run *run = existing_run(call);
    if (run->code != TOURKIT_OK)
        raise_error(call, identifier_of(run->code), "%s.", run->message);
    give(call, 0, tour_of(run->solution));
    give(call, 1, mxCreateDoubleScalar(tourkit_solution_cost(run->solution)));
    give(call, 2, info_of(run->solution));
    run_free(run);
}

/* The clean-up. An interrupted call has no outputs, yet the work of a long run should not be lost. */
void call_abandon_run(const Call *call)
{
    Run *run = run_numbered(run_number(call));
    if (!run)
        return;
    run_resume(run, 1);
    if (run->solution) {
        mxArray *result = info_of(run->solution);
        add_field(result, "tour", tour_of(run->solution));
        add_field(result, "cost", mxCreateDoubleScalar(tourkit_solution_cost(run->solution)));
        mexPutVariable("global", "tourkit_interrupted", result);
    }
    run_free(run);
}

/* tourkit_solve: the run, its progress function and its results. */
#include "request.h"
#include "shield.h"

/* The link between the library's callback and report_progress in tourkit_solve.m. */
typedef struct {
    const mxArray *reporter, *user_function;
    const tourkit_progress *progress;
    int stop;
    /* What the user's function raised, and what the host threw. Both wait until the library has returned. */
    mxArray *failure;
    void *exception;
} Relay;

static void ask_host(void *data)
{
    Relay *relay = data;
    mxArray *cost = mxCreateDoubleScalar(relay->progress->cost);
    mxArray *seconds = mxCreateDoubleScalar(relay->progress->seconds);
    mxArray *arguments[] = {(mxArray *)relay->reporter, cost, seconds, (mxArray *)relay->user_function}, *answer;
    mexCallMATLAB(1, &answer, relay->user_function ? 4 : 3, arguments, "feval");
    mxDestroyArray(cost);
    mxDestroyArray(seconds);
    if (mxIsStruct(answer)) {
        relay->failure = answer;
    } else {
        relay->stop = mxIsLogicalScalarTrue(answer);
        mxDestroyArray(answer);
    }
}

/* Called even without a user's function, since only running MATLAB code notices Ctrl-C. */
static int relay_progress(const tourkit_progress *progress, void *data)
{
    Relay *relay = data;
    relay->progress = progress;
    if (!relay->stop)
        relay->exception = run_shielded(ask_host, relay);
    relay->stop |= relay->failure || relay->exception;
    return relay->stop;
}

static int run(const Request *request, Relay *relay, tourkit_solution **solution)
{
    tourkit_problem *problem = NULL;
    tourkit_options *options = NULL;
    int code = make_options(request, &options);
    if (code == TOURKIT_OK)
        code = tourkit_options_set_progress(options, relay_progress, relay);
    if (code == TOURKIT_OK)
        code = make_problem(request, &problem);
    if (code == TOURKIT_OK)
        code = tourkit_solve(problem, options, solution);
    tourkit_options_free(options);
    tourkit_problem_free(problem);
    return code;
}

static mxArray *tour_of(const tourkit_solution *solution)
{
    int cities = tourkit_solution_cities(solution);
    const int *tour = tourkit_solution_tour(solution);
    mxArray *row = mxCreateDoubleMatrix(1, (mwSize)cities, mxREAL);
    double *data = mxGetData(row);
    for (int i = 0; i < cities; i++)
        data[i] = tour[i] + 1;
    return row;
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
    return info;
}

/* An interrupted call has no outputs, yet the work of a long run should not be lost. */
static void keep_interrupted(const tourkit_solution *solution)
{
    mxArray *result = info_of(solution);
    add_field(result, "tour", tour_of(solution));
    add_field(result, "cost", mxCreateDoubleScalar(tourkit_solution_cost(solution)));
    mexPutVariable("global", "tourkit_interrupted", result);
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

/* The first input is a handle to report_progress; the user's arguments follow. */
void call_solve(const Call *with_reporter)
{
    Call call = *with_reporter;
    call.inputs--, call.input++;
    Request request = read_request(&call);
    Relay relay = {.reporter = with_reporter->input[0], .user_function = request.progress};
    tourkit_solution *solution = NULL;
    int code = run(&request, &relay, &solution);

    if (relay.exception || relay.failure) {
        if (solution)
            keep_interrupted(solution);
        tourkit_solution_free(solution);
        if (relay.exception)
            throw_again(relay.exception);
        mexCallMATLAB(0, NULL, 1, &relay.failure, "rethrow");
        return;
    }
    if (code != TOURKIT_OK)
        raise_error(&call, identifier_of(code), "%s.", tourkit_last_error_from_one());
    give(&call, 0, tour_of(solution));
    give(&call, 1, mxCreateDoubleScalar(tourkit_solution_cost(solution)));
    give(&call, 2, info_of(solution));
    tourkit_solution_free(solution);
}

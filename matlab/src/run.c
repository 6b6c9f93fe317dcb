#include "run.h"

#include <stdio.h>
#include <stdlib.h>

static Run *runs;

/* The library keeps a message for each thread, so it is copied on the thread that failed. */
static void keep_outcome(Run *run, int code)
{
    run->code = code;
    if (code != TOURKIT_OK)
        snprintf(run->message, sizeof run->message, "%s", tourkit_last_error_from_one());
}

/* It pauses even if the user gave no function, since only running MATLAB code notices Ctrl-C. */
static int pause_at_report(const tourkit_progress *progress, void *data)
{
    Run *run = data;
    if (!run->cancelled) {
        run->progress = *progress;
        coroutine_yield(run->solver);
    }
    return run->cancelled;
}

static void solve(void *data)
{
    Run *run = data;
    keep_outcome(run, tourkit_solve(run->problem, run->options, &run->solution));
}

static void free_all_runs(void)
{
    while (runs)
        run_free(runs);
}

Run *run_new(int64_t number, const Request *request, mxArray *numbers)
{
    Run *run = calloc(1, sizeof *run);
    if (!run)
        return NULL;
    run->number = number;
    run->next = runs;
    runs = run;
    run->numbers = numbers;
    if (numbers)
        mexMakeArrayPersistent(numbers);
    /* The solver's code must not be unloaded under it, by a `clear` or by the host's exit. */
    mexLock();
    mexAtExit(free_all_runs);

    int code = make_options(request, &run->options);
    if (code == TOURKIT_OK)
        code = tourkit_options_set_progress(run->options, pause_at_report, run);
    keep_outcome(run, code);
    if (code == TOURKIT_OK) {
        keep_outcome(run, make_problem(request, &run->problem));
        name_our_options(run->message, sizeof run->message);
    }
    if (run->code == TOURKIT_OK && !(run->solver = coroutine_new(solve, run))) {
        run->code = TOURKIT_ERROR_MEMORY;
        snprintf(run->message, sizeof run->message, "the system has no thread for the solver");
    }
    return run;
}

Run *run_numbered(int64_t number)
{
    Run *run = runs;
    while (run && run->number != number)
        run = run->next;
    return run;
}

int run_resume(Run *run, int cancel)
{
    run->cancelled |= cancel;
    return run->solver && coroutine_resume(run->solver);
}

void run_free(Run *run)
{
    run_resume(run, 1);
    if (run->solver)
        coroutine_free(run->solver);
    tourkit_solution_free(run->solution);
    tourkit_options_free(run->options);
    tourkit_problem_free(run->problem);
    if (run->numbers)
        mxDestroyArray(run->numbers);

    Run **link = &runs;
    while (*link != run)
        link = &(*link)->next;
    *link = run->next;
    free(run);
    mexUnlock();
}

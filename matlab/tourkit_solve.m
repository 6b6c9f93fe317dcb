function [tour, cost, info] = tourkit_solve(varargin)
%TOURKIT_SOLVE  Solve a travelling salesman problem, symmetric or directed.
%   [tour, cost, info] = TOURKIT_SOLVE(D) takes a symmetric matrix of distances.
%   TOURKIT_SOLVE(D, 'Directed', true) takes D(i, j) as the cost from i to j.
%   TOURKIT_SOLVE([from to cost], 'Input', 'edges', 'Directed', true) takes
%   one-way edges. What is not listed is a missing link.
%   TOURKIT_SOLVE(X) takes points, one in each row of 2 or 3 columns.
%   TOURKIT_SOLVE([lat lon], 'Input', 'latlon') takes degrees on a sphere.
%   TOURKIT_SOLVE(file) reads a TSPLIB file. Add 'Directed', true for ATSP.
%   TOURKIT_SOLVE(..., name, value, ...) sets options. [] leaves the default.
%
%   tour is a row that holds each city once, and cost is its length. info has:
%     status       'optimal' (proved), 'target_reached', 'finished',
%                  'time_limit', 'cancelled' or 'infeasible' (proved: every
%                  tour needs a distance of Inf; this one has as few as were
%                  found, and cost and lower_bound are Inf)
%     lower_bound  a cost that no tour falls below, or NaN
%     upper_bound  with Maximize, a cost that no tour exceeds, or NaN
%     walk         with Revisit, every city that is passed, in order; a round
%                  trip's ends with its first city again
%     seconds      how long the run took
%     rounds, estimated_tours  the statistics of 'three-opt'
%
%   Options:
%     Input       'matrix'; 'upper' or 'lower' to read one triangle; 'packed'
%                 for a vector as from PDIST; 'edges'; 'points'; 'latlon'. By
%                 default a square array is a matrix and any other holds points.
%     Directed    true for one-way costs. Tours, Initial and FixedEdges then
%                 have a direction.
%     AllowNegative  true to accept costs below zero
%     NoLink      a value that marks a missing link, as Inf always does, such as
%                 -1, 0 or NaN
%     Maximize    true for the longest tour
%     Revisit     true to let cities be passed again. Each leg is then a shortest
%                 path, tour is the order of first visits, and cost is the walk's.
%     Radius      the sphere's, for 'latlon'. By default 6371, for kilometres.
%     Method      'auto' (default), 'anneal', 'lin-kernighan', 'eax',
%                 'three-opt', 'traveler', 'dynamic' or 'exact'
%     Seed        1 by default
%     Threads     1 by default; 0 for one on each processor
%     TimeLimit   in seconds
%     Target      stop at a tour that costs this much or less; with Maximize,
%                 this much or more
%     Gap         stop once the tour is proved within this fraction of the
%                 optimum, such as 0.01. For 'auto', 'exact' and 'dynamic'.
%     Initial     tours to start from, one in each row
%     Open        true for a path that does not return to its first city
%     Start, End  the first and last city. End makes the path open.
%     FixedEdges  rows of two cities that the tour must join
%     Progress    a function of a struct with cost, seconds, lower_bound and
%                 upper_bound (NaN until proved), called up to 50 times a
%                 second. If it returns true, the run is cancelled.
%   For 'dynamic':    StringLength
%   For 'three-opt':  Rounds, ToursPerRound, Reduction, AlmostThreeOpt,
%                     Probability
%   For 'traveler':   Iterations, Improvements
%
%   After Ctrl-C, or an error in Progress, the best tour so far is in the global
%   variable tourkit_interrupted.
%
%   Example:
%     X = rand(500, 2);
%     tour = tourkit_solve(X, 'TimeLimit', 2);
%     plot(X(tour([1:end 1]), 1), X(tour([1:end 1]), 2), '.-')
%
%   See also H03BB, TRAVELER.

    % The solver pauses at each report, so errors and Ctrl-C strike here and never inside it. See src/run.h.
    number = tourkit_mex('number_run');
    tidy = onCleanup(@() tourkit_mex('abandon_run', number));
    progress_place = tourkit_mex('begin_run', number, varargin{:});
    report = tourkit_mex('resume_run', number);
    while ~isempty(report)
        cancel = progress_place > 0 && asks_to_cancel(varargin{progress_place}, report);
        report = tourkit_mex('resume_run', number, cancel);
    end
    [tour, cost, info] = tourkit_mex('end_run', number);
end

function cancel = asks_to_cancel(progress, report)
    % Asking for no output lets the function have none. If it has one, that becomes ans.
    ans = false; %#ok<NOANS>
    progress(report);
    cancel = isequal(ans, true); %#ok<NOANS>
end

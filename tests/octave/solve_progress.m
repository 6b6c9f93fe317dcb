% The progress function can watch, cancel and fail. Left alone, these runs would last for days.
1;

function note(progress)
    global heard
    heard(end + 1) = progress.cost;
end

function check_interrupted(X)
    global tourkit_interrupted
    assert({sort(tourkit_interrupted.tour), tourkit_interrupted.status}, {1:rows(X), 'cancelled'});
    tourkit_interrupted = [];
end

global heard
rand('state', 2);
X = rand(200, 2);
endless = @(varargin) tourkit_solve(X, 'Method', 'traveler', 'Iterations', 1e15, varargin{:});

[~, cost, info] = endless('Progress', @note, 'TimeLimit', 0.1);
assert(info.status, 'time_limit');
assert(all(diff(heard) <= 0));
assert(heard(end) > 0.999 * cost);

[tour, ~, info] = endless('Progress', @(progress) progress.cost < 30);
assert({sort(tour), info.status}, {1:200, 'cancelled'});

% It gets the bound, which is NaN until there is one.
[~, ~, info] = endless('Progress', @(progress) isnan(progress.lower_bound));
assert(info.status, 'cancelled');
[~, ~, info] = tourkit_solve(X, 'Progress', @(progress) progress.lower_bound > progress.cost / 2);
assert(strcmp(info.status, 'cancelled') && info.lower_bound > 0);

raises('mine:oops', '100% wrong', @() endless('Progress', @(~) error('mine:oops', '100%% wrong')));
check_interrupted(X);

% It may call the solver itself.
[~, ~, info] = endless('Progress', @(progress) isequal(tourkit_solve(0), 1));
assert(info.status, 'cancelled');

% Clearing the MEX file and the variable does not take the solver or its matrix away.
packed = 1:(60 * 59 / 2);
[tour, cost] = tourkit_solve(packed, 'Input', 'packed', 'Progress', @(~) evalin('base', 'clear packed tourkit_mex'));
assert(sort(tour), 1:60);
assert(cost, nthargout(2, @tourkit_solve, (1:(60 * 59 / 2)) + 0, 'Input', 'packed'));

% However a run ends, its thread ends with it, and a run that ends well leaves no result behind.
global tourkit_interrupted
threads = @() numel(readdir('/proc/self/task'));
before = threads();
for attempt = 1:20
    raises('mine:oops', 'oops', @() endless('Progress', @(~) error('mine:oops', 'oops')));
    check_interrupted(X);
    raises('tourkit:badInput', 'limit of 24', @() tourkit_solve(X, 'Method', 'dynamic'));
    tourkit_solve(X(1:5, :));
end
assert(isempty(tourkit_interrupted));
% The system may list a thread for a moment after it has been joined.
assert(threads() <= before + 2);

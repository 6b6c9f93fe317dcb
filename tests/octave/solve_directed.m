% tourkit_solve on one-way costs, with cost rules, for the longest tour and for walks, against brute force.
1;

% Gives the numbers as a matrix, as edges and in a file. They stand for the costs that are meant.
function check_every_input(given, meant, varargin)
    [from, to] = ndgrid(1:rows(given));
    file = fopen('costs.atsp', 'w');
    fprintf(file, 'TYPE: ATSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n', rows(given));
    fprintf(file, 'EDGE_WEIGHT_SECTION\n%s\nEOF\n', sprintf('%d ', given'));
    fclose(file);
    best = shortest_by_brute_force(meant, true);
    for input = {{given}, {[from(:), to(:), given(:)], 'Input', 'edges'}, {'costs.atsp'}}
        [tour, cost, info] = tourkit_solve(input{1}{:}, 'Directed', true, varargin{:});
        assert([cost, path_length(tour, meant), info.lower_bound, info.upper_bound], [best best best NaN]);
        assert({info.status, size(info.walk)}, {'optimal', [1 0]});
    end
end

function cancel = at_upper_bound(progress)
    global heard
    assert(isnan(progress.lower_bound) && ~(progress.upper_bound < progress.cost));
    heard = progress.upper_bound;
    cancel = ~isnan(heard);
end

rand('state', 1);
D = randi(100, 7);
check_every_input(D - 60, D - 60, 'AllowNegative', true);
for marker = [-1 0 NaN]
    check_every_input(merge(D < 20, marker, D), merge(D < 20, Inf, D), 'NoLink', marker);
end
check_every_input(D, D, 'NoLink', []);

% Everything keeps its direction.
directed = @(varargin) tourkit_solve(D, 'Directed', true, varargin{:});
[tour, cost] = directed();
assert(path_length(fliplr(tour), D) > cost && path_length(fliplr(tour), D') == cost);
assert(directed('Initial', [tour 1], 'TimeLimit', 0), tour);
assert(last_output(2, directed, 'Open', true), shortest_by_brute_force(D, false));
for ends = [2 5; 5 2]
    [a, b] = deal(ends(1), ends(2));
    [tour, cost] = directed('Start', a, 'End', b);
    assert([tour([1 end]), cost], [a, b, shortest_by_brute_force(D, false, @(p) p(:, 1) == a & p(:, end) == b)]);
    [tour, cost] = directed('FixedEdges', [a b], 'Start', a);
    assert([tour(1:2), cost], [a, b, shortest_by_brute_force(D, true, @(p) p(:, 1) == a & p(:, 2) == b)]);
end

% The rules on a symmetric matrix.
S = D + D' - 120;
best = shortest_by_brute_force(merge(S == min(S(1, 2:end)), Inf, S), true);
rules = {'AllowNegative', true, 'NoLink', min(S(1, 2:end))};
assert(last_output(2, @tourkit_solve, S, rules{:}), best);
assert(last_output(2, @tourkit_solve, triu(S), 'Input', 'upper', rules{:}), best);
[~, cost, info] = tourkit_solve(S - 200, 'AllowNegative', true, 'Method', 'traveler', 'Target', -1);
assert(cost < -1 && strcmp(info.status, 'target_reached'));

[tour, cost, info] = directed('Maximize', true);
longest = -shortest_by_brute_force(-D, true);
assert([cost, path_length(tour, D), info.upper_bound, info.lower_bound], [longest longest longest NaN]);
global heard
[~, cost, info] = tourkit_solve(rand(40, 2), 'Maximize', true, 'Progress', @at_upper_bound);
assert(heard >= info.upper_bound && heard < 2 * cost);

% A one-way loop with a dead end off city 2.
streets = [1 3 1; 3 2 2; 2 1 4; 2 4 8; 4 2 16];
edges = {'Input', 'edges', 'Directed', true};
assert(last_output(3, @tourkit_solve, streets, edges{:}).status, 'infeasible');
[tour, cost, info] = tourkit_solve(streets, edges{:}, 'Revisit', true);
assert({tour, cost, info.walk}, {[1 3 2 4], 31, [1 3 2 4 2 1]});

bad = @(words, varargin) raises('tourkit:badArgument', words, @() tourkit_solve(varargin{:}));
refused = @(words, varargin) raises('tourkit:badInput', words, @() tourkit_solve(varargin{:}));
refused('city 5', [streets; 5 5 0], edges{:}, 'Revisit', true);
refused('; for one-way costs, add ''Directed'', true.', D);
refused('; for one-way costs, add ''Directed'', true.', D, 'NoLink', -1, 'Directed', false);
raises('tourkit:badFile', 'ATSP; for one-way costs, add ''Directed'', true.', @() tourkit_solve('costs.atsp'));
refused('unless AllowNegative or NoLink', S);
refused('needs a symmetric problem', D, 'Directed', true, 'Method', 'anneal');
refused('from city 1 to city 3 is given twice', [streets; 1 3 9], edges{:});
D(2, 5) = -4;
refused('from city 2 to city 5 is -4', D, 'Directed', true);
bad('need ''Directed'', true', streets, 'Input', 'edges');
bad('''Input'', ''edges''', streets, 'Directed', true);
bad('whole square matrix', D, 'Directed', true, 'Input', 'upper');
bad('3 columns', streets(:, 1:2), edges{:});
bad('edges(2) = 0', [1 2 5; 0 1 5], edges{:});
bad('not coordinates', rand(5, 2), 'NoLink', 0);
bad('NoLink must be a scalar', D, 'NoLink', [0 1]);
raises('tourkit:tooLarge', 'limit of 20000', @() tourkit_solve([1 1e6 1], edges{:}));

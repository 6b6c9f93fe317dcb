% tourkit_solve: each kind of problem and each option, against brute force and published optima.
rand('state', 1);
straight = @(X) sqrt(sumsq(permute(X, [1 3 2]) - permute(X, [3 1 2]), 3));
cost_of = @(varargin) last_output(2, @tourkit_solve, varargin{:});

for dimensions = 2:3
    X = rand(8, dimensions);
    D = straight(X);
    best = shortest_by_brute_force(D, true);
    [tour, cost, info] = tourkit_solve(X);
    assert({sort(tour), info.status, info.lower_bound}, {1:8, 'optimal', cost});
    assert([cost, path_length(tour, D), cost_of(D)], [best best best], 1e-12);
end
assert(cost_of(D + tril(NaN(8)), 'Input', 'upper'), best, 1e-12);
assert(cost_of(D + triu(NaN(8)), 'Input', 'lower'), best, 1e-12);
assert(cost_of(D(tril(true(8), -1))', 'Input', 'packed'), best, 1e-12);
assert(cost_of([0 0; 3 4], 'Input', 'points'), 10);
assert(tourkit_solve(0), 1);
assert(cost_of([0 0; 0 90; 90 0], 'Input', 'latlon'), 1.5 * pi * 6371, 1e-6);
assert(cost_of([60 0; 60 180], 'Input', 'latlon', 'Radius', 3), 2 * pi, 1e-12);

assert(cost_of(D, 'Open', true), shortest_by_brute_force(D, false), 1e-12);
[tour, cost] = tourkit_solve(D, 'Start', 3, 'End', int32(5));
assert(tour([1 end]), [3 5]);
assert(cost, shortest_by_brute_force(D, false, @(orders) orders(:, 1) == 3 & orders(:, end) == 5), 1e-12);
[~, far] = max(D(:, 1));
assert(cost_of(D, 'FixedEdges', [1 far]), ...
       shortest_by_brute_force(D, true, @(orders) orders(:, 1) == 1 & orders(:, 2) == far), 1e-12);
for method = {'anneal', 'lin-kernighan', 'eax', 'three-opt', 'traveler', 'dynamic', 'exact'}
    [tour, cost] = tourkit_solve(D, 'Method', method{1});
    assert(sort(tour), 1:8);
    assert(cost, path_length(tour, D), 1e-12);
end

dm = uk21();
file = fopen('uk21.tsp', 'w');
fprintf(file, 'TYPE: TSP\nDIMENSION: 21\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n');
fprintf(file, 'EDGE_WEIGHT_SECTION\n%s\nEOF\n', sprintf('%d ', dm + dm'));
fclose(file);
[optimum, cost, info] = tourkit_solve('uk21.tsp', 'Method', 'exact');
assert({cost, info.status, info.lower_bound, numel(info.rounds)}, {131580, 'optimal', 131580, 0});
D = dm + dm';
assert(tourkit_solve(D, 'Method', 'traveler', 'Iterations', 0, 'Initial', [1:21; optimum; 21:-1:1]), optimum);
cost = cost_of(D, 'Method', 'dynamic', 'StringLength', 6, 'Initial', (1:21)');
assert(131580 <= cost && cost < path_length(1:21, D));

X = rand(60, 2);
three_opt = {X, 'Method', 'three-opt', 'Rounds', 3, 'ToursPerRound', 4};
[~, cost, info] = tourkit_solve(three_opt{:}, 'Reduction', false, 'AlmostThreeOpt', false);
rounds = info.rounds;
assert({[rounds.cities], [rounds.tours]}, {[60 60 60], [4 4 4]});
assert(min([rounds.best]), cost, 1e-9);
assert(all([rounds.best] <= [rounds.mean] + 1e-9 & [rounds.mean] <= [rounds.worst] + 1e-9));
assert(all([rounds.times_best] >= 1 & [rounds.distinct] >= 1 & [rounds.distinct] <= 4));
[~, ~, reduced] = tourkit_solve(three_opt{:}, 'Probability', 0.5);
assert(reduced.rounds(end).cities < 60 && reduced.estimated_tours < info.estimated_tours);

assert(tourkit_solve(X, 'Method', 'lin-kernighan', 'Threads', 2), tourkit_solve(X, 'Method', 'lin-kernighan'));
wander = @(varargin) tourkit_solve(X, 'Method', 'traveler', varargin{:});
assert(wander('seed', 1, 'Target', []), wander());
assert(~isequal(wander('Seed', 2), wander()));
[~, cost, info] = wander('Target', 20);
assert(cost <= 20 && strcmp(info.status, 'target_reached') && isnan(info.lower_bound));
[~, ~, info] = wander('Iterations', 1e15, 'time_limit', 0.05);
assert(strcmp(info.status, 'time_limit') && info.seconds > 0);

[~, cost, info] = tourkit_solve(rand(200, 2), 'Gap', 0.1);
assert(cost <= 1.1 * info.lower_bound && strcmp(info.status, 'target_reached'));

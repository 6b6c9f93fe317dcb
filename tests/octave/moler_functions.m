% traveler, distances and path_length.
quarter = 3959 * pi / 2;
assert(distances([0 90 0 180], [0; 0; 90; 0]), quarter * [0 1 1 2; 1 0 1 1; 1 1 0 1; 2 1 1 0], 1e-6);
assert(distances([10 10], [50 50 + 1e-9])(1, 2), quarter / 90 * 1e-9, -1e-4);
assert(distances([7 7], [33.3 33.3]), zeros(2));
raises('tourkit:badArgument', 'same length', @() distances(1:2, 1:3));
raises('tourkit:badInput', 'place 2', @() distances([0 0], [0 100]));

D = [9 1 2; 1 9 4; 2 4 9];
assert([path_length([1 2 3], D), path_length(int8([2; 3; 1; 2]), D), path_length(2, D)], [7 7 0]);
raises('tourkit:badInput', 'p(2) = 4', @() path_length([1 4], D));
raises('tourkit:badArgument', 'square', @() path_length([1 2], ones(2, 3)));
raises('tourkit:badArgument', 'square', @() traveler(ones(5, 2)));

rand('state', 3);
D = distances(50 * rand(1, 30), 50 * rand(1, 30));
rand('state', 4);
[len, p] = traveler(D);
assert({sort(p(1:30)), p(31), numel(p)}, {1:30, p(1), 31});
assert(len, path_length(p, D), -1e-12);
[random_len, start] = traveler(D, 'Iterations', 0);
assert(len < random_len / 2);
assert(~isequal(last_output(2, @traveler, D, 'Iterations', 0), start));
rand('state', 4);
assert(last_output(2, @traveler, D), p);

% A reversal changes two legs and an insertion three.
[len, p] = traveler(D, 'Initial', start, 'Improvements', 1);
legs = @(p) sort([p(1:end - 1); p(2:end)]', 2);
assert(len < random_len && any(rows(setdiff(legs(p), legs(start), 'rows')) == [2 3]));

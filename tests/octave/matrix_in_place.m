% A copy of the matrix would show in the peak of resident memory.
n = 3000;
dm = ones(n);
kilobytes = 8 * n^2 / 1024;
state = g05kf(1, 1, 1);
before = getrusage().maxrss;
[~, cost] = nag_mip_tsp_simann(dm, n, -1, state);
assert(cost, n);
[~, cost] = tourkit_solve(dm, 'Target', n);
assert(cost, n);
dm(1, 2) = 2;
[~, cost] = tourkit_solve(dm, 'Directed', true, 'NoLink', -1, 'TimeLimit', 0);
assert(cost <= n + 1);
assert(getrusage().maxrss - before < kilobytes / 2);

% The check can fail: this is what a copy does.
copy = dm + 1;
assert(getrusage().maxrss - before > kilobytes / 2);

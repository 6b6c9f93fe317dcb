% The 21 cities, solved as a script written for the NAG Toolbox would solve them.

[dm, names] = uk21();

genid = nag_int(2);
subid = nag_int(53);
seed = nag_int([304950 889934 209094 23423990]);
[state, ifail] = g05kf(genid, subid, seed);

% No known bound, and no target.
[path, cost, tmode, alg_stats, state, ifail] = h03bb(dm, -1, -1, state);

fprintf('Lower bound     : %10.2f\n', alg_stats(6));
fprintf('Termination mode: %10d\n', tmode);
fprintf('Final cost      : %10.2f\n\n', cost);
fprintf('%s\n', strjoin(names(path([1:end 1])), ' --> '));

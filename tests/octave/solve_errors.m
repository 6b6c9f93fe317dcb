% tourkit_solve names what is wrong, counting from 1.
D = uk21() + uk21()';
bad = @(words, varargin) raises('tourkit:badArgument', words, @() tourkit_solve(varargin{:}));
refused = @(words, varargin) raises('tourkit:badInput', words, @() tourkit_solve(varargin{:}));

bad('a problem');
bad('pairs', D, 'Seed');
bad('sparse', sparse(D));
bad('complex', D + 1i);
bad('double', int32(D));
bad('cell', {D});
bad('empty', []);
bad('square, not 21 by 20', D(:, 2:end));
bad('2 columns, not 3', ones(5, 3), 'Input', 'latlon');
bad('n(n-1)/2', 1:4, 'Input', 'packed');
bad('latlon', ones(5, 2), 'Radius', 1);
bad('no option ''Sead''', D, 'Sead', []);
bad('one of auto, anneal', D, 'Method', 'best');
bad('Seed = -1', D, 'Seed', -1);
bad('Start = 0', D, 'Start', 0);
bad('TimeLimit must be numeric', D, 'TimeLimit', '5');
bad('Initial(2) = 2.5', D, 'Initial', [1 2.5]);
bad('2 columns', D, 'FixedEdges', [1 2 3]);
bad('function handle', D, 'Progress', 'disp');

uneven = D;
uneven(2, 5) = 1;
refused('row 2, column 5 holds 1', uneven);
refused('city 2 has the coordinate', [0 0; 91 0; 1 1], 'Input', 'latlon');
refused('city 22', D, 'End', 22);
refused('city 3 twice', D, 'Initial', [1:20 3]);
refused('time limit', D, 'TimeLimit', -1);
refused('the gap is -1', D, 'Gap', -1);
raises('tourkit:badFile', 'no%such.tsp', @() tourkit_solve('no%such.tsp'));

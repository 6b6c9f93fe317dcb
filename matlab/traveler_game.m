function window = traveler_game(lon, lat, names)
%TRAVELER_GAME  Guide TRAVELER to a short tour, one improvement at a time.
%   TRAVELER_GAME plays on forty European cities.
%   TRAVELER_GAME(lon, lat) and TRAVELER_GAME(lon, lat, names) play on your own
%   places, in degrees. window = TRAVELER_GAME(...) returns the figure.
%
%     >   make one random move that shortens the tour
%     >>  go on until no move does, or until another button is pressed
%     <   take back one move
%     <<  take back ten
%     ^   start over from a random tour, in a new window
%
%   Moves that were taken back are not replayed: going forward tries new ones.
%   The game is Cleve Moler's idea.
%
%   See also TRAVELER, DISTANCES.

    if nargin == 0
        [lon, lat, names] = european_cities();
    elseif nargin == 1
        error('tourkit:badArgument', 'traveler_game: both lon and lat are needed.');
    elseif nargin == 2
        names = {};
    elseif isa(names, 'string') || ischar(names)
        names = cellstr(names);
    end
    game.D = distances(lon, lat);
    if ~iscellstr(names) || ~any(numel(names) == [0, numel(lon)])
        error('tourkit:badArgument', 'traveler_game: names must hold one text for each place.');
    end
    game.lon = double(lon(:)');
    game.lat = double(lat(:)');
    game.names = names;

    % Row k of tours is the closed tour after k - 1 moves.
    [game.lengths, game.tours] = traveler(game.D, 'Iterations', 0);
    game.best = game.lengths;
    game.stuck = false;
    game.running = false;
    % The steps and lengths that were taken back, as two rows, with NaN between attempts.
    game.abandoned = NaN(2, 1);

    buttons = {
        '<<', 'Take back ten moves', @(window) go_back(window, 10)
        '<', 'Take back one move', @(window) go_back(window, 1)
        '>', 'Make one move', @step_once
        '>>', 'Run to a local minimum', @run_to_minimum
        '^', 'Start over in a new window', @start_over
    };
    game.view = game_window(game, buttons);
    show(game);
    if nargout > 0
        window = game.view.window;
    end
end

function show(game)
    setappdata(game.view.window, 'game', game);
    game_redraw(game);
end

function game = halted(window)
    game = getappdata(window, 'game');
    game.running = false;
    setappdata(window, 'game', game);
end

function game = advanced(game)
    % A try hits any given move with a chance of 1/n^2 or more, so these miss one with a chance below exp(-30).
    tries = 30 * numel(game.lon)^2;
    [len, p] = traveler(game.D, 'Initial', game.tours(end, :), 'Improvements', 1, 'Iterations', tries);
    game.stuck = len >= game.lengths(end);
    if ~game.stuck
        game.tours(end + 1, :) = p;
        game.lengths(end + 1) = len;
        game.best = min(game.best, len);
    end
end

function step_once(window)
    show(advanced(halted(window)));
end

function run_to_minimum(window)
    game = getappdata(window, 'game');
    game.running = true;
    while game.running
        game = advanced(game);
        game.running = ~game.stuck;
        show(game);
        % Other buttons act during the pause, and the window may be closed.
        pause(0.02);
        if ~ishghandle(window)
            return
        end
        game = getappdata(window, 'game');
    end
end

function go_back(window, moves)
    game = halted(window);
    made = numel(game.lengths);
    kept = max(made - moves, 1);
    game.abandoned = [game.abandoned, [kept - 1:made - 1; game.lengths(kept:made)], NaN(2, 1)];
    game.tours = game.tours(1:kept, :);
    game.lengths = game.lengths(1:kept);
    game.stuck = false;
    show(game);
end

function start_over(window)
    game = halted(window);
    traveler_game(game.lon, game.lat, game.names);
end

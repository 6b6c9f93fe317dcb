function game_redraw(game)
% Shows the game's latest tour, the legs that its last move changed, and the lengths so far.

    view = game.view;
    moves = numel(game.lengths) - 1;
    tour = game.tours(end, :);
    before = game.tours(max(moves, 1), :);
    if game.stuck
        before = tour;
    end
    set(view.tour, 'XData', game.lon(tour), 'YData', game.lat(tour));
    draw_legs(view.added, game, setdiff(legs(tour), legs(before), 'rows'));
    draw_legs(view.dropped, game, setdiff(legs(before), legs(tour), 'rows'));

    if game.stuck
        status = sprintf('Move %d: a local minimum', moves);
    elseif moves == 0
        status = 'A random tour';
    else
        status = sprintf('Move %d saved %s', moves, miles(game.lengths(end - 1) - game.lengths(end)));
    end
    set(view.length, 'String', miles(game.lengths(end)));
    set(view.status, 'String', status);
    set(view.best, 'String', ['Best so far: ' miles(game.best)]);

    set(view.history, 'XData', 0:moves, 'YData', game.lengths);
    set(view.latest, 'XData', moves, 'YData', game.lengths(end));
    set(view.abandoned, 'XData', game.abandoned(1, :), 'YData', game.abandoned(2, :));
    set(view.chart, 'XLim', [0, 20 * ceil((max([moves, game.abandoned(1, :)]) + 1) / 20)], ...
        'YLim', [0, 1.05 * game.lengths(1) + eps]);
    drawnow();
end

function pairs = legs(tour)
    pairs = sort([tour(1:end - 1); tour(2:end)]', 2);
end

function draw_legs(handle, game, pairs)
    ends = @(coordinate) [reshape(coordinate(pairs'), 2, []); NaN(1, size(pairs, 1))];
    set(handle, 'XData', reshape(ends(game.lon), 1, []), 'YData', reshape(ends(game.lat), 1, []));
end

function words = miles(distance)
    if distance < 100
        words = sprintf('%.3g miles', distance);
    else
        words = sprintf('%.0f miles', distance);
    end
end

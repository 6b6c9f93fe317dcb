% Presses each of traveler_game's buttons, and reads what the window shows.
1;

function press(window, label)
    button = findall(window, 'Style', 'pushbutton', 'String', label);
    feval(get(button, 'Callback'), button, []);
end

function value = shown(window, tag, property)
    value = get(findall(window, 'Tag', tag), property);
end

% A run pauses after each move so that clicks are handled. This takes the place of that pause, and of the user.
function pause(~)
    global during_run
    if ~isempty(during_run)
        during_run();
    end
end

function p = drawn_tour(window, lon)
    [~, p] = ismember(shown(window, 'tour', 'XData'), lon);
end

rand('state', 5);
n = 20;
lon = 40 * rand(1, n);
lat = 30 + 30 * rand(1, n);
D = distances(lon, lat);
window = traveler_game(lon, lat, repmat({'a_b^\c'}, 1, n));
assert(numel(findall(window, 'Style', 'pushbutton')), 5);
assert(get(findall(window, 'String', 'a_b^\c'), 'Interpreter'), repmat({'none'}, n, 1));

tours = drawn_tour(window, lon);
press(window, '<');
assert(drawn_tour(window, lon), tours);
for move = 1:12
    press(window, '>');
    tours(end + 1, :) = drawn_tour(window, lon);
    assert(sort(tours(end, 1:n)), 1:n);
    assert(path_length(tours(end, :), D) < path_length(tours(end - 1, :), D));
    assert(shown(window, 'length', 'String'), sprintf('%.0f miles', path_length(tours(end, :), D)));
    assert(any(sum(isnan(shown(window, 'added', 'XData'))) == [2 3]));
end
press(window, '<');
assert(drawn_tour(window, lon), tours(12, :));
press(window, '<<');
assert(drawn_tour(window, lon), tours(2, :));
press(window, '>');
press(window, '>');
assert(~isequal(drawn_tour(window, lon), tours(4, :)));

% A press during a run ends it.
global during_run
during_run = @() press(window, '^');
press(window, '>>');
during_run = [];
status = findall(window, 'Tag', 'status');
assert(strncmp(get(status, 'String'), 'Move 4 ', 7));

other = setdiff(findall(0, 'Type', 'figure'), window);
assert({numel(other), shown(other, 'status', 'String')}, {1, 'A random tour'});
assert(sort(drawn_tour(other, lon)(1:n)), 1:n);
assert(~isequal(drawn_tour(other, lon), tours(1, :)));
during_run = @() close(other);
press(other, '>>');
during_run = [];
assert(~ishghandle(other));

% No reversal and no insertion shortens the tour at which a run ends.
press(window, '>>');
assert(~isempty(strfind(get(status, 'String'), 'local minimum')));
p = drawn_tour(window, lon)(1:n);
least = path_length(p, D) * (1 - 1e-6);
for i = 1:n
    rest = p([1:i - 1, i + 1:n]);
    for j = 1:n - 1
        assert(path_length([rest(1:j), p(i), rest(j + 1:end)], D) > least);
        assert(j < i || path_length(p([1:i - 1, j:-1:i, j + 1:n]), D) > least);
    end
end
close(window);

window = traveler_game();
assert(numel(shown(window, 'tour', 'XData')), 41);
close(window);
window = traveler_game(1, 2);
press(window, '>>');
close(window);
raises('tourkit:badArgument', 'names', @() traveler_game(lon, lat, {'one'}));

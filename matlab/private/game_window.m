function view = game_window(game, buttons)
% Lays out traveler_game's figure, and returns the handles that game_redraw fills in.
% Each row of buttons is a label, a tip, and a function of the figure.

    paper = [0.98 0.98 0.97];
    ink = [0.13 0.16 0.22];
    muted = [0.42 0.45 0.50];
    faint = [0.72 0.74 0.78];
    blue = [0.13 0.40 0.67];
    orange = [0.93 0.45 0.10];

    window = figure('Name', 'Traveler game', 'NumberTitle', 'off', 'Color', paper, 'MenuBar', 'none', ...
                    'ToolBar', 'none', 'Position', [80 80 1000 640]);
    view.window = window;

    map = axes('Parent', window, 'Position', [0.02 0.03 0.64 0.94], 'Visible', 'off');
    route = @(varargin) line('Parent', map, 'XData', NaN, 'YData', NaN, varargin{:});
    view.dropped = route('Color', faint, 'LineStyle', '--', 'LineWidth', 1);
    view.tour = route('Color', blue, 'LineWidth', 1.5, 'Tag', 'tour');
    view.added = route('Color', orange, 'LineWidth', 3, 'Tag', 'added');
    route('XData', game.lon, 'YData', game.lat, 'LineStyle', 'none', 'Marker', 'o', 'MarkerSize', 5, ...
          'MarkerEdgeColor', ink, 'MarkerFaceColor', 'white');
    % A degree of longitude is shorter than one of latitude, away from the equator.
    squeeze = max(cosd(mean(game.lat)), 0.1);
    span = max([(max(game.lon) - min(game.lon)) * squeeze, max(game.lat) - min(game.lat), 1e-6]);
    margin = 0.06 * span * [-1 1];
    set(map, 'DataAspectRatio', [1 squeeze 1], 'XLim', [min(game.lon) max(game.lon)] + margin / squeeze, ...
        'YLim', [min(game.lat) max(game.lat)] + margin);
    for k = 1:numel(game.names)
        text(game.lon(k), game.lat(k) + 0.01 * span, game.names{k}, 'Parent', map, 'Interpreter', 'none', ...
             'Color', ink, 'FontSize', 9, 'HorizontalAlignment', 'center', 'VerticalAlignment', 'bottom');
    end

    label = @(bottom, height, varargin) uicontrol(window, 'Style', 'text', 'Units', 'normalized', ...
        'Position', [0.69 bottom 0.29 height], 'BackgroundColor', paper, 'HorizontalAlignment', 'left', varargin{:});
    view.length = label(0.86, 0.08, 'FontSize', 24, 'FontWeight', 'bold', 'ForegroundColor', ink, 'Tag', 'length');
    view.status = label(0.81, 0.045, 'FontSize', 11, 'ForegroundColor', ink, 'Tag', 'status');
    view.best = label(0.765, 0.045, 'FontSize', 11, 'ForegroundColor', muted, 'Tag', 'best');

    view.chart = axes('Parent', window, 'Position', [0.735 0.27 0.24 0.42], 'Color', paper, 'Box', 'off', ...
                      'XColor', muted, 'YColor', muted, 'TickDir', 'out', 'FontSize', 9, 'YGrid', 'on');
    xlabel(view.chart, 'moves');
    title(view.chart, 'Miles after each move', 'FontWeight', 'normal', 'Color', muted);
    curve = @(varargin) line('Parent', view.chart, 'XData', NaN, 'YData', NaN, varargin{:});
    view.abandoned = curve('Color', faint, 'LineWidth', 1);
    view.history = curve('Color', blue, 'LineWidth', 1.5);
    view.latest = curve('Marker', 'o', 'MarkerSize', 6, 'MarkerEdgeColor', orange, 'MarkerFaceColor', orange);

    for k = 1:size(buttons, 1)
        action = buttons{k, 3};
        uicontrol(window, 'Style', 'pushbutton', 'String', buttons{k, 1}, 'TooltipString', buttons{k, 2}, ...
                  'Units', 'normalized', 'Position', [0.69 + 0.058 * (k - 1), 0.07, 0.053, 0.075], 'FontSize', 13, ...
                  'FontWeight', 'bold', 'ForegroundColor', ink, 'Callback', @(~, ~) action(window));
    end
    % Keeps the user's next plot out of this window.
    set(window, 'HandleVisibility', 'off');
end

function last = last_output(count, routine, varargin)
% Calls routine for count outputs. Octave's nthargout would drop an error's identifier.
    [outputs{1:count}] = routine(varargin{:});
    last = outputs{end};
end

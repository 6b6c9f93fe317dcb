function len = path_length(p, D)
%PATH_LENGTH  The length of a round trip.
%   len = PATH_LENGTH(p, D) sums the distances D along the cities p and back to
%   the first. p may already be closed, as TRAVELER returns it.
%
%   See also TRAVELER, DISTANCES.

    if nargin < 2 || ~isnumeric(D) || ~isreal(D) || ~ismatrix(D) || size(D, 1) ~= size(D, 2)
        error('tourkit:badArgument', 'path_length: D must be a real square matrix.');
    end
    if ~is_real_vector(p)
        error('tourkit:badArgument', 'path_length: p must be a vector of cities.');
    end
    from = double(p(:));
    wrong = find(~ismember(from, 1:size(D, 1)), 1);
    if ~isempty(wrong)
        error('tourkit:badInput', 'path_length: p(%d) = %g; cities are 1 to %d.', wrong, from(wrong), size(D, 1));
    end
    to = circshift(from, -1);
    % Staying in a city costs nothing, whatever the diagonal holds.
    moves = from ~= to;
    len = full(sum(double(D(sub2ind(size(D), from(moves), to(moves))))));
end

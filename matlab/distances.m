function D = distances(lon, lat)
%DISTANCES  Great-circle distances between places, in miles.
%   D = DISTANCES(lon, lat) takes vectors of longitudes and latitudes in
%   degrees. D(j,k) is the distance from place j to place k on a sphere of
%   radius 3959 miles.
%
%   See also TRAVELER, PATH_LENGTH.

    if nargin < 2 || ~is_real_vector(lon) || ~is_real_vector(lat) || numel(lon) ~= numel(lat)
        error('tourkit:badArgument', 'distances: lon and lat must be real vectors of the same length.');
    end
    lon = double(lon(:));
    lat = double(lat(:));
    wrong = find(~isfinite(lon) | ~(abs(lat) <= 90), 1);
    if ~isempty(wrong)
        error('tourkit:badInput', ...
              'distances: place %d has lon = %g and lat = %g; lon must be finite and lat from -90 to 90.', ...
              wrong, lon(wrong), lat(wrong));
    end

    % Haversines keep their precision for close places, where an arc cosine loses it or turns complex.
    haversine = @(degrees) sin(abs(degrees - degrees') * pi / 360) .^ 2;
    parallels = cos(lat * pi / 180);
    h = haversine(lat) + (parallels .* parallels') .* haversine(lon);
    earth_radius = 3959;
    D = 2 * earth_radius * asin(sqrt(min(h, 1)));
end

function [len, p] = traveler(D, varargin)
%TRAVELER  A short round trip, by Cleve Moler's random reversals and insertions.
%   [len, p] = TRAVELER(D) starts from a random tour of the symmetric distance
%   matrix D and, 10,000 times, tries to reverse a stretch and to move one city.
%   p is closed, p(end) = p(1), and len is its length.
%
%   Each call differs. Seed RAND to repeat one.
%
%   TRAVELER(D, name, value, ...) takes the options of TOURKIT_SOLVE, such as
%   'Initial', 'Iterations', 'Improvements' and 'Seed'.
%
%   See also DISTANCES, PATH_LENGTH, TRAVELER_GAME, TOURKIT_SOLVE.

    if nargin < 1
        error('tourkit:badArgument', 'traveler: a distance matrix is needed.');
    end
    seed = floor(rand() * flintmax());
    [p, len] = tourkit_solve(D, 'Input', 'matrix', 'Method', 'traveler', 'Seed', seed, varargin{:});
    p = [p, p(1)];
end

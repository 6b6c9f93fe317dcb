function varargout = nag_rand_dist_uniform01(varargin)
%NAG_RAND_DIST_UNIFORM01  Uniform random numbers in (0, 1].
%   [state, x, ifail] = NAG_RAND_DIST_UNIFORM01(n, state)
%
%   The long name of G05SA, whose help describes the arguments.
%
%   See also G05SA.

    [varargout{1:max(nargout, 1)}] = g05sa(varargin{:});
end

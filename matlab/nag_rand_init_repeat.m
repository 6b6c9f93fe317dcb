function varargout = nag_rand_init_repeat(varargin)
%NAG_RAND_INIT_REPEAT  Start a repeatable random number generator.
%   [state, ifail] = NAG_RAND_INIT_REPEAT(genid, subid, seed)
%   [...] = NAG_RAND_INIT_REPEAT(..., 'lseed', lseed)
%
%   The long name of G05KF, whose help describes the arguments.
%
%   See also G05KF.

    [varargout{1:max(nargout, 1)}] = g05kf(varargin{:});
end

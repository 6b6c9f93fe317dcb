function varargout = nag_rand_init_nonrepeat(varargin)
%NAG_RAND_INIT_NONREPEAT  Start a random number generator from the system's entropy.
%   [state, ifail] = NAG_RAND_INIT_NONREPEAT(genid, subid)
%
%   The long name of G05KG, whose help describes the arguments.
%
%   See also G05KG.

    [varargout{1:max(nargout, 1)}] = g05kg(varargin{:});
end

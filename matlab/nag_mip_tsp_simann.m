function varargout = nag_mip_tsp_simann(varargin)
%NAG_MIP_TSP_SIMANN  A short round trip through every city.
%   [path, cost, tmode, alg_stats, state, ifail] = NAG_MIP_TSP_SIMANN(dm, bound, targc, state)
%   [...] = NAG_MIP_TSP_SIMANN(..., 'nc', nc)
%
%   The long name of H03BB, whose help describes the arguments.
%
%   See also H03BB.

    [varargout{1:max(nargout, 1)}] = h03bb(varargin{:});
end

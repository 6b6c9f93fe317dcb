function varargout = nag_mip_shortestpath(varargin)
%NAG_MIP_SHORTESTPATH  The shortest path between two vertices of a graph.
%   [splen, path, ifail] = NAG_MIP_SHORTESTPATH(n, ns, ne, direct, d, irow, icol)
%   [...] = NAG_MIP_SHORTESTPATH(..., 'nz', nz)
%
%   The long name of H03AD, whose help describes the arguments.
%
%   See also H03AD.

    [varargout{1:max(nargout, 1)}] = h03ad(varargin{:});
end

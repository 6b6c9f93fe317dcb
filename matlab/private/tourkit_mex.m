function varargout = tourkit_mex(varargin)
% Runs only when the MEX file of the same name, which takes precedence, is missing.
    error('tourkit:notBuilt', 'tourkit''s MEX file has not been built. Run "make mex", or build_mex.');
end

function holds = is_real_vector(array)
    holds = isnumeric(array) && isreal(array) && ~issparse(array) && isvector(array) && ~isempty(array);
end

function raises(identifier, words, action)
% Checks that action() raises the error identifier, with words in its message.
    try
        action();
    catch failure
        assert(strcmp(failure.identifier, identifier) && ~isempty(strfind(failure.message, words)), ...
               '%s raised %s, "%s", not %s, "%s"', func2str(action), failure.identifier, failure.message, identifier, words);
        return
    end
    error('%s raised no error', func2str(action));
end

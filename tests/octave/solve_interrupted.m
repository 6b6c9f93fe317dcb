% Ctrl-C ends the call but not Octave, and the best tour is kept. It ends this script too, so the check is a clean-up.
global tourkit_interrupted
press_ctrl_c = @(~) kill(getpid(), SIG().INT);
unwind_protect
    tourkit_solve(rand(200, 2), 'Method', 'traveler', 'Iterations', 1e15, 'Progress', press_ctrl_c);
    disp('not interrupted');
unwind_protect_cleanup
    printf('%s with %d cities\n', tourkit_interrupted.status, numel(unique(tourkit_interrupted.tour)));
    printf('then %d\n', tourkit_solve(0));
end_unwind_protect

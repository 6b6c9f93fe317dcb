! Usage: ifail_modes 0|-1|1. Makes one error with that ifail on entry, and says whether the call came back.
program ifail_modes
  use checks
  use uk21
  implicit none

  character(len=2) :: mode
  double precision :: dm(nc, nc), cost, alg_stats(6)
  integer :: state(17), lstate, path(nc), tmode, ifail

  lstate = size(state)
  ifail = 0
  call g05kff(1, 1, [1], 1, state, lstate, ifail)
  call fill_distances(dm)
  dm(13, 17) = -2.5d0

  call get_command_argument(1, mode)
  read (mode, *) ifail
  print '(a)', 'calling'
  call h03bbf(nc, dm, -1d0, -1d0, path, cost, tmode, alg_stats, state, ifail)
  call check(ifail == 2, 'ifail on return')
  print '(a)', 'returned'
end program ifail_modes

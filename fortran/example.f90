! The 21-city run as a program for the NAG Fortran Library would make it: nothing here names tourkit.
program example
  use nag_library, only: g05kff, h03bbf, nag_wp
  use uk21, only: nc, names, fill_distances
  implicit none

  integer, parameter :: genid = 2, subid = 53, seed(4) = [304950, 889934, 209094, 23423990]
  character(len=*), parameter :: figure = '(a, f12.2)', leg = '(1x, a6, " --> ", a)'
  real(nag_wp) :: dm(nc, nc), cost, alg_stats(6)
  integer :: state(21), lstate, path(nc), tmode, ifail, i

  call fill_distances(dm)

  ! ifail = 0 on entry makes any error end the program with a message.
  lstate = size(state)
  ifail = 0
  call g05kff(genid, subid, seed, size(seed), state, lstate, ifail)

  ! No bound is known and no target is set.
  ifail = 0
  call h03bbf(nc, dm, -1.0_nag_wp, -1.0_nag_wp, path, cost, tmode, alg_stats, state, ifail)

  print '(a, /)', 'h03bb example results'
  print figure, 'Initial search end cost: ', alg_stats(3)
  print figure, 'Search best cost       : ', alg_stats(4)
  print figure, 'Initial temperature    : ', alg_stats(5)
  print figure, 'Lower bound            : ', alg_stats(6)
  print '(a, i12)', 'Termination mode       : ', tmode
  print figure, 'Final cost             : ', cost
  print '(/, a)', 'Final Path:'
  print leg, names(path(1)), trim(names(path(2)))
  print leg, ('', trim(names(path(i))), i=3, nc), '', trim(names(path(1)))
end program example

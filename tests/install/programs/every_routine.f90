! Prints what each routine gives with each generator, to be compared between the integer widths.
program every_routine
  use nag_library
  implicit none

  integer, parameter :: nc = 60
  character(len=*), parameter :: numbers = '(a, *(1x, i0))'
  real(nag_wp) :: x(2*nc), dm(nc, nc), cost, alg_stats(6), work(6)
  integer :: state(633), lstate, path(nc), iwork(10), tmode, ifail, genid, i, j

  do genid = 1, 6
    lstate = 0
    ifail = 0
    call g05kgf(genid, 1, state, lstate, ifail)
    ifail = 0
    call g05kff(genid, 1, [2147483647, 42], 2, state, lstate, ifail)
    call g05saf(size(x), state, x, ifail)
    dm = reshape([((hypot(x(i) - x(j), x(nc + i) - x(nc + j)), i=1, nc), j=1, nc)], [nc, nc])
    call h03bbf(nc, dm, -1.0_nag_wp, -1.0_nag_wp, path, cost, tmode, alg_stats, state, ifail)
    print numbers, 'tour', path, tmode
    print numbers, 'state', state(:lstate)
    print '(7es25.17)', cost, alg_stats
  end do

  call h03adf(3, 1, 3, .false., 3, [1.0_nag_wp, 1.0_nag_wp, 5.0_nag_wp], [1, 2, 1], [2, 3, 3], cost, path, iwork, &
    work, ifail)
  print numbers, 'path', path(:3)

  ifail = 1
  call g05saf(-1, state, x, ifail)
  print numbers, 'error', ifail
end program every_routine

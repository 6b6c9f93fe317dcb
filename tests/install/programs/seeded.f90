! Prints two tours from each generator, with the bits of their statistics. The distances have many ties, so that there
! are many shortest tours and the state decides among them.
program seeded
  use, intrinsic :: iso_fortran_env, only: int64, real64
  implicit none
  external :: g05kff, g05saf, h03bbf
  integer, parameter :: nc = 40
  integer :: genid, run, lstate, ifail, tmode, state(633), path(nc)
  real(real64) :: dm(nc, nc), cost, alg_stats(6)

  ifail = 0
  do genid = 1, 6
    lstate = size(state)
    call g05kff(genid, 3, [2024, 7], 2, state, lstate, ifail)
    call g05saf(nc*nc, state, dm, ifail)
    dm = ceiling(9*dm)
    do run = 1, 2
      call h03bbf(nc, dm, -1.0_real64, -1.0_real64, path, cost, tmode, alg_stats, state, ifail)
      print '(*(i0, :, " "))', path, nint(cost), tmode, transfer(alg_stats, 0_int64, 6)
    end do
  end do
end program seeded

! Each error number of each routine, with ifail = 1 on entry.
program errors
  use nag_library
  use checks
  use uk21
  implicit none

  real(nag_wp) :: dm(nc, nc), x(1)
  integer :: good(17), zeros(17), ifail

  call check(seeding(0, 1, 1, 17) == 1, 'g05kff: genid')
  call check(seeding(1, 0, 1, 17) == 3, 'g05kff: seed')
  call check(seeding(1, 1, 0, 17) == 4, 'g05kff: lseed')
  call check(seeding(1, 1, 1, 16) == 6, 'g05kff: lstate')
  call check(random_seeding(7, 17) == 1, 'g05kgf: genid')
  call check(random_seeding(1, 16) == 4, 'g05kgf: lstate')
  call check(seeding(1, 1, 1, 17) == 0, 'g05kff')

  zeros = 0
  ifail = 1
  call g05saf(-1, good, x, ifail)
  call check(ifail == 1, 'g05saf: n')
  call g05saf(1, zeros, x, ifail)
  call check(ifail == 2, 'g05saf: state')

  call fill_distances(dm)
  call check(refusal(0, good) == 1, 'h03bbf: nc')
  call check(refusal(nc, zeros) == 9, 'h03bbf: state')
  dm(1, 2) = -1
  call check(refusal(nc, good) == 2, 'h03bbf: dm')

  call check(routing(1, 1, 1, [1], [2], [1d0]) == 1, 'h03adf: n')
  call check(routing(3, 0, 2, [1], [2], [1d0]) == 1, 'h03adf: ns')
  call check(routing(3, 1, 4, [1], [2], [1d0]) == 1, 'h03adf: ne')
  call check(routing(3, 1, 2, [integer ::], [integer ::], [real(nag_wp) ::]) == 2, 'h03adf: nnz')
  call check(routing(3, 1, 2, [1], [4], [1d0]) == 3, 'h03adf: icol')
  call check(routing(3, 1, 2, [1], [2], [-1d0]) == 4, 'h03adf: d')
  call check(routing(3, 1, 2, [1, 1], [2, 2], [1d0, 2d0]) == 5, 'h03adf: a repeated edge')
  call check(routing(3, 2, 1, [1], [2], [1d0]) == 6, 'h03adf: against a one-way edge')
  call check(routing(3, 1, 2, [1], [2], [1d0]) == 0, 'h03adf: along a one-way edge')

contains

  integer function seeding(genid, seed, lseed, lstate) result(ifail)
    integer, value :: genid, seed, lseed, lstate

    ifail = 1
    call g05kff(genid, 1, [seed], lseed, good, lstate, ifail)
  end function seeding

  integer function random_seeding(genid, lstate) result(ifail)
    integer, value :: genid, lstate

    ifail = 1
    call g05kgf(genid, 1, good, lstate, ifail)
  end function random_seeding

  integer function refusal(cities, state) result(ifail)
    integer, intent(in) :: cities
    integer, intent(inout) :: state(17)
    real(nag_wp) :: cost, alg_stats(6)
    integer :: path(nc), before(17), tmode, i

    before = state
    ifail = 1
    call h03bbf(cities, dm, -1d0, -1d0, path, cost, tmode, alg_stats, state, ifail)
    call check(cost == huge(cost) .and. tmode == -1 .and. all(alg_stats == 0), 'the figures after an error')
    call check(all(path(:cities) == [(i, i=1, cities)]) .and. all(state == before), 'path and state after an error')
  end function refusal

  integer function routing(n, ns, ne, irow, icol, d) result(ifail)
    integer, intent(in) :: n, ns, ne, irow(:), icol(:)
    real(nag_wp), intent(in) :: d(:)
    real(nag_wp) :: splen, work(2*n)
    integer :: path(n), iwork(3*n + 1)

    ifail = 1
    call h03adf(n, ns, ne, .true., size(d), d, irow, icol, splen, path, iwork, work, ifail)
  end function routing

end program errors

! The 21 cities through tourkit's own module: the shortest round trip, then the shortest path from Plymouth to Inverness.
program solve_example
  use tourkit
  use uk21, only: nc, names, fill_distances
  implicit none

  integer, parameter :: plymouth = 9, inverness = 14
  ! The problem borrows the matrix, which must therefore be a target.
  real(tourkit_wp), target :: distances(nc, nc)
  type(tourkit_problem) :: problem
  type(tourkit_solution) :: solution
  character(len=200) :: errmsg
  integer :: stat

  call fill_distances(distances)
  call problem%from_matrix(distances, stat, errmsg, uplo='U')
  call stop_on_error()

  call problem%solve(solution, stat, errmsg)
  call stop_on_error()
  call show('Round trip')

  call problem%solve(solution, stat, errmsg, start=plymouth, end=inverness, seed=7)
  call stop_on_error()
  call show('Path')

  call problem%free()

contains

  subroutine stop_on_error()
    if (stat == tourkit_ok) return
    print '(a)', trim(errmsg)
    error stop
  end subroutine

  subroutine show(title)
    character(len=*), intent(in) :: title
    integer :: k

    print '(a, ": ", i0, " (", a, ")")', title, nint(solution%cost), trim(tourkit_status_name(solution%status))
    print '(2x, a)', (trim(names(solution%tour(k))), k=1, nc)
  end subroutine
end program solve_example

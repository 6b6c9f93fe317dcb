! What the Fortran test programs share. A program that passes prints nothing and exits with 0.
module checks
  use, intrinsic :: iso_fortran_env, only: error_unit
  implicit none

  ! The graph of NAG's h03ad example.
  integer, parameter :: vertices = 11, edges = 20
  integer, parameter :: edge_from(edges) = [1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 6, 7, 8, 8, 9, 9, 10]
  integer, parameter :: edge_to(edges) = [2, 3, 4, 3, 5, 4, 6, 6, 7, 6, 9, 7, 8, 10, 9, 9, 11, 10, 11, 11]
  double precision, parameter :: edge_length(edges) = [5, 6, 5, 2, 4, 1, 4, 1, 3, 1, 9, 1, 6, 7, 8, 1, 4, 2, 2, 4]

contains

  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(len=*), intent(in) :: what

    if (.not. condition) then
      write (error_unit, *) 'failed: ', what
      error stop 42
    end if
  end subroutine check

end module checks

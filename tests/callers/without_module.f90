! Calls the routines with no interface in sight, as Fortran 77 does.
program without_module
  use checks
  use uk21
  implicit none

  include 'published_results.inc'
end program without_module

! Calls the routines through the interfaces of nag_library.
program with_module
  use nag_library
  use checks
  use uk21
  implicit none

  include 'published_results.inc'
end program with_module

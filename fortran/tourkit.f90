! tourkit's own API for Fortran 2008. Compile this file with your program, `use tourkit`, and link with -ltourkit.

! The C functions of tourkit.h. Not for users: it may change.
module tourkit_c_binding
  use, intrinsic :: iso_c_binding
  implicit none

  ! An option such as -freal-8-real-16 changes even the kind c_double. Then this does not compile.
  real(c_double), parameter, private :: one = 1
  integer(merge(kind(0), -1, digits(one) == 53)), parameter :: reals_must_be_c_doubles = 0

  abstract interface
    integer(c_int) function set_int(handle, number) bind(c)
      import
      type(c_ptr), value :: handle
      integer(c_int), value :: number
    end function
    integer(c_int) function set_long(handle, number) bind(c)
      import
      type(c_ptr), value :: handle
      integer(c_long_long), value :: number
    end function
    integer(c_int) function set_real(handle, number) bind(c)
      import
      type(c_ptr), value :: handle
      real(c_double), value :: number
    end function
    integer(c_int) function get_int(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end function
    real(c_double) function get_real(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end function
    subroutine release(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end subroutine
  end interface

  procedure(set_int), bind(c, name='tourkit_options_set_method') :: c_set_method
  procedure(set_int), bind(c, name='tourkit_options_set_threads') :: c_set_threads
  procedure(set_int), bind(c, name='tourkit_options_set_open') :: c_set_open
  procedure(set_int), bind(c, name='tourkit_options_set_start') :: c_set_start
  procedure(set_int), bind(c, name='tourkit_options_set_end') :: c_set_end
  procedure(set_int), bind(c, name='tourkit_options_set_string_length') :: c_set_string_length
  procedure(set_int), bind(c, name='tourkit_options_set_rounds') :: c_set_rounds
  procedure(set_int), bind(c, name='tourkit_options_set_tours_per_round') :: c_set_tours_per_round
  procedure(set_int), bind(c, name='tourkit_options_set_reduction') :: c_set_reduction
  procedure(set_int), bind(c, name='tourkit_options_set_almost_three_opt') :: c_set_almost_three_opt
  procedure(set_long), bind(c, name='tourkit_options_set_seed') :: c_set_seed
  procedure(set_long), bind(c, name='tourkit_options_set_iterations') :: c_set_iterations
  procedure(set_long), bind(c, name='tourkit_options_set_improvements') :: c_set_improvements
  procedure(set_real), bind(c, name='tourkit_options_set_time_limit') :: c_set_time_limit
  procedure(set_real), bind(c, name='tourkit_options_set_target') :: c_set_target
  procedure(set_real), bind(c, name='tourkit_options_set_gap') :: c_set_gap
  procedure(set_real), bind(c, name='tourkit_options_set_probability') :: c_set_probability
  procedure(get_int), bind(c, name='tourkit_problem_cities') :: c_problem_cities
  procedure(get_int), bind(c, name='tourkit_solution_cities') :: c_solution_cities
  procedure(get_int), bind(c, name='tourkit_solution_status') :: c_solution_status
  procedure(get_int), bind(c, name='tourkit_solution_rounds') :: c_solution_rounds
  procedure(get_real), bind(c, name='tourkit_solution_cost') :: c_solution_cost
  procedure(get_real), bind(c, name='tourkit_solution_lower_bound') :: c_solution_lower_bound
  procedure(get_real), bind(c, name='tourkit_solution_seconds') :: c_solution_seconds
  procedure(get_real), bind(c, name='tourkit_solution_estimated_tours') :: c_solution_estimated_tours
  procedure(release), bind(c, name='tourkit_problem_free') :: c_problem_free
  procedure(release), bind(c, name='tourkit_options_free') :: c_options_free
  procedure(release), bind(c, name='tourkit_solution_free') :: c_solution_free

  interface
    type(c_ptr) function c_last_error_from_one() bind(c, name='tourkit_last_error_from_one')
      import
    end function
    type(c_ptr) function c_status_name(status) bind(c, name='tourkit_status_name')
      import
      integer(c_int), value :: status
    end function
    integer(c_int) function c_problem_from_matrix(distances, cities, layout, problem) &
        bind(c, name='tourkit_problem_from_matrix')
      import
      type(c_ptr), value :: distances
      integer(c_int), value :: cities, layout
      type(c_ptr), intent(out) :: problem
    end function
    integer(c_int) function c_problem_from_points(coordinates, cities, dimensions, problem) &
        bind(c, name='tourkit_problem_from_points')
      import
      real(c_double), intent(in) :: coordinates(*)
      integer(c_int), value :: cities, dimensions
      type(c_ptr), intent(out) :: problem
    end function
    integer(c_int) function c_problem_from_lat_lon(coordinates, cities, radius, problem) &
        bind(c, name='tourkit_problem_from_lat_lon')
      import
      real(c_double), intent(in) :: coordinates(*)
      integer(c_int), value :: cities
      real(c_double), value :: radius
      type(c_ptr), intent(out) :: problem
    end function
    integer(c_int) function c_problem_from_tsplib(path, problem) bind(c, name='tourkit_problem_from_tsplib')
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), intent(out) :: problem
    end function
    integer(c_int) function c_problem_set_fixed_edges(problem, ends, edges) &
        bind(c, name='tourkit_problem_set_fixed_edges')
      import
      type(c_ptr), value :: problem
      integer(c_int), intent(in) :: ends(*)
      integer(c_int), value :: edges
    end function
    integer(c_int) function c_problem_tour_length(problem, tour, cities, open, length) &
        bind(c, name='tourkit_problem_tour_length')
      import
      type(c_ptr), value :: problem
      integer(c_int), intent(in) :: tour(*)
      integer(c_int), value :: cities, open
      real(c_double), intent(inout) :: length
    end function
    integer(c_int) function c_options_new(options) bind(c, name='tourkit_options_new')
      import
      type(c_ptr), intent(out) :: options
    end function
    integer(c_int) function c_options_add_initial_tour(options, tour, cities) &
        bind(c, name='tourkit_options_add_initial_tour')
      import
      type(c_ptr), value :: options
      integer(c_int), intent(in) :: tour(*)
      integer(c_int), value :: cities
    end function
    integer(c_int) function c_options_set_progress(options, callback, data) bind(c, name='tourkit_options_set_progress')
      import
      type(c_ptr), value :: options, data
      type(c_funptr), value :: callback
    end function
    integer(c_int) function c_solve(problem, options, solution) bind(c, name='tourkit_solve')
      import
      type(c_ptr), value :: problem, options
      type(c_ptr), intent(out) :: solution
    end function
    type(c_ptr) function c_solution_tour(solution) bind(c, name='tourkit_solution_tour')
      import
      type(c_ptr), value :: solution
    end function
    type(c_ptr) function c_solution_round(solution, index) bind(c, name='tourkit_solution_round')
      import
      type(c_ptr), value :: solution
      integer(c_int), value :: index
    end function
  end interface
end module tourkit_c_binding

! Cities count from 1. Nothing prints or stops: stat is 0 or an error code, and errmsg, if given, gets the cause.
module tourkit
  use tourkit_c_binding
  implicit none
  private
  public :: tourkit_problem, tourkit_solution, tourkit_round, tourkit_progress, tourkit_progress_with_bound
  public :: tourkit_status_name

  integer, parameter, public :: tourkit_wp = c_double
  integer, parameter, public :: tourkit_ok = 0, tourkit_error_input = 1, tourkit_error_too_large = 2, &
    tourkit_error_file = 3, tourkit_error_internal = -99, tourkit_error_memory = -999
  integer, parameter, public :: tourkit_method_auto = 0, tourkit_method_anneal = 1, tourkit_method_lin_kernighan = 2, &
    tourkit_method_eax = 3, tourkit_method_three_opt = 4, tourkit_method_traveler = 5, tourkit_method_dynamic = 6, &
    tourkit_method_exact = 7
  integer, parameter, public :: tourkit_status_optimal = 1, tourkit_status_target_reached = 2, &
    tourkit_status_finished = 3, tourkit_status_time_limit = 4, tourkit_status_cancelled = 5
  ! Proved: every tour needs a distance of +Inf. There is still a tour; its cost and lower_bound are +Inf.
  integer, parameter, public :: tourkit_status_infeasible = 6

  ! C's layouts go by rows, so its lower triangle is our upper one.
  integer(c_int), parameter :: full = 7, full_upper = 2, full_lower = 1, strict_upper = 4, strict_lower = 3, &
    packed_upper = 6, packed_lower = 5

  ! A handle: assignment does not copy the problem. Each from_ routine frees the problem that was there before.
  type :: tourkit_problem
    type(c_ptr), private :: handle = c_null_ptr
  contains
    procedure :: from_matrix, from_packed, from_points, from_lat_lon, from_tsplib
    procedure :: set_fixed_edges, cities, tour_length, solve, free
  end type

  ! One round of three-opt: a row of Lin's tables.
  type, bind(c) :: tourkit_round
    integer(c_int) :: cities, tours, distinct, times_best
    real(c_double) :: worst, best, mean
  end type

  ! Plain data, with nothing to free. lower_bound and estimated_tours are NaN when the run has none.
  type :: tourkit_solution
    integer, allocatable :: tour(:)
    integer :: status = 0
    real(c_double) :: cost = 0, lower_bound = 0, seconds = 0, estimated_tours = 0
    type(tourkit_round), allocatable :: rounds(:)
  end type

  abstract interface
    ! Returns .true. to end the run with the best tour so far.
    logical function tourkit_progress(cost, seconds)
      import :: c_double
      real(c_double), intent(in) :: cost, seconds
    end function
    ! The same, with a cost that no tour falls below. That is NaN until the run has proved one.
    logical function tourkit_progress_with_bound(cost, seconds, lower_bound)
      import :: c_double
      real(c_double), intent(in) :: cost, seconds, lower_bound
    end function
  end interface

  type :: progress_holder
    procedure(tourkit_progress), pointer, nopass :: progress => null()
    procedure(tourkit_progress_with_bound), pointer, nopass :: with_bound => null()
  end type

contains

  ! A square matrix, which is borrowed and so must be a target. With uplo = 'U' or 'L', only that triangle is read.
  subroutine from_matrix(self, distances, stat, errmsg, uplo)
    class(tourkit_problem), intent(inout) :: self
    real(c_double), pointer, contiguous, intent(in) :: distances(:, :)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    character, intent(in), optional :: uplo
    integer(c_int) :: layout
    type(c_ptr) :: first

    call self%free()
    if (refused(.not. associated(distances), 'distances is not associated', stat, errmsg)) return
    if (refused(size(distances, 1) /= size(distances, 2), 'the matrix is not square', stat, errmsg)) return
    layout = full
    if (present(uplo)) then
      if (refused(scan(uplo, 'UuLl') == 0, "uplo must be 'U' or 'L'", stat, errmsg)) return
      layout = merge(full_upper, full_lower, scan(uplo, 'Uu') > 0)
    end if
    first = c_null_ptr
    if (size(distances, 1) > 0) first = c_loc(distances)
    stat = c_problem_from_matrix(first, narrow(size(distances, 1)), layout, self%handle)
    call explain(stat, errmsg)
  end subroutine

  ! A triangle packed by columns as in LAPACK, or with diagonal = .false. without its diagonal. It is borrowed.
  subroutine from_packed(self, distances, cities, uplo, stat, errmsg, diagonal)
    class(tourkit_problem), intent(inout) :: self
    real(c_double), pointer, contiguous, intent(in) :: distances(:)
    integer, intent(in) :: cities
    character, intent(in) :: uplo
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    logical, intent(in), optional :: diagonal
    integer(c_long_long) :: n, entries
    integer(c_int) :: layout
    type(c_ptr) :: first

    call self%free()
    if (refused(.not. associated(distances), 'distances is not associated', stat, errmsg)) return
    if (refused(scan(uplo, 'UuLl') == 0, "uplo must be 'U' or 'L'", stat, errmsg)) return
    n = narrow(cities)
    entries = n*(n + 1)/2
    layout = merge(packed_upper, packed_lower, scan(uplo, 'Uu') > 0)
    if (present(diagonal)) then
      if (.not. diagonal) then
        entries = entries - n
        layout = merge(strict_upper, strict_lower, scan(uplo, 'Uu') > 0)
      end if
    end if
    if (refused(size(distances, kind=c_long_long) /= entries, &
      'the size of distances is not that of the triangle for this many cities', stat, errmsg)) return
    first = c_null_ptr
    if (entries > 0) first = c_loc(distances)
    stat = c_problem_from_matrix(first, narrow(cities), layout, self%handle)
    call explain(stat, errmsg)
  end subroutine

  ! points(:, city) holds 2 or 3 coordinates.
  subroutine from_points(self, points, stat, errmsg)
    class(tourkit_problem), intent(inout) :: self
    real(c_double), contiguous, intent(in) :: points(:, :)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg

    call self%free()
    stat = c_problem_from_points(points, narrow(size(points, 2)), narrow(size(points, 1)), self%handle)
    call explain(stat, errmsg)
  end subroutine

  ! places(:, city) holds a latitude and a longitude in degrees. Distances are in the unit of radius.
  subroutine from_lat_lon(self, places, radius, stat, errmsg)
    class(tourkit_problem), intent(inout) :: self
    real(c_double), contiguous, intent(in) :: places(:, :)
    real(c_double), intent(in) :: radius
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg

    call self%free()
    if (refused(size(places, 1) /= 2, 'places must have the shape (2, cities)', stat, errmsg)) return
    stat = c_problem_from_lat_lon(places, narrow(size(places, 2)), radius, self%handle)
    call explain(stat, errmsg)
  end subroutine

  subroutine from_tsplib(self, path, stat, errmsg)
    class(tourkit_problem), intent(inout) :: self
    character(len=*), intent(in) :: path
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg

    call self%free()
    stat = c_problem_from_tsplib(trim(path)//c_null_char, self%handle)
    call explain(stat, errmsg)
  end subroutine

  ! edges(:, edge) holds the two cities of an edge that every tour must use.
  subroutine set_fixed_edges(self, edges, stat, errmsg)
    class(tourkit_problem), intent(inout) :: self
    integer, intent(in) :: edges(:, :)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int), allocatable :: ends(:, :)

    if (refused(size(edges, 1) /= 2, 'edges must have the shape (2, edges)', stat, errmsg)) return
    allocate (ends(2, size(edges, 2)), stat=stat)
    if (out_of_memory(stat, errmsg)) return
    ends(:, :) = from_zero(edges)
    stat = c_problem_set_fixed_edges(self%handle, ends, narrow(size(edges, 2)))
    call explain(stat, errmsg)
  end subroutine

  integer function cities(self)
    class(tourkit_problem), intent(in) :: self

    cities = c_problem_cities(self%handle)
  end function

  ! Checks that tour visits every city once, and sums its legs: with open = .true., without the closing one.
  subroutine tour_length(self, tour, length, stat, errmsg, open)
    class(tourkit_problem), intent(in) :: self
    integer, intent(in) :: tour(:)
    real(c_double), intent(out) :: length
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    logical, intent(in), optional :: open
    integer(c_int), allocatable :: c_tour(:)
    integer(c_int) :: is_open

    length = 0
    is_open = 0
    if (present(open)) is_open = flag(open)
    allocate (c_tour(size(tour)), stat=stat)
    if (out_of_memory(stat, errmsg)) return
    c_tour(:) = from_zero(tour)
    stat = c_problem_tour_length(self%handle, c_tour, narrow(size(tour)), is_open, length)
    call explain(stat, errmsg)
  end subroutine

  ! Give options by keyword. initial_tours(:, k) is the k-th tour to start from.
  recursive subroutine solve(self, solution, stat, errmsg, method, seed, threads, time_limit, target, initial_tours, &
      open, start, end, progress, string_length, rounds, tours_per_round, reduction, almost_three_opt, probability, &
      iterations, improvements, gap, progress_with_bound)
    class(tourkit_problem), intent(in) :: self
    type(tourkit_solution), intent(out) :: solution
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer, intent(in), optional :: method, seed, threads, initial_tours(:, :), start, end, string_length, rounds, &
      tours_per_round, iterations, improvements
    real(c_double), intent(in), optional :: time_limit, target, gap, probability
    logical, intent(in), optional :: open, reduction, almost_three_opt
    procedure(tourkit_progress), optional :: progress
    procedure(tourkit_progress_with_bound), optional :: progress_with_bound
    type(progress_holder), target :: holder
    type(c_ptr) :: options, found

    stat = c_options_new(options)
    if (stat == 0 .and. present(method)) stat = c_set_method(options, narrow(method))
    if (stat == 0 .and. present(seed)) stat = c_set_seed(options, int(seed, c_long_long))
    if (stat == 0 .and. present(threads)) stat = c_set_threads(options, narrow(threads))
    if (stat == 0 .and. present(time_limit)) stat = c_set_time_limit(options, time_limit)
    if (stat == 0 .and. present(target)) stat = c_set_target(options, target)
    if (stat == 0 .and. present(gap)) stat = c_set_gap(options, gap)
    if (stat == 0 .and. present(open)) stat = c_set_open(options, flag(open))
    if (stat == 0 .and. present(start)) stat = c_set_start(options, from_zero(start))
    if (stat == 0 .and. present(end)) stat = c_set_end(options, from_zero(end))
    if (stat == 0 .and. present(string_length)) stat = c_set_string_length(options, narrow(string_length))
    if (stat == 0 .and. present(rounds)) stat = c_set_rounds(options, narrow(rounds))
    if (stat == 0 .and. present(tours_per_round)) stat = c_set_tours_per_round(options, narrow(tours_per_round))
    if (stat == 0 .and. present(reduction)) stat = c_set_reduction(options, flag(reduction))
    if (stat == 0 .and. present(almost_three_opt)) stat = c_set_almost_three_opt(options, flag(almost_three_opt))
    if (stat == 0 .and. present(probability)) stat = c_set_probability(options, probability)
    if (stat == 0 .and. present(iterations)) stat = c_set_iterations(options, int(iterations, c_long_long))
    if (stat == 0 .and. present(improvements)) stat = c_set_improvements(options, int(improvements, c_long_long))
    if (present(progress)) holder%progress => progress
    if (present(progress_with_bound)) holder%with_bound => progress_with_bound
    if (stat == 0 .and. (present(progress) .or. present(progress_with_bound))) then
      stat = c_options_set_progress(options, c_funloc(relay_progress), c_loc(holder))
    end if
    call explain(stat, errmsg)
    if (stat == 0 .and. present(initial_tours)) call add_tours(options, initial_tours, stat, errmsg)
    if (stat == 0) then
      stat = c_solve(self%handle, options, found)
      call explain(stat, errmsg)
      if (stat == 0) call copy_solution(found, solution, stat, errmsg)
      call c_solution_free(found)
    end if
    call c_options_free(options)
  end subroutine

  subroutine free(self)
    class(tourkit_problem), intent(inout) :: self

    call c_problem_free(self%handle)
    self%handle = c_null_ptr
  end subroutine

  ! Such as 'time_limit', padded with blanks.
  character(len=32) function tourkit_status_name(status)
    integer, intent(in) :: status

    call copy_text(c_status_name(narrow(status)), tourkit_status_name)
  end function

  subroutine add_tours(options, tours, stat, errmsg)
    type(c_ptr), intent(in) :: options
    integer, intent(in) :: tours(:, :)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int), allocatable :: tour(:)
    integer :: k

    allocate (tour(size(tours, 1)), stat=stat)
    if (out_of_memory(stat, errmsg)) return
    do k = 1, size(tours, 2)
      tour(:) = from_zero(tours(:, k))
      if (stat == 0) stat = c_options_add_initial_tour(options, tour, narrow(size(tour)))
    end do
    call explain(stat, errmsg)
  end subroutine

  subroutine copy_solution(found, solution, stat, errmsg)
    type(c_ptr), intent(in) :: found
    type(tourkit_solution), intent(inout) :: solution
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int), pointer :: tour(:)
    type(tourkit_round), pointer :: round
    integer :: k

    call c_f_pointer(c_solution_tour(found), tour, [c_solution_cities(found)])
    allocate (solution%rounds(c_solution_rounds(found)), solution%tour(size(tour)), stat=stat)
    if (out_of_memory(stat, errmsg)) return
    do k = 1, size(tour)
      solution%tour(k) = tour(k) + 1
    end do
    do k = 1, size(solution%rounds)
      call c_f_pointer(c_solution_round(found, from_zero(k)), round)
      solution%rounds(k) = round
    end do
    solution%status = c_solution_status(found)
    solution%cost = c_solution_cost(found)
    solution%lower_bound = c_solution_lower_bound(found)
    solution%seconds = c_solution_seconds(found)
    solution%estimated_tours = c_solution_estimated_tours(found)
  end subroutine

  recursive integer(c_int) function relay_progress(report, data) bind(c, name='')
    ! C's tourkit_progress: the cost, the seconds and the lower bound.
    real(c_double), intent(in) :: report(3)
    type(c_ptr), value :: data
    type(progress_holder), pointer :: holder

    call c_f_pointer(data, holder)
    relay_progress = 0
    if (associated(holder%progress)) relay_progress = flag(holder%progress(report(1), report(2)))
    if (associated(holder%with_bound)) then
      if (holder%with_bound(report(1), report(2), report(3))) relay_progress = 1
    end if
  end function

  ! With 64-bit default integers, a number too large for C stays too large, and does not wrap round.
  elemental integer(c_int) function narrow(number)
    integer, intent(in) :: number
    integer, parameter :: largest = huge(0_c_int)

    narrow = int(max(-largest, min(largest, number)), c_int)
  end function

  elemental integer(c_int) function from_zero(city)
    integer, intent(in) :: city

    from_zero = narrow(city) - 1_c_int
  end function

  pure integer(c_int) function flag(on)
    logical, intent(in) :: on

    flag = merge(1_c_int, 0_c_int, on)
  end function

  logical function refused(is_wrong, why, stat, errmsg)
    logical, intent(in) :: is_wrong
    character(len=*), intent(in) :: why
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg

    refused = is_wrong
    stat = merge(tourkit_error_input, tourkit_ok, refused)
    if (refused .and. present(errmsg)) errmsg = why
  end function

  ! Turns the stat of an allocate statement into ours.
  logical function out_of_memory(stat, errmsg)
    integer, intent(inout) :: stat
    character(len=*), intent(inout), optional :: errmsg

    out_of_memory = stat /= 0
    if (out_of_memory) stat = tourkit_error_memory
    if (out_of_memory .and. present(errmsg)) errmsg = 'out of memory'
  end function

  subroutine explain(stat, errmsg)
    integer, intent(in) :: stat
    character(len=*), intent(inout), optional :: errmsg

    if (stat /= 0 .and. present(errmsg)) call copy_text(c_last_error_from_one(), errmsg)
  end subroutine

  subroutine copy_text(c_string, text)
    type(c_ptr), intent(in) :: c_string
    character(len=*), intent(out) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: k

    call c_f_pointer(c_string, letters, [len(text)])
    text = ''
    do k = 1, len(text)
      if (letters(k) == c_null_char) exit
      text(k:k) = letters(k)
    end do
  end subroutine
end module tourkit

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
    type(c_ptr) function get_array(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end function
    integer(c_int) function create(handle) bind(c)
      import
      type(c_ptr), intent(out) :: handle
    end function
    subroutine release(handle) bind(c)
      import
      type(c_ptr), value :: handle
    end subroutine
  end interface

  ! Call each of these from one place only: at a second, gfortran 12 passes the value arguments by reference.
  procedure(create), bind(c, name='tourkit_cost_rules_new') :: c_rules_new
  procedure(create), bind(c, name='tourkit_options_new') :: c_options_new
  procedure(set_int), bind(c, name='tourkit_cost_rules_set_allow_negative') :: c_set_allow_negative
  procedure(set_real), bind(c, name='tourkit_cost_rules_set_no_link') :: c_set_no_link
  procedure(set_int), bind(c, name='tourkit_options_set_method') :: c_set_method
  procedure(set_int), bind(c, name='tourkit_options_set_threads') :: c_set_threads
  procedure(set_int), bind(c, name='tourkit_options_set_open') :: c_set_open
  procedure(set_int), bind(c, name='tourkit_options_set_maximize') :: c_set_maximize
  procedure(set_int), bind(c, name='tourkit_options_set_revisit') :: c_set_revisit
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
  procedure(get_int), bind(c, name='tourkit_problem_is_directed') :: c_problem_is_directed
  procedure(get_int), bind(c, name='tourkit_solution_cities') :: c_solution_cities
  procedure(get_int), bind(c, name='tourkit_solution_walk_cities') :: c_solution_walk_cities
  procedure(get_int), bind(c, name='tourkit_solution_status') :: c_solution_status
  procedure(get_int), bind(c, name='tourkit_solution_rounds') :: c_solution_rounds
  procedure(get_real), bind(c, name='tourkit_solution_cost') :: c_solution_cost
  procedure(get_real), bind(c, name='tourkit_solution_lower_bound') :: c_solution_lower_bound
  procedure(get_real), bind(c, name='tourkit_solution_upper_bound') :: c_solution_upper_bound
  procedure(get_real), bind(c, name='tourkit_solution_seconds') :: c_solution_seconds
  procedure(get_real), bind(c, name='tourkit_solution_estimated_tours') :: c_solution_estimated_tours
  procedure(get_array), bind(c, name='tourkit_solution_tour') :: c_solution_tour
  procedure(get_array), bind(c, name='tourkit_solution_walk') :: c_solution_walk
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
    subroutine c_rules_free(rules) bind(c, name='tourkit_cost_rules_free')
      import
      type(c_ptr), value :: rules
    end subroutine
    integer(c_int) function c_problem_from_matrix_with(distances, cities, layout, rules, problem) &
        bind(c, name='tourkit_problem_from_matrix_with')
      import
      type(c_ptr), value :: distances, rules
      integer(c_int), value :: cities, layout
      type(c_ptr), intent(out) :: problem
    end function
    integer(c_int) function c_problem_from_directed_matrix(distances, cities, layout, rules, problem) &
        bind(c, name='tourkit_problem_from_directed_matrix')
      import
      type(c_ptr), value :: distances, rules
      integer(c_int), value :: cities, layout
      type(c_ptr), intent(out) :: problem
    end function
    integer(c_int) function c_problem_from_directed_edges(cities, ends, costs, edges, rules, problem) &
        bind(c, name='tourkit_problem_from_directed_edges')
      import
      integer(c_int), value :: cities, edges
      integer(c_int), intent(in) :: ends(*)
      real(c_double), intent(in) :: costs(*)
      type(c_ptr), value :: rules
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
    integer(c_int) function c_problem_from_directed_tsplib(path, rules, problem) &
        bind(c, name='tourkit_problem_from_directed_tsplib')
      import
      character(kind=c_char), intent(in) :: path(*)
      type(c_ptr), value :: rules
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
  integer(c_int), parameter :: full = 7, full_by_rows = 0, full_upper = 2, full_lower = 1, strict_upper = 4, &
    strict_lower = 3, packed_upper = 6, packed_lower = 5

  ! A handle: assignment does not copy the problem. Each from_ routine frees the problem that was there before.
  ! Those that have them take the cost rules by keyword: allow_negative = .true. accepts costs below zero, and no_link
  ! is a value that marks a missing link, as +Inf always does. It may be negative, or NaN for every NaN.
  type :: tourkit_problem
    type(c_ptr), private :: handle = c_null_ptr
  contains
    procedure :: from_matrix, from_packed, from_points, from_lat_lon, from_tsplib
    procedure :: from_directed_matrix, from_directed_edges, from_directed_tsplib
    procedure :: set_fixed_edges, cities, is_directed, tour_length, solve, free
  end type

  ! One round of three-opt: a row of Lin's tables.
  type, bind(c) :: tourkit_round
    integer(c_int) :: cities, tours, distinct, times_best
    real(c_double) :: worst, best, mean
  end type

  ! Plain data, with nothing to free. The bounds and estimated_tours are NaN when the run has none.
  type :: tourkit_solution
    integer, allocatable :: tour(:)
    integer :: status = 0
    real(c_double) :: cost = 0, lower_bound = 0, seconds = 0, estimated_tours = 0
    type(tourkit_round), allocatable :: rounds(:)
    ! With maximize, in place of lower_bound: a cost that no tour exceeds.
    real(c_double) :: upper_bound = 0
    ! With revisit, every city that is passed, in order, and a round trip's first city again. Otherwise of size 0.
    integer, allocatable :: walk(:)
  end type

  abstract interface
    ! Returns .true. to end the run with the best tour so far.
    logical function tourkit_progress(cost, seconds)
      import :: c_double
      real(c_double), intent(in) :: cost, seconds
    end function
    ! The same, with a cost that no tour falls below, or with maximize one that no tour exceeds.
    ! That is NaN until the run has proved one.
    logical function tourkit_progress_with_bound(cost, seconds, lower_bound)
      import :: c_double
      real(c_double), intent(in) :: cost, seconds, lower_bound
    end function
  end interface

  type :: progress_holder
    procedure(tourkit_progress), pointer, nopass :: progress => null()
    procedure(tourkit_progress_with_bound), pointer, nopass :: with_bound => null()
    logical :: maximize = .false.
  end type

contains

  ! A symmetric matrix, which is borrowed and so must be a target. With uplo = 'U' or 'L', only that triangle is read.
  subroutine from_matrix(self, distances, stat, errmsg, uplo, allow_negative, no_link)
    class(tourkit_problem), intent(inout) :: self
    real(c_double), pointer, contiguous, intent(in) :: distances(:, :)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    character, intent(in), optional :: uplo
    logical, intent(in), optional :: allow_negative
    real(c_double), intent(in), optional :: no_link
    integer(c_int) :: layout
    type(c_ptr) :: first, rules

    call self%free()
    if (refused_square(distances, 'distances', first, stat, errmsg)) return
    layout = full
    if (present(uplo)) then
      if (refused(scan(uplo, 'UuLl') == 0, "uplo must be 'U' or 'L'", stat, errmsg)) return
      layout = merge(full_upper, full_lower, scan(uplo, 'Uu') > 0)
    end if
    call make_rules(rules, stat, allow_negative, no_link)
    if (stat == 0) stat = c_problem_from_matrix_with(first, narrow(size(distances, 1)), layout, rules, self%handle)
    call c_rules_free(rules)
    call explain(stat, errmsg)
  end subroutine

  ! A triangle packed by columns as in LAPACK, or with diagonal = .false. without its diagonal. It is borrowed.
  subroutine from_packed(self, distances, cities, uplo, stat, errmsg, diagonal, allow_negative, no_link)
    class(tourkit_problem), intent(inout) :: self
    real(c_double), pointer, contiguous, intent(in) :: distances(:)
    integer, intent(in) :: cities
    character, intent(in) :: uplo
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    logical, intent(in), optional :: diagonal, allow_negative
    real(c_double), intent(in), optional :: no_link
    integer(c_long_long) :: n, entries
    integer(c_int) :: layout
    type(c_ptr) :: first, rules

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
    call make_rules(rules, stat, allow_negative, no_link)
    if (stat == 0) stat = c_problem_from_matrix_with(first, narrow(cities), layout, rules, self%handle)
    call c_rules_free(rules)
    call explain(stat, errmsg)
  end subroutine

  ! costs(i, j) is the cost from city i to city j; with transposed = .true., from j to i. It is borrowed.
  subroutine from_directed_matrix(self, costs, stat, errmsg, transposed, allow_negative, no_link)
    class(tourkit_problem), intent(inout) :: self
    real(c_double), pointer, contiguous, intent(in) :: costs(:, :)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    logical, intent(in), optional :: transposed, allow_negative
    real(c_double), intent(in), optional :: no_link
    integer(c_int) :: layout
    type(c_ptr) :: first, rules

    call self%free()
    if (refused_square(costs, 'costs', first, stat, errmsg)) return
    layout = full
    if (present(transposed)) layout = merge(full_by_rows, full, transposed)
    call make_rules(rules, stat, allow_negative, no_link)
    if (stat == 0) stat = c_problem_from_directed_matrix(first, narrow(size(costs, 1)), layout, rules, self%handle)
    call c_rules_free(rules)
    call explain(stat, errmsg)
  end subroutine

  ! Edge k goes from city edges(1, k) to city edges(2, k), and costs costs(k). What is not listed is a missing link.
  subroutine from_directed_edges(self, cities, edges, costs, stat, errmsg, allow_negative, no_link)
    class(tourkit_problem), intent(inout) :: self
    integer, intent(in) :: cities, edges(:, :)
    real(c_double), contiguous, intent(in) :: costs(:)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    logical, intent(in), optional :: allow_negative
    real(c_double), intent(in), optional :: no_link
    integer(c_int), allocatable :: ends(:, :)
    type(c_ptr) :: rules

    call self%free()
    if (refused_edges(edges, ends, stat, errmsg)) return
    if (refused(size(costs) /= size(edges, 2), 'costs must have one element for each edge', stat, errmsg)) return
    call make_rules(rules, stat, allow_negative, no_link)
    if (stat == 0) then
      stat = c_problem_from_directed_edges(narrow(cities), ends, costs, narrow(size(costs)), rules, self%handle)
    end if
    call c_rules_free(rules)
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

  ! A TSPLIB file of either kind. The problem is directed if TYPE is ATSP, or if the halves of a FULL_MATRIX differ.
  subroutine from_directed_tsplib(self, path, stat, errmsg, allow_negative, no_link)
    class(tourkit_problem), intent(inout) :: self
    character(len=*), intent(in) :: path
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    logical, intent(in), optional :: allow_negative
    real(c_double), intent(in), optional :: no_link
    type(c_ptr) :: rules

    call self%free()
    call make_rules(rules, stat, allow_negative, no_link)
    if (stat == 0) stat = c_problem_from_directed_tsplib(trim(path)//c_null_char, rules, self%handle)
    call c_rules_free(rules)
    call explain(stat, errmsg)
  end subroutine

  ! edges(:, edge) holds the two cities of an edge that every tour must use: in a directed problem, in that order.
  subroutine set_fixed_edges(self, edges, stat, errmsg)
    class(tourkit_problem), intent(inout) :: self
    integer, intent(in) :: edges(:, :)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int), allocatable :: ends(:, :)

    if (refused_edges(edges, ends, stat, errmsg)) return
    stat = c_problem_set_fixed_edges(self%handle, ends, narrow(size(edges, 2)))
    call explain(stat, errmsg)
  end subroutine

  integer function cities(self)
    class(tourkit_problem), intent(in) :: self

    cities = c_problem_cities(self%handle)
  end function

  logical function is_directed(self)
    class(tourkit_problem), intent(in) :: self

    is_directed = c_problem_is_directed(self%handle) /= 0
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
      iterations, improvements, gap, progress_with_bound, maximize, revisit)
    class(tourkit_problem), intent(in) :: self
    type(tourkit_solution), intent(out) :: solution
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer, intent(in), optional :: method, seed, threads, initial_tours(:, :), start, end, string_length, rounds, &
      tours_per_round, iterations, improvements
    real(c_double), intent(in), optional :: time_limit, target, gap, probability
    logical, intent(in), optional :: open, reduction, almost_three_opt, maximize, revisit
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
    if (stat == 0 .and. present(maximize)) stat = c_set_maximize(options, flag(maximize))
    if (stat == 0 .and. present(revisit)) stat = c_set_revisit(options, flag(revisit))
    if (present(maximize)) holder%maximize = maximize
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

  ! rules is null if none is given, and needs c_rules_free even after an error.
  subroutine make_rules(rules, stat, allow_negative, no_link)
    type(c_ptr), intent(out) :: rules
    integer, intent(out) :: stat
    logical, intent(in), optional :: allow_negative
    real(c_double), intent(in), optional :: no_link

    rules = c_null_ptr
    stat = 0
    if (present(allow_negative) .or. present(no_link)) stat = c_rules_new(rules)
    if (stat == 0 .and. present(allow_negative)) stat = c_set_allow_negative(rules, flag(allow_negative))
    if (stat == 0 .and. present(no_link)) stat = c_set_no_link(rules, no_link)
  end subroutine

  ! Unless the matrix is refused, first is its address for C.
  logical function refused_square(matrix, name, first, stat, errmsg)
    real(c_double), pointer, contiguous, intent(in) :: matrix(:, :)
    character(len=*), intent(in) :: name
    type(c_ptr), intent(out) :: first
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg

    first = c_null_ptr
    refused_square = .true.
    if (refused(.not. associated(matrix), name//' is not associated', stat, errmsg)) return
    if (refused(size(matrix, 1) /= size(matrix, 2), 'the matrix is not square', stat, errmsg)) return
    if (size(matrix, 1) > 0) first = c_loc(matrix)
    refused_square = .false.
  end function

  ! Unless the edges are refused, ends is their copy for C.
  logical function refused_edges(edges, ends, stat, errmsg)
    integer, intent(in) :: edges(:, :)
    integer(c_int), allocatable, intent(out) :: ends(:, :)
    integer, intent(out) :: stat
    character(len=*), intent(inout), optional :: errmsg

    refused_edges = .true.
    if (refused(size(edges, 1) /= 2, 'edges must have the shape (2, edges)', stat, errmsg)) return
    allocate (ends(2, size(edges, 2)), stat=stat)
    if (out_of_memory(stat, errmsg)) return
    ends(:, :) = from_zero(edges)
    refused_edges = .false.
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
    type(tourkit_round), pointer :: round
    integer :: k

    allocate (solution%rounds(c_solution_rounds(found)), solution%walk(c_solution_walk_cities(found)), &
      solution%tour(c_solution_cities(found)), stat=stat)
    if (out_of_memory(stat, errmsg)) return
    call copy_cities(c_solution_tour(found), solution%tour)
    call copy_cities(c_solution_walk(found), solution%walk)
    do k = 1, size(solution%rounds)
      call c_f_pointer(c_solution_round(found, from_zero(k)), round)
      solution%rounds(k) = round
    end do
    solution%status = c_solution_status(found)
    solution%cost = c_solution_cost(found)
    solution%lower_bound = c_solution_lower_bound(found)
    solution%upper_bound = c_solution_upper_bound(found)
    solution%seconds = c_solution_seconds(found)
    solution%estimated_tours = c_solution_estimated_tours(found)
  end subroutine

  subroutine copy_cities(c_array, cities)
    type(c_ptr), intent(in) :: c_array
    integer, intent(out) :: cities(:)
    integer(c_int), pointer :: numbers(:)
    integer :: k

    if (size(cities) == 0) return
    call c_f_pointer(c_array, numbers, [size(cities)])
    do k = 1, size(cities)
      cities(k) = numbers(k) + 1
    end do
  end subroutine

  recursive integer(c_int) function relay_progress(report, data) bind(c, name='')
    ! C's tourkit_progress: the cost, the seconds, the lower bound and the upper bound.
    real(c_double), intent(in) :: report(4)
    type(c_ptr), value :: data
    type(progress_holder), pointer :: holder

    call c_f_pointer(data, holder)
    relay_progress = 0
    if (associated(holder%progress)) relay_progress = flag(holder%progress(report(1), report(2)))
    if (associated(holder%with_bound)) then
      if (holder%with_bound(report(1), report(2), report(merge(4, 3, holder%maximize)))) relay_progress = 1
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

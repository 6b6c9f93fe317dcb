! One-way costs, cost rules, the longest tour and walks, against brute force. It prints nothing when it passes.
module listening
  use tourkit, only: tourkit_wp
  implicit none
  real(tourkit_wp) :: heard = 0
contains
  logical function cancel_at_upper_bound(cost, seconds, bound)
    real(tourkit_wp), intent(in) :: cost, seconds, bound

    if (bound < cost .or. seconds < 0) error stop 'wrong progress'
    heard = bound
    cancel_at_upper_bound = bound > 0
  end function
end module listening

program directed_test
  use, intrinsic :: ieee_arithmetic, only: ieee_is_nan
  use tourkit
  use listening
  implicit none
  integer, parameter :: wp = tourkit_wp, n = 6
  ! In the costs that brute force sees, this is a missing link.
  real(wp), parameter :: far = 1e9_wp
  real(wp), target :: d(n, n)
  ! Every order of the cities, one in each column.
  integer :: orders(n, 720)
  type(tourkit_problem) :: problem
  type(tourkit_solution) :: solution
  character(len=300) :: errmsg = ''
  integer :: stat, i, j

  call list_orders()
  d = reshape([(1 + modulo(i*i*i*31 + 7*i, 97), i=1, n*n)], [n, n])
  call every_constructor(d, d)
  call every_constructor(d - 60, d - 60, allow_negative=.true.)
  call every_constructor(merge(-1.0_wp, d, d < 20), merge(far, d, d < 20), no_link=-1.0_wp)
  call directions()
  call symmetric_rules()
  call longest()
  call walks()
  call errors()
  call problem%free()

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what

    if (.not. holds) print *, 'failed: ', what, stat, trim(errmsg)
    if (.not. holds) error stop
  end subroutine

  subroutine list_orders()
    integer :: code, found, order(n)

    found = 0
    do code = 0, n**n - 1
      order = [(1 + mod(code/n**(i - 1), n), i=1, n)]
      if (.not. all([(any(order == i), i=1, n)])) cycle
      found = found + 1
      orders(:, found) = order
    end do
  end subroutine

  pure real(wp) function length(costs, cities)
    real(wp), intent(in) :: costs(:, :)
    integer, intent(in) :: cities(:)
    integer :: k

    length = sum([(costs(cities(k), cities(k + 1)), k=1, size(cities) - 1)])
  end function

  function round_trips(costs)
    real(wp), intent(in) :: costs(:, :)
    real(wp) :: round_trips(size(orders, 2))

    round_trips = [(length(costs, [orders(:, j), orders(1, j)]), j=1, size(orders, 2))]
  end function

  subroutine check_shortest(costs, what)
    real(wp), intent(in) :: costs(:, :)
    character(len=*), intent(in) :: what

    call check(stat == tourkit_ok, what)
    call problem%solve(solution, stat, errmsg)
    call check(stat == tourkit_ok, what)
    call check(solution%cost == minval(round_trips(costs)) .and. solution%cost == length(costs, [solution%tour, 1]), what)
    call check(size(solution%walk) == 0 .and. ieee_is_nan(solution%upper_bound), what)
  end subroutine

  ! Gives the numbers to every directed constructor. They stand for the costs that are meant.
  subroutine every_constructor(given, meant, allow_negative, no_link)
    real(wp), intent(in) :: given(n, n), meant(n, n)
    logical, intent(in), optional :: allow_negative
    real(wp), intent(in), optional :: no_link
    real(wp), target :: stored(n, n)
    integer :: file

    stored = given
    call problem%from_directed_matrix(stored, stat, errmsg, allow_negative=allow_negative, no_link=no_link)
    call check_shortest(meant, 'by columns')
    stored = transpose(given)
    call problem%from_directed_matrix(stored, stat, errmsg, .true., allow_negative, no_link)
    call check_shortest(meant, 'by rows')
    call problem%from_directed_edges(n, reshape([((i, j, i=1, n), j=1, n)], [2, n*n]), [given], stat, errmsg, &
      allow_negative, no_link)
    call check_shortest(meant, 'edges')

    open (newunit=file, file='costs.atsp')
    write (file, '(a)') 'TYPE: ATSP', 'DIMENSION: 6', 'EDGE_WEIGHT_TYPE: EXPLICIT', 'EDGE_WEIGHT_FORMAT: FULL_MATRIX', &
      'EDGE_WEIGHT_SECTION'
    write (file, '(6i5)') nint(transpose(given))
    flush (file)
    call problem%from_tsplib('costs.atsp', stat, errmsg)
    call check(stat == tourkit_error_file .and. index(errmsg, 'from_directed_tsplib') > 0, 'the symmetric reader')
    call problem%from_directed_tsplib('costs.atsp', stat, errmsg, allow_negative, no_link)
    close (file, status='delete')
    call check_shortest(meant, 'file')
    call check(problem%is_directed(), 'is_directed')
  end subroutine

  subroutine directions()
    real(wp) :: paths(size(orders, 2)), reversed
    integer :: best(n, 1), a, b

    call problem%from_directed_matrix(d, stat)
    call check_shortest(d, 'the plain call')
    best(:, 1) = solution%tour
    call problem%tour_length(best(n:1:-1, 1), reversed, stat)
    call check(reversed == length(d, [1, best(n:1:-1, 1)]) .and. reversed > solution%cost, 'reversed')
    call problem%solve(solution, stat, initial_tours=best, time_limit=0.0_wp)
    call check(all(solution%tour == best(:, 1)), 'a starting tour')

    paths = [(length(d, orders(:, j)), j=1, size(orders, 2))]
    call problem%solve(solution, stat, open=.true.)
    call check(length(d, solution%tour) == minval(paths), 'open')
    do a = 2, 5, 3
      b = 7 - a
      call problem%from_directed_matrix(d, stat)
      call problem%solve(solution, stat, start=a, end=b)
      call check(solution%cost == minval(paths, orders(1, :) == a .and. orders(n, :) == b), 'ends')
      call problem%set_fixed_edges(reshape([a, b], [2, 1]), stat)
      call problem%solve(solution, stat, start=a)
      call check(solution%tour(2) == b, 'the direction of a fixed edge')
      call check(solution%cost == minval(round_trips(d), orders(1, :) == a .and. orders(2, :) == b), 'a fixed edge')
    end do
  end subroutine

  subroutine symmetric_rules()
    real(wp), target :: given(n, n), packed(n*(n + 1)/2)

    given = d + transpose(d) - 120
    given(1, 2) = 999
    given(2, 1) = 999
    call problem%from_matrix(given, stat, errmsg, allow_negative=.true., no_link=999.0_wp)
    call check_shortest(given, 'a symmetric matrix')
    call problem%solve(solution, stat, maximize=.true.)
    call check(solution%cost == maxval(round_trips(merge(-far, given, given == 999))), 'the marker is no long link')
    packed = [((given(i, j), i=1, j), j=1, n)]
    call problem%from_packed(packed, n, 'U', stat, errmsg, allow_negative=.true., no_link=999.0_wp)
    call check_shortest(given, 'a packed matrix')
    call check(.not. problem%is_directed(), 'not directed')
  end subroutine

  subroutine longest()
    call problem%from_directed_matrix(d, stat)
    call problem%solve(solution, stat, maximize=.true.)
    call check(solution%cost == maxval(round_trips(d)) .and. solution%upper_bound == solution%cost &
      .and. ieee_is_nan(solution%lower_bound), 'longest')
    call problem%from_points(reshape([(modulo(1000*sin(real(i, wp)), 1.0_wp), i=1, 80)], [2, 40]), stat)
    call problem%solve(solution, stat, maximize=.true., progress_with_bound=cancel_at_upper_bound)
    call check(heard >= solution%upper_bound .and. heard < 2*solution%cost, 'the bound in progress')
  end subroutine

  ! A one-way loop with a dead end off city 2.
  subroutine walks()
    integer, parameter :: edges(2, 5) = reshape([1, 3, 3, 2, 2, 1, 2, 4, 4, 2], [2, 5])
    real(wp), parameter :: costs(5) = [1, 2, 4, 8, 16]

    call problem%from_directed_edges(4, edges, costs, stat)
    call problem%solve(solution, stat, errmsg, revisit=.true.)
    call check(stat == tourkit_ok .and. solution%cost == 31, 'revisit')
    call check(all(solution%walk == [1, 3, 2, 4, 2, 1]) .and. all(solution%tour == [1, 3, 2, 4]), 'the walk')
    call problem%from_directed_edges(5, edges, costs, stat)
    call problem%solve(solution, stat, errmsg, revisit=.true.)
    call check_refused('city 5')
  end subroutine

  subroutine check_refused(words)
    character(len=*), intent(in) :: words

    call check(stat == tourkit_error_input .and. index(errmsg, words) > 0, words)
  end subroutine

  subroutine errors()
    real(wp), pointer, contiguous :: nothing(:, :) => null()

    call problem%from_matrix(d, stat, errmsg)
    call check_refused('use from_directed_matrix')
    d(2, 5) = -4
    call problem%from_directed_matrix(d, stat, errmsg)
    call check_refused('from city 2 to city 5 is -4')
    call problem%from_matrix(d, stat, errmsg, no_link=0.0_wp)
    call check_refused('from city 2 to city 5 is -4')
    call problem%from_directed_matrix(d(:, 2:), stat, errmsg)
    call check_refused('not square')
    call problem%from_directed_matrix(nothing, stat, errmsg)
    call check_refused('costs is not associated')
    call problem%from_directed_edges(2, reshape([1, 2], [1, 2]), d(:2, 1), stat, errmsg)
    call check_refused('shape (2, edges)')
    call problem%from_directed_edges(2, reshape([1, 2], [2, 1]), d(:2, 1), stat, errmsg)
    call check_refused('one element for each edge')
    call problem%from_directed_edges(2, reshape([1, 3], [2, 1]), d(:1, 1), stat, errmsg)
    call check_refused('an edge names city 3')
  end subroutine
end program directed_test

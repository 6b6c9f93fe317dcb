! The tourkit module, as a program uses it. The argument is a TSPLIB file of a square. It prints nothing when it passes.
module watching
  use tourkit, only: tourkit_wp
  implicit none
  integer :: calls = 0
  real(tourkit_wp) :: heard_bound = 0
contains
  logical function cancel_third(cost, seconds)
    real(tourkit_wp), intent(in) :: cost, seconds

    if (cost <= 1 .or. seconds < 0 .or. seconds > 600) error stop 'wrong progress'
    calls = calls + 1
    cancel_third = calls == 3
  end function

  logical function cancel_at_bound(cost, seconds, lower_bound)
    real(tourkit_wp), intent(in) :: cost, seconds, lower_bound

    if (lower_bound > cost .or. seconds < 0 .or. seconds > 600) error stop 'wrong progress'
    heard_bound = lower_bound
    cancel_at_bound = lower_bound > 0
  end function
end module watching

program module_test
  use tourkit
  use uk21, only: nc, fill_distances
  use watching
  implicit none
  integer, parameter :: wp = tourkit_wp
  real(wp), target :: d(nc, nc)
  type(tourkit_problem) :: problem
  type(tourkit_solution) :: solution
  character(len=200) :: errmsg = ''
  integer :: stat

  call matrices()
  call options()
  call gap()
  call other_problems()
  call errors()
  call problem%free()
  call problem%free()
  if (allocated(solution%tour)) error stop 'a failed run left a tour'

contains

  subroutine check(holds, what)
    logical, intent(in) :: holds
    character(len=*), intent(in) :: what

    if (holds) return
    print *, 'failed: ', what, stat, trim(errmsg)
    error stop
  end subroutine

  subroutine check_optimum(cost, what)
    integer, intent(in) :: cost
    character(len=*), intent(in) :: what

    call check(stat == tourkit_ok, what)
    call problem%solve(solution, stat, errmsg)
    call check(stat == tourkit_ok .and. nint(solution%cost) == cost .and. solution%tour(1) == 1, what)
  end subroutine

  subroutine check_refused(words)
    character(len=*), intent(in) :: words

    call check(stat == tourkit_error_input .and. index(errmsg, words) > 0, words)
  end subroutine

  subroutine matrices()
    real(wp), allocatable, target :: packed(:)
    integer :: i, j

    d = -1
    call fill_distances(d)
    call problem%from_matrix(d, stat, errmsg, uplo='U')
    call check_optimum(131580, 'upper')
    packed = [((d(i, j), i=1, j), j=1, nc)]
    call problem%from_packed(packed, nc, 'U', stat, errmsg)
    call check_optimum(131580, 'packed upper')
    packed = [((d(j, i), i=j, nc), j=1, nc)]
    call problem%from_packed(packed, nc, 'l', stat, errmsg)
    call check_optimum(131580, 'packed lower')
    packed = [((d(i, j), i=1, j - 1), j=1, nc)]
    call problem%from_packed(packed, nc, 'u', stat, errmsg, diagonal=.false.)
    call check_optimum(131580, 'strict upper')
    packed = [((d(j, i), i=j + 1, nc), j=1, nc)]
    call problem%from_packed(packed, nc, 'L', stat, errmsg, diagonal=.false.)
    call check_optimum(131580, 'strict lower')
    call problem%from_packed(packed, nc, 'L', stat, errmsg)
    call check_refused('the size of distances')
    d = transpose(d)
    call problem%from_matrix(d, stat, errmsg, uplo='L')
    call check_optimum(131580, 'lower')
    d = max(d, transpose(d))
    call problem%from_matrix(d, stat)
    call check_optimum(131580, 'full')
    call check(problem%cities() == nc .and. sum([(d(solution%tour(i), solution%tour(mod(i, nc) + 1)), i=1, nc)]) &
      == solution%cost, 'legs')
  end subroutine

  subroutine options()
    integer :: starts(nc, 2), i
    real(wp) :: length

    starts(:, 1) = [(i, i=1, nc)]
    starts(:, 2) = solution%tour
    call problem%solve(solution, stat, initial_tours=starts, time_limit=0.0_wp)
    call check(solution%cost == 131580 .and. solution%status == tourkit_status_time_limit, 'initial tours')
    call problem%solve(solution, stat, method=tourkit_method_exact, start=9, end=14, threads=2)
    call check(solution%tour(1) == 9 .and. solution%tour(nc) == 14, 'ends')
    call check(tourkit_status_name(solution%status) == 'optimal' .and. solution%lower_bound == solution%cost, 'proof')
    call problem%solve(solution, stat, open=.true., seed=5)
    call problem%tour_length(solution%tour, length, stat, open=.true.)
    call check(length == solution%cost .and. length < 131580, 'open')
    call problem%solve(solution, stat, method=tourkit_method_anneal, target=2e5_wp)
    call check(solution%status == tourkit_status_target_reached, 'target')
    call problem%solve(solution, stat, method=tourkit_method_lin_kernighan, time_limit=600.0_wp, progress=cancel_third)
    call check(solution%status == tourkit_status_cancelled .and. calls == 3, 'cancel')
    call problem%solve(solution, stat, method=tourkit_method_three_opt, rounds=2, tours_per_round=7, &
      reduction=.false., almost_three_opt=.false., probability=0.5_wp)
    call check(size(solution%rounds) == 2 .and. all(solution%rounds%tours == 7) .and. all(solution%rounds%cities == nc) &
      .and. minval(solution%rounds%best) == solution%cost .and. solution%estimated_tours == 3, 'rounds')
    call problem%tour_length(starts(:, 1), length, stat)
    call problem%solve(solution, stat, method=tourkit_method_traveler, initial_tours=starts(:, 1:1), iterations=0)
    call check(solution%cost == length .and. solution%status == tourkit_status_finished, 'iterations')
    call problem%solve(solution, stat, method=tourkit_method_traveler, initial_tours=starts(:, 1:1), improvements=1)
    call check(solution%cost < length .and. solution%cost > length/2, 'improvements')
    call problem%solve(solution, stat, errmsg, method=tourkit_method_dynamic, string_length=99)
    call check_refused('the string length is 99')
  end subroutine

  subroutine gap()
    real(wp) :: points(2, 200)
    integer :: i

    points = reshape([(modulo(1000*sin(real(i, wp)), 1.0_wp), i=1, size(points))], shape(points))
    call problem%from_points(points, stat)
    call problem%solve(solution, stat, gap=0.1_wp)
    call check(solution%status == tourkit_status_target_reached .and. solution%cost <= 1.1_wp*solution%lower_bound, 'gap')
    call problem%solve(solution, stat, progress_with_bound=cancel_at_bound)
    call check(solution%status == tourkit_status_cancelled .and. heard_bound > solution%cost/2 &
      .and. heard_bound <= solution%lower_bound, 'the bound in progress')
    call problem%solve(solution, stat, errmsg, method=tourkit_method_eax, gap=0.1_wp)
    call check_refused('eax proves none')
  end subroutine

  subroutine other_problems()
    character(len=1000) :: path

    call get_command_argument(1, path)
    call problem%from_tsplib(path, stat, errmsg)
    call check_optimum(48, 'tsplib')
    call problem%from_lat_lon(reshape([real(wp) :: 0, 0, 0, 180], [2, 2]), 100.0_wp, stat, errmsg)
    call check_optimum(628, 'sphere')
    call problem%from_points(reshape([real(wp) :: 0, 0, 3, 0, 3, 4, 0, 4], [2, 4]), stat, errmsg)
    call check_optimum(14, 'points')
    call problem%set_fixed_edges(reshape([1, 3, 2, 3], [2, 2]), stat, errmsg)
    call check_optimum(18, 'fixed edges')
  end subroutine

  subroutine errors()
    real(wp), target :: oblong(2, 3), empty(0, 0)
    character(len=6) :: short

    call problem%solve(solution, stat, errmsg, start=0)
    call check_refused('the start names city 0, but cities are numbered from 1')
    call problem%solve(solution, stat, errmsg, end=5)
    call check_refused('the end names city 5')
    call problem%solve(solution, stat, errmsg, initial_tours=reshape([1, 2, 2, 4], [4, 1]))
    call check_refused('visits city 2 twice')
    d(2, 5) = 7
    call problem%from_matrix(d, stat, errmsg)
    call check_refused('row 2, column 5 holds 7 but')
    call problem%from_matrix(d, stat, errmsg, uplo='X')
    call check_refused('uplo')
    oblong = 1
    call problem%from_matrix(oblong, stat, errmsg)
    call check_refused('not square')
    call problem%from_matrix(empty, stat, errmsg)
    call check_refused('at least one city')
    call problem%from_lat_lon(transpose(oblong), 1.0_wp, stat, errmsg)
    call check_refused('shape (2, cities)')
    call problem%from_tsplib('absent.tsp', stat, short)
    call check(stat == tourkit_error_file .and. short == 'absent', 'a short errmsg')
    call problem%solve(solution, stat, errmsg)
    call check_refused('problem is a null pointer')
  end subroutine
end program module_test

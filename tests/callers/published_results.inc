! Each routine's published example, by its short and its long name: the body of two programs.
  double precision, parameter :: published(10) = &
    [0.6364d0, 0.1065d0, 0.7460d0, 0.7983d0, 0.1046d0, 0.4925d0, 0.3843d0, 0.7871d0, 0.4982d0, 0.6717d0]
  integer, parameter :: best_path(nc) = [1, 18, 20, 12, 7, 4, 6, 2, 16, 14, 10, 21, 8, 17, 19, 15, 5, 3, 13, 11, 9]
  double precision :: dm(nc, nc), cost, alg_stats(6), x(10), work(2*vertices)
  integer :: state(633), lstate, path(nc), tmode, ifail, iwork(3*vertices + 1)

  ! A query neither prints nor stops, even with ifail = 0.
  lstate = 0
  ifail = 0
  call g05kff(1, 1, [1762543], 1, state, lstate, ifail)
  call check(lstate == 17 .and. ifail == -1, 'the query of g05kff')
  ifail = 0
  call nagf_rand_init_repeat(1, 1, [1762543], 1, state, lstate, ifail)
  call g05saf(4, state, x, ifail)
  call nagf_rand_dist_uniform01(6, state, x(5), ifail)
  call check(ifail == 0 .and. all(abs(x - published) <= 0.00005d0), 'the numbers of generator 1')

  lstate = 0
  call g05kgf(3, 1, state, lstate, ifail)
  call check(lstate == 633 .and. ifail == -1, 'the query of g05kgf')
  call nagf_rand_init_nonrepeat(3, 1, state, lstate, ifail)
  call check(ifail == 0, 'g05kgf')
  call g05saf(10, state, x, ifail)
  call check(all(x > 0 .and. x <= 1), 'the numbers of a nonrepeatable stream')

  call fill_distances(dm)
  call g05kff(2, 53, [304950, 889934, 209094, 23423990], 4, state, lstate, ifail)
  ifail = 1
  call h03bbf(nc, dm, -1d0, -1d0, path, cost, tmode, alg_stats, state, ifail)
  call check(ifail == 0 .and. tmode == 3 .and. cost == 131580 .and. alg_stats(6) == 106350, 'the 21-city figures')
  call check(all(path == best_path), 'the 21-city path')
  call nagf_mip_tsp_simann(nc, reshape(dm, [nc*nc]), 131580d0, -1d0, path, cost, tmode, alg_stats, state, ifail)
  call check(tmode == 0 .and. all(path == best_path), 'a one-dimensional dm, with the optimum as the bound')

  ! Only C callers are forgiven the wrong triangle.
  call h03bbf(nc, transpose(dm), -1d0, -1d0, path, cost, tmode, alg_stats, state, ifail)
  call check(cost == 0, 'the lower triangle is not read')

  call h03adf(vertices, 1, 11, .false., edges, edge_length, edge_from, edge_to, cost, path, iwork, work, ifail)
  call check(ifail == 0 .and. cost == 15 .and. all(path(:7) == [1, 4, 6, 8, 9, 11, 0]), 'the example of h03adf')
  call nagf_mip_shortestpath(vertices, 11, 1, .false., edges, cshift(edge_length, 7), cshift(edge_from, 7), &
                             cshift(edge_to, 7), cost, path, iwork, work, ifail)
  call check(cost == 15 .and. path(1) == 11, 'the way back, with the edges in another order')

"""seeded.f90 in Python. The argument is the order of the matrix in memory, C or F."""

import sys

import numpy as np

from tourkit.nag import mip, rand

for genid in range(1, 7):
    statecomm = rand.init_repeat(genid, [2024, 7], subid=3)
    dm = np.array(np.ceil(9 * rand.dist_uniform01(40 * 40, statecomm)).reshape(40, 40).T, order=sys.argv[1])
    for _ in range(2):
        path, cost, tmode, alg_stats = mip.tsp_simann(dm, -1.0, -1.0, statecomm)
        print(*path, round(cost), tmode, *alg_stats.view(np.int64))

"""Solves NAG's 21 cities through both fronts, and leaves them in uk21.csv. The argument is the path of uk21.h."""

import re
import sys
from pathlib import Path

import numpy as np

import tourkit
from tourkit.nag import mip, rand

listed = Path(sys.argv[1]).read_text().split("/ 2] = {")[1].split("}")[0]
dm = np.zeros((21, 21))
dm[np.triu_indices(21, 1)] = [int(number) for number in re.findall(r"\d+", listed)]
np.savetxt("uk21.csv", dm, delimiter=",")

solution = tourkit.solve(matrix=dm + dm.T)
print(f"solve: {solution.cost:.0f} {solution.status}")

statecomm = rand.init_repeat(genid=2, seed=[304950, 889934, 209094, 23423990], subid=53)
result = mip.tsp_simann(dm, bound=-1.0, targc=-1.0, statecomm=statecomm)
print(f"tsp_simann: {result.cost:.0f} {result.alg_stats[5]:.0f}")

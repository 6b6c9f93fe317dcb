"""A solver for the travelling salesman problem, symmetric or directed.

>>> import tourkit
>>> solution = tourkit.solve(points=[(0, 0), (3, 4), (3, 0), (0, 4)])
>>> solution.tour, solution.cost, solution.status
([0, 2, 1, 3], 14.0, 'optimal')

`read` takes a problem from a file, `networkx_method` plugs into networkx, and `tourkit.nag` has NAG's calls.
"""

from . import nag
from ._core import VERSION as _VERSION
from ._networkx import networkx_method
from ._problem import Problem
from ._progress import Progress
from ._read import read
from ._solution import Round, Solution
from ._solve import solve

__all__ = ["Problem", "Progress", "Round", "Solution", "nag", "networkx_method", "read", "solve"]
__version__: str = _VERSION

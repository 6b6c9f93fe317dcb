"""The travelling salesman and the shortest path, as in `naginterfaces.library.mip`. Cities count from 1."""

import os
from typing import NamedTuple

from numpy.typing import ArrayLike

from .. import _core
from .._arrays import Reals
from .._task import Task
from ._arguments import Integers, StateComm, integer, integers, reals, state_in, store_state
from .utils import NagShapeError

__all__ = ["ShortestpathResult", "TspSimannResult", "shortestpath", "tsp_simann"]


class TspSimannResult(NamedTuple):
    path: Integers
    cost: float
    tmode: int
    alg_stats: Reals


class ShortestpathResult(NamedTuple):
    splen: float
    path: Integers


def tsp_simann(dm: ArrayLike, bound: float, targc: float, statecomm: StateComm) -> TspSimannResult:
    """h03bb: a short round trip. The same state gives the same tour as from Fortran or C.

    >>> from tourkit.nag import mip, rand
    >>> dm = [[0, 5, 3, 4], [0, 0, 4, 3], [0, 0, 0, 5], [0, 0, 0, 0]]
    >>> path, cost, tmode, alg_stats = mip.tsp_simann(dm, -1.0, -1.0, rand.init_repeat(1, [42]))
    >>> path.tolist(), cost
    ([1, 3, 2, 4], 14.0)

    Args:
        dm: the distances. Only dm[i][j] with i < j is read.
        bound: a lower bound on the cost; zero or less has one computed.
        targc: the search ends once the cost is at most bound + targc.
        statecomm: from `rand.init_repeat` or `rand.init_nonrepeat`. It advances, unless there is an error or Ctrl-C.

    Returns:
        path: every city once, from city 1.
        cost: the length of the round trip.
        tmode: 0 at the bound, 1 cooled, 2 within targc, 3 stalled, 4 no improving move in the first stage.
        alg_stats: the first stage's mean delta, standard deviation, last cost and best cost; the initial temperature;
            the bound used.

    Raises:
        NagValueError: errno 1 for no cities, 2 for a negative or NaN distance, and 9 for a bad state.
        NagShapeError: if dm is not square.
    """
    distances, state = reals(dm, "dm", 2), state_in(statecomm)
    if distances.shape[0] != distances.shape[1]:
        raise NagShapeError(f"dm must be square, and has the shape {distances.shape}")
    effort = os.environ.get("TOURKIT_EFFORT", "")
    path, cost, tmode, alg_stats, state = Task(
        lambda task: _core.tsp_simann(distances, bound, targc, state, effort, task.stop)
    ).run()
    store_state(statecomm, state)
    return TspSimannResult(path, cost, tmode, alg_stats)


def shortestpath(
    n: int, ns: int, ne: int, direct: bool, d: ArrayLike, irow: ArrayLike, icol: ArrayLike
) -> ShortestpathResult:
    """h03ad: the shortest path from vertex `ns` to vertex `ne`, among `n`. The path is padded with zeros.

    Link k leads from irow[k] to icol[k], and back unless `direct`. Its length is d[k].

    >>> from tourkit.nag import mip
    >>> splen, path = mip.shortestpath(4, 1, 4, False, [1.0, 5.0, 2.0], [1, 1, 2], [2, 4, 4])
    >>> splen, path.tolist()
    (3.0, [1, 2, 4, 0])

    Raises:
        NagValueError: errno 1 for n, ns or ne, 2 for the number of links, 3 for an index, 4 for a length, 5 for a
            repeated link, and 6 if there is no path.
        NagShapeError: if d, irow and icol differ in length.
    """
    lengths, rows, columns = reals(d, "d", 1), integers(irow, "irow"), integers(icol, "icol")
    if not len(lengths) == len(rows) == len(columns):
        raise NagShapeError(
            f"d, irow and icol must have one length, and have {len(lengths)}, {len(rows)} and {len(columns)}"
        )
    vertices = [integer(n, "n"), integer(ns, "ns"), integer(ne, "ne")]
    return ShortestpathResult(*_core.shortest_path(vertices, bool(direct), lengths, rows, columns))

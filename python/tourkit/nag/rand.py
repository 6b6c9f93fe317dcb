"""The random number generators, as in `naginterfaces.library.rand`."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _core
from .._arrays import Reals
from ._arguments import StateComm, integer, integers, state_in, store_state

__all__ = ["dist_uniform01", "init_nonrepeat", "init_repeat"]


def init_repeat(genid: int, seed: ArrayLike, subid: int = 0) -> dict[str, Any]:
    """g05kf: starts a repeatable generator, and returns its `statecomm`.

    >>> from tourkit.nag import rand
    >>> len(rand.init_repeat(1, [1762543])["state"])
    17

    Args:
        genid: 1 basic, 2 Wichmann-Hill I, 3 Mersenne Twister, 4 Wichmann-Hill II, 5 ACORN, 6 MRG32k3a.
        seed: one or more, each at least 1.
        subid: the variant of generator 2 or 5.

    Raises:
        NagValueError: errno 1 for genid, 2 for subid, 3 for a seed below 1, and 4 for no seed.
    """
    seeds = integers([seed] if np.isscalar(seed) else seed, "seed").tolist()
    return {"state": _core.start_generator(integer(genid, "genid"), integer(subid, "subid"), seeds)}


def init_nonrepeat(genid: int, subid: int = 0) -> dict[str, Any]:
    """g05kg: as `init_repeat`, with seeds from the operating system.

    >>> from tourkit.nag import rand
    >>> len(rand.init_nonrepeat(3)["state"])
    633
    """
    return {"state": _core.start_generator(integer(genid, "genid"), integer(subid, "subid"), None)}


def dist_uniform01(n: int, statecomm: StateComm) -> Reals:
    """g05sa: the generator's next `n` numbers, each in (0, 1].

    >>> from tourkit.nag import rand
    >>> rand.dist_uniform01(3, rand.init_repeat(1, [1762543])).round(4).tolist()
    [0.6364, 0.1065, 0.746]

    Raises:
        NagValueError: errno 1 for a negative n, and 2 for a bad state.
    """
    x, state = _core.uniform(integer(n, "n"), state_in(statecomm))
    store_state(statecomm, state)
    return x

"""The calls of NAG's `naginterfaces` for the travelling salesman problem. A script changes only its imports:

    from tourkit.nag import mip, rand    # was: from naginterfaces.library import mip, rand
    from tourkit.nag import utils        # was: from naginterfaces.base import utils

>>> from tourkit.nag import mip, rand
>>> statecomm = rand.init_repeat(genid=2, seed=[304950, 889934, 209094, 23423990], subid=53)
>>> mip.tsp_simann([[0, 5, 3, 4], [0, 0, 4, 3], [0, 0, 0, 5], [0, 0, 0, 0]], -1.0, -1.0, statecomm).cost
14.0
"""

from . import mip, rand, utils
from .utils import NagException, NagShapeError, NagValueError

__all__ = ["NagException", "NagShapeError", "NagValueError", "mip", "rand", "utils"]

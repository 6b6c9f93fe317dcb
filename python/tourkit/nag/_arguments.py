"""NAG's arguments in the types that the library takes."""

import operator
from collections.abc import MutableMapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._arrays import Reals, doubles, numbers
from .utils import NagShapeError, NagValueError

Integers = NDArray[np.int64]
StateComm = MutableMapping[str, Any]


def integer(value: Any, name: str) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, and is {value!r}") from None
    if not -(2**63) <= number < 2**63:
        raise NagValueError(f"On entry, {name} = {number}, which does not fit in 64 bits.")
    return number


def reals(values: Any, name: str, dimensions: int) -> Reals:
    try:
        array = numbers(values, name)
    except ValueError as error:
        raise NagShapeError(str(error)) from None
    _check_dimensions(array, name, dimensions)
    return doubles(array)


def integers(values: Any, name: str) -> Integers:
    """A new array, so that other threads cannot change it while the library reads it."""
    if isinstance(values, np.ndarray) and values.dtype.kind == "i":
        _check_dimensions(values, name, 1)
        return values.astype(np.int64)
    cells = np.asarray(values, dtype=object)
    _check_dimensions(cells, name, 1)
    return np.array([integer(cell, f"{name}[{at}]") for at, cell in enumerate(cells)], dtype=np.int64)


def state_in(statecomm: StateComm) -> Integers:
    if not isinstance(statecomm, MutableMapping):
        raise TypeError(
            f"statecomm must be the dict from init_repeat or init_nonrepeat, and is {type(statecomm).__name__}"
        )
    # The library refuses an empty state with the routine's own error number.
    return integers(statecomm.get("state", []), "statecomm['state']")


def store_state(statecomm: StateComm, state: Integers) -> None:
    """Into the same array if possible, since the caller may hold that too."""
    old = statecomm["state"]
    if isinstance(old, np.ndarray) and old.dtype.kind == "i" and old.flags.writeable:
        old[: len(state)] = state
    else:
        statecomm["state"] = state


def _check_dimensions(array: NDArray[Any], name: str, dimensions: int) -> None:
    if array.ndim != dimensions:
        raise NagShapeError(f"{name} must be {dimensions}-dimensional, and has the shape {array.shape}")

"""Whatever holds numbers, as the arrays of doubles that the library reads."""

import sys
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

Reals = NDArray[np.float64]

#: numpy does not hear Ctrl-C in the midst of a copy, so large ones go in blocks. One of a list takes about 10 ms.
_BLOCK_CELLS = 200_000


def is_a(value: object, module: str, *classes: str) -> bool:
    """`isinstance`, without importing the module: if nobody has, the value cannot be one of its objects."""
    loaded = sys.modules.get(module)
    return loaded is not None and isinstance(value, tuple(getattr(loaded, name, ()) for name in classes))


def numbers(values: Any, name: str) -> NDArray[Any]:
    """An array of booleans, integers or floats. `name` is the argument, for messages."""
    try:
        array = _from_list(values) if isinstance(values, list) and values else np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name}: {_unevenness(values) or error}") from None
    if array.dtype.kind in "biuf":
        return array
    if array.dtype.kind in "OSUT" and array.ndim > 0:
        return _from_objects(np.asarray(values, dtype=object), name)
    found = f"an array of {array.dtype}" if array.ndim > 0 else type(values).__name__
    raise TypeError(f"{name} must hold real numbers, and is {found}")


def doubles(array: NDArray[Any]) -> Reals:
    """The array itself if the library can read it in place, by rows or by columns, and else a copy."""
    flags = array.flags
    if array.dtype == np.float64 and flags.aligned and (flags.c_contiguous or flags.f_contiguous):
        return array
    if array.size <= _BLOCK_CELLS:
        return array.astype(np.float64, order="F" if flags.f_contiguous else "C")
    if flags.f_contiguous and not flags.c_contiguous:
        return doubles(array.T).T
    return _joined(_blocks(array, array[0].size), np.float64)


def unmasked(values: Any, filler: float) -> Any:
    """A masked array with `filler` in its masked cells, which `np.asarray` would lay bare."""
    if is_a(values, "numpy.ma", "MaskedArray") and np.ma.is_masked(values):
        return np.where(values.mask, filler, values.data)
    return values


def as_stored(marker: float | None, array: NDArray[Any]) -> float | None:
    """The marker as the array holds it: in single precision, 1e30 is 1.0000000150474662e30."""
    if array.dtype.kind == "f" and array.dtype.itemsize < 8 and isinstance(marker, int | float | np.number):
        with np.errstate(over="ignore"):
            return float(array.dtype.type(marker))
    return marker


def _blocks(rows: Any, cells_in_a_row: int) -> list[NDArray[Any]]:
    step = max(1, _BLOCK_CELLS // max(1, cells_in_a_row))
    return [np.asarray(rows[first : first + step]) for first in range(0, len(rows), step)]


def _joined(blocks: list[NDArray[Any]], dtype: DTypeLike) -> NDArray[Any]:
    whole, first = np.empty((sum(map(len, blocks)), *blocks[0].shape[1:]), dtype), 0
    for block in blocks:
        whole[first : first + len(block)] = block
        first += len(block)
    return whole


def _from_list(rows: list[Any]) -> NDArray[Any]:
    blocks = _blocks(rows, len(rows[0]) if isinstance(rows[0], list | tuple) else np.size(rows[0]))
    if len(blocks) == 1:
        return blocks[0]
    if all(block.dtype.kind in "biuf" and block.shape[1:] == blocks[0].shape[1:] for block in blocks):
        return _joined(blocks, np.result_type(*{block.dtype for block in blocks}))
    return np.asarray(rows)


def _unevenness(rows: Any) -> str | None:
    lengths = [np.size(row) for row in rows]
    odd = next((row for row, length in enumerate(lengths) if length != lengths[0]), None)
    return None if odd is None else f"row {odd} has {lengths[odd]} entries, but row 0 has {lengths[0]}"


def _from_objects(cells: NDArray[np.object_], name: str) -> Reals:
    """Takes fractions, decimals and long integers, and None as NaN. numpy alone would also take text."""
    array = np.empty(cells.shape)
    for place, cell in np.ndenumerate(cells):
        try:
            if isinstance(cell, str | bytes | complex):
                raise TypeError
            array[place] = np.nan if cell is None else float(cell)
        except OverflowError:
            raise ValueError(f"{name}{list(place)} is too large for a double") from None
        except (TypeError, ValueError):
            raise TypeError(f"{name}{list(place)} is {cell!r}, which is not a real number") from None
    return array

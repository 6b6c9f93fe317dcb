"""pandas' DataFrames. Their labels say which number is which, so they are heeded and not only kept as names."""

import re
from collections.abc import Hashable
from typing import Any

import numpy as np

from ._arrays import is_a

Names = tuple[Hashable, ...] | None

_LATITUDES = {"lat", "latitude"}
_LONGITUDES = {"lon", "long", "lng", "longitude"}


def is_frame(value: object) -> bool:
    return is_a(value, "pandas", "DataFrame")


def matrix_of(frame: Any) -> tuple[Any, Names]:
    """The cells, with the columns in the order of the rows."""
    rows, columns = frame.index, frame.columns
    if len(columns) == len(rows) + 1:
        raise ValueError(
            f"matrix has {len(rows)} rows and {len(columns)} columns; "
            f"if the column {columns[0]!r} holds the names, make it the index with set_index"
        )
    if len(rows) != len(columns) or rows.equals(columns):
        return _cells(frame), _names(rows)
    # After `read_csv` the rows are labelled by numbers, and the columns by the same numbers as text.
    row_texts, column_texts = ([str(label).strip() for label in labels] for labels in (rows, columns))
    if row_texts == column_texts:
        return _cells(frame), _names(rows)
    position = {text: column for column, text in enumerate(column_texts)}
    if len(position) == len(columns) and position.keys() == set(row_texts):
        return _cells(frame.iloc[:, [position[text] for text in row_texts]]), _names(rows)
    if _names(rows) is None or _names(columns) is None:
        return _cells(frame), _names(rows) or _names(columns)
    stray = next((label for label, text in zip(rows, row_texts, strict=True) if text not in position), None)
    cause = "a label repeats" if stray is None else f"no column has the label of the row {stray!r}"
    raise ValueError(f"matrix: rows and columns must have the same labels, but {cause}; to_numpy() ignores labels")


def points_of(frame: Any) -> tuple[Any, Names]:
    """The columns x, y and any z, or else those that are not text."""
    x, y, z = (_column(frame, {axis}) for axis in "xyz")
    if x is not None and y is not None:
        return _cells(frame.iloc[:, [x, y] if z is None else [x, y, z]]), _row_names(frame)
    if _degrees(frame) is not None:
        raise ValueError("points has latitudes and longitudes: give it as latlon, or as to_numpy() for a flat map")
    # A third column under another heading is more often an id or a demand than a height.
    return _cells(_in_order(frame, 2, "points", "x and y")), _row_names(frame)


def latlon_of(frame: Any) -> tuple[Any, Names]:
    """The columns of latitude and longitude. Under other headings, such as x and y, either could come first."""
    columns = _degrees(frame)
    chosen = _in_order(frame, 0, "latlon", "lat and lon") if columns is None else frame.iloc[:, columns]
    return _cells(chosen), _row_names(frame)


def _degrees(frame: Any) -> list[int] | None:
    latitude, longitude = (_column(frame, words, as_word=True) for words in (_LATITUDES, _LONGITUDES))
    return None if latitude is None or longitude is None or latitude == longitude else [latitude, longitude]


def _in_order(frame: Any, most_with_headings: int, argument: str, wanted: str) -> Any:
    """The columns that are not text, unless their headings leave a doubt."""
    numeric = frame.loc[:, [not is_text for is_text in _text_columns(frame)]]
    if numeric.shape[1] > most_with_headings and any(isinstance(heading, str) for heading in numeric.columns):
        raise ValueError(
            f"{argument} has the columns {list(frame.columns)}; name two of them {wanted}, "
            "or give just the coordinates, in order, as to_numpy()"
        )
    return numeric


def _cells(frame: Any) -> Any:
    cells = frame.to_numpy()
    return frame.to_numpy(dtype=object, na_value=np.nan) if cells.dtype == object else cells


def _names(labels: Any) -> Names:
    """Nothing for 0, 1, 2 and so on, which is what pandas puts where there are no labels."""
    is_count = labels.dtype.kind in "iu" and np.array_equal(labels, np.arange(len(labels)))
    return None if is_count else tuple(labels.tolist())


def _text_columns(frame: Any) -> list[bool]:
    return [len(frame) > 0 and isinstance(frame.iat[0, column], str) for column in range(frame.shape[1])]


def _row_names(frame: Any) -> Names:
    """The index, or a column of text where the index is only what filtering or sorting has left of the row numbers."""
    text = frame.loc[:, _text_columns(frame)]
    if text.shape[1] > 0 and frame.index.dtype.kind in "iu" and frame.index.name is None:
        return tuple(text.iloc[:, _column(text, {"name"}) or 0].tolist())
    return _names(frame.index)


def _column(frame: Any, wanted: set[str], *, as_word: bool = False) -> int | None:
    """The one column with such a heading. Failing that and `as_word`, the one that holds it, as stop_lat does."""
    headings = [str(heading).strip().lower() for heading in frame.columns]
    found = [at for at, heading in enumerate(headings) if heading in wanted]
    if as_word and not found:
        found = [at for at, heading in enumerate(headings) if wanted & set(re.findall("[a-z]+", heading))]
    return found[0] if len(found) == 1 else None

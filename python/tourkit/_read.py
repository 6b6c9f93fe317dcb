"""`read`: the command's readers."""

import os
from collections.abc import Mapping
from typing import IO, Any

from . import _core
from ._problem import Costs, Labels, Problem
from ._remarks import warn, with_keywords
from ._task import Task


def read(
    path: str | os.PathLike[str] | IO[str] | IO[bytes],
    *,
    kind: str | None = None,
    columns: str | Mapping[str, str | int] | None = None,
    units: str | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    skip_lines: int | None = None,
    header: bool | None = None,
    labels: bool | None = None,
    diagonal: bool | None = None,
    directed: bool | None = None,
    no_link: float | str | None = None,
    allow_negative: bool | None = None,
) -> Problem:
    """Reads a problem from a table, a workbook, TSPLIB, JSON or GPX, given as a path or an open file.

    The content decides the format. The problem's `how_read` says what was found, and what looks wrong is a warning.

    >>> import io, tourkit
    >>> problem = tourkit.read(io.StringIO("from,to,km\\nA,B,4\\nB,C,5\\nC,A,-1"), no_link=-1)
    >>> tourkit.solve(problem, open=True).cost
    9.0

    Each keyword is a flag of `tourkit solve`, and is needed only where the file leaves a doubt.

    Args:
        kind: tsplib, points, matrix or edges.
        columns: each role's heading or number from 1, as in {"name": "Town", "lat": 3, "lon": 4}. The roles are name,
            x, y, z, lat, lon, from, to and distance.
        units: km or miles, for latitudes and longitudes.
        sheet: a workbook's sheet, by name or by number from 1.
        encoding: that of a file with no byte-order mark, such as windows-1250.
        delimiter: tab, semicolon, bar, comma or space.
        decimal: point or comma.
        skip_lines: how many lines to ignore at the top.
        header: whether the first row holds headings.
        labels: whether each row of a matrix begins with a label.
        diagonal: whether a triangular matrix includes its diagonal.
        directed: each edge is one-way, and a square matrix is read as it stands.
        no_link: a number that marks a missing link, or "empty".
        allow_negative: accept costs below zero.

    Raises:
        ValueError: for a wrong file or option. The message names the place, the cause and any remedy.
        OSError: if the file cannot be opened.
        MemoryError: if memory runs out.
    """
    options = {
        "kind": kind,
        "columns": ",".join(f"{role}={at}" for role, at in columns.items())
        if isinstance(columns, Mapping)
        else columns,
        "units": units,
        "sheet": sheet,
        "encoding": encoding,
        "delimiter": delimiter,
        "decimal": decimal,
        "skip-lines": skip_lines,
        "header": header,
        "labels": labels,
        "diagonal": diagonal,
        "directed": directed,
        "no-link": no_link,
        "allow-negative": allow_negative,
    }
    source = os.fsdecode(path) if isinstance(path, str | bytes | os.PathLike) else _contents(path, encoding)
    flags = [(name, str(value)) for name, value in options.items() if value is not None]
    try:
        file = Task(
            lambda _: _core.read(source, flags) if isinstance(source, str) else _core.parse(source, flags)
        ).run()
    except ValueError as error:
        raise ValueError(with_keywords(str(error))) from None
    for warning in file["warnings"]:
        warn(with_keywords(warning))
    return _problem_in(file)


def _contents(stream: Any, encoding: str | None) -> bytes:
    if not hasattr(stream, "read"):
        raise TypeError(f"read needs a path or an open file, and got {type(stream).__name__}")
    contents = stream.read()
    if isinstance(contents, str) and encoding is not None:
        raise ValueError("encoding is for a path or a binary file, and this file is already open as text")
    return contents.encode() if isinstance(contents, str) else bytes(contents)


def _problem_in(file: dict[str, Any]) -> Problem:
    # A directed problem is square, and the readers have already judged the costs and replaced any markers.
    costs = Costs(
        file["form"],
        file["values"],
        file["cities"],
        metric=file["metric"] or "euclidean",
        radius=file["radius"],
        directed=file["form"] == "square",
        allow_negative=True,
        fixed_edges=file["fixed_edges"],
    )
    names = None if file["names"] is None else tuple(file["names"])
    labels = Labels(names, file["title"], file["unit"], file["places"], file["is_on_globe"])
    return Problem(costs, labels, file["how_read"], "cheapest" if file["omits_parallel_links"] else None)

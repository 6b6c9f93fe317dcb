"""The result of a search, and its files and pictures.

Users' pickles hold these classes by name. So they stay in this module, and a new field comes last, with a default.
"""

import os
import reprlib
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, overload

from . import _core
from ._problem import Labels, Problem
from ._remarks import warn, with_keywords

#: Above this many cities a notebook gets a PNG, since an SVG grows with each city and slows the page.
_MOST_CITIES_AS_SVG = 2000


class Round(NamedTuple):
    """One round of the method three-opt: a row of Lin's tables."""

    cities: int
    tours: int
    distinct: int
    worst: float
    best: float
    mean: float
    times_best: int


@dataclass(frozen=True, repr=False)
class Solution:
    """The best tour that a search found. It pickles, together with its problem.

    >>> import tourkit
    >>> solution = tourkit.solve(points={"Ayr": (0, 0), "Bath": (3, 0), "Cork": (0, 4)}, start="Cork")
    >>> solution.tour, solution.names, solution.cost, solution.gap
    ([2, 0, 1], ['Cork', 'Ayr', 'Bath'], 12.0, 0.0)
    """

    #: Every city once, counted from 0. A round trip does not repeat its first city.
    tour: list[int]
    #: The sum of the legs. It is infinite if the tour needs a missing link.
    cost: float
    #: A cost that no tour falls below, if the search proved one.
    lower_bound: float | None
    #: With `maximize`, in place of `lower_bound`: a cost that no tour exceeds.
    upper_bound: float | None
    #: The most by which the cost can miss the optimum, as a share of the bound: 0.01 is 1%.
    gap: float | None
    #: Why the search stopped. "optimal" and "infeasible" are proved.
    status: Literal["optimal", "target_reached", "finished", "time_limit", "cancelled", "infeasible"]
    #: The time from the call to the end of the search.
    seconds: float
    #: With `revisit`, every city that is passed; a round trip's ends with its first city again. Otherwise empty.
    walk: list[int]
    #: For three-opt, Lin's estimate of how many tours hold the optimum with the wanted `probability`.
    estimated_tours: float | None
    #: The rounds of three-opt.
    rounds: list[Round]
    problem: Problem = field(compare=False)
    _options: dict[str, Any] = field(compare=False)

    @property
    def names(self) -> list[Any] | None:
        """The cities' names, labels or nodes in the order of the tour, if they have any."""
        names = self.problem.names
        return None if names is None else [names[city] for city in self.tour]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a file, whole or not at all. As in the command's files, cities count from 1.

        The extension gives the format: a TSPLIB .tour, an itinerary as .csv, .json, a report as .txt, a picture as .svg
        or .png, or for latitudes and longitudes .geojson or .gpx.

        >>> import tourkit
        >>> tourkit.solve(points=[(0, 0), (3, 0), (0, 4)]).save("route.csv")
        """
        try:
            notes = _core.save(self, self.problem._costs, self._options, self._labels_as_text(), os.fsdecode(path))
        except ValueError as error:
            raise ValueError(with_keywords(str(error))) from None
        for note in notes:
            warn(note)

    @overload
    def draw(self, path: None = None) -> str: ...
    @overload
    def draw(self, path: str | os.PathLike[str]) -> None: ...
    def draw(self, path: str | os.PathLike[str] | None = None) -> str | None:
        """Draws the tour into an .svg or .png file, or with no path returns the text of the SVG.

        >>> import tourkit
        >>> "<svg" in tourkit.solve(points=[(0, 0), (3, 0), (0, 4)]).draw()
        True
        """
        if path is None:
            return self._render("tour.svg").decode()
        if not os.fsdecode(path).lower().endswith((".svg", ".png")):
            raise ValueError(f"the name of {os.fsdecode(path)} must end in .svg or .png")
        self.save(path)
        return None

    def __repr__(self) -> str:
        bound = f"lower_bound={self.lower_bound}" if self.upper_bound is None else f"upper_bound={self.upper_bound}"
        return f"<tourkit.Solution: cost={self.cost}, {bound}, status={self.status!r}, tour={reprlib.repr(self.tour)}>"

    def _repr_svg_(self) -> str | None:
        return self.draw() if len(self.tour) <= _MOST_CITIES_AS_SVG else None

    def _repr_png_(self) -> bytes | None:
        return self._render("tour.png") if len(self.tour) > _MOST_CITIES_AS_SVG else None

    def _render(self, name: str) -> bytes:
        return _core.render(self, self.problem._costs, self._options, self._labels_as_text(), name)[0]

    def _labels_as_text(self) -> Labels:
        labels = self.problem._labels
        names = None if labels.names is None else [_text(name) for name in labels.names]
        return labels._replace(names=names, title=_text(labels.title))


def _text(name: object) -> str:
    """A lone surrogate, as from a file name in another encoding, cannot be written as UTF-8."""
    return str(name).encode(errors="replace").decode()


class AwaitedSolution(Solution):
    """Stands for the solution of a search that has not yet stopped. Its first use waits, and turns it into that one."""

    def __init__(self, wait: Callable[[], Solution]) -> None:
        object.__setattr__(self, "_wait", wait)

    def __getattribute__(self, name: str) -> Any:
        solution = object.__getattribute__(self, "_wait")()
        object.__setattr__(self, "__dict__", vars(solution))
        object.__setattr__(self, "__class__", Solution)
        return getattr(solution, name)

"""A problem as plain data, from which the library makes its own for each call.

Users' pickles hold these classes by name. So they stay in this module, and a new field comes last, with a default.
"""

import difflib
import functools
import re
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, SupportsIndex

from . import _core
from ._arrays import Reals

#: `edges` are rows of from, to and cost. `positions` are the library's own three coordinates for each point.
Form = Literal["square", "condensed", "edges", "points", "positions"]


class Rules(NamedTuple):
    """How the user says that a matrix or a graph is to be read."""

    directed: bool = False
    no_link: float | None = None
    allow_negative: bool = False


class Costs(NamedTuple):
    form: Form
    values: Reals
    cities: int
    metric: str = "euclidean"
    #: If given, distances are great circles, whatever the metric.
    radius: float | None = None
    directed: bool = False
    no_link: float | None = None
    allow_negative: bool = False
    fixed_edges: Sequence[tuple[Any, Any]] = ()


class Labels(NamedTuple):
    """What files and pictures show beside the costs."""

    names: Sequence[Hashable] | None = None
    title: str = ""
    unit: str | None = None
    #: Two coordinates for each city: latitude and longitude if on the globe.
    places: Reals | None = None
    is_on_globe: bool = False


@dataclass(frozen=True, eq=False, repr=False)
class Problem:
    """Cities and the costs between them. Get one from `read`, or as a solution's `problem`.

    >>> import io, tourkit
    >>> problem = tourkit.read(io.StringIO("name,x,y\\nAyr,0,0\\nBath,3,0\\nCork,0,4"))
    >>> problem.cities, problem.names, problem.tour_length([0, 1, 2])
    (3, ('Ayr', 'Bath', 'Cork'), 12.0)
    """

    _costs: Costs
    _labels: Labels = field(default=Labels())
    #: How the file was read, and what was left out. The wording may change.
    how_read: str = ""
    #: Which of a multigraph's parallel edges were kept, if any were left out.
    _kept_edges: Literal["cheapest", "dearest"] | None = None

    @property
    def cities(self) -> int:
        """The number of cities."""
        return self._costs.cities

    @property
    def names(self) -> Sequence[Any] | None:
        """Each city's name, label or node, if they have any."""
        return self._labels.names

    @property
    def unit(self) -> str | None:
        """The unit of the costs, such as "km", if it is known."""
        return self._labels.unit

    def tour_length(self, tour: Iterable[SupportsIndex], *, open: bool = False) -> float:
        """Checks that a tour visits each city once, counted from 0, and measures it. An open one does not return."""
        return _core.tour_length(self._costs, tour, open)

    def __repr__(self) -> str:
        return f"<tourkit.Problem: {self.how_read or f'{self.cities} cities'}>"

    def _check_goal(self, maximize: bool) -> None:
        """Without the edges that were left out, a tour could be called optimal that is not."""
        if self._kept_edges == ("cheapest" if maximize else "dearest"):
            raise ValueError(
                f"this problem has only the {self._kept_edges} of its parallel edges; "
                f"for the {'longest' if maximize else 'shortest'} tour, give solve the networkx graph itself"
            )

    def _city(self, wanted: Any, keyword: str) -> Any:
        """The number of the city of that name. Anything else that is a number is left for the library to check."""
        if wanted is None or self.names is None:
            return wanted
        found = self._numbers_by_name.get(wanted, []) if isinstance(wanted, Hashable) else []
        if len(found) == 1:
            return found[0]
        if found:
            raise ValueError(f"{keyword}: cities {found[0]} and {found[1]} are both named {wanted!r}; give a number")
        if isinstance(wanted, SupportsIndex):
            return wanted
        by_lower_case = {str(name).lower(): name for name in self.names}
        similar = difflib.get_close_matches(str(wanted).lower(), by_lower_case)
        hint = "; try " + " or ".join(repr(by_lower_case[name]) for name in similar) if similar else ""
        raise ValueError(f"{keyword}: no city is named {wanted!r}{hint}")

    @functools.cached_property
    def _numbers_by_name(self) -> dict[Hashable, list[int]]:
        numbers: dict[Hashable, list[int]] = {}
        for city, name in enumerate(self.names or ()):
            numbers.setdefault(name, []).append(city)
        return numbers

    def _with_names(self, message: str) -> str:
        """The library's message, and the names of the cities whose numbers it gives."""
        mentions = re.findall(r"\bcit(?:y|ies) (\d+)(?: and (\d+))?", message)
        cities = dict.fromkeys(int(number) for mention in mentions for number in mention if number)
        names = self.names or ()
        known = [f"{city} is {names[city]!r}" for city in cities if city < len(names)]
        return f"{message} (city {', '.join(known)})" if known else message

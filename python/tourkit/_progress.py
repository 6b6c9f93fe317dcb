"""The state of a search that is under way, and a bar that shows it."""

import math
import sys
from dataclasses import dataclass

_BAR_WIDTH = 24
_REDRAW_SECONDS = 0.1


@dataclass(frozen=True)
class Progress:
    """One step of a search, as the `progress` function gets it.

    >>> import tourkit
    >>> steps = []
    >>> solution = tourkit.solve(points=[(city, city * city % 31) for city in range(50)], progress=steps.append)
    >>> steps[0].cost >= solution.cost
    True
    """

    #: The cost of the best tour so far. It is infinite while that tour has a missing link.
    cost: float
    #: A cost that no tour falls below, once one is proved.
    lower_bound: float | None
    #: With `maximize`, in place of `lower_bound`: a cost that no tour exceeds.
    upper_bound: float | None
    #: The time since the call.
    seconds: float
    #: Whether the first descent has ended, so that stopping now gives a good tour.
    local_optimum: bool


class Bar:
    """One line on standard error. It uses no control character but the carriage return, so it suits notebooks too."""

    def __init__(self, time_limit: float | None) -> None:
        self._time_limit = time_limit
        self._drawn_at = -math.inf
        self._width = 0

    def __call__(self, step: Progress) -> None:
        if step.seconds - self._drawn_at >= _REDRAW_SECONDS:
            self._drawn_at = step.seconds
            self._draw(self._bar(step.seconds), step.seconds, step.cost, step.lower_bound, step.upper_bound)

    def finish(self, seconds: float, cost: float, lower_bound: float | None, upper_bound: float | None) -> None:
        self._draw("#" * _BAR_WIDTH, seconds, cost, lower_bound, upper_bound)

    def close(self) -> None:
        if self._width > 0:
            _write("\n")

    def _bar(self, seconds: float) -> str:
        if self._time_limit and self._time_limit < math.inf:
            return "#" * min(_BAR_WIDTH, int(_BAR_WIDTH * seconds / self._time_limit))
        # With no end in sight, one mark goes round.
        return " " * (int(seconds / _REDRAW_SECONDS) % _BAR_WIDTH) + "#"

    def _draw(self, bar: str, seconds: float, cost: float, *bounds: float | None) -> None:
        line = f"[{bar:{_BAR_WIDTH}}] {seconds:.1f} s  best {cost:.9g}"
        line += "".join(f"  bound {bound:.9g}" for bound in bounds if bound is not None)
        self._width = max(self._width, len(line))
        _write(f"\r{line:{self._width}}")


def _write(text: str) -> None:
    # A program without a console has no standard error.
    if sys.stderr is not None:
        sys.stderr.write(text)
        sys.stderr.flush()

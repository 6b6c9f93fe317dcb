"""The extension module, whose source is in ../src."""

from collections.abc import Callable, Iterable, Sequence
from os import PathLike
from typing import Any, Literal, SupportsIndex, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

from ._problem import Costs, Labels
from ._solution import Solution

__all__ = [
    "VERSION",
    "Stop",
    "parse",
    "read",
    "render",
    "run_command",
    "save",
    "shortest_path",
    "solve",
    "start_generator",
    "tour_length",
    "tsp_simann",
    "uniform",
]

_Reals: TypeAlias = NDArray[np.float64]
_Integers: TypeAlias = NDArray[np.int64]
_Status: TypeAlias = Literal["optimal", "target_reached", "finished", "time_limit", "cancelled", "infeasible"]
_SolutionFields: TypeAlias = tuple[
    list[int], float, float | None, float | None, float | None, _Status, float, list[int], float | None
]
_RoundFields: TypeAlias = tuple[int, int, int, float, float, float, int]

VERSION: str

@final
class Stop:
    def __new__(cls) -> Stop: ...
    def set(self) -> None: ...

def solve(
    costs: Costs,
    options: dict[str, Any],
    seconds_spent: float,
    stop: Stop,
    on_warning: Callable[[str], object],
    on_step: Callable[[float, float | None, float | None, float, bool], bool] | None,
) -> tuple[_SolutionFields, list[_RoundFields]]: ...
def tour_length(costs: Costs, tour: Iterable[SupportsIndex], open: bool) -> float: ...
def read(path: str, flags: list[tuple[str, str]]) -> dict[str, Any]: ...
def parse(file: bytes, flags: list[tuple[str, str]]) -> dict[str, Any]: ...
def save(
    solution: Solution, costs: Costs, options: dict[str, Any], labels: Labels, path: str | PathLike[str]
) -> list[str]: ...
def render(
    solution: Solution, costs: Costs, options: dict[str, Any], labels: Labels, name: str
) -> tuple[bytes, list[str]]: ...
def run_command(arguments: list[str]) -> int: ...
def tsp_simann(
    dm: _Reals, bound: float, targc: float, state: _Integers, effort: str, stop: Stop
) -> tuple[_Integers, float, int, _Reals, _Integers]: ...
def shortest_path(
    n_ns_ne: Sequence[int], direct: bool, d: _Reals, irow: _Integers, icol: _Integers
) -> tuple[float, _Integers]: ...
def start_generator(genid: int, subid: int, seeds: list[int] | None) -> _Integers: ...
def uniform(n: int, state: _Integers) -> tuple[_Reals, _Integers]: ...

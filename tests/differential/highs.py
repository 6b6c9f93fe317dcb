"""Finds shortest round trips with HiGHS, and prints a line for each: its length, or `infeasible`.

Each line of input is one problem, in whole numbers: the number of cities; 1 if edges are one-way or else 0; then for
each edge its two cities, its length, and 1 if it is fixed or else 0. The integer program is solved again with a row
against each subtour, until its solution is one tour.
"""

import sys

import highspy


def subtours(cities: int, edges: list[list[int]]) -> list[set[int]]:
    parts = [{city} for city in range(cities)]
    for a, b, *_ in edges:
        joined = parts[a] | parts[b]
        for city in joined:
            parts[city] = joined
    return [part for city, part in enumerate(parts) if city == min(part)]


def optimum(cities: int, is_directed: int, edges: list[list[int]]) -> str:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    for column, (_, _, length, is_fixed) in enumerate(edges):
        highs.addCol(length, is_fixed, 1, 0, [], [])
        highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)

    def add_boundary(part: set[int], most: float) -> None:
        columns = [column for column, (a, b, *_) in enumerate(edges) if (a in part) != (b in part)]
        highs.addRow(2, most, len(columns), columns, [1] * len(columns))

    for city in range(cities):
        add_boundary({city}, 2)
        if is_directed:
            leaving = [column for column, edge in enumerate(edges) if edge[0] == city]
            highs.addRow(1, 1, len(leaving), leaving, [1] * len(leaving))
    while True:
        highs.run()
        status = highs.getModelStatus()
        if status == highspy.HighsModelStatus.kInfeasible:
            return "infeasible"
        if status != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"HiGHS ended with {status}")
        used = [edge for edge, value in zip(edges, highs.getSolution().col_value) if value > 0.5]
        parts = subtours(cities, used)
        if len(parts) == 1:
            return str(sum(length for _, _, length, _ in used))
        for part in parts:
            add_boundary(part, highspy.kHighsInf)


for line in sys.stdin:
    count, one_way, *numbers = map(int, line.split())
    links = [numbers[at : at + 4] for at in range(0, len(numbers), 4)]
    print(optimum(count, one_way, links))

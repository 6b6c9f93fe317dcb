"""Solves linear programs with HiGHS, and prints a line for each: its optimum, or `infeasible`.

Each line of input is one program: the numbers of columns and of rows; each column's cost and bounds; then each
row's bounds, its number of entries, and each entry's column and value.
"""

import sys
from collections.abc import Iterator

import highspy


def optimum(numbers: Iterator[float]) -> str:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    columns, rows = int(next(numbers)), int(next(numbers))
    for _ in range(columns):
        highs.addCol(next(numbers), next(numbers), next(numbers), 0, [], [])
    for _ in range(rows):
        lower, upper, count = next(numbers), next(numbers), int(next(numbers))
        entries = [(int(next(numbers)), next(numbers)) for _ in range(count)]
        indices = [entry[0] for entry in entries]
        highs.addRow(lower, upper, count, indices, [entry[1] for entry in entries])
    highs.run()
    status = highs.getModelStatus()
    if status == highspy.HighsModelStatus.kOptimal:
        return repr(highs.getObjectiveValue())
    if status == highspy.HighsModelStatus.kInfeasible:
        return "infeasible"
    raise RuntimeError(f"HiGHS ended with {status}")


for line in sys.stdin:
    print(optimum(map(float, line.split())))

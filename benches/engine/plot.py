"""Draws time against gap, a panel for each instance.

usage: plot.py RUNS_CSV PICTURE
"""

import csv
import math
import sys
from collections import defaultdict
from statistics import fmean

from matplotlib import rcParams
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator

Row = dict[str, str]

# Colours that colour-blind readers can tell apart, and a marker for each.
STYLES = {
    "fast-tsp": ("#009E73", "^"),
    "LKH default": ("#CC79A7", "D"),
    "LKH tuned": ("#D55E00", "s"),
    "tourkit matrix": ("#56B4E9", "v"),
    "tourkit points": ("#0072B2", "o"),
}
# The axis of gaps is linear up to here, so that it can show zero.
LINEAR_GAP = 0.01
COLUMNS = 4


def gap(row: Row) -> float:
    return 100 * (float(row["length"]) / float(row["optimum"]) - 1)


def draw_solver(axes: Axes, solver: str, rows: list[Row]) -> None:
    colour, marker = STYLES[solver]
    by_limit: dict[float, list[Row]] = defaultdict(list)
    told = []
    for row in rows:
        if row["section"] == "limits":
            by_limit[float(row["limit"])].append(row)
        else:
            told.append(row)
    groups = [by_limit[limit] for limit in sorted(by_limit)]
    axes.plot(
        [fmean(float(row["seconds"]) for row in group) for group in groups],
        [fmean(gap(row) for row in group) for group in groups],
        color=colour,
        marker=marker,
        markersize=5,
    )
    axes.scatter(
        [float(row["seconds"]) for row in told],
        [gap(row) for row in told],
        marker=marker,
        facecolors="none",
        edgecolors=colour,
        zorder=3,
    )


def draw_instance(axes: Axes, rows: list[Row], largest_gap: float) -> None:
    for solver in STYLES:
        draw_solver(axes, solver, [row for row in rows if row["solver"] == solver])
    axes.set_title(rows[0]["instance"], fontsize="medium")
    axes.set_xscale("log")
    axes.set_yscale("symlog", linthresh=LINEAR_GAP, linscale=0.6)
    axes.set_ylim(-0.3 * LINEAR_GAP, 2 * max(largest_gap, 0.1))
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter("{x:g}")
        axis.set_minor_locator(NullLocator())
    axes.grid(color="0.9")
    axes.set_axisbelow(True)


def main() -> None:
    runs, picture = sys.argv[1:]
    instances: dict[str, list[Row]] = defaultdict(list)
    with open(runs, newline="") as file:
        for row in csv.DictReader(file):
            if row["section"] in ("optimum", "limits") and row["length"]:
                instances[row["instance"]].append(row)
    largest_gap = max(gap(row) for rows in instances.values() for row in rows)

    columns = min(COLUMNS, len(instances))
    lines = math.ceil(len(instances) / columns)
    figure = Figure(figsize=(11, 1.1 + 2.3 * lines), layout="constrained")
    first = None
    for place, rows in enumerate(instances.values(), start=1):
        axes = figure.add_subplot(lines, columns, place, sharex=first)
        first = first or axes
        draw_instance(axes, rows, largest_gap)
    plotted = [row for rows in instances.values() for row in rows]
    keys = [
        Line2D([], [], color=colour, marker=marker, label=solver)
        for solver, (colour, marker) in reversed(STYLES.items())
        if any(row["solver"] == solver for row in plotted)
    ]
    figure.legend(handles=keys, loc="outside upper center", ncols=5, frameon=False)
    figure.supylabel("Gap to the optimum, %", fontsize="medium")
    marks = {
        "limits": "Filled: the mean at a time limit.",
        "optimum": "Hollow: one run, told the optimum.",
    }
    shown = [text for section, text in marks.items() if any(row["section"] == section for row in plotted)]
    figure.supxlabel(
        " ".join(["Seconds on one thread.", *shown, "Runs without a tour are left out."]),
        fontsize="medium",
    )
    # Text as text keeps the file small.
    rcParams["svg.fonttype"] = "none"
    figure.savefig(picture)


if __name__ == "__main__":
    main()

"""Problems for the tests, and answers that do not come from tourkit."""

import itertools
import re
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np

PROJECT = Path(__file__).resolve().parents[2]
UK21_PATH = [1, 18, 20, 12, 7, 4, 6, 2, 16, 14, 10, 21, 8, 17, 19, 15, 5, 3, 13, 11, 9]


def uk21():
    listed = (PROJECT / "c_examples/uk21.h").read_text().split("/ 2] = {")[1].split("}")[0]
    matrix = np.zeros((21, 21))
    matrix[np.triu_indices(21, 1)] = [int(number) for number in re.findall(r"\d+", listed)]
    return matrix + matrix.T


def one_way(cities, seed=0):
    """Whole costs that fit every dtype, and that look nothing like a map."""
    matrix = np.random.default_rng(seed).integers(1, 100, (cities, cities)).astype(float)
    np.fill_diagonal(matrix, 0)
    return matrix


def symmetric(cities, seed=0):
    upper = np.triu(one_way(cities, seed))
    return upper + upper.T


def points(cities, dimensions=2, seed=0):
    return np.random.default_rng(seed).random((cities, dimensions))


def euclidean(places):
    places = np.asarray(places, dtype=float)
    return np.linalg.norm(places[:, None] - places, axis=2)


def haversine(places, radius=6371):
    lat, lon = np.radians(np.asarray(places, dtype=float)).T
    half = np.sin((lat[:, None] - lat) / 2) ** 2
    half += np.cos(lat[:, None]) * np.cos(lat) * np.sin((lon[:, None] - lon) / 2) ** 2
    return 2 * radius * np.arcsin(np.sqrt(half))


def length(matrix, tour, closed=True):
    stops = [*tour, tour[0]] if closed and len(tour) > 1 else tour
    return sum(matrix[tail][head] for tail, head in itertools.pairwise(stops))


def shortest(matrix, closed=True, keep=lambda tour: True):
    rows = np.asarray(matrix).tolist()
    tours = itertools.permutations(range(len(rows)))
    return min(length(rows, tour, closed) for tour in tours if keep(tour))


def assert_optimal(solution, matrix):
    assert sorted(solution.tour) == list(range(len(matrix)))
    np.testing.assert_allclose([solution.cost, length(matrix, solution.tour)], shortest(matrix), rtol=1e-9)
    assert solution.status == "optimal"


def python(script, *arguments):
    """Runs a script in a process of its own. The timeout turns a hang into a failure."""
    command = [sys.executable, "-c", textwrap.dedent(script), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


def output_of(script, *arguments):
    outcome = python(script, *arguments)
    assert (outcome.returncode, outcome.stderr) == (0, "")
    return outcome.stdout.strip()

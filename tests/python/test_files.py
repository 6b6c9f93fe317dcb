"""`read`, saving and drawing, and the command that the wheel installs."""

import csv
import gzip
import io
import json
import math
import os
import signal
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import tourkit
from cases import PROJECT, assert_optimal, haversine, one_way, points, shortest, symmetric

PLACES = PROJECT / "examples/places.csv"
COMMAND = Path(sys.executable).with_name("tourkit")


def command(*arguments):
    return subprocess.run([COMMAND, *map(str, arguments)], capture_output=True, text=True, timeout=300, check=False)


def table(matrix):
    return "".join(",".join(f"{cost:g}" for cost in row) + "\n" for row in matrix)


def tsplib(kind, rows, more=""):
    listed = "".join(f"{city} {' '.join(map(str, row))}\n" for city, row in enumerate(rows, 1))
    return f"TYPE: TSP\nDIMENSION: {len(rows)}\nEDGE_WEIGHT_TYPE: {kind}\nNODE_COORD_SECTION\n{listed}{more}EOF\n"


FILES = {
    "places.csv": PLACES.read_text(encoding="utf-8"),
    "symmetric.csv": table(symmetric(25)),
    "one-way.csv": table(one_way(25)),
    "edges.csv": "from,to,km\nA,B,1\nB,C,2\nC,D,3\nD,A,4\nA,C,9\n",
    "plane.json": json.dumps([{"x": x, "y": y} for x, y in points(25).tolist()]),
    "geo.tsp": tsplib("GEO", ((points(25) * 50).round() + 0.35).tolist()),
    "space.tsp": tsplib("EUC_3D", (points(25, 3) * 50).tolist()),
    "fixed.tsp": tsplib("ATT", (points(25) * 500).tolist(), "FIXED_EDGES_SECTION\n1 2\n-1\n"),
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_gives_the_commands_tour_itinerary_and_picture(name):
    Path(name).write_text(FILES[name], encoding="utf-8")
    outcome = command("solve", name, "--json", "--output", "theirs.csv", "--plot", "theirs.svg")
    problem = tourkit.read(name)
    solution = tourkit.solve(problem)
    assert outcome.stderr == f"read {problem.how_read}\n"
    assert problem.tour_length(solution.tour) == solution.cost
    for kind in ("csv", "svg", "json"):
        solution.save(f"ours.{kind}")
    assert Path("ours.csv").read_bytes() == Path("theirs.csv").read_bytes()
    assert Path("ours.svg").read_bytes() == Path("theirs.svg").read_bytes()
    ours, theirs = json.loads(Path("ours.json").read_bytes()), json.loads(outcome.stdout)
    assert {**ours, "seconds": 0} == {**theirs, "seconds": 0}
    assert theirs["tour"] == [city + 1 for city in solution.tour] and theirs.get("names") == solution.names


def test_paths_and_open_files():
    Path("packed.gz").write_bytes(gzip.compress(PLACES.read_bytes()))
    with PLACES.open("rb") as binary, PLACES.open(encoding="utf-8") as text:
        problems = [tourkit.read(source) for source in (PLACES, str(PLACES), bytes(PLACES), "packed.gz", binary, text)]
    assert {(problem.cities, problem.names, problem.unit) for problem in problems} == {(30, problems[0].names, "km")}


def test_the_keywords_are_the_commands_flags():
    file = "a title\nOrt;N;O\nKöln;50,9;7\nBern;46,9;7,4\nWien;48,2;16,4\n".encode("cp1252")
    keywords = {"kind": "points", "units": "miles", "encoding": "windows-1252", "delimiter": ";", "decimal": "comma"}
    problem = tourkit.read(io.BytesIO(file), skip_lines=1, header=True, columns={"lat": "N", "lon": 3}, **keywords)
    assert problem.names == ("Köln", "Bern", "Wien") and problem.unit == "miles"
    assert_optimal(tourkit.solve(problem), haversine([(50.9, 7), (46.9, 7.4), (48.2, 16.4)], 3959))

    matrix = one_way(6) - 30
    marked = table(np.where(matrix < -20, -99, matrix))
    problem = tourkit.read(io.StringIO(marked), labels=False, directed=True, no_link=-99, allow_negative=True)
    assert_optimal(tourkit.solve(problem), np.where(matrix < -20, math.inf, matrix))
    assert tourkit.read(io.StringIO("5\n6 7\n"), diagonal=False).cities == 3


def test_a_tour_is_checked_and_measured():
    problem = tourkit.read(io.StringIO(FILES["edges.csv"]))
    assert [problem.tour_length(range(4), open=open) for open in (False, True)] == [10, 6]
    with pytest.raises(ValueError, match="visits city 1 twice"):
        problem.tour_length([0, 1, 1, 2])


def test_fixed_edges_replace_the_files():
    Path("fixed.tsp").write_text(tsplib("EUC_2D", [(0, 0), (3, 4), (3, 0), (0, 4)], "FIXED_EDGES_SECTION\n1 2\n-1\n"))
    problem = tourkit.read("fixed.tsp")
    assert [tourkit.solve(problem, fixed_edges=edges).cost for edges in ([], None)] == [14, 16]


def test_what_looks_wrong_is_a_warning():
    with pytest.warns(UserWarning, match=r"--no-link 0 \(in tourkit.read, --no-link is no_link=\)") as caught:
        tourkit.read(io.StringIO(table(np.where(symmetric(20) < 60, 0, symmetric(20)))))
    assert caught[0].filename == __file__


def test_files_that_cannot_be_read():
    with pytest.raises(FileNotFoundError, match="No such file or directory: 'absent.csv'"):
        tourkit.read("absent.csv")
    with pytest.raises(IsADirectoryError):
        tourkit.read(".")
    Path("bad.csv").write_text("x,y\n1,2\n3,4\n5,oops\n")
    with pytest.raises(ValueError, match=r"bad\.csv: line 4: .*oops"):
        tourkit.read("bad.csv")
    with pytest.raises(ValueError, match="--sheet does not apply to a text file"):
        tourkit.read(PLACES, sheet=2)
    with pytest.raises(ValueError, match="possible values: tsplib, points"):
        tourkit.read(PLACES, kind="map")
    with pytest.raises(ValueError, match="already open as text"):
        tourkit.read(io.StringIO("1,2"), encoding="gbk")
    with pytest.raises(TypeError, match="a path or an open file"):
        tourkit.read(3)


def test_each_format_is_saved():
    solution = tourkit.solve(latlon={"Oslo": (59.9, 10.8), "Rome": (41.9, 12.5), "Bonn": (50.7, 7.1)}, end="Rome")
    for kind in ("tour", "geojson", "gpx", "txt"):
        solution.save(Path(f"route.{kind}"))
    solution.draw("route.PNG")
    assert "TOUR_SECTION\n1\n3\n2\n-1" in Path("route.tour").read_text()
    assert [7.1, 50.7] in [
        feature["geometry"]["coordinates"] for feature in json.loads(Path("route.geojson").read_text())["features"]
    ]
    stops = ElementTree.parse("route.gpx").findall(".//{*}rtept/{*}name")
    assert [stop.text for stop in stops] == ["Oslo", "Bonn", "Rome"]
    assert "km" in Path("route.txt").read_text() and Path("route.PNG").read_bytes().startswith(b"\x89PNG")


def test_names_stay_text():
    names = ["<script>&", "=1+1", 'a,"b"\nc', "\x1b[2J\ud800", ("a", 1)]
    solution = tourkit.solve(points=points(5), names=names)
    solution.save("route.csv")
    with open("route.csv", encoding="utf-8-sig", newline="") as file:
        written = {int(row["city"]) - 1: row["name"] for row in csv.DictReader(file)}
    assert len(written) == 5 and written[0] == "<script>&" and not written[1].startswith("=")
    assert "<script>&" in "".join(ElementTree.fromstring(solution.draw()).itertext())


def test_a_failed_save_leaves_nothing():
    matrix = symmetric(5)
    solution = tourkit.solve(matrix=matrix)
    with pytest.raises(ValueError, match=r"must end in one of \.tour"):
        solution.save("route.doc")
    with pytest.raises(ValueError, match=r"must end in \.svg or \.png"):
        solution.draw("route.csv")
    with pytest.raises(ValueError, match="needs latitudes and longitudes"):
        solution.save("route.gpx")
    with pytest.raises(FileNotFoundError, match=r"absent/route\.csv"):
        solution.save("absent/route.csv")
    matrix *= 2
    with pytest.raises(ValueError, match="does not belong to this problem"):
        solution.save("route.csv")
    assert not list(Path().iterdir())
    # The matrix is checked anew, so nothing that was found of the old one is trusted.
    matrix[0, 1] = 1e6
    assert tourkit.solve(solution.problem).cost == shortest(matrix)


def test_a_notebook_gets_an_svg_or_for_many_cities_a_png():
    few, many = tourkit.solve(matrix=one_way(6)), tourkit.solve(points=points(2500), time_limit=0)
    assert ElementTree.fromstring(few._repr_svg_()).tag.endswith("svg") and few._repr_png_() is None
    assert many._repr_png_().startswith(b"\x89PNG") and many._repr_svg_() is None
    assert len(repr(many)) < 200 and "status='time_limit'" in repr(many)


def test_the_command_has_the_packages_version_and_its_own_exit_statuses():
    assert command("--version").stdout == f"tourkit {tourkit.__version__}\n"
    as_module = subprocess.run([sys.executable, "-m", "tourkit", "--help"], capture_output=True, text=True, check=True)
    assert "Usage: tourkit <COMMAND>" in as_module.stdout
    assert [command(*arguments).returncode for arguments in (["solve"], ["solve", "absent.csv"])] == [2, 2]
    not_utf8 = os.fsdecode(b"caf\xe9.csv")
    Path(not_utf8).write_text(FILES["edges.csv"])
    assert command("solve", not_utf8).returncode == 0 and tourkit.read(not_utf8).cities == 4


def test_ctrl_c_ends_the_command_with_its_tour_and_no_traceback():
    arguments = [COMMAND, "solve", PLACES, "--json", "--method", "traveler", "--iterations", str(10**15)]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        process.stderr.readline()
        # The command takes the signals SIGINT and then SIGTERM once it has read its file.
        status = Path(f"/proc/{process.pid}/status")
        while not int(status.read_text().split("SigCgt:")[1].split()[0], 16) >> (signal.SIGTERM - 1) & 1:
            assert process.poll() is None
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=300)
    assert (process.returncode, json.loads(out)["status"], err) == (0, "cancelled", "")

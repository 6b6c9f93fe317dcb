"""Times one call of a rival solver.

usage: peer.py lkh PARAMETERS KILL_AFTER DIRECTORY      < TSPLIB text
       peer.py fast-tsp SECONDS KILL_AFTER DIRECTORY    < a full matrix of int32
       peer.py concorde SEED KILL_AFTER DIRECTORY       < TSPLIB text

Prints the seconds that the call took, then the tour (from 0) if there is one.
The process dies of SIGALRM if the call lasts KILL_AFTER seconds.
"""

import importlib.util
import math
import os
import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path

Call = Callable[[], list[int]]


def lkh(parameters: str, problem: bytes) -> tuple[Call, int]:
    """The call, and the number that it gives to the first city."""
    from elkai import _elkai

    text = problem.decode()
    return lambda: _elkai.solve_problem(parameters, text), 1


def fast(seconds: str, problem: bytes) -> tuple[Call, int]:
    import fast_tsp
    import numpy as np

    distances = np.frombuffer(problem, dtype=np.int32)
    matrix = distances.reshape(math.isqrt(distances.size), -1)
    return lambda: fast_tsp.find_tour(matrix, float(seconds), max_threads=1), 0


def concorde(seed: str, problem: bytes) -> tuple[Call, int]:
    """The call gives a tour only if it is proved optimal."""
    # Importing the package itself would need all its dependencies.
    package = importlib.util.find_spec("ml4co_kit")
    if package is None or package.origin is None:
        sys.exit("Concorde is not installed: see requirements-concorde.txt")
    folder = "solver/routing/lib/concorde/pyconcorde/concorde"
    sys.path.insert(0, str(Path(package.origin).parent / folder))
    import _concorde

    Path("problem.tsp").write_bytes(problem)
    cities, data = _concorde._CCutil_gettsplib("problem.tsp")
    if cities < 0:
        sys.exit("Concorde cannot read the problem")

    def call() -> list[int]:
        result = _concorde._CCtsp_solve_dat(cities, data, "x", -1, 1, int(seed))
        tour, _, is_proved, has_tour, _ = result
        return tour.tolist() if is_proved and has_tour else []

    return call, 0


def main() -> None:
    solver, setting, kill_after, directory = sys.argv[1:]
    prepare = {"lkh": lkh, "fast-tsp": fast, "concorde": concorde}[solver]
    os.chdir(directory)
    with os.fdopen(os.dup(1), "w") as answer, open(os.devnull, "w") as nowhere:
        # LKH and Concorde print remarks of their own.
        os.dup2(nowhere.fileno(), 1)
        call, first_city = prepare(setting, sys.stdin.buffer.read())
        signal.setitimer(signal.ITIMER_REAL, float(kill_after))
        began = time.perf_counter()
        tour = call()
        seconds = time.perf_counter() - began
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(seconds, *(city - first_city for city in tour), file=answer)


if __name__ == "__main__":
    main()

"""The `tourkit` command, and `python -m tourkit`."""

import signal
import sys

from ._core import run_command


def main() -> int:
    # The command takes Ctrl-C itself, and Python's handler would add a traceback to its result.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return run_command(["tourkit", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

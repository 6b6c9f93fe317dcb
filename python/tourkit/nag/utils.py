"""The exceptions of `naginterfaces.base.utils`.

>>> from tourkit.nag import rand, utils
>>> try:
...     rand.init_repeat(7, [1])
... except utils.NagValueError as error:
...     print(error.errno, error)
1 On entry, genid = 7; it must be 1 to 6.
"""

__all__ = ["NagException", "NagShapeError", "NagValueError"]


class NagException(Exception):
    """The base of the others. `msg` is the message, and `errno` the routine's `ifail` where it has one."""

    def __init__(self, msg: str, errno: int | None = None) -> None:
        super().__init__(msg)
        self.msg = msg
        self.errno = errno


class NagValueError(NagException, ValueError):
    """An argument has a wrong value."""


class NagShapeError(NagException, ValueError):
    """An array has a wrong shape."""

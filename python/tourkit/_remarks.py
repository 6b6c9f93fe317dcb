"""The library's remarks, as Python's warnings and in Python's terms."""

import os
import re
import sys
import warnings
from types import FrameType

_PACKAGE = os.path.dirname(__file__) + os.sep
_FLAG = re.compile(
    r"(?<![\w-])--(kind|columns|units|sheet|encoding|delimiter|decimal|skip-lines|header|labels|diagonal|directed"
    r"|no-link|allow-negative)\b"
)


def warn(message: str) -> None:
    """Warns at the line that called into the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def with_keywords(message: str) -> str:
    """The readers speak of the command's flags. The message stays whole, since it may quote the user's own text."""
    keywords = [f"--{flag} is {flag.replace('-', '_')}=" for flag in dict.fromkeys(_FLAG.findall(message))]
    return f"{message} (in tourkit.read, {' and '.join(keywords)})" if keywords else message

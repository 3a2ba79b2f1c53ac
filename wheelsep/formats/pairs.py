"""Long runs of lines with two plain integers each, which NumPy reads ten times as fast."""

from __future__ import annotations

import re
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Pairs = NDArray[np.int64]
_INTEGER = r"(?:[1-9][0-9]{0,14}+|0)"
_LINES_A_RUN = 50_000


def take_pairs(text: str, letter: str, between: str, take: Callable[[Pairs], bool]) -> str:
    """Offer each run to `take`, and blank the lines of those it accepts.

    `letter` is a pattern for the start of a line, and `between` one for the separator.
    """

    def blank(run: re.Match[str]) -> str:
        numbers = np.fromstring(run[0].translate(spaces), np.int64, sep=" ")
        return "\n" * (len(numbers) // 2) if take(numbers.reshape(-1, 2)) else run[0]

    spaces = str.maketrans("e,;|", "    ")
    line = rf"{letter} *+{_INTEGER}{between}{_INTEGER}[ \t]*+\n"
    return re.sub(rf"^(?:{line}){{20,{_LINES_A_RUN}}}+", blank, text, flags=re.M)

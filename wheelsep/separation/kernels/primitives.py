"""Operations that `intrinsics` maps to single machine instructions. Here is what they mean."""

from __future__ import annotations

from wheelsep.separation.kernels.state import Ints

VECTOR_BYTES = 64


def index(position: int) -> int:
    """Unsigned when compiled, which spares the test for a negative index."""
    return position


def choose(condition: bool, yes: int, no: int) -> int:
    """A conditional move, for choices that a branch predictor cannot learn."""
    return yes if condition else no


def lowest_bit(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def narrow(row: Ints, value: int) -> int:
    """In the row's type when compiled; Numba would otherwise add in 64 bits."""
    return value


def lanes(row: Ints) -> int:
    """How many of the row's entries one vector holds."""
    return 1


def min_plus(rows: Ints, at: int, pivot: int, to_even: int, to_odd: int) -> None:
    """Shorten one vector of even walks and the odd ones after it by way of a pivot's."""
    even, odd = rows[pivot], rows[pivot + 1]
    rows[at] = min(rows[at], to_even + even, to_odd + odd)
    rows[at + 1] = min(rows[at + 1], to_even + odd, to_odd + even)

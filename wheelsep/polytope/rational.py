"""From a solver's floats back to fractions."""

from __future__ import annotations

import math
from fractions import Fraction

import numpy as np

from wheelsep.polytope.solver import Floats

# The integer kernels take this denominator on graphs of any size that they can finish.
_LARGEST_COMMON_DENOMINATOR = 2**28
# A larger denominator needs a closer match to be believed.
_MATCHES = ((10**3, 1e-9), (10**6, 1e-10))


def small_denominator(values: Floats) -> int | None:
    """A common denominator of the fractions that these floats stand for, if it is small.

    >>> small_denominator(np.array([0.33333333333334, 0.4, 1.0]))
    15
    """
    common = 1
    for value in np.unique(values.round(13)).tolist():
        guesses = ((Fraction(value).limit_denominator(most), error) for most, error in _MATCHES)
        match = next((guess for guess, error in guesses if abs(guess - value) <= error), None)
        if match is None:
            return None
        common = math.lcm(common, match.denominator)
        if common > _LARGEST_COMMON_DENOMINATOR:
            return None
    return common

"""Numbers and counts as people read them."""

from __future__ import annotations

from decimal import ROUND_DOWN, Context
from fractions import Fraction

_LARGEST_READABLE_DENOMINATOR = 199
_LONGEST_TITLE = 60


def format_number(value: Fraction | int) -> str:
    """A fraction while that is readable, else a decimal. A cut-off decimal ends in an ellipsis.

    >>> [format_number(Fraction(*pair)) for pair in [(-2, 5), (123, 1000), (1000, 3001)]]
    ['−2/5', '0.123', '0.3332…']
    """
    if value.denominator <= _LARGEST_READABLE_DENOMINATOR:
        return str(value).replace("-", "−")
    digits = max(4, len(str(abs(int(value)))) + 3)
    decimal = Context(digits, ROUND_DOWN).divide(value.numerator, value.denominator)
    ellipsis = "" if Fraction(decimal) == value else "…"
    if decimal.adjusted() < -6:
        mantissa, exponent = f"{decimal:e}".split("e")
        return f"{mantissa}{ellipsis}e{exponent}".replace("-", "−")
    return f"{decimal:f}{ellipsis}".replace("-", "−")


def counted(count: int, singular: str, plural: str = "") -> str:
    """A count with its noun.

    >>> counted(1, "edge"), counted(1200, "vertex", "vertices")
    ('1 edge', '1,200 vertices')
    """
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def short_title(title: str) -> str:
    """A title that fits into a list or a sentence. One that was cut off ends in an ellipsis.

    >>> short_title("long " * 20)[-8:], short_title("")
    ('ng long…', 'untitled')
    """
    is_long = len(title) > _LONGEST_TITLE
    return title[: _LONGEST_TITLE - 1] + "…" if is_long else title or "untitled"

"""Linear inequalities over the vertices of a graph."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from fractions import Fraction


@dataclass(frozen=True)
class Inequality:
    """Σ coefficients[v] · x_v ≤ rhs."""

    coefficients: Mapping[Hashable, int]
    rhs: int

    def value(self, x: Mapping[Hashable, Fraction]) -> Fraction:
        """The left-hand side at x."""
        return sum((a * x[v] for v, a in self.coefficients.items()), Fraction(0))

    def violation(self, x: Mapping[Hashable, Fraction]) -> Fraction:
        """Positive exactly when x breaks the inequality."""
        return self.value(x) - self.rhs

    def __str__(self) -> str:
        terms = " ".join(
            f"{'-' if a < 0 else '+'} {'' if abs(a) == 1 else f'{abs(a)} '}x[{v}]"
            for v, a in self.coefficients.items()
        )
        return f"{terms.removeprefix('+ ') or 0} <= {self.rhs}"

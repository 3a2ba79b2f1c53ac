"""Wheels, possibly nonsimple, and their inequalities I_A and I_B."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Literal

from wheelsep.model.inequality import Inequality, short_name, violated_by
from wheelsep.model.instance import Point, Vertex

Family = Literal["A", "B"]
FAMILIES: tuple[Family, ...] = ("A", "B")


def threshold(family: Family, x_hub: Fraction) -> Fraction:
    """The weight below which a wheel is violated: the left side of equations (1) and (2)."""
    return 2 - 2 * x_hub if family == "A" else 2 * x_hub


@dataclass(frozen=True)
class Spoke:
    """A walk from the hub to the rim position `position`, both ends included."""

    position: int
    walk: tuple[Vertex, ...]

    @property
    def inner(self) -> tuple[Vertex, ...]:
        return self.walk[1:-1]

    @property
    def is_odd(self) -> bool:
        return len(self.walk) % 2 == 0

    def suits(self, family: Family) -> bool:
        """Plain wheels have odd spokes in family A and even spokes in family B."""
        return self.is_odd == (family == "A")

    def cost(self, x: Point) -> Fraction:
        """s = |P̊| − 2x(P̊)."""
        return sum((1 - 2 * x[v] for v in self.inner), Fraction(0))


@dataclass(frozen=True, repr=False)
class Wheel:
    """A wheel in a graph. A vertex that fills several of its positions makes it nonsimple.

    Attributes:
        hub: the centre.
        rim: a closed walk, whose first vertex is not repeated at the end.
        spokes: in rim order, each with its `position` on the rim and its `walk` from the hub.

    >>> k4 = Wheel("h", ("a", "b", "c"), tuple(Spoke(i, ("h", v)) for i, v in enumerate("abc")))
    >>> print(k4.inequality("A"))
    x[h] + x[a] + x[b] + x[c] <= 1
    """

    hub: Vertex
    rim: tuple[Vertex, ...]
    spokes: tuple[Spoke, ...]

    def __repr__(self) -> str:
        sizes = f"{len(self.rim)} rim positions, {len(self.spokes)} spokes"
        return f"<Wheel with hub {short_name(self.hub)}, {sizes}>"

    @property
    def k(self) -> int:
        """There are 2k + 1 spokes."""
        return len(self.spokes) // 2

    @property
    def spoke_ends(self) -> tuple[Vertex, ...]:
        return tuple(self.rim[spoke.position] for spoke in self.spokes)

    @property
    def occurrences(self) -> Counter[Vertex]:
        """How many positions each vertex fills: hub first, then rim, then spokes."""
        return Counter([self.hub, *self.rim, *(v for s in self.spokes for v in s.inner)])

    @property
    def is_simple(self) -> bool:
        return max(self.occurrences.values()) == 1

    def is_plain(self, family: Family) -> bool:
        return all(spoke.suits(family) for spoke in self.spokes)

    def rim_edges(self) -> Iterator[tuple[Vertex, Vertex]]:
        return pairwise((*self.rim, self.rim[0]))

    def spoke_edges(self) -> Iterator[tuple[Vertex, Vertex]]:
        return (edge for spoke in self.spokes for edge in pairwise(spoke.walk))

    def segments(self) -> list[tuple[Vertex, ...]]:
        """The rim walks from each spoke end to the next, both ends included."""
        ends = [spoke.position for spoke in self.spokes]
        twice = self.rim * 2
        return [twice[a : b + 1] for a, b in pairwise([*ends, ends[0] + len(self.rim)])]

    def faces(self) -> list[tuple[Vertex, ...]]:
        """The closed walks hub, spoke, segment, next spoke. In a wheel each is odd."""
        following = self.spokes[1:] + self.spokes[:1]
        return [
            (self.hub, *out.inner, *segment, *reversed(back.inner))
            for out, segment, back in zip(self.spokes, self.segments(), following, strict=True)
        ]

    def inequality(self, family: Family) -> Inequality:
        """I_A or I_B. On a plain wheel these are I'_A and I'_B."""
        doubled = [self.rim[s.position] for s in self.spokes if not s.suits(family)]
        extra = 0 if family == "A" else 1
        coefficients = self.occurrences + Counter(doubled)
        coefficients[self.hub] += self.k + extra - 1
        inner = sum(len(spoke.inner) for spoke in self.spokes)
        rhs = (len(self.rim) - 1 + len(doubled) + inner + extra) // 2
        return Inequality(dict(coefficients), rhs)

    def weight(self, x: Point) -> Fraction:
        """The right-hand side of equations (1) and (2), for a plain wheel."""
        rim = sum((1 - x[u] - x[v] for u, v in self.rim_edges()), Fraction(0))
        return 2 * rim + sum(2 * spoke.cost(x) - 2 * x[self.hub] for spoke in self.spokes)


@dataclass(frozen=True, repr=False)
class Cut:
    """A violated wheel inequality, Σ coefficients[v] · x_v ≤ rhs.

    Attributes:
        family: "A" (every spoke of odd length) or "B" (every spoke of even length).
        hub, wheel: the wheel behind it.
        violation: the left side at x̄ less `rhs`; a Fraction for exact input, else a float.

    >>> k4 = Wheel("h", ("a", "b", "c"), tuple(Spoke(i, ("h", v)) for i, v in enumerate("abc")))
    >>> Cut.of(k4, "A", dict.fromkeys("habc", Fraction(1, 3))).violation
    Fraction(1, 3)
    """

    family: Family
    hub: Vertex
    coefficients: Mapping[Vertex, int]
    rhs: int
    violation: Fraction | float
    wheel: Wheel

    @classmethod
    def of(cls, wheel: Wheel, family: Family, x: Point) -> Cut:
        row = wheel.inequality(family)
        return cls(family, wheel.hub, row.coefficients, row.rhs, row.violation(x), wheel)

    @property
    def inequality(self) -> Inequality:
        return Inequality(self.coefficients, self.rhs)

    def _remark(self) -> str:
        return f"family {self.family}, hub {short_name(self.hub)}, {violated_by(self.violation)}"

    def __repr__(self) -> str:
        return f"<Cut {self._remark()}: {self.inequality.brief()}>"

    def _repr_html_(self) -> str:
        return self.inequality.html(self._remark())


def ranked_cuts(cuts: Iterable[Cut], vertices: Iterable[Vertex]) -> list[Cut]:
    """Most violated first. Ties go to the fewest vertices, then family A, then the earliest hub."""
    order = {v: i for i, v in enumerate(vertices)}
    return sorted(cuts, key=lambda c: (-c.violation, len(c.coefficients), c.family, order[c.hub]))

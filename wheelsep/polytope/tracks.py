"""What happens as one value of a point runs from 0 to 1, while all others stay.

The values that keep the point in CSTAB form an interval from 0. On it, each wheel's violation is a
line that does not fall, and the largest violation is the upper envelope of these lines. Separating
where two known lines cross either confirms that corner or finds the line that lies above it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

import networkx as nx

from wheelsep.model.errors import CstabViolation
from wheelsep.model.instance import Point, Vertex
from wheelsep.model.stopping import ShouldStop, Stopped
from wheelsep.model.wheel import Cut, ranked_cuts
from wheelsep.separation import fast

_ZERO, _ONE = Fraction(0), Fraction(1)


class Stretch(NamedTuple):
    """The values above the last stretch's end, up to and including `end`. The first holds 0.

    `broken` is a most violated wheel there, or an inequality of CSTAB that does not hold, or None
    if nothing is violated. Its own amount of violation is that at some other value.
    """

    end: Fraction
    broken: Cut | CstabViolation | None


class _Line(NamedTuple):
    """A cut's violation as a function of the moving value. Without a cut it is 0."""

    slope: int = 0
    at_zero: Fraction = _ZERO
    cut: Cut | None = None

    def at(self, value: Fraction) -> Fraction:
        return self.at_zero + self.slope * value


def value_track(
    graph: nx.Graph, x: Point, v: Vertex, should_stop: ShouldStop | None = None
) -> list[Stretch]:
    """The stretches of x_v from 0 to 1. Raises Stopped if asked to.

    >>> k4 = nx.complete_graph(4)
    >>> track = value_track(k4, dict.fromkeys(k4, Fraction(1, 4)), 0)
    >>> [(str(end), type(broken).__name__) for end, broken in track[:3]]
    [('1/4', 'NoneType'), ('1/2', 'Cut'), ('3/4', 'CstabViolation')]
    """
    if broken := fast.check_point(graph, {**x, v: _ZERO}, should_stop):
        return [Stretch(_ONE, broken)]
    outside: list[Stretch] = []
    end = _ONE
    if (fullest := max(graph[v], key=x.__getitem__, default=None)) is not None and x[fullest]:
        edge = (v, fullest) if next(u for u in graph if u in (v, fullest)) == v else (fullest, v)
        outside, end = [Stretch(end, CstabViolation.of("edge", edge, x))], 1 - x[fullest]
    # Only a cycle through v can be broken now, and it holds v once.
    if broken := fast.check_point(graph, {**x, v: end}, should_stop):
        outside, end = [Stretch(end, broken), *outside], end - broken.amount

    @cache
    def highest_line(value: Fraction) -> _Line:
        cuts = fast.all_hubs(graph, {**x, v: value}, should_stop=should_stop)
        if not cuts.complete:
            raise Stopped
        if not cuts:
            return _Line()
        cut = ranked_cuts(cuts, graph)[0]
        slope = cut.coefficients.get(v, 0)
        return _Line(slope, Fraction(cut.violation) - slope * value, cut)

    last = highest_line(end)
    inside: list[Stretch] = []
    for corner, line in (*_corners(_Line(), last, highest_line), (end, last)):
        if corner >= 0 and not (inside and corner == inside[-1].end):
            inside.append(Stretch(corner, line.cut))
    return inside + outside


def _corners(
    left: _Line, right: _Line, highest_line: Callable[[Fraction], _Line]
) -> Iterator[tuple[Fraction, _Line]]:
    """The envelope's corners between two lines, each with the line that ends there."""
    if left.slope >= right.slope:
        return
    crossing = (left.at_zero - right.at_zero) / (right.slope - left.slope)
    value = max(crossing, _ZERO)
    between = highest_line(value)
    if between.at(value) > right.at(value):
        yield from _corners(left, between, highest_line)
        yield from _corners(between, right, highest_line)
    else:
        yield crossing, left

"""Step 2: the cheapest spoke from a hub to every vertex (Lemma 5)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from wheelsep.model.instance import Point, Vertex
from wheelsep.model.stopping import ShouldStop, unless_stopped
from wheelsep.model.wheel import Family
from wheelsep.separation.reference.parity import EVEN, ODD, EdgeLengths, parity_search, walk_from


@dataclass(frozen=True)
class SpokeWalk:
    """A walk from the hub, its c-length d(v), and its cost s_v = d(v) − 1 + x_h + x_v."""

    walk: tuple[Vertex, ...]
    length: Fraction
    cost: Fraction


def shortest_spokes(
    c: EdgeLengths, x: Point, family: Family, hub: Vertex, should_stop: ShouldStop | None = None
) -> Mapping[Vertex, SpokeWalk]:
    """The cheapest spoke to each vertex: a shortest odd walk (A) or even walk (B), by Lemma 5.

    An even walk has at least two edges. A vertex without such a walk cannot be a spoke end.
    """
    parity = ODD if family == "A" else EVEN
    search = parity_search(c, hub, should_stop=should_stop)
    spokes = {}
    for v in unless_stopped(c, should_stop):
        if label := search.settled.get((v, parity)):
            d = label.distance
            spokes[v] = SpokeWalk(walk_from(hub, search, (v, parity)), d, d - 1 + x[hub] + x[v])
    return spokes

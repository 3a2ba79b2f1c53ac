"""What the walkthrough knows about an instance before anyone picks a hub, and its default picks."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from wheelsep.drawing.layout.placing import (
    complete_positions,
    rough_layout,
)
from wheelsep.model.errors import CstabViolation
from wheelsep.model.instance import Instance, Point, Positions, Vertex
from wheelsep.model.stopping import ShouldStop, Stopped
from wheelsep.model.view import View
from wheelsep.model.wheel import FAMILIES, Cut, Family, ranked_cuts, threshold
from wheelsep.separation import fast
from wheelsep.separation.reference.cstab import bound_or_edge_violation, odd_cycle_violation
from wheelsep.separation.reference.trace import tidiest_start, trace_separation

# Above this, the exact trace takes longer than a few seconds.
MOST_EDGES_TRACED = 8_000
_MOST_EDGES_RETRACED = 400
_MOST_HUBS_COMPARED = 12
_MOST_EDGES_FOR_TIDYING = 16
_MOST_HUBS_REMEMBERED = 32

StartWeights = Mapping[Vertex, tuple[Fraction, int]]


class SearchChoice(NamedTuple):
    """The one search that a walkthrough follows."""

    family: Family
    hub: Vertex
    start: Vertex

    @classmethod
    def leading_to(cls, cut: Cut) -> SearchChoice:
        """The search that starts where this cut's rim does."""
        return cls(cut.family, cut.hub, cut.wheel.spoke_ends[0])


@dataclass(frozen=True, eq=False)
class Analysis:
    """An instance with the check of its point, and each hub's best cut, most violated first.

    If the search was stopped, `complete` is false and only the families and hubs in `searched` are
    known; if that was before all odd cycles were seen, `checked` is false too. An excerpt is the
    part G′ of a huge graph on which one of its cuts is replayed. The search that leads to the
    `preferred` cut ends on that very wheel, even if others are equally violated.
    """

    title: str
    graph: nx.Graph
    x: Point
    given_positions: Positions
    outside: CstabViolation | None
    odd_cycle: tuple[Vertex, ...] | None
    cuts: tuple[Cut, ...]
    complete: bool = True
    searched: Container[tuple[Family, Vertex]] = ()
    checked: bool = True
    excerpt_of: Analysis | None = None
    preferred: Cut | None = None
    _starts: dict[tuple[Family, Vertex], StartWeights] = field(default_factory=dict, init=False)

    @property
    def whole(self) -> Analysis:
        """The analysis of all of G, where this is an excerpt's."""
        return self.excerpt_of or self

    @cached_property
    def positions(self) -> Positions:
        """A place for every vertex."""
        return complete_positions(self.graph, self.given_positions)

    @cached_property
    def rough_positions(self) -> Positions:
        """Places that are quick to find in a graph of any size."""
        return rough_layout(self.graph)

    @cached_property
    def violations(self) -> Mapping[Vertex, Mapping[Family, Fraction]]:
        """The violated hubs, best first, with what each family gives."""
        found: dict[Vertex, dict[Family, Fraction]] = {}
        for cut in self.cuts:
            found.setdefault(cut.hub, {})[cut.family] = Fraction(cut.violation)
        return found

    @cached_property
    def tied_hubs(self) -> tuple[Vertex, ...]:
        """The hubs that share the largest violation."""
        best = (cut.hub for cut in self.cuts if cut.violation == self.cuts[0].violation)
        return tuple(dict.fromkeys(best))

    def knows(self, family: Family, hub: Vertex) -> bool:
        """Whether the search of all hubs got as far as this one."""
        return self.complete or (family, hub) in self.searched

    def start_weights(
        self, family: Family, hub: Vertex, should_stop: ShouldStop | None = None
    ) -> StartWeights:
        """For a family and hub, each start's shortest diwalk as weight and number of arcs."""
        found = self._starts.get((family, hub))
        if found is None:
            found = fast.start_weights(self.graph, self.x, family, hub, should_stop)
            if len(self._starts) >= _MOST_HUBS_REMEMBERED:
                self._starts.clear()
            self._starts[family, hub] = found
        return found

    def best_cut(self, view: View) -> Cut | None:
        """The most violated cut of the view's family and hub."""
        fitting = (
            cut
            for cut in self.cuts
            if view.family in (None, cut.family) and view.hub in (None, cut.hub)
        )
        return next(fitting, None)

    def choose(self, view: View, should_stop: ShouldStop | None = None) -> SearchChoice:
        """The view's search. What it leaves open is the most violated, or the closest to it."""
        cut = self.best_cut(view)
        family, hub = (cut.family, cut.hub) if cut else self._closest(view, should_stop)
        if view.start is not None:
            return SearchChoice(family, hub, view.start)
        return SearchChoice(family, hub, self._best_start(family, hub, should_stop))

    @property
    def can_retrace(self) -> bool:
        """Whether replaying one search is quick enough to do after every edit."""
        return bool(self.graph.number_of_edges() <= _MOST_EDGES_RETRACED)

    def as_shown(self, cut: Cut, should_stop: ShouldStop | None = None) -> tuple[SearchChoice, Cut]:
        """The walkthrough's search for a cut's family and hub, and the cut on which it ends.

        A hub may have several equally violated wheels, so that can be another one.
        """
        if not self.can_retrace:
            return SearchChoice.leading_to(cut), cut
        choice = self.choose(View(cut.family, cut.hub), should_stop)
        wheel = trace_separation(self.graph, self.x, *choice, should_stop).wheel
        assert wheel is not None, "the best start of a violated hub has a wheel"
        return choice, Cut.of(wheel, cut.family, self.x)

    def _best_start(self, family: Family, hub: Vertex, should_stop: ShouldStop | None) -> Vertex:
        weights = self.start_weights(family, hub, should_stop)
        best = min(weights, key=weights.__getitem__, default=hub)
        tied = [v for v in weights if weights[v][0] == weights[best][0]]
        if len(tied) > 1 and self.graph.number_of_edges() <= _MOST_EDGES_FOR_TIDYING:
            return tidiest_start(self.graph, self.x, family, hub, tied)
        return best

    def _closest(self, view: View, should_stop: ShouldStop | None) -> tuple[Family, Vertex]:
        def promise(v: Vertex) -> tuple[bool, int]:
            return self.x[v] in (0, 1), -self.graph.degree[v]

        def slack(pair: tuple[Family, Vertex]) -> tuple[bool, bool, Fraction]:
            family, hub = pair
            weights = self.start_weights(family, hub, should_stop).values()
            weight = min((w for w, _ in weights), default=None)
            return (
                weight is None,
                self.x[hub] in (0, 1),
                (weight or 0) - threshold(family, self.x[hub]),
            )

        compared = _MOST_HUBS_COMPARED if len(self.graph) <= 100 else 1
        hubs = sorted(self.graph, key=promise)[:compared] if view.hub is None else [view.hub]
        families = (view.family,) if view.family else FAMILIES
        return min(((family, hub) for family in families for hub in hubs), key=slack)

    @cached_property
    def too_big_to_trace(self) -> bool:
        return bool(self.graph.number_of_edges() > MOST_EDGES_TRACED)

    def excerpt(self, cut: Cut, should_stop: ShouldStop | None = None) -> Analysis:
        """The same for the subgraph on one cut's vertices, to replay the cut of a huge graph."""
        graph = induced(self.graph, cut.coefficients)
        part = Instance(graph, {v: self.x[v] for v in graph}, title=self.title)
        found = analyse(part, should_stop=should_stop)
        if not found.complete:
            raise Stopped
        return replace(found, excerpt_of=self, preferred=self.preferred)


def induced(graph: nx.Graph, vertices: Mapping[Vertex, object] | set[Vertex]) -> nx.Graph:
    """An induced subgraph in the graph's own order, which networkx's views do not promise."""
    part = nx.Graph()
    part.add_nodes_from(v for v in graph if v in vertices)
    part.add_edges_from([(u, v) for u in part for v in graph[u] if v in vertices])
    return part


def analyse(
    instance: Instance,
    progress: Callable[[int, int], None] | None = None,
    should_stop: ShouldStop | None = None,
) -> Analysis:
    """The analysis of an instance: its point checked, and all hubs searched."""
    graph, x = instance.graph, instance.point
    assert x is not None, "the caller supplies a default point first"
    outside = bound_or_edge_violation(graph, x)
    given = instance.title, graph, x, instance.positions
    try:
        cycle = None if outside else fast.lightest_odd_cycle(graph, x, should_stop)
    except Stopped:
        return Analysis(*given, None, None, (), complete=False, checked=False)
    outside = outside or odd_cycle_violation(cycle, x)
    checked = Analysis(*given, outside, cycle, ())
    if outside:
        return checked
    found = fast.all_hubs(graph, x, progress, should_stop)
    cuts = tuple(ranked_cuts(found, graph))
    return replace(checked, cuts=cuts, complete=found.complete, searched=found.searched)

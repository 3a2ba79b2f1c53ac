"""A run of the cutting loop, finished or under way, as the lesson needs it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

import networkx as nx

from wheelsep.lessons.walkthrough.analysis import MOST_EDGES_TRACED, SearchChoice
from wheelsep.lessons.walkthrough.point_stage import STEP_THAT_CHECKS
from wheelsep.model.instance import Instance, Point, Vertex
from wheelsep.model.stopping import ShouldStop
from wheelsep.model.view import View
from wheelsep.model.wheel import FAMILIES, Cut
from wheelsep.polytope.alpha import StableSet, heaviest_stable_set
from wheelsep.polytope.finder import RowKind, levels
from wheelsep.polytope.graph_lp import GraphLP
from wheelsep.polytope.points import as_fractions, exact_point
from wheelsep.polytope.rounds import Round
from wheelsep.polytope.solver import Budget
from wheelsep.separation import fast
from wheelsep.separation.reference.cstab import bound_or_edge_violation, odd_cycle_violation
from wheelsep.separation.reference.trace import trace_separation

MOST_EDGES_DRAWN = 260
_MOST_ROUNDS_SHOWN = 300


class Settings(NamedTuple):
    """What the user chooses: the wheel families, whether cliques join, and the time limit."""

    families: str = "AB"
    cliques: bool = False
    seconds: int = 30


class Moment(NamedTuple):
    """A round, seen as the cuts that it adds, or as the end of the level `closes`."""

    round: Round
    closes: RowKind | None = None


@dataclass(frozen=True, eq=False)
class CuttingRun:
    """The rounds of a cutting loop so far, and the heaviest stable set known."""

    graph: nx.Graph
    weights: Mapping[Vertex, Fraction]
    settings: Settings
    rounds: tuple[Round, ...]
    best: StableSet

    @property
    def kinds(self) -> tuple[RowKind, ...]:
        """The kinds of inequality, in the order in which they join."""
        return levels(self.settings.cliques)

    @property
    def ends(self) -> dict[RowKind, Round]:
        """The round that ended each finished level."""
        ends: dict[RowKind, Round] = {}
        for latest in self.rounds:
            ends |= {kind: latest for kind in latest.satisfied if kind not in ends}
        return ends

    @property
    def converged(self) -> bool:
        """Whether the last x̄ violates nothing."""
        return "wheel" in self.ends

    @property
    def shown_rounds(self) -> list[Round]:
        """All rounds; of a very long run, an even choice with those that end a level."""
        stride = 1 + len(self.rounds) // _MOST_ROUNDS_SHOWN
        kept = {1, len(self.rounds), *(end.number for end in self.ends.values())}
        return [r for r in self.rounds if r.number in kept or r.number % stride == 0]

    def readings(self) -> list[tuple[str, Fraction]]:
        """The bound of each finished level, and the last one of an unfinished run."""
        named = [(f"{kind}s", end.bound) for kind, end in self.ends.items()]
        if self.rounds and not self.converged:
            named.append(("so far", self.rounds[-1].bound))
        return named

    def moments(self) -> dict[RowKind, list[Moment]]:
        """For each level that was reached, the rounds that added cuts and then its end."""
        ends, found, first = self.ends, {}, 1
        for kind in self.kinds:
            last = ends[kind].number if kind in ends else len(self.rounds) + 1
            found[kind] = [Moment(r) for r in self.shown_rounds if first <= r.number < last]
            if kind not in ends:
                break
            found[kind].append(Moment(ends[kind], kind))
            first = last
        return {kind: moments for kind, moments in found.items() if moments}

    def point(self, latest: Round) -> dict[Vertex, Fraction]:
        """The round's x̄ in fractions."""
        assert latest.point is not None
        return as_fractions(self.graph, latest.point)

    def attains(self, latest: Round) -> bool:
        """Whether the round's x̄ weighs exactly its bound, so that no rounding is in that."""
        return sum(self.weights[v] * x for v, x in self.point(latest).items()) == latest.bound


def run_cutting(
    instance: Instance,
    settings: Settings,
    on_round: Callable[[CuttingRun], object] = lambda _: None,
    should_stop: ShouldStop | None = None,
) -> CuttingRun:
    """The whole run: the cutting loop, then the search for α.

    `on_round` gets the run so far: at the start, with a greedy stable set, and after each round.
    """
    graph, weights = instance.graph, instance.weights
    run = CuttingRun(
        graph, weights, settings, (), heaviest_stable_set(graph, weights, time_limit=0)
    )
    on_round(run)
    families = [family for family in FAMILIES if family in settings.families]
    lp = GraphLP(graph, weights, Budget(settings.seconds, should_stop), families)
    for latest in lp.rounds(run.kinds, in_turn=True):
        shown = _with_traced_cycle(graph, _with_traced_wheel(graph, lp, latest))
        run = replace(run, rounds=(*run.rounds, shown))
        on_round(run)
    best = heaviest_stable_set(
        graph,
        weights,
        upper_bound=lp.bound,
        time_limit=settings.seconds / 2,
        should_stop=should_stop,
    )
    return replace(run, best=best)


def _with_traced_wheel(graph: nx.Graph, lp: GraphLP, latest: Round) -> Round:
    """Add and show the very wheel that the walkthrough finds, as the two differ on ties."""
    if not isinstance(latest.worst, Cut) or graph.number_of_edges() > MOST_EDGES_DRAWN:
        return latest
    x, view = walkthrough_input(graph, latest)
    family = latest.worst.family
    trace = trace_separation(graph, x, family, view.hub, view.start)
    if trace.wheel is None or (cut := Cut.of(trace.wheel, family, x)).violation <= 0:
        return latest
    added = {**latest.added, "wheel": latest.added.get("wheel", 0) + lp.add(cut)}
    return replace(latest, worst=cut, added=added)


def _with_traced_cycle(graph: nx.Graph, latest: Round) -> Round:
    """Of the round's equally violated odd cycles, show the one that the walkthrough shows."""
    if latest.worst_kind != "odd cycle" or graph.number_of_edges() > MOST_EDGES_DRAWN:
        return latest
    x, _ = walkthrough_input(graph, latest)
    if bound_or_edge_violation(graph, x):
        return latest
    breach = odd_cycle_violation(fast.lightest_odd_cycle(graph, x), x)
    return replace(latest, worst=breach.vertices) if breach else latest


def walkthrough_input(graph: nx.Graph, latest: Round) -> tuple[Point, View]:
    """The round's x̄, exactly in CSTAB if the round found it there, and the view of its cut.

    For a round without a cut that the walkthrough knows, the view is of the verdict on wheels.
    """
    assert latest.point is not None
    if "odd cycle" not in latest.satisfied:
        x = as_fractions(graph, latest.point)
        # The walkthrough ends at the first check that fails.
        breach = bound_or_edge_violation(graph, x)
        return x, View(at=STEP_THAT_CHECKS[breach.kind if breach else "odd cycle"])
    x, cut = exact_point(graph, latest.point), latest.worst
    if isinstance(cut, Cut):
        return x, View(*SearchChoice.leading_to(cut), at="inequality.at-x")
    if "wheel" in latest.satisfied and graph.number_of_edges() > MOST_EDGES_TRACED:
        return x, View(at="point.no-cut")
    # If the search ends without any wheel, the player falls back on the stage's only step, no-cut.
    return x, View(at="inequality.violation")

"""A few really different violating points, out of what may be thousands of corners."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import networkx as nx

from wheelsep.lessons.gallery.teaching import teaching_versions
from wheelsep.lessons.walkthrough.analysis import analyse
from wheelsep.model.instance import Instance, Point
from wheelsep.model.stopping import ShouldStop, Stopped, unless_stopped
from wheelsep.model.wheel import Cut
from wheelsep.polytope.facets import take_census
from wheelsep.polytope.point_search import FoundPoint

_MOST_EXHIBITS, _MOST_CANDIDATES_TRIED = 5, 7
_MOST_CORNERS_ANALYSED = 28
_MOST_WHEELS_TRIED_FOR_B = 3
# A graph with more edges gets fewer analyses, since each takes longer.
_MOST_EDGES_FOR_FULL_CHOICE = 70
_ONLY_B = "only family B"


@dataclass(frozen=True)
class ViolatingPoint:
    """A point of CSTAB, and the violated wheel that the walkthrough shows for it."""

    x: Point
    cut: Cut


@dataclass(frozen=True)
class Exhibit:
    """A corner of CSTAB, and a point with more varied numbers that violates its wheel too.

    Attributes:
        traits: those of "simple" or "repeated vertices", "long spokes", "only family B" and
            "a facet" that hold for both points.
        is_corner: False if `corner` is not known to be a corner of CSTAB, and must not be called
            one. That happens on some large graphs, and as a rule with "only family B", where
            `corner` is then the same as `teaching`.
    """

    traits: tuple[str, ...]
    corner: ViolatingPoint
    teaching: ViolatingPoint
    is_corner: bool = True


class _Candidate(NamedTuple):
    """An analysed point, with the best cut of every violated hub."""

    point: ViolatingPoint
    traits: tuple[str, ...]
    cuts: tuple[Cut, ...]
    is_corner: bool = False


def simplicity(cut: Cut) -> tuple[bool, int, int]:
    """A key that sorts simple wheels first, and small ones before large ones."""
    return not cut.wheel.is_simple, cut.wheel.occurrences.total(), cut.rhs


def exhibits_among(
    graph: nx.Graph, corners: Sequence[FoundPoint], should_stop: ShouldStop
) -> Iterator[Exhibit]:
    """Exhibits with different inequalities, those with new traits first. Raises Stopped."""
    if not corners:
        return
    share = min(1, _MOST_EDGES_FOR_FULL_CHOICE / graph.number_of_edges())
    sample = _varied(graph, corners, max(2, int(share * _MOST_CORNERS_ANALYSED)), should_stop)
    candidates = [
        _analysed(graph, found.point(graph), should_stop)._replace(is_corner=found.is_corner)
        for found in sample
    ]
    candidates.sort(key=lambda candidate: simplicity(candidate.point.cut))
    attempts = max(2, int(share * 16))
    # This one goes first, since a corner may show the same inequality without that trait.
    only_b = list(islice(_only_family_b(graph, candidates, attempts, should_stop), 1))
    shown: set[Hashable] = set()
    exhibits = 0
    for chosen in islice(_most_different(graph, only_b, candidates), _MOST_CANDIDATES_TRIED):
        is_varied = _ONLY_B in chosen.traits and not chosen.is_corner
        teaching = chosen if is_varied else _teaching_version(graph, chosen, attempts, should_stop)
        shapes = {_shape(graph, version.point.cut) for version in (chosen, teaching)}
        if not exhibits or (teaching.traits == chosen.traits and shown.isdisjoint(shapes)):
            traits = tuple(trait for trait in chosen.traits if trait in teaching.traits)
            yield Exhibit(traits, chosen.point, teaching.point, chosen.is_corner)
            shown, exhibits = shown | shapes, exhibits + 1
        if exhibits == _MOST_EXHIBITS:
            return


def _varied(
    graph: nx.Graph, corners: Sequence[FoundPoint], count: int, should_stop: ShouldStop
) -> list[FoundPoint]:
    """Corners that differ in their values or degrees: the smallest, and a spread of the rest."""
    kinds: dict[Hashable, FoundPoint] = {}
    for corner in unless_stopped(corners, should_stop):
        inner = {v: value.as_integer_ratio() for v, value in corner.values.items() if value != 1}
        kind = sorted((value, len(inner.keys() & graph[v])) for v, value in inner.items())
        kinds.setdefault(tuple(kind), corner)
    ranked = sorted(kinds.values(), key=lambda corner: len(corner.values))
    if len(ranked) <= count:
        return ranked
    half = count // 2
    rest = ranked[half:]
    return ranked[:half] + [rest[(i + 1) * len(rest) // half - 1] for i in range(half)]


def _analysed(graph: nx.Graph, x: Point, should_stop: ShouldStop) -> _Candidate:
    analysis = analyse(Instance(graph, x), should_stop=should_stop)
    if not analysis.complete:
        raise Stopped
    _, cut = analysis.as_shown(analysis.cuts[0], should_stop)
    census = take_census(graph, cut.inequality)
    holds = {
        "simple": cut.wheel.is_simple,
        "repeated vertices": not cut.wheel.is_simple,
        "long spokes": any(spoke.inner for spoke in cut.wheel.spokes),
        _ONLY_B: all(other.family == "B" for other in analysis.cuts),
        "a facet": census is not None and census.is_facet_of_graph,
    }
    traits = tuple(trait for trait in holds if holds[trait])
    return _Candidate(ViolatingPoint(x, cut), traits, analysis.cuts)


def _only_family_b(
    graph: nx.Graph, corners: Sequence[_Candidate], attempts: int, should_stop: ShouldStop
) -> Iterator[_Candidate]:
    """Points at which no wheel of family A is violated. Corners are hardly ever of this kind."""
    yield from (corner for corner in corners if _ONLY_B in corner.traits)
    seeds = [(c.point.x, cut) for c in corners for cut in c.cuts if _may_stand_alone(cut)]
    seeds.sort(key=lambda seed: simplicity(seed[1]))
    for x, cut in seeds[:_MOST_WHEELS_TRIED_FOR_B]:
        for varied in islice(teaching_versions(graph, x, cut.inequality, should_stop), attempts):
            if _ONLY_B in (candidate := _analysed(graph, varied, should_stop)).traits:
                yield candidate


def _may_stand_alone(cut: Cut) -> bool:
    """A vertex on which k of the 2k + 1 spokes start is the hub of an A wheel that is as good."""
    first_steps = Counter(spoke.walk[1] for spoke in cut.wheel.spokes)
    return cut.family == "B" and max(first_steps.values()) < cut.wheel.k


def _most_different(
    graph: nx.Graph, first: Sequence[_Candidate], others: Sequence[_Candidate]
) -> Iterator[_Candidate]:
    """One candidate of each shape: those with a new trait, then a new mix of traits, then any."""
    rest = [(_shape(graph, candidate.point.cut), candidate) for candidate in (*first, *others)]
    mixes: set[tuple[str, ...]] = set()

    def familiarity(entry: tuple[Hashable, _Candidate]) -> tuple[bool, bool]:
        traits = entry[1].traits
        return all(any(trait in mix for mix in mixes) for trait in traits), traits in mixes

    while rest:
        shape, chosen = min(rest, key=familiarity)
        yield chosen
        mixes.add(chosen.traits)
        rest = [entry for entry in rest if entry[0] != shape]


def _shape(graph: nx.Graph, cut: Cut) -> Hashable:
    """A summary of an inequality that its symmetric copies share."""
    a = cut.coefficients
    kinds = ((a[v], tuple(sorted(a[u] for u in graph[v] if u in a))) for v in a)
    return cut.rhs, tuple(sorted(kinds))


def _teaching_version(
    graph: nx.Graph, corner: _Candidate, attempts: int, should_stop: ShouldStop
) -> _Candidate:
    """The version for which the walkthrough shows most nearly what it shows for the corner."""
    inequality, tried = corner.point.cut.inequality, []

    def likeness(version: _Candidate) -> tuple[bool, bool]:
        return version.traits == corner.traits, version.point.cut.inequality == inequality

    for x in islice(teaching_versions(graph, corner.point.x, inequality, should_stop), attempts):
        tried.append(_analysed(graph, x, should_stop))
        if all(likeness(tried[-1])):
            break
    return max(tried, key=likeness)

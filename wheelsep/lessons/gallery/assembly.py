"""A graph's gallery, and the one point that is quick enough to find after every edit."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import networkx as nx

from wheelsep.lessons.gallery import reasons
from wheelsep.lessons.gallery.exhibits import Exhibit, exhibits_among, simplicity
from wheelsep.lessons.gallery.suggestion import EdgeSuggestion, suggest_edge
from wheelsep.lessons.gallery.teaching import teaching_version
from wheelsep.model.instance import Point
from wheelsep.model.stopping import ShouldStop, Stopped
from wheelsep.polytope.point_search import PointSearch
from wheelsep.polytope.solver import Budget


@dataclass(frozen=True)
class Gallery:
    """What a graph has to show.

    Attributes:
        exhibits: at most five, the simplest first.
        is_exhaustive: no violating corner was missed and nothing was stopped before the exhibits
            were chosen. Having no exhibit then proves that no point violates a wheel.
        reason: plain text that says why there is no exhibit; empty if there is one.
        suggestion: where there is no exhibit, an edge that would give one, if any was found.
    """

    exhibits: tuple[Exhibit, ...]
    is_exhaustive: bool
    reason: str
    suggestion: EdgeSuggestion | None


def gallery_of(graph: nx.Graph, should_stop: ShouldStop | None = None) -> Gallery:
    """The graph's gallery, the same on every run. When stopped, as much of it as is ready.

    >>> [exhibit.traits for exhibit in gallery_of(nx.complete_graph(4)).exhibits]
    [('simple', 'a facet')]
    """
    budget = Budget(None, should_stop)
    search = PointSearch(graph, budget.spent)
    corners, exhibits = list(search), []
    with suppress(Stopped):
        for exhibit in exhibits_among(graph, corners, budget.spent):
            exhibits.append(exhibit)
    if exhibits:
        exhibits.sort(key=lambda exhibit: simplicity(exhibit.corner.cut))
        return Gallery(tuple(exhibits), search.complete and not budget.interrupted, "", None)
    if budget.interrupted:
        return Gallery((), False, reasons.STOPPED, None)
    reason = reasons.why_none(graph, search.gaps) if search.complete else reasons.BOUNDED
    suggestion, is_proven_none = suggest_edge(graph, budget.spent)
    if is_proven_none and search.complete:
        reason += f" {reasons.NO_SINGLE_EDGE}"
    if search.complete and not suggestion:
        reason += f" {reasons.WHAT_TO_DRAW}"
    return Gallery((), search.complete, reason, suggestion)


def first_point(graph: nx.Graph, should_stop: ShouldStop | None = None) -> Point | None:
    """One violating point to teach from; None if none is found, or when stopped.

    >>> sum(first_point(nx.complete_graph(4)).values()) > 1, first_point(nx.cycle_graph(5))
    (True, None)
    """
    corner = next(iter(PointSearch(graph, should_stop)), None)
    try:
        return teaching_version(graph, corner, should_stop) if corner else None
    except Stopped:
        return None
